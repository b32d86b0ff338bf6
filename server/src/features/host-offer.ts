import { type Binding, hostOf } from '@xylem/schema/core';

/** The host to ask the user about, and a schema that waits for it. A document that a guess checks needs none. */
export function hostOfferOf({ hosts, schemas, guess }: Binding): { host: string; uri: string } | undefined {
  const host = guess === undefined || guess.isSilent ? hosts.at(0) : undefined;
  if (host === undefined) return undefined;
  const waiting = schemas.filter(({ failure }) => failure !== undefined);
  const schema = waiting.find(({ uri }) => hostOf(uri) === host) ?? waiting.at(0) ?? schemas.at(0);
  return schema && { host, uri: schema.uri };
}
