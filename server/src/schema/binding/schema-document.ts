// The mistakes in a document that is itself an XML Schema.
import type { Problem } from '@xylem/parser/diagnostics/problem';
import { checkSchemaDocument } from '../xsd/compile';
import { isError } from '../xsd/problems';
import { hostToAllow, notLoaded } from './problems';
import { isSchemaDocument, type Subject } from './references';
import { Loader } from './schema-set';
import { Failure, sentenceOf } from './sources';

const MOST_WHOLES = 10;

export function schemaDocumentProblems(subject: Subject): Problem[] {
  const alone = check(subject, []);
  if (!alone.some(({ code }) => code === 'unknown-component')) return alone;
  // A part of a larger schema may rely on what the other parts declare.
  const { sources, uri, explicit } = subject;
  const isSchema = (location: string): boolean => {
    const source = sources.schema({ location, baseUri: location });
    return !(source instanceof Failure) && isSchemaDocument(source.tree);
  };
  const wholes = [...explicit, ...subject.companions()]
    .filter((other) => other !== uri)
    .slice(0, MOST_WHOLES)
    .filter(isSchema);
  const asPart = wholes.length === 0 ? alone : check(subject, wholes);
  return asPart.filter(isError).length < alone.filter(isError).length ? asPart : alone;
}

function check({ uri, tree, sources }: Subject, wholes: readonly string[]): Problem[] {
  const { load, missing } = new Loader(sources);
  const { problems } = checkSchemaDocument(
    { uri, tree },
    load,
    wholes.map((location) => ({ location })),
  );
  const failures = missing.map(({ failure }) => failure);
  if (failures.some(({ cause }) => cause === 'downloading')) return [];
  const unexplained = new Set(failures);
  const told = problems.map((found) => {
    const failure =
      found.code === 'schema-not-loaded'
        ? [...unexplained].find((each) => sentenceOf(each) === found.message)
        : undefined;
    if (failure === undefined) return found;
    unexplained.delete(failure);
    const explained = notLoaded(found, 'schema', failure, sources.catalogFailure());
    return isError(found) ? { ...explained, severity: found.severity } : explained;
  });
  // A host that another file needs must be on offer too, or it could never be allowed from here.
  const at = tree.root?.startTag.nameSpan;
  const further = [...unexplained].flatMap((failure) =>
    at && failure.host ? notLoaded(at, 'schema', failure, undefined) : [],
  );
  const hosts = new Set<string>();
  return [...told, ...further].filter((found) => {
    const host = hostToAllow(found);
    return host === undefined || hosts.size < hosts.add(host).size || isError(found);
  });
}
