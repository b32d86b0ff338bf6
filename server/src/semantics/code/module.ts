// The code of one file. Each top-level element is read by itself, and again only when its text changes.
import type { Span } from '@xylem/parser/diagnostics';
import { Branch, type Doctype, Element, type Rope, type SyntaxTree, type Task, TokenFlag } from '@xylem/parser/syntax';
import { holdsUnpairedTag, unpairedTags } from '../doubt';
import type { Reading } from './model';
import { Reader } from './reader';
import { isRuleSet } from './recognize';
import { inherit, OUTERMOST, type Setting } from './setting';

/** A top-level element, an entity reference between two, or the start tag of the root. */
export interface Unit extends Span {
  readonly reading: Reading;
}

export interface Module {
  /** Canonical. */
  readonly uri: string;
  readonly tree: SyntaxTree;
  readonly units: readonly Unit[];
}

interface Version {
  readonly root: Element;
  readonly units: readonly Unit[];
}

interface Memory {
  /** The start tag of the root, which all readings rest on. */
  readonly head: string;
  /** By the text of the element. A run that the next keystroke cuts short still leaves these. */
  readonly readings: Map<string, Reading>;
  latest?: Version;
}

const UNITS_PER_STEP = 32;
const SPARE_READINGS = 50;
const known = new WeakMap<SyntaxTree, readonly Unit[]>();
/** The versions of a document share one `Doctype` for as long as their entities are the same. */
const memories = new WeakMap<Doctype, Memory>();

/** The length of the blocks that two ropes share at one end. */
function sharedLength(a: Rope, b: Rope, isAtEnd: boolean): number {
  const stacks = [[a], [b]];
  for (let length = 0; ;) {
    const [ours, theirs] = stacks.map((stack) => stack.at(-1));
    if (ours === undefined || theirs === undefined) return length;
    if (ours === theirs) {
      length += ours.length;
      for (const stack of stacks) stack.pop();
      continue;
    }
    const stack =
      stacks[ours instanceof Branch && (!(theirs instanceof Branch) || ours.length >= theirs.length) ? 0 : 1];
    const branch = stack.pop();
    if (!(branch instanceof Branch)) return length;
    stack.push(...(isAtEnd ? [branch.left, branch.right] : [branch.right, branch.left]));
  }
}

/** The units before and after all that differs between two versions, or is repaired in either. */
function untouched({ root: earlier, units }: Version, root: Element): [before: Unit[], after: Unit[]] {
  const [old, tree] = [earlier.tree, root.tree];
  const growth = tree.length - old.length;
  if (old.structure.isOverwhelmed || tree.structure.isOverwhelmed || earlier.start !== root.start) return [[], []];
  let [head, tail] = [sharedLength(old.rope, tree.rope, false), sharedLength(old.rope, tree.rope, true)];
  for (const version of [old, tree])
    for (const { start } of unpairedTags(version))
      [head, tail] = [Math.min(head, start), Math.min(tail, version.length - start - 1)];
  if (earlier.contentEnd + growth !== root.contentEnd) tail = 0;
  const after = units.filter(({ start }, index) => index > 0 && start >= old.length - tail);
  return [
    units.filter(({ end }, index) => index > 0 && end < Math.min(head, root.contentEnd)),
    after.map(({ start, end, reading }) => ({ start: start + growth, end: end + growth, reading })),
  ];
}

function* unitsOf(root: Element, outermost: Setting): Task<Unit[]> {
  const { tree, startTag } = root;
  const setting = inherit(outermost, root);
  if (!setting.isTop && root.localName !== 'schema')
    return [{ start: root.start, end: root.end, reading: yield* new Reader(root.start).read(root, outermost) }];
  let memory = memories.get(tree.doctype);
  if (memory?.head !== startTag.text)
    memories.set(tree.doctype, (memory = { head: startTag.text, readings: new Map() }));
  const { readings, latest } = memory;
  const [before, after] = latest ? untouched(latest, root) : [[], []];
  let units = [
    { start: root.start, end: startTag.end, reading: new Reader(root.start).readTag(root, outermost) },
    ...before,
  ];
  let next = 0;
  for (const child of tree.nodesBetween(units[units.length - 1].end, root.contentEnd, root)) {
    const { start, end } = child;
    while (next < after.length && after[next].start < start) next++;
    if (after.at(next)?.start === start) {
      units = units.concat(after.slice(next));
      break;
    }
    if (!(child instanceof Element)) {
      if (child.has(TokenFlag.Entity)) units.push({ start, end, reading: new Reader(start).readEntities(child) });
      continue;
    }
    const text = tree.slice(start, end);
    // How a broken element is repaired depends on the text around it.
    const isSettled = !holdsUnpairedTag(tree, child);
    const reading = (isSettled ? readings.get(text) : undefined) ?? (yield* new Reader(start).read(child, setting));
    if (isSettled) readings.set(text, reading);
    if (units.push({ start, end, reading }) % UNITS_PER_STEP === 0) yield;
  }
  memory.latest = { root, units };
  if (readings.size > units.length + SPARE_READINGS) {
    const live = new Set(units.map(({ reading }) => reading));
    for (const [text, reading] of readings) if (!live.has(reading)) readings.delete(text);
  }
  return units;
}

export function* moduleOf({ uri, tree }: Pick<Module, 'uri' | 'tree'>): Task<Module> {
  let units = known.get(tree);
  if (units === undefined) {
    const { root } = tree;
    const rulesNamespace = isRuleSet(tree) ? root?.namespaceUri : undefined;
    units = root ? yield* unitsOf(root, { ...OUTERMOST, rulesNamespace }) : [];
    known.set(tree, units);
  }
  return { uri, tree, units };
}

export const unitAt = ({ units }: Module, offset: number): Unit | undefined =>
  units.findLast(({ start }) => start < offset);
