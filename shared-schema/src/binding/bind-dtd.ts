// Chooses the DTDs of a document: its own, or those that the command line, an instruction or the settings name.
import { isError, type Problem, shifted, span } from '@xylem/parser/diagnostics';
import { type Dtd, inFile, parseDtd } from '@xylem/parser/dtd';
import { doctypeToken } from '@xylem/parser/syntax';
import { Failure, failureOf, resolverOf, type Source } from '../sources/sources';
import { declarationProblems } from '../dtd/declarations';
import { DtdSchema } from '../dtd/dtd-schema';
import type { DtdOrigin } from '../dtd/element-type';
import type { BindingRecord } from './binding';
import { externalSubsetOf, subsetRequest } from './doctype-options';
import { brokenSchema } from './problems';
import type { SchemaReference, Subject } from './references';

interface Compiled {
  readonly schema: DtdSchema;
  /** What is wrong with its declarations. */
  readonly flaws: readonly Problem[];
}

const compiled = new WeakMap<Dtd, Compiled>();

function compile(dtd: Dtd, origin: DtdOrigin, namespaces: boolean): Compiled {
  const known = compiled.get(dtd);
  // An edit before the DOCTYPE leaves the DTD as it is, and moves it.
  if (known?.schema.origin.offset === origin.offset) return known;
  const made = { schema: new DtdSchema(dtd, origin), flaws: known?.flaws ?? declarationProblems(dtd, namespaces) };
  compiled.set(dtd, made);
  return made;
}

/** Whether it is a mistake in another file, as `inFile` tells one. */
const isElsewhere = ({ related, message }: Problem): boolean =>
  related?.at(0)?.uri !== undefined && message.endsWith(related[0].message);

/** `hasXsd` says that the document is validated in any case. */
export function bindDtds(record: BindingRecord, references: readonly SchemaReference[], hasXsd: boolean): DtdSchema[] {
  const { explicit, tree } = record.subject;
  if (explicit.length > 0) {
    // The tree has read the first as its external subset.
    return references.flatMap(
      (reference, i) => (i === 0 ? ownDtd(record, true, reference) : namedDtd(record, reference)) ?? [],
    );
  }
  const { dtd } = tree.doctype;
  const named = references.at(0);
  const hasOwn = named?.origin !== 'guess' && dtd !== undefined && (dtd.elements.size > 0 || dtd.unread.length > 0);
  const schema = hasOwn ? ownDtd(record, !hasXsd) : named && namedDtd(record, named);
  return schema ? [schema] : [];
}

function ownDtd(record: BindingRecord, isNeeded: boolean, option?: SchemaReference): DtdSchema | undefined {
  const { tree, uri: documentUri } = record.subject;
  const { dtd } = tree.doctype;
  if (dtd === undefined) return undefined;
  const token = doctypeToken(tree);
  const offset = token?.start ?? 0;
  const reference: SchemaReference = option ?? {
    ...(token?.nameSpan ?? span(0, 0)),
    origin: 'doctype',
    language: 'dtd',
    location: '',
  };
  const unread = dtd.unread.at(0);
  if (unread !== undefined) {
    // What is unread after the first may follow from it.
    const at = option ?? span(offset + unread.anchor.start, offset + unread.anchor.end);
    record.notRead({ ...reference, start: at.start, end: at.end }, failureOf(unread), isNeeded);
    return undefined;
  }
  const uri = externalSubsetOf(dtd, record.subject)?.uri ?? documentUri;
  const malformed = dtd.problems.find(
    (found) => isError(found) && (isElsewhere(found) || found.code === 'limit-exceeded'),
  );
  if (malformed !== undefined) {
    // It is an error of well-formedness, and has been reported as one.
    record.notInForce(reference, uri, malformed.message);
    return undefined;
  }
  const { schema, flaws } = compile(dtd, { offset }, tree.options.namespaces);
  for (const found of flaws) if (!isElsewhere(found)) record.problems.push(shifted(found, offset));
  const elsewhere = flaws
    .filter(isElsewhere)
    .map((found) => (option ? { ...found, start: option.start, end: option.end } : shifted(found, offset)));
  reportFlaws(record, elsewhere);
  record.inForce(reference, uri, uri === documentUri ? 'declared in the DOCTYPE' : undefined);
  return schema;
}

/** A DTD with such flaws still works, and is often not the user's to mend: one warning is enough. */
function reportFlaws(record: BindingRecord, flaws: readonly Problem[]): void {
  if (flaws.length === 0) return;
  const more = flaws.length > 1 ? ` The DTD has ${flaws.length - 1} more of such mistakes.` : '';
  record.report({ ...flaws[0], message: flaws[0].message + more, severity: 'warning', fixes: [] });
}

function namedDtd(record: BindingRecord, reference: SchemaReference): DtdSchema | undefined {
  const { subject } = record;
  const source = subject.sources.entity(subsetRequest(reference.location, undefined, subject.uri));
  const dtd = source instanceof Failure ? undefined : sharedDtd(subject, source);
  const failure = source instanceof Failure ? source : dtd?.unread.map(failureOf).at(0);
  if (failure !== undefined) record.notRead(reference, failure);
  if (source instanceof Failure || dtd === undefined || failure !== undefined) return undefined;

  const { uri, text, tree } = source;
  const errors = dtd.problems.filter(isError);
  if (errors.length > 0) {
    record.notInForce(
      reference,
      uri,
      brokenSchema(reference, uri, tree.lineAt(errors[0].start) + 1, errors[0], errors.length),
    );
    return undefined;
  }
  const { schema, flaws } = compile(dtd, { uri, offset: 0 }, subject.tree.options.namespaces);
  reportFlaws(
    record,
    flaws.map((found, i) => (i === 0 ? inFile(reference, found, uri, text) : found)),
  );
  record.inForce(reference, uri);
  return schema;
}

function sharedDtd({ sources, settings }: Subject, { uri }: Source): Dtd {
  const options = { uri, namespaces: settings.namespaces, maxEntityExpansion: settings.limits.maxEntityExpansion };
  return sources.shared(`dtd ${JSON.stringify(options)}`, (own) => {
    const source = own.entity(subsetRequest(uri, undefined, uri));
    return parseDtd(source instanceof Failure ? '' : source.text, {
      ...options,
      resolver: resolverOf((request) => own.entity(request)),
    });
  });
}
