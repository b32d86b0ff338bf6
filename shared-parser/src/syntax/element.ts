import type { Span } from '../diagnostics/problem';
import { localNameOf, prefixOf } from '../namespaces/names';
import { type Binding, Scope } from '../namespaces/scope';
import { TokenFlag, TokenKind } from '../scanner/token';
import { unmatchedEndTag } from './search';
import type { RepairedElement } from './structure';
import type { Attribute, Token } from './token';
import type { SyntaxTree } from './tree';

/** Marks what has not been worked out yet, where undefined is an answer. */
const UNKNOWN = null;

/** An element of the repaired structure. It is made on demand, so compare elements by `start`. */
export class Element implements Span {
  readonly tree: SyntaxTree;
  readonly start: number;
  private readonly repaired: RepairedElement | undefined;
  private knownEndTag: Token | undefined | typeof UNKNOWN = UNKNOWN;
  private knownScope: Scope | undefined;
  private knownNamespace: string | undefined;

  constructor(
    readonly startTag: Token,
    private knownParent: Element | undefined | typeof UNKNOWN = UNKNOWN,
  ) {
    this.tree = startTag.tree;
    this.start = startTag.start;
    this.repaired = this.tree.structure.byTag.get(this.start);
  }

  /** The qualified name, as the start tag spells it. */
  get name(): string {
    return this.startTag.name;
  }

  get prefix(): string {
    return prefixOf(this.name);
  }

  get localName(): string {
    return localNameOf(this.name);
  }

  /** Whether it is written `<a/>`. */
  get isEmptyTag(): boolean {
    return this.startTag.kind === TokenKind.EmptyTag;
  }

  /** The tag that ends it, however misspelt. Undefined for `<a/>` and for an unclosed element. */
  get endTag(): Token | undefined {
    if (this.knownEndTag !== UNKNOWN) return this.knownEndTag;
    const { tree, repaired } = this;
    if (this.isEmptyTag) return undefined;
    const at = repaired ? (repaired.endTag?.start ?? -1) : unmatchedEndTag(tree.rope, this.startTag.end);
    return (this.knownEndTag = tree.tokenAt(at));
  }

  /** An unclosed element ends where the layout says, after any white space. */
  get end(): number {
    return this.repaired?.end ?? (this.isEmptyTag ? this.startTag : this.endTag)?.end ?? this.tree.length;
  }

  get contentStart(): number {
    return this.startTag.end;
  }

  get contentEnd(): number {
    return this.endTag?.start ?? this.end;
  }

  /** Whether its tags are whole and agree, so that an edit of both can do no damage. */
  get isSound(): boolean {
    const { startTag, endTag } = this;
    if (startTag.has(TokenFlag.Doubtful) || endTag === undefined)
      return this.isEmptyTag && !startTag.has(TokenFlag.Doubtful);
    const kindsFit = startTag.kind === TokenKind.StartTag && endTag.kind === TokenKind.EndTag;
    return kindsFit && !endTag.has(TokenFlag.Doubtful) && endTag.name === startTag.name;
  }

  get parent(): Element | undefined {
    if (this.knownParent === UNKNOWN) this.knownParent = this.tree.parentOf(this.startTag);
    return this.knownParent;
  }

  /** From the parent outwards. */
  *ancestors(): Generator<Element> {
    for (let element = this.parent; element; element = element.parent) yield element;
  }

  children(): Generator<Element | Token> {
    return this.tree.nodesBetween(this.contentStart, this.contentEnd, this);
  }

  *childElements(): Generator<Element> {
    for (const child of this.children()) if (child instanceof Element) yield child;
  }

  /** As written, namespace declarations included. */
  get attributes(): readonly Attribute[] {
    return this.startTag.attributes;
  }

  attribute(qualifiedName: string): Attribute | undefined {
    return this.attributes.find(({ name }) => name === qualifiedName);
  }

  /** The namespace bindings in force on this element, its own included. */
  get scope(): Scope {
    if (this.knownScope !== undefined) return this.knownScope;
    const unknown: Element[] = [this];
    let outer = this.parent;
    for (; outer && outer.knownScope === undefined; outer = outer.parent) unknown.push(outer);
    let scope = outer?.knownScope ?? new Scope();
    for (const element of unknown.reverse()) element.knownScope = scope = scope.extend(element.bindings());
    return scope;
  }

  /** `''` for no namespace, and undefined when the prefix is not bound. */
  get namespaceUri(): string | undefined {
    return (this.knownNamespace ??= this.scope.uriOf(this.prefix));
  }

  /** What it declares, in its tag or through attribute defaults of the DTD. */
  bindings(): Binding[] {
    const bindings: Binding[] = [];
    if (!this.tree.options.namespaces) return bindings;
    for (const { name, value } of this.tree.doctype.attributeDefaults(this.name)) {
      if (name === 'xmlns' || name.startsWith('xmlns:'))
        bindings.push({ prefix: name.slice('xmlns:'.length), uri: value });
    }
    if (!this.startTag.has(TokenFlag.Declares)) return bindings;
    for (const attribute of this.attributes) {
      const prefix = attribute.declaredPrefix;
      if (prefix !== undefined) bindings.push({ prefix, uri: attribute.value, declaration: attribute });
    }
    return bindings;
  }
}
