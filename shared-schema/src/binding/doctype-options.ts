// How a document's tree reads its DTD.
import type { Dtd, EntityRequest } from '@xylem/parser/dtd';
import type { DoctypeOptions } from '@xylem/parser/syntax';
import { Failure, resolverOf, type Source } from '../sources/sources';
import { languageOf, type Subject } from './references';

type Context = Omit<Subject, 'tree'>;

const isDtd = (schema: string): boolean => languageOf(schema) === 'dtd';

export function doctypeOptionsFor(context: Context): DoctypeOptions {
  const { uri, settings, explicit } = context;
  return {
    uri,
    resolver: resolverOf((request) => read(request, context)),
    shareDtd: (key, parse) => share(key, parse, context),
    externalSubset: explicit.find(isDtd),
    maxEntityExpansion: settings.limits.maxEntityExpansion,
    placeholders: settings.placeholders,
    validating: settings.validation.enable,
  };
}

export const subsetRequest = (systemId: string, publicId: string | undefined, baseUri: string): EntityRequest => {
  return { kind: 'subset', name: '', publicId, systemId, baseUri, tainted: false, inline: false };
};

/** What the DOCTYPE, or `--schema`, leads to from this document. */
export function externalSubsetOf({ header }: Dtd, context: Context): Source | Failure | undefined {
  const explicit = context.explicit.find(isDtd);
  const systemId = explicit ?? header?.systemId;
  const publicId = explicit === undefined ? header?.publicId : undefined;
  return systemId === undefined ? undefined : read(subsetRequest(systemId, publicId, context.uri), context);
}

/** An associated DTD stands in for an external subset that cannot be read. */
function read(request: EntityRequest, { sources, settings, explicit, uri }: Context): Source | Failure {
  const source = sources.entity(request);
  if (!(source instanceof Failure) || request.kind !== 'subset' || explicit.length > 0) return source;
  // The namespace of the root is not known before the DTD has been read.
  const associated = settings.schemas.find(({ namespace, schema }) => namespace === undefined && isDtd(schema));
  return associated ? sources.entity(subsetRequest(associated.schema, undefined, uri)) : source;
}

/** Without an internal subset, a DTD depends on its document only through the file that its identifiers lead to. */
function share(key: string, parse: () => Dtd, context: Context): Dtd {
  const isShareable = ({ header, sources }: Dtd): boolean => header?.internalSubset === undefined && sources.size > 0;
  const dtd = context.sources.adopt(`doctype ${key}`, parse, isShareable);
  const [subsetUri] = dtd.sources.keys();
  return !isShareable(dtd) || externalSubsetOf(dtd, context)?.uri === subsetUri ? dtd : parse();
}
