// Chooses the XML Schema documents of a document, one for each namespace, and compiles them together.
import type { Problem } from '@xylem/parser/diagnostics';
import { type Attribute, type Element, prefixOf, XSD_NAMESPACE, XSI_NAMESPACE } from '@xylem/parser/syntax';
import type { Schema } from '../schema';
import { Failure } from '../sources/sources';
import { isSchemaDocument, targetNamespaceOf } from '../xsd/documents/recognize';
import { preventsValidation } from '../xsd/problems';
import type { XsdSchema } from '../xsd/instance/xsd-schema';
import { type SchemaEntry, schemaSet, type SchemaSet } from '../xsd/schema-set';
import type { BindingRecord } from './binding';
import { noteEmbedding } from './embedded-rules';
import { partialSchema } from './partial-schema';
import { brokenSchema, needsXsd11, notASchema, rootInOtherNamespace, wrongNamespace } from './problems';
import type { SchemaReference, Subject } from './references';
export { schemaDocumentProblems } from './schema-document';

export interface BoundXsd {
  readonly schema: XsdSchema;
  /** The schema, less what is known to be missing. Undefined when the root is not, or not yet, one for it. */
  readonly validator: Schema | undefined;
}

interface Entry extends SchemaEntry {
  readonly reference: SchemaReference;
}

interface Rejection {
  readonly reference: SchemaReference;
  readonly uri: string;
  readonly cause: Failure | Problem;
}

/** Each namespace on the root costs a look into the catalogs. */
const MOST_DECLARED_NAMESPACES = 100;

export function bindXsd(record: BindingRecord, references: readonly SchemaReference[]): BoundXsd | undefined {
  const { subject } = record;
  const { root } = subject.tree;
  const rootNamespace = root ? root.namespaceUri : '';
  // An unbound prefix has its own error.
  if (rootNamespace === undefined) return undefined;
  const isExplicit = subject.explicit.length > 0;
  const named = references.filter(({ origin }) => !isExplicit || origin === 'option');
  const { entries, rejections } = choose(subject, named, rootNamespace);
  for (const { reference, uri, cause } of rejections) {
    if (cause instanceof Failure) record.notRead(reference, cause);
    else record.notInForce(reference, uri, cause);
  }
  const unavailable = new Set(rejections.map(({ reference }) => reference.namespace ?? rootNamespace));
  if (entries.length === 0) return undefined;
  if (unavailable.has(rootNamespace))
    return setAside(record, entries, 'The schema of the root element is not in force.');

  const own = schemaSet(subject.sources, entries, !isExplicit, subject.settings.validation.xsdVersion);
  if (!isUsable(record, own, entries)) return undefined;
  if (root === undefined) {
    for (const { reference, uri } of entries) record.inForce(reference, uri);
    return { schema: own.schema, validator: undefined };
  }
  const hinted = references.filter((reference) => !named.includes(reference));
  const [set, used] = extended(subject, own, entries, isExplicit ? hinted : declaredOn(root, subject));
  // A document cannot escape --schema by naming another, but it may name the given one as a part of its set.
  const isPart = hinted.some((reference) => entries.some(({ uri }) => uri === load(subject, reference).uri));
  const isCovered = covers((isPart ? set : own).schema, root);
  const misfit = isCovered ? undefined : entries.find(({ reference }) => !reference.isBelowRoot);
  if (misfit !== undefined) {
    record.notInForce(misfit.reference, misfit.uri, rootInOtherNamespace(root, misfit.uri, misfit.targetNamespace));
    const others = entries.filter((entry) => entry !== misfit);
    setAside(record, others, 'It is not for the namespace of the root element.');
    return { schema: own.schema, validator: undefined };
  }
  noteEmbedding(record, used[0], set, set.documents.keys());
  return putInForce(record, set, used, unavailable, isCovered);
}

/** A root without a declaration is still validated by the type that it names. */
function covers({ targetNamespaces }: XsdSchema, { namespaceUri = '', attributes, scope }: Element): boolean {
  const isType = ({ prefix, localName }: Attribute): boolean =>
    localName === 'type' && prefix !== '' && scope.uriOf(prefix) === XSI_NAMESPACE;
  if (targetNamespaces.has(namespaceUri)) return true;
  const type = attributes.find(isType)?.value.trim();
  const namespace = type === undefined ? undefined : scope.uriOf(prefixOf(type));
  return namespace !== undefined && (namespace === XSD_NAMESPACE || targetNamespaces.has(namespace));
}

function putInForce(
  record: BindingRecord,
  { schema, missing }: SchemaSet,
  entries: readonly Entry[],
  rejected: ReadonlySet<string>,
  coversRoot: boolean,
): BoundXsd {
  const { targetNamespaces } = schema;
  const unavailable = new Set([...rejected].filter((namespace) => !targetNamespaces.has(namespace)));
  for (const { reference, uri } of entries) record.inForce(reference, uri);
  for (const { failure, namespace } of missing) {
    if (namespace !== undefined && targetNamespaces.has(namespace)) continue;
    record.report(record.describe(entries[0].reference, failure), false);
    // Whoever insists on validation must not be told that unchecked elements are valid.
    if (namespace !== undefined && !record.isStrict) unavailable.add(namespace);
  }
  const islands = coversRoot ? undefined : targetNamespaces;
  return { schema, validator: partialSchema(schema, { unavailable, islands }) };
}

