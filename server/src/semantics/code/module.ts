// The code of one file. Each top-level element is read by itself, and again only when its text changes.
import type { Span } from '@xylem/parser/diagnostics';
import type { Doctype, Element, SyntaxTree, Task } from '@xylem/parser/syntax';
import { holdsUnpairedTag } from '../doubt';
import type { Reading } from './model';
import { Reader } from './reader';
import { isRuleSet } from './recognize';
import { inherit, OUTERMOST, type Setting } from './setting';

/** A top-level element, or the start tag of the root. */
export interface Unit extends Span {
  readonly reading: Reading;
}

export interface Module {
  /** Canonical. */
  readonly uri: string;
  readonly tree: SyntaxTree;
  readonly units: readonly Unit[];
}

interface Memory {
  /** The start tag of the root, which all readings rest on. */
  readonly head: string;
  /** By the text of the element. */
  readings: Map<string, Reading>;
}

const UNITS_PER_STEP = 32;
const known = new WeakMap<SyntaxTree, readonly Unit[]>();
/** The versions of a document share one `Doctype` for as long as their entities are the same. */
const memories = new WeakMap<Doctype, Memory>();

function* unitsOf(root: Element, outermost: Setting): Task<Unit[]> {
  const { tree, startTag } = root;
  const setting = inherit(outermost, root);
  if (!setting.isTop && root.localName !== 'schema')
    return [{ start: root.start, end: root.end, reading: yield* new Reader(root).read(outermost) }];
  let memory = memories.get(tree.doctype);
  if (memory?.head !== startTag.text)
    memories.set(tree.doctype, (memory = { head: startTag.text, readings: new Map() }));
  const head = new Reader(root);
  const units = [{ start: root.start, end: startTag.end, reading: head.readTag(outermost) }];
  const current = new Map<string, Reading>();
  for (const child of root.children()) {
    if (!('startTag' in child)) {
      head.noteEntities(child);
      continue;
    }
    const { start, end } = child;
    const text = tree.slice(start, end);
    // How a broken element is repaired depends on the text around it.
    const isSettled = !holdsUnpairedTag(tree, child);
    const reading = (isSettled ? memory.readings.get(text) : undefined) ?? (yield* new Reader(child).read(setting));
    // A run that the next keystroke cuts short still leaves what it has read.
    if (isSettled) for (const readings of [current, memory.readings]) readings.set(text, reading);
    if (units.push({ start, end, reading }) % UNITS_PER_STEP === 0) yield;
  }
  memory.readings = current;
  return units;
}

export function* moduleOf({ uri, tree }: Pick<Module, 'uri' | 'tree'>): Task<Module> {
  const { root } = tree;
  let units = known.get(tree);
  if (units === undefined) {
    const rulesNamespace = isRuleSet(tree) ? root?.namespaceUri : undefined;
    units = root ? yield* unitsOf(root, { ...OUTERMOST, rulesNamespace }) : [];
    known.set(tree, units);
  }
  return { uri, tree, units };
}

export const unitAt = ({ units }: Module, offset: number): Unit | undefined =>
  units.findLast(({ start }) => start < offset);
