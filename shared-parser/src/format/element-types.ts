// What is known about the elements of one expanded name, throughout a document.
import { localNameOf, prefixOf } from '../namespaces/names';
import type { Scanner } from '../scanner/scanner';
import type { SyntaxTree } from '../syntax/tree';
import { Role, rolesIn } from './vocabularies';

/** Whether a schema lets this element hold text beside its children. The URI is `''` for no namespace. */
export type IsMixed = (namespaceUri: string, localName: string) => boolean;

export interface ElementType {
  /** Whether nothing may change in these elements. It turns true when one is found to have text. */
  isKept: boolean;
  readonly isInline: boolean;
  /** Whether something has been changed inside one of them. */
  isTouched: boolean;
}

/** The prefixes in force at one place. The same object must always give the same answers. */
export interface Prefixes {
  uriOf(prefix: string): string | undefined;
}

/** A qualified name, with what it meant when it was last seen. */
interface Name {
  readonly text: string;
  scope: Prefixes | undefined;
  type: ElementType;
}

interface Namespace {
  readonly roleOf: (localName: string) => Role;
  readonly types: Map<string, ElementType>;
}

const RECENT_NAMES = 256;
const UNRESOLVED: ElementType = { isKept: true, isInline: false, isTouched: false };

export class ElementTypes {
  /** By a hash of the name, so that most tags need no string. */
  private readonly recent = new Array<Name | undefined>(RECENT_NAMES).fill(undefined);
  private readonly names = new Map<string, Name>();
  private readonly namespaces = new Map<string, Namespace>();
  private readonly all: ElementType[] = [];

  constructor(
    private readonly tree: SyntaxTree,
    private readonly preserve: readonly string[],
    private readonly isMixed: IsMixed | undefined,
  ) {}

  /** The type of the tag that `scanner` has just read. */
  of({ text, nameStart, nameEnd }: Scanner, scope: Prefixes): ElementType {
    const length = nameEnd - nameStart;
    const middle = text.charCodeAt(nameStart + (length >> 1));
    const hash =
      (length * 41 + text.charCodeAt(nameStart) * 17 + middle * 5 + text.charCodeAt(nameEnd - 1)) % RECENT_NAMES;
    let name = this.recent[hash];
    if (name === undefined || name.text.length !== length || !standsAt(text, nameStart, name.text)) {
      name = this.recent[hash] = this.named(text.slice(nameStart, nameEnd));
    }
    if (name.scope !== scope) this.resolve(name, scope);
    return name.type;
  }

  /** Whether something was changed in an element before its type was found to have text. It forgets that it was. */
  takeMistakes(): boolean {
    const found = this.all.some(({ isKept, isTouched }) => isKept && isTouched);
    for (const type of this.all) type.isTouched = false;
    return found;
  }

  private named(text: string): Name {
    let name = this.names.get(text);
    if (name === undefined) this.names.set(text, (name = { text, scope: undefined, type: UNRESOLVED }));
    return name;
  }

  private resolve(name: Name, scope: Prefixes): void {
    const uri = scope.uriOf(prefixOf(name.text)) ?? '';
    // A name with an unbound prefix is a type of its own.
    const localName = uri === '' ? name.text : localNameOf(name.text);
    const { roleOf, types } = this.namespace(uri);
    let type = types.get(localName);
    if (type === undefined) {
      const role = roleOf(localName);
      const isKept = role !== Role.Structure || (this.isMixed?.(uri, localName) ?? false);
      types.set(localName, (type = { isKept, isInline: role === Role.Inline, isTouched: false }));
      this.all.push(type);
    }
    if (name.type !== type) type.isKept ||= this.isNamedAsKept(name.text);
    name.scope = scope;
    name.type = type;
  }

  private isNamedAsKept(name: string): boolean {
    if (this.preserve.includes(name) || this.preserve.includes(localNameOf(name))) return true;
    const { doctype } = this.tree;
    if (doctype.dtd?.elements.get(name)?.content?.kind === 'mixed') return true;
    return doctype.attributeDefaults(name).some(({ name, value }) => name === 'xml:space' && value === 'preserve');
  }

  private namespace(uri: string): Namespace {
    let namespace = this.namespaces.get(uri);
    if (namespace === undefined) {
      this.namespaces.set(uri, (namespace = { roleOf: rolesIn(uri, this.tree), types: new Map() }));
    }
    return namespace;
  }
}

/** For short names this beats `startsWith`, which is a call into the engine. */
function standsAt(text: string, at: number, name: string): boolean {
  for (let i = 0; i < name.length; i++) if (text.charCodeAt(at + i) !== name.charCodeAt(i)) return false;
  return true;
}
