// The mistakes in a document that is itself an XML Schema.
import { isError, type Problem } from '@xylem/parser/diagnostics';
import { prefixOf, type SyntaxTree } from '@xylem/parser/syntax';
import { Failure, sentenceOf } from '../sources/sources';
import { isSchemaDocument, targetNamespaceOf } from '../xsd/documents/recognize';
import { checkSchemaDocument } from '../xsd/compile';
import { Loader } from '../xsd/schema-set';
import { hostToAllow, notLoaded } from './problems';
import type { Subject } from './references';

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

function check(subject: Subject, wholes: readonly string[]): Problem[] {
  const { uri, tree, sources, settings } = subject;
  const loader = new Loader(sources);
  const entries = wholes.map((location) => ({ location }));
  const { problems } = checkSchemaDocument({ uri, tree }, loader.load, entries, settings.validation.xsdVersion);
  const failures = loader.missing.map(({ failure }) => failure);
  if (failures.some(({ cause }) => cause === 'downloading')) return [];
  return explained(settings.validation.requireSchema ? problems : excused(problems, loader, tree), failures, subject);
}

/** A name from a schema that is not at hand may well be right. A file that could not be read has its own warning. */
function excused(problems: readonly Problem[], { missing, unlocated }: Loader, tree: SyntaxTree): Problem[] {
  const unread = new Set(missing.map(({ namespace }) => namespace ?? targetNamespaceOf(tree)));
  return problems.flatMap((found) => {
    const scope = found.code === 'unknown-component' ? tree.elementAt(found.start)?.scope : undefined;
    const namespace = scope?.uriOf(prefixOf(tree.textOf(found).trim()));
    if (namespace === undefined) return found;
    return unread.has(namespace) ? [] : unlocated.has(namespace) ? { ...found, severity: 'warning' } : found;
  });
}

/** Tells of unread files as any other document does, with one note for each host. */
function explained(problems: readonly Problem[], failures: readonly Failure[], { tree, sources }: Subject): Problem[] {
  const untold = new Set(failures);
  const told = problems.map((found) => {
    const isAbout = (failure: Failure): boolean => sentenceOf(failure) === found.message;
    const failure = found.code === 'schema-not-loaded' ? [...untold].find(isAbout) : undefined;
    if (failure === undefined) return found;
    untold.delete(failure);
    const unread = notLoaded(found, 'schema', failure, sources.catalogFailure());
    return isError(found) ? { ...unread, severity: found.severity } : unread;
  });
  // A host that another file needs must be on offer too, or it could never be allowed from here.
  const at = tree.root?.startTag.nameSpan;
  const further = [...untold].flatMap((failure) =>
    at && failure.host ? notLoaded(at, 'schema', failure, undefined) : [],
  );
  const hosts = new Set<string>();
  return [...told, ...further].filter((found) => {
    const host = hostToAllow(found);
    return host === undefined || hosts.size < hosts.add(host).size || isError(found);
  });
}
