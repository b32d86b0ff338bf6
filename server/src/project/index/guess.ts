// Binds a document to the schemas that the project holds for it, as a guess.
import { isError, type Problem, span, type Span } from '@xylem/parser/diagnostics';
import type { Dtd } from '@xylem/parser/dtd';
import { type Doctype, doctypeToken, type SyntaxTree } from '@xylem/parser/syntax';
import { bind } from '@xylem/schema/bind';
import { doctypeOptionsFor, type Guess, type Guesser, type Subject } from '@xylem/schema/binding';
import { type Binding, failureOf, type Sources } from '@xylem/schema/core';
import { type Finding, FindingSources } from './finding-sources';
import type { Lookup } from './matching';
import { ambiguousSchema, foundSchema } from './notes';

type BindingRecord = Parameters<Guesser['guess']>[0];

const UNREAD_CODES = new Set(['download-not-allowed', 'unreadable-schema']);
const isUnread = ({ code }: Problem): boolean => UNREAD_CODES.has(code);

/** The key lasts until the DOCTYPE of its document, or something that it rests on, changes. */
const readings = new WeakMap<Doctype, { dtd: Dtd; findings: readonly Finding[] }>();

export function guessFromProject(record: BindingRecord, lookupIn: (sources: Sources) => Lookup): Guess | undefined {
  const { subject, problems } = record;
  const { tree, uri } = subject;
  const { root } = tree;
  const unread = problems.find(isUnread);
  const isAwaited = record.schemas.some(({ failure }) => failure?.startsWith('It is being'));
  if (isAwaited || tree.doctype.dtd?.unread.some((each) => failureOf(each).cause === 'downloading')) return undefined;

  const sources = new FindingSources(subject.sources, lookupIn);
  let bound = unread && tried({ ...subject, sources, tree: withFoundDtd(subject, sources) });
  if (!bound?.validators.length || !sources.findings.some(isUnique)) {
    bound = undefined;
    const namespace = root?.namespaceUri;
    const schema = namespace && sources.find({ isDtd: false, namespace, root: root.localName, near: uri });
    const settings = { ...subject.settings, schemas: schema ? [{ schema }] : [] };
    if (schema) bound = tried({ ...subject, sources, settings });
  }
  const at: Span = unread ?? root?.startTag.nameSpan ?? doctypeToken(tree)?.nameSpan ?? span(0, 0);
  const { folders } = lookupIn(subject.sources);
  if (!bound?.validators.length) {
    const open = sources.findings.find((finding) => !isUnique(finding));
    return open && { kind: 'project', reason: '', references: [], notes: [ambiguousSchema(at, open, uri, folders)] };
  }
  const used = sources.findings.filter(isUnique);
  // What is still lacking is told of, and no more what has been found.
  const kept = problems.filter((found) => !isUnread(found) || isError(found));
  problems.splice(0, problems.length, ...kept);
  const isNew = ({ uri: file, failure }: Binding['schemas'][number]): boolean =>
    failure === undefined && !record.schemas.some((other) => other.uri === file && other.failure === undefined);
  return {
    kind: 'project',
    reason: `found in the project by its ${used[0].by}`,
    references: [],
    bound: { ...bound, schemas: bound.schemas.filter(isNew), checks: record.checks.length > 0 ? [] : bound.checks },
    notes: [foundSchema(at, used, uri, folders), ...bound.problems.filter(isUnread)],
  };
}

/** An entity is validated where it is drawn in. The schemas of that document still tell what may be written in it. */
export function guessFromWhole(whole: Subject): Guess | undefined {
  const bound = bind(whole);
  const schemas = bound.schemas.filter(({ failure }) => failure === undefined);
  const reason = 'that of the document which draws this entity in';
  return {
    kind: 'project',
    reason,
    references: [],
    isSilent: true,
    bound: { ...bound, schemas, hosts: [], checks: [] },
  };
}

const isUnique = ({ files }: Finding): boolean => files.length === 1;

function tried(subject: Subject): Binding {
  const { settings } = subject;
  const validation = { ...settings.validation, requireSchema: false };
  return bind({ ...subject, settings: { ...settings, validation }, guessers: [] });
}

/** Only the validator gets the DTD that is found. In the document's own tree, a wrong guess would make errors. */
function withFoundDtd(subject: Subject, sources: FindingSources): SyntaxTree {
  const { tree } = subject;
  const own = tree.doctype.dtd;
  if (own === undefined || own.unread.length === 0) return tree;
  const options = doctypeOptionsFor({ ...subject, sources });
  let reading = readings.get(tree.doctype);
  if (reading) sources.findings.push(...reading.findings);
  else {
    const dtd = tree.withDoctypeOptions(options).doctype.dtd ?? own;
    readings.set(tree.doctype, (reading = { dtd, findings: [...sources.findings] }));
  }
  const { dtd } = reading;
  return tree.withDoctypeOptions({ ...options, shareDtd: () => dtd });
}
