// The elements and attributes of a document as numbers, without its text. It takes 20 bytes a node, and no objects.
import { detached } from '@xylem/parser/skim';
import { Kind, NO_NAME, Tree, XNode } from '../model/node';
import { QName } from '../names';

/** Ends whatever a skeleton cannot hold or tell. */
export class Undecided extends Error {}

export function undecided(): never {
  throw new Undecided();
}

const MOST_NAMES = 5000;
const MOST_NODES = 20_000_000;
/** Enough for an attribute that chooses among keywords. Further values, and long ones, are not kept. */
const MOST_VALUES_OF_A_NAME = 64;
const LONGEST_VALUE = 100;
const LEAST_CAPACITY = 16;
const UNKNOWN_VALUE = -1;

interface SourceName {
  readonly namespace: string;
  readonly localName: string;
  readonly key: string;
}

/** What the nodes of one kind and name share. */
export interface Species {
  readonly id: number;
  /** Stands for all of them in a node test. */
  readonly specimen: XNode;
  readonly values: Map<string, number>;
  /** The last of them, or -1. `Skeleton.earlierOf` leads to the others. */
  last: number;
}

function doubled(numbers: Int32Array): Int32Array {
  const grown = new Int32Array(2 * numbers.length);
  grown.set(numbers);
  return grown;
}

/** Nodes are numbered in document order, from 0 for the document. Attributes count as the first children. */
export class Skeleton {
  size = 0;
  readonly species: Species[] = [];
  speciesOf: Int32Array;
  /** -1 for the document. */
  parentOf: Int32Array;
  /** The number after the last descendant. */
  afterOf: Int32Array;
  /** The node of the same species before it, or -1. */
  earlierOf: Int32Array;
  private valueOf: Int32Array;
  private readonly values: string[] = [];
  private readonly elements = new Map<string, Species>();
  private readonly attributes = new Map<string, Species>();
  private readonly byKey = new Map<string, Species>();
  private readonly tree = new Tree(undefined);
  private open = -1;

  /** Room that is never used costs nothing, and growing costs a copy. */
  constructor(expectedNodes: number) {
    const numbers = (): Int32Array => new Int32Array(Math.min(LEAST_CAPACITY + Math.ceil(expectedNodes), MOST_NODES));
    this.speciesOf = numbers();
    this.parentOf = numbers();
    this.afterOf = numbers();
    this.earlierOf = numbers();
    this.valueOf = numbers();
    this.open = this.add(this.newSpecies(Kind.Document, NO_NAME));
  }

  openElement(name: SourceName): void {
    this.open = this.add(this.elements.get(name.key) ?? this.first(this.elements, Kind.Element, name));
  }

  /** Of the element that was just opened. `attribute.value` is read only while values of its name are kept. */
  attribute(attribute: { readonly name: SourceName; readonly value: string }): void {
    const { name } = attribute;
    const species = this.attributes.get(name.key) ?? this.first(this.attributes, Kind.Attribute, name);
    const node = this.add(species);
    this.afterOf[node] = node + 1;
    this.valueOf[node] =
      species.values.size < MOST_VALUES_OF_A_NAME ? this.keep(species, attribute.value) : UNKNOWN_VALUE;
  }

  /** Ends an element, and at last the document. */
  close(): void {
    this.afterOf[this.open] = this.size;
    this.open = this.parentOf[this.open];
  }

  kindOf(node: number): Kind {
    return this.species[this.speciesOf[node]].specimen.kind;
  }

  /** By `QName.key`, or of any name. */
  named(kind: Kind, key: string | undefined): Species[] {
    if (key === undefined) return this.species.filter(({ specimen }) => specimen.kind === kind);
    const species = this.byKey.get(`${kind} ${key}`);
    return species ? [species] : [];
  }

  stringOf(node: number): string {
    const value = this.kindOf(node) === Kind.Attribute ? this.valueOf[node] : UNKNOWN_VALUE;
    return value === UNKNOWN_VALUE ? undecided() : this.values[value];
  }

  private add(species: Species): number {
    const node = this.size++;
    if (node === this.speciesOf.length) this.grow();
    this.speciesOf[node] = species.id;
    this.earlierOf[node] = species.last;
    species.last = node;
    this.parentOf[node] = this.open;
    return node;
  }

  private grow(): void {
    if (this.size > MOST_NODES) undecided();
    this.speciesOf = doubled(this.speciesOf);
    this.parentOf = doubled(this.parentOf);
    this.afterOf = doubled(this.afterOf);
    this.earlierOf = doubled(this.earlierOf);
    this.valueOf = doubled(this.valueOf);
  }

  private keep({ values }: Species, value: string): number {
    if (value.length > LONGEST_VALUE) return UNKNOWN_VALUE;
    let id = values.get(value);
    if (id === undefined) {
      id = this.values.push(detached(value)) - 1;
      values.set(this.values[id], id);
    }
    return id;
  }

  private first(known: Map<string, Species>, kind: Kind, { namespace, localName, key }: SourceName): Species {
    const species = this.newSpecies(kind, new QName(namespace, localName));
    known.set(key, species);
    this.byKey.set(`${kind} ${species.specimen.name.key}`, species);
    return species;
  }

  private newSpecies(kind: Kind, name: QName): Species {
    const id = this.species.length;
    if (id > MOST_NAMES) undecided();
    this.species.push({ id, specimen: new XNode(this.tree, kind, name, undefined, ''), values: new Map(), last: -1 });
    return this.species[id];
  }
}
