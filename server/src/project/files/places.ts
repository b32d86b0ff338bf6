// What the search for files needs of a host, and the URIs of what it comes upon.
import { parseUri } from '@xylem/schema/core';
import { URI, Utils } from 'vscode-uri';
import type { Host } from '../../host/host';

export type SearchHost = Pick<Host, 'files' | 'environment'>;

const MAX_RULES_BYTES = 10_000_000;

/** Escapes as a canonical URI does. */
const escaped = (name: string): string =>
  /^[\w.~-]*$/.test(name)
    ? name
    : encodeURIComponent(name).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** Folders are written without their last slash, as `folderOf` gives them. */
export const childOf = (folder: string, name: string): string => `${folder}/${escaped(name)}`;

/** Where a path that git has written leads from `folder`. */
export function followed(path: string, folder: string, home: string | undefined): string {
  const whole = home === undefined ? path : path.replace(/^~(?=\/)/, () => home);
  const uri = /^[a-z]:[\\/]/i.test(whole) ? URI.file(whole) : Utils.resolvePath(parseUri(`${folder}/`), whole);
  return uri.toString().replace(/\/$/, '');
}

export async function bytesOf({ files }: SearchHost, uri: string, maxBytes: number): Promise<Uint8Array | undefined> {
  try {
    return await files.read(uri, maxBytes);
  } catch {
    return undefined;
  }
}

/** Empty for a file that cannot be read, which git does without too. */
export const textOf = async (host: SearchHost, uri: string): Promise<string> =>
  new TextDecoder().decode(await bytesOf(host, uri, MAX_RULES_BYTES));
