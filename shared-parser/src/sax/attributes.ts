export interface SaxAttribute {
  readonly uri: string;
  readonly localName: string;
  readonly qName: string;
  /** As the DTD declares it: `CDATA` when it does not, and `NMTOKEN` for an enumeration. */
  readonly type: string;
  readonly value: string;
  /** False for a default from the DTD. */
  readonly specified: boolean;
}

/** An index, a qualified name, or a namespace URI and a local name. */
type Key = [index: number] | [qName: string] | [uri: string, localName: string];

/** The attributes of a start tag. They may be kept, and iterated. What is not there is null, or -1 as an index. */
export class SaxAttributes implements Iterable<SaxAttribute> {
  constructor(private readonly items: readonly SaxAttribute[]) {}

  get length(): number {
    return this.items.length;
  }

  getLength(): number {
    return this.items.length;
  }

  getIndex(...key: [qName: string] | [uri: string, localName: string]): number {
    const [first, local] = key;
    return this.items.findIndex(({ qName, uri, localName }) =>
      local === undefined ? qName === first : uri === first && localName === local,
    );
  }

  getURI(index: number): string | null {
    return this.find([index])?.uri ?? null;
  }

  getLocalName(index: number): string | null {
    return this.find([index])?.localName ?? null;
  }

  getQName(index: number): string | null {
    return this.find([index])?.qName ?? null;
  }

  getType(...key: Key): string | null {
    return this.find(key)?.type ?? null;
  }

  getValue(...key: Key): string | null {
    return this.find(key)?.value ?? null;
  }

  [Symbol.iterator](): Iterator<SaxAttribute> {
    return this.items[Symbol.iterator]();
  }

  private find(key: Key): SaxAttribute | undefined {
    const isIndex = (given: Key): given is [number] => typeof given[0] === 'number';
    return this.items[isIndex(key) ? key[0] : this.getIndex(...key)];
  }
}
