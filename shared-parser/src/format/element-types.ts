// What is known about the elements of one expanded name, throughout a document.
import { localNameOf, prefixOf } from '../namespaces/names';
import type { Scanner } from '../scanner/scanner';
import type { SyntaxTree } from '../syntax/tree';
import { Html, htmlNamed } from './html';
import { Role, rolesIn } from './roles';

/**
 * Whether a schema lets this element hold text beside its children: false where it takes only elements, and undefined
 * where the schema does not say. The URI is `''` for no namespace.
 */
export type IsMixed = (namespaceUri: string, localName: string) => boolean | undefined;

export interface ElementType {
  /** Whether nothing may change in these elements. It turns true when one is found to have text. */
  isKept: boolean;
  readonly isInline: boolean;
  /** Whether something has been changed inside one of them. */
  isTouched: boolean;
  /** What it would be in HTML, unless it is known to hold text or declared to hold only elements. */
  readonly html: Html;
  /** Whether it is the root, or a schema or its vocabulary says that white space between its children means nothing. */
  isStructure: boolean;
  /** Whether one of them has its first child element, and most others, at the start of a line. */
  isLaidOut: boolean;
  /** Whether children that share a line were left so, for want of evidence. */
  isHeldBack: boolean;
  /** How many child elements they have, and how many of those start a line. */
  children: number;
  lineStarts: number;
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
/** A file is minified when it has more elements than this for each one that starts a line. */
const MOST_ELEMENTS_PER_LINE = 20;

function newType(isKept: boolean, isInline: boolean, isStructure: boolean, html: Html): ElementType {
  return {
    isKept,
    isInline,
    isTouched: false,
    html,
    isStructure,
    isLaidOut: false,
    isHeldBack: false,
    children: 0,
    lineStarts: 0,
  };
}

const UNRESOLVED = newType(true, false, false, Html.None);

export class ElementTypes {
  /** Whether children that share a line are split without evidence about their parent. */
  splitsAll = false;
  /** By a hash of the name, so that most tags need no string. */
  private readonly recent = new Array<Name | undefined>(RECENT_NAMES).fill(undefined);
  private readonly names = new Map<string, Name>();
  private readonly namespaces = new Map<string, Namespace>();
  private readonly all: ElementType[] = [];

  constructor(
    private readonly tree: SyntaxTree,
    private readonly preserve: readonly string[],
    private readonly isMixed: IsMixed | undefined,
    private readonly guessesHtml = true,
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

  /** Whether the children of such an element may be put on lines of their own, as far as is known by now. */
  maySplit(type: ElementType): boolean {
    return this.splitsAll || type.isStructure || type.isLaidOut;
  }

  /** After a walk: whether the document has next to no layout that could tell structure from text. */
  get isMinified(): boolean {
    const free = this.all.filter(({ isKept }) => !isKept);
    const excess = free.reduce((sum, type) => sum + type.children - MOST_ELEMENTS_PER_LINE * type.lineStarts, 0);
    return excess > 0 || !free.some(({ isLaidOut }) => isLaidOut);
  }

  /**
   * Whether something was changed in an element before its type was found to have text, or left before it was found
   * to be structure. It forgets that it was.
   */
  takeMistakes(): boolean {
    const found = this.all.some((type) => (type.isKept ? type.isTouched : type.isHeldBack && this.maySplit(type)));
    for (const type of this.all) type.isTouched = type.isHeldBack = false;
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
      const isMixed = this.isMixed?.(uri, localName);
      const isDeclared =
        isMixed === false || this.tree.doctype.dtd?.elements.get(name.text)?.content?.kind === 'children';
      const html = this.guessesHtml && !isDeclared && role <= Role.Structure ? htmlNamed(name.text) : Html.None;
      const isKept = role > Role.Structure || isMixed === true || html === Html.Preformatted;
      const isStructure = isDeclared || role === Role.Structure || html === Html.Grid;
      types.set(localName, (type = newType(isKept, role === Role.Inline, isStructure, html)));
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