function load({ sources, uri: baseUri }: Subject, reference: SchemaReference): Entry | Rejection {
  const { location, namespace } = reference;
  const source = sources.schema({ location, namespace, baseUri });
  const { uri } = source;
  if (source instanceof Failure) return { reference, uri, cause: source };
  if (!isSchemaDocument(source.tree)) return { reference, uri, cause: notASchema(reference, uri, source.tree.root) };
  const targetNamespace = targetNamespaceOf(source.tree);
  const fits = namespace === undefined || namespace === targetNamespace;
  return fits
    ? { reference, uri, targetNamespace }
    : { reference, uri, cause: wrongNamespace(reference, uri, targetNamespace) };
}

/** The strongest reference that works wins its namespace, and then the failure of another does not matter. */
function choose(
  subject: Subject,
  references: readonly SchemaReference[],
  rootNamespace: string,
): { entries: Entry[]; rejections: Rejection[] } {
  const entries = new Map<string, Entry>();
  const rejections = new Map<string, Rejection>();
  for (const reference of references) {
    const isOption = reference.origin === 'option';
    const presumed = reference.namespace ?? rootNamespace;
    // Several instructions may name the schemas of several namespaces.
    if (entries.has(presumed) && reference.origin !== 'xml-model' && reference.origin !== 'association') continue;
    const loaded = load(subject, reference);
    const key = isOption ? `option ${loaded.uri}` : 'cause' in loaded ? presumed : loaded.targetNamespace;
    if ('cause' in loaded) rejections.set(key, rejections.get(key) ?? loaded);
    else entries.set(key, entries.get(key) ?? loaded);
  }
  return {
    entries: [...entries.values()],
    rejections: [...rejections].filter(([key]) => !entries.has(key)).map(([, each]) => each),
  };
}

function setAside(record: BindingRecord, entries: readonly Entry[], why: string): undefined {
  for (const { reference, uri } of entries) record.notInForce(reference, uri, why);
  return undefined;
}

/** Reports the one cause when it is not. */
function isUsable(record: BindingRecord, set: SchemaSet, entries: readonly Entry[]): boolean {
  const missing = set.missing.find(
    ({ namespace }) => namespace === undefined || !set.schema.targetNamespaces.has(namespace),
  );
  const awaited = set.missing.find(({ failure }) => failure.cause === 'downloading');
  // Without an included part, elements would be blamed for what it declares. Strictly, though, such a schema stands.
  const lacksPart = !record.isStrict && set.missing.some(({ namespace }) => namespace === undefined);
  if (set.usable && awaited === undefined && !lacksPart) return true;
  const errors = [...set.problems].flatMap(([uri, problems]) =>
    problems.filter(preventsValidation).map((found) => ({ uri, found })),
  );
  const culprit = entries.find(({ uri }) => uri === errors.at(0)?.uri) ?? entries[0];
  const { reference } = culprit;
  const part = awaited ?? missing;
  if (set.needs11) record.notInForce(reference, culprit.uri, needsXsd11(reference, culprit.uri));
  else if (part !== undefined) record.notRead(reference, part.failure);
  else {
    const { uri, found } = errors[0];
    const line = (set.documents.get(uri)?.tree.lineAt(found.start) ?? 0) + 1;
    record.notInForce(reference, culprit.uri, brokenSchema(reference, uri, line, found, errors.length));
  }
  setAside(
    record,
    entries.filter((entry) => entry !== culprit),
    'A schema that it is used with is not in force.',
  );
  return false;
}

/** What the settings and catalogs know of the other namespaces that the root declares. */
function declaredOn(root: Element, { settings, sources }: Subject): SchemaReference[] {
  return root
    .bindings()
    .slice(0, MOST_DECLARED_NAMESPACES)
    .flatMap(({ uri: namespace }): SchemaReference[] => {
      const associated = settings.schemas.find((association) => association.namespace === namespace)?.schema;
      const location = associated ?? (namespace ? sources.catalogEntryFor(namespace) : undefined);
      const origin = associated === undefined ? 'catalog' : 'association';
      return location === undefined
        ? []
        : [{ ...root.startTag.nameSpan, origin, language: 'xsd', location, namespace }];
    });
}

/** Adds schemas that nobody has insisted on, for namespaces that have none yet, if that does no harm. */
function extended(
  subject: Subject,
  own: SchemaSet,
  entries: Entry[],
  further: readonly SchemaReference[],
): [SchemaSet, Entry[]] {
  const lacking = further.filter(({ namespace = '' }) => !own.schema.targetNamespaces.has(namespace));
  const all = [...entries, ...choose(subject, lacking, '').entries];
  const set =
    all.length === entries.length
      ? own
      : schemaSet(subject.sources, all, subject.explicit.length === 0, subject.settings.validation.xsdVersion);
  return set.usable ? [set, all] : [own, entries];
}
