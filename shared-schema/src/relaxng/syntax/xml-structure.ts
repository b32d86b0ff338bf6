// What each element of the XML syntax takes (section 3).
import { COMPONENT_KINDS, type GrammarNode, NAME_CLASS_KINDS, type NodeKind, PATTERN_KINDS } from './model';

export interface Slot {
  readonly kinds: readonly NodeKind[];
  /** Completes "Expected …". */
  readonly expected: string;
  readonly isRequired?: boolean;
}

const PATTERN: Slot = { kinds: PATTERN_KINDS, expected: 'a pattern, such as <element>, <ref>, <text> or <empty>' };
const NAME_CLASS: Slot = { kinds: NAME_CLASS_KINDS, expected: '<name>, <anyName>, <nsName> or <choice>' };
const FIRST_NAME_CLASS: Slot = { ...NAME_CLASS, isRequired: true };
const COMPONENT: Slot = { kinds: COMPONENT_KINDS, expected: '<define>, <start>, <div> or <include>' };
const OVERRIDE: Slot = { kinds: ['define', 'start', 'div'], expected: '<define>, <start> or <div>' };
const EXCEPT: Slot = { kinds: ['except'], expected: '<except>' };
const PARAMETER: Slot = { kinds: ['param', 'except'], expected: '<param> or <except>' };

export const FIRST_PATTERN: Slot = { ...PATTERN, isRequired: true };
export const NOTHING: Slot = { kinds: [], expected: 'nothing more' };

export const holdsText = ({ kind }: GrammarNode): boolean => kind === 'value' || kind === 'param' || kind === 'name';

function holdsNames(node: GrammarNode): boolean {
  const { parent } = node;
  if (parent === undefined) return false;
  if (parent.kind === 'element' || parent.kind === 'attribute') return parent.children[0] === node;
  if (parent.kind === 'anyName' || parent.kind === 'nsName') return true;
  return (parent.kind === 'choice' || parent.kind === 'except') && holdsNames(parent);
}

/** For the first child, for the second, and for any further one. */
type Slots = readonly [Slot, Slot, Slot];

const PATTERNS: Slots = [FIRST_PATTERN, PATTERN, PATTERN];
const NAME_CLASSES: Slots = [FIRST_NAME_CLASS, NAME_CLASS, NAME_CLASS];
const CONTAINERS = ['define', 'group', 'interleave', 'optional', 'zeroOrMore', 'oneOrMore', 'list', 'mixed'] as const;
const SLOTS = new Map<NodeKind, Slots>([
  ...CONTAINERS.map((kind) => [kind, PATTERNS] as const),
  ['element', [FIRST_NAME_CLASS, FIRST_PATTERN, PATTERN]],
  ['attribute', [FIRST_NAME_CLASS, PATTERN, NOTHING]],
  ['start', [FIRST_PATTERN, NOTHING, NOTHING]],
  ['anyName', [EXCEPT, NOTHING, NOTHING]],
  ['nsName', [EXCEPT, NOTHING, NOTHING]],
  ['grammar', [COMPONENT, COMPONENT, COMPONENT]],
  ['include', [OVERRIDE, OVERRIDE, OVERRIDE]],
]);

/** What may follow the children that `node` has so far. */
export function nextIn(node: GrammarNode): Slot {
  const { kind, children } = node;
  if (kind === 'ref') return NOTHING;
  const slots = kind === 'choice' || kind === 'except' ? (holdsNames(node) ? NAME_CLASSES : PATTERNS) : SLOTS.get(kind);
  if (slots !== undefined) return slots[children.length < 2 ? children.length : 2];
  if (kind === 'data') return children.at(-1)?.kind === 'except' ? NOTHING : PARAMETER;
  return kind !== 'div' ? NOTHING : node.parent ? nextIn(node.parent) : COMPONENT;
}

/** Besides `ns` and `datatypeLibrary`, which all take. */
export const ATTRIBUTES: Readonly<Partial<Record<NodeKind, readonly string[]>>> = {
  element: ['name'],
  attribute: ['name'],
  ref: ['name'],
  parentRef: ['name'],
  param: ['name'],
  define: ['name', 'combine'],
  start: ['combine'],
  data: ['type'],
  value: ['type'],
  externalRef: ['href'],
  include: ['href'],
};

export const REQUIRED_ATTRIBUTE: ReadonlyMap<NodeKind, string> = new Map([
  ['ref', 'name'],
  ['parentRef', 'name'],
  ['param', 'name'],
  ['define', 'name'],
  ['data', 'type'],
  ['externalRef', 'href'],
  ['include', 'href'],
]);
