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

/** What may follow the children that `node` has so far. */
export function nextIn(node: GrammarNode): Slot {
  const count = node.children.length;
  switch (node.kind) {
    case 'element':
      return count === 0 ? FIRST_NAME_CLASS : count === 1 ? FIRST_PATTERN : PATTERN;
    case 'attribute':
      return count === 0 ? FIRST_NAME_CLASS : count === 1 ? PATTERN : NOTHING;
    case 'choice':
    case 'except':
      if (holdsNames(node)) return count === 0 ? FIRST_NAME_CLASS : NAME_CLASS;
      return count === 0 ? FIRST_PATTERN : PATTERN;
    case 'define':
    case 'group':
    case 'interleave':
    case 'optional':
    case 'zeroOrMore':
    case 'oneOrMore':
    case 'list':
    case 'mixed':
      return count === 0 ? FIRST_PATTERN : PATTERN;
    case 'start':
      return count === 0 ? FIRST_PATTERN : NOTHING;
    case 'anyName':
    case 'nsName':
      return count === 0 ? EXCEPT : NOTHING;
    case 'data':
      return node.children.at(-1)?.kind === 'except' ? NOTHING : PARAMETER;
    case 'grammar':
      return COMPONENT;
    case 'include':
      return OVERRIDE;
    case 'div':
      return node.parent ? nextIn(node.parent) : COMPONENT;
    default:
      return NOTHING;
  }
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

export const REQUIRED_ATTRIBUTE: Readonly<Partial<Record<NodeKind, string>>> = {
  ref: 'name',
  parentRef: 'name',
  param: 'name',
  define: 'name',
  data: 'type',
  externalRef: 'href',
  include: 'href',
};
