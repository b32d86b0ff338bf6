// A document as inclusion sees it: where its includes are, what its pointers lead to, and what its elements inherit.
import {
  blockAt,
  Element,
  opensElement,
  Scope,
  type SyntaxTree,
  type Task,
  type Token,
  TOKENS_PER_STEP,
} from '@xylem/parser/syntax';
import { resolveBase } from './base';
import { mayInclude, XINCLUDE_NAMESPACE } from './detect';
import type { MappedText, Part } from './mapped-text';
import type { ElementPath } from './pointer';

/** What holds within an element, unless a child says otherwise. */
export interface Inherited {
  readonly scope: Scope;
  readonly base: string;
  readonly language: string;
}

/** The start tags in the blocks whose text matches. */
function* visitTags(tree: SyntaxTree, pattern: RegExp, visit: (tag: Token) => void): Task<void> {
  for (let at = 0, count = 1; at < tree.length; count++) {
    const placed = blockAt(tree.rope, at);
    const matches = pattern.test(placed.block.text);
    if (matches) for (const tag of [...tree.tokensIn(placed, opensElement)]) visit(tag);
    if (matches || count % 64 === 0) yield;
    at = placed.start + placed.block.length;
  }
}

/** The `include` and `fallback` elements, in document order. */
export function* directivesIn(tree: SyntaxTree): Task<Element[]> {
  const found: Element[] = [];
  if (!mayInclude(tree)) return found;
  yield* visitTags(tree, /[<:](?:include|fallback)/, (tag) => {
    const element = /(?:^|:)(?:include|fallback)$/.test(tag.name) ? tree.elementOf(tag) : undefined;
    if (element?.start === tag.start && element.namespaceUri === XINCLUDE_NAMESPACE) found.push(element);
  });
  return found;
}

export class Infoset {
  private ids: Map<string, Token> | undefined;
  private readonly children = new Map<number, Element[]>();
  private readonly inherited = new Map<number, Inherited>();

  constructor(
    readonly part: Part,
    readonly text: MappedText,
    /** Those that are still to be resolved. */
    readonly directives: readonly Element[],
  ) {}

  /** Within `element`, or at the top level. */
  inheritedIn(element: Element | undefined): Inherited {
    const unknown: Element[] = [];
    let outer = element;
    for (; outer && !this.inherited.has(outer.start); outer = outer.parent) unknown.push(outer);
    let known = this.inherited.get(outer?.start ?? -1) ?? { scope: new Scope(), base: this.part.uri, language: '' };
    for (const each of unknown.reverse()) {
      const base = each.attribute('xml:base')?.value;
      known = {
        scope: each.scope,
        base: base === undefined ? known.base : resolveBase(base, known.base),
        language: each.attribute('xml:lang')?.value ?? known.language,
      };
      this.inherited.set(each.start, known);
    }
    return known;
  }

  *select({ id, steps }: ElementPath): Task<Element | undefined> {
    const { tree } = this.text;
    const tag = id === undefined ? undefined : (yield* this.allIds()).get(id);
    let element = tag && tree.elementOf(tag);
    if (id !== undefined && element === undefined) return undefined;
    for (const step of steps) {
      element = (yield* this.childrenOf(element)).at(step - 1);
      if (element === undefined) break;
    }
    return element;
  }

  *allIds(): Task<ReadonlyMap<string, Token>> {
    if (this.ids !== undefined) return this.ids;
    const ids = new Map<string, Token>();
    yield* visitTags(this.text.tree, /=/, (tag) => {
      const { dtd } = this.text.originOf(tag).part.tree.doctype;
      for (const attribute of tag.attributes) {
        const { name } = attribute;
        const type = dtd?.attributes.get(tag.name)?.get(name)?.type;
        // What a DTD that cannot be read would say is most likely this.
        const isId = name === 'xml:id' || type === 'ID' || (name === 'id' && !type && Boolean(dtd?.unread.length));
        if (isId && !ids.has(attribute.value.trim())) ids.set(attribute.value.trim(), tag);
      }
    });
    return (this.ids = ids);
  }

  private *childrenOf(parent: Element | undefined): Task<Element[]> {
    const known = this.children.get(parent?.start ?? -1);
    if (known !== undefined) return known;
    const children: Element[] = [];
    let count = 0;
    for (const node of (parent ?? this.text.tree).children()) {
      if (node instanceof Element) children.push(node);
      if (++count % (TOKENS_PER_STEP >> 3) === 0) yield;
    }
    this.children.set(parent?.start ?? -1, children);
    return children;
  }
}
