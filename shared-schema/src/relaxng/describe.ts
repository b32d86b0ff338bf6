// Patterns as completion, hover and messages see them. One name may have several patterns, which are then merged.
import { type ExpandedName, keyOf } from '@xylem/parser/syntax';
import type { AttributeInfo, ElementInfo, Name, ValueChoice, ValueInfo } from '../schema';
import { contains, type KeyedName } from './patterns/name-class';
import { CHARACTERS, choice, Kind, leavesOf, type Pattern, requiredIn, STRINGS } from './patterns/pattern';
import { defaultValueOf, Described } from './syntax/documentation';
import { XSD_DATATYPES } from './syntax/model';

export interface Namesakes {
  readonly name: KeyedName;
  readonly leaves: Pattern[];
}

export function byName(leaves: Iterable<Pattern>): Map<string, Namesakes> {
  const groups = new Map<string, Namesakes>();
  for (const leaf of leaves) {
    for (const name of leaf.nameClass.names) {
      const group = groups.get(name.key);
      if (group === undefined) groups.set(name.key, { name, leaves: [leaf] });
      else group.leaves.push(leaf);
    }
  }
  return groups;
}

const isWildcard = ({ kind, nameClass }: Pattern): boolean =>
  (kind === Kind.Element || kind === Kind.Attribute) && nameClass.names.length === 0;

/** A pattern that spells out the name says more than a wildcard that takes it too. */
const nodesOf = (leaves: readonly Pattern[]): Pattern['node'][] =>
  leaves.toSorted((a, b) => Number(isWildcard(a)) - Number(isWildcard(b))).map(({ node }) => node);

export const described = (leaves: readonly Pattern[]): Described => new Described(nodesOf(leaves));

/** A `value` as a document should write it. */
export const textOf = ({ node, type }: Pattern): string => (node && type ? type.normalize(node.value, node.scope) : '');

function choicesOf(leaf: Pattern): ValueChoice[] {
  if (leaf.kind === Kind.List) return leavesOf(leaf.content, Kind.Value | Kind.Data).flatMap(choicesOf);
  if (leaf.kind === Kind.Data) return leaf.type?.primitive.choices?.map((value) => ({ value })) ?? [];
  if (leaf.kind !== Kind.Value) return [];
  const qualified = leaf.type?.primitive.name === 'QName' ? /^QName:(\S+)(?: (.*))?$/s.exec(leaf.key) : null;
  const written = qualified ? { value: qualified[1], namespace: qualified.at(2) ?? '' } : { value: textOf(leaf) };
  return [Object.assign(described([leaf]), written)];
}

const isListed = (leaf: Pattern): boolean =>
  leaf.kind === Kind.List
    ? leavesOf(leaf.content, Kind.Value | Kind.Data).every(isListed)
    : leaf.kind === Kind.Value || leaf.type?.primitive.choices !== undefined;

function valueInfo(content: Pattern, owners: readonly Pattern[]): ValueInfo {
  const leaves = leavesOf(content, CHARACTERS);
  const choices = new Map<string, ValueChoice>();
  for (const each of leaves.flatMap(choicesOf)) if (!choices.has(each.value)) choices.set(each.value, each);
  const only = leaves.length === 1 ? leaves[0] : undefined;
  const data = leaves.every(({ kind, type }) => kind === Kind.Data && type === leaves[0].type)
    ? leaves.at(0)
    : undefined;
  const identity = data?.type?.identity ?? data?.type?.itemType?.identity;
  return {
    typeName: data?.node && `${data.node.library === XSD_DATATYPES ? 'xsd:' : ''}${data.node.name}`,
    choices: [...choices.values()],
    isOpen: !leaves.every(isListed),
    isList: leaves.some(({ kind }) => kind === Kind.List),
    default: owners.map(({ node }) => node && defaultValueOf(node)).find((value) => value !== undefined),
    fixed:
      only?.kind === Kind.Value && !content.isNullable && only.type?.primitive.name !== 'QName'
        ? textOf(only)
        : undefined,
    identity: identity === 'entity' ? undefined : identity,
    keepsSpace: leaves.some(
      ({ kind, type }) => kind === Kind.Text || (type !== undefined && type.whiteSpace !== 'collapse'),
    ),
  };
}

const contentOf = (leaves: readonly Pattern[]): Pattern => choice(leaves.map(({ content }) => content));

export function takesByWildcard(leaves: readonly Pattern[], { namespace, localName }: ExpandedName): boolean {
  const name = { namespace, localName, key: keyOf(namespace, localName) };
  return leaves.some(({ nameClass: { wildcards } }) => contains({ names: [], wildcards }, name));
}

export class AttributeDescription extends Described implements AttributeInfo {
  constructor(
    readonly name: KeyedName,
    private readonly leaves: readonly Pattern[],
    readonly required: boolean,
  ) {
    super(nodesOf(leaves));
  }

  get value(): ValueInfo {
    return valueInfo(contentOf(this.leaves), this.leaves);
  }
}

export const requiredAttributes = (pattern: Pattern): Set<string> =>
  new Set(byName(requiredIn(pattern, Kind.Attribute)).keys());

/** Those that `pattern` takes. */
export function attributesIn(pattern: Pattern): AttributeDescription[] {
  const required = requiredAttributes(pattern);
  return [...byName(leavesOf(pattern, Kind.Attribute)).values()].map(
    ({ name, leaves }) => new AttributeDescription(name, leaves, required.has(name.key)),
  );
}

export class ElementDescription extends Described implements ElementInfo {
  private knownAttributes: readonly AttributeInfo[] | undefined;
  private knownChildren: readonly Pattern[] | undefined;

  /** For an element in a document, `body` and `listAttributes` say what its attributes have left open. */
  constructor(
    readonly name: ExpandedName,
    private readonly leaves: readonly Pattern[],
    private readonly body = contentOf(leaves),
    private readonly listAttributes = (): readonly AttributeInfo[] => attributesIn(body),
  ) {
    super(nodesOf(leaves));
  }

  get content(): ElementInfo['content'] {
    const { holds } = this.body;
    if (holds & Kind.Element) return holds & CHARACTERS ? 'mixed' : 'elements';
    return holds & CHARACTERS ? 'text' : 'empty';
  }

  get typeName(): string | undefined {
    return this.body.holds & STRINGS ? this.value?.typeName : undefined;
  }

  get attributes(): readonly AttributeInfo[] {
    return (this.knownAttributes ??= this.listAttributes());
  }

  get value(): ValueInfo | undefined {
    return this.content === 'text' ? valueInfo(this.body, []) : undefined;
  }

  get requiredChildren(): ElementInfo[] {
    return requiredIn(this.body, Kind.Element).map((leaf) => new ElementDescription(leaf.nameClass.names[0], [leaf]));
  }

  get hasWildcard(): boolean {
    return this.children.some(({ nameClass }) => nameClass.wildcards.length > 0);
  }

  takesUndeclaredAttribute(name: ExpandedName): boolean {
    return takesByWildcard(leavesOf(contentOf(this.leaves), Kind.Attribute), name);
  }

  declaresChild(name: Name): boolean {
    return this.children.some(({ nameClass: { names } }) => contains({ names, wildcards: [] }, name));
  }

  private get children(): readonly Pattern[] {
    return (this.knownChildren ??= leavesOf(this.body, Kind.Element));
  }
}

export const describeElement = ({ name, leaves }: Namesakes): ElementDescription =>
  new ElementDescription(name, leaves);

export const describeElements = (leaves: readonly Pattern[]): ElementDescription[] =>
  [...byName(leaves).values()].map(describeElement);
