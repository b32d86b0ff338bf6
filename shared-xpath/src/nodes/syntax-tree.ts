// The editor's tree as XPath sees it: repaired, with entities expanded, and with a range on every node.
import type { Span } from '@xylem/parser/diagnostics';
import { normalizeLineEnds } from '@xylem/parser/dtd';
import {
  Attr,
  type Binding,
  finish,
  parse,
  predefinedEntity,
  prefixOf,
  referencesIn,
  resolveReferences,
  Scope,
  type SyntaxTree,
  type Task,
  TokenFlag,
  TokenKind,
  TOKENS_PER_STEP,
  TreeWalker,
} from '@xylem/parser/syntax';
import { Session } from '../model/context';
import { fail } from '../model/errors';
import { Kind, type XNode } from '../model/node';
import { TreeBuilder } from './builder';

interface Source {
  readonly walker: TreeWalker;
  /** The reference in the document that it comes from. All that an entity holds has this range. */
  readonly reference?: Span;
  readonly entity?: string;
  /** What is left of a text with entity references, the next part last. */
  parts: (Span & { readonly text?: string; readonly entity?: string })[];
}

const copies = new WeakMap<SyntaxTree, XNode>();

/** The document node. `session` bounds the number of nodes and the expansion of entities, and can cancel. */
export const fromSyntaxTree = (tree: SyntaxTree, uri?: string, session?: Session): XNode =>
  finish(nodesOf(tree, uri, session));

/** `fromSyntaxTree` in slices. The nodes are kept for as long as the tree is. */
export function* nodesOf(tree: SyntaxTree, uri?: string, session = new Session()): Task<XNode> {
  let root = copies.get(tree);
  if (root === undefined || (uri !== undefined && root.tree.uri !== uri)) {
    root = yield* new Copier(tree, uri, session).copy();
    copies.set(tree, root);
  }
  return root;
}

/** The innermost node whose range holds `offset`. */
export function nodeAt(root: XNode, offset: number): XNode {
  const holds = ({ start, end }: XNode): boolean => start <= offset && offset < end;
  for (let node = root; ;) {
    const inner = node.attributes.find(holds) ?? node.children().find(holds);
    if (inner === undefined) return node;
    node = inner;
  }
}

class Copier {
  private readonly builder: TreeBuilder;
  private readonly sources: Source[];
  private readonly entityTrees = new Map<string, SyntaxTree | undefined>();
  private readonly openEntities = new Set<string | undefined>();
  private attributeCount = 0;
  /** The tokens that came from entities, with one more for each 8 characters. */
  private expanded = 0;

  constructor(
    private readonly tree: SyntaxTree,
    uri: string | undefined,
    private readonly session: Session,
  ) {
    this.builder = new TreeBuilder(uri);
    this.sources = [{ walker: new TreeWalker(tree), parts: [] }];
  }

  *copy(): Task<XNode> {
    const { builder, tree } = this;
    const declared = tree.doctype.dtd?.attributes;
    if (declared?.size)
      builder.tree.attributeType = ({ parent, name }) => declared.get(String(parent?.name))?.get(String(name))?.type;
    place(builder.openDocument(), { start: 0, end: tree.length });
    while (this.sources.length > 0) {
      this.advance();
      yield;
    }
    return builder.finish();
  }

  private advance(): void {
    const { builder, sources, session } = this;
    for (let left = TOKENS_PER_STEP, source; left > 0 && (source = sources.at(-1)) !== undefined; left--) {
      if (source.reference !== undefined) this.expanded += 1 + ((source.walker.end - source.walker.start) >> 3);
      const part = source.parts.pop();
      if (part?.entity !== undefined) this.expand(part.entity, source.reference ?? part);
      else if (part !== undefined)
        place(builder.text(this.characters(part.text ?? '', source)), source.reference ?? part);
      else if (source.walker.next()) this.token(source);
      else this.openEntities.delete(sources.pop()?.entity);
    }
    const { maxItems } = session.limits;
    if (builder.tree.nodes.length + this.attributeCount > maxItems)
      fail('XPDY0130', `The document has more than ${maxItems} nodes.`);
    if (this.expanded > maxItems) fail('XPDY0130', 'The entities of the document expand too far.');
    session.options.checkCancelled?.();
  }

  private expand(entity: string, reference: Span): void {
    if (!this.entityTrees.has(entity)) {
      const text = this.tree.doctype.replacementText(entity);
      this.entityTrees.set(entity, text === undefined ? undefined : parse(text));
    }
    const tree = this.entityTrees.get(entity);
    if (tree === undefined || this.openEntities.has(entity)) return;
    this.openEntities.add(entity);
    this.sources.push({ walker: new TreeWalker(tree), reference, entity, parts: [] });
  }

  private lines(raw: string, { entity }: Source): string {
    return entity === undefined ? normalizeLineEnds(raw, this.tree.version) : raw;
  }

  private characters(raw: string, source: Source): string {
    return resolveReferences(this.lines(raw, source));
  }

  private token(source: Source): void {
    const { builder } = this;
    const { walker } = source;
    const { scanner, kind } = walker;
    const span = source.reference ?? walker;
    const content = (): string => this.lines(scanner.text.slice(scanner.contentStart, scanner.contentEnd), source);
    if (kind === TokenKind.StartTag || kind === TokenKind.EmptyTag) this.startTag(source);
    if (kind === TokenKind.EndTag || kind === TokenKind.EmptyTag) {
      if (builder.parent !== undefined) builder.parent.end = span.end;
      builder.close();
    } else if (kind === TokenKind.Comment) place(builder.leaf(Kind.Comment, content()), span);
    else if (kind === TokenKind.Instruction)
      place(builder.leaf(Kind.Instruction, content().replace(/^[ \t\n]+/, ''), builder.name('', walker.name)), span);
    else if (builder.parent?.kind !== Kind.Element) return;
    else if (kind === TokenKind.CData) place(builder.text(content()), span);
    else if (kind === TokenKind.Text) {
      const isPlain = (scanner.flags & (TokenFlag.Reference | TokenFlag.Unnormalized)) === 0;
      if (scanner.flags & TokenFlag.Entity) source.parts = partsOf(walker.text, walker.start).reverse();
      else place(builder.text(isPlain ? walker.text : this.characters(walker.text, source)), span);
    }
  }

  private startTag({ walker, reference }: Source): void {
    const { builder } = this;
    const { doctype } = this.tree;
    const { name: tag, base, scanner } = walker;
    const { attributes: slots, text } = scanner;
    // Most tags are only a name.
    if (scanner.attributeCount === 0 && doctype.dtd === undefined && builder.parent !== undefined) {
      const uri = builder.parent.scope.uriOf(prefixOf(tag));
      return place(builder.openElement(builder.name(uri ?? '', tag)), reference ?? walker);
    }
    const attributes: (Span & { name: string; value: string })[] = [];
    for (let at = 0; at < scanner.attributeCount * Attr.Size; at += Attr.Size) {
      const name = text.slice(slots[at + Attr.NameStart], slots[at + Attr.NameEnd]);
      const raw = text.slice(slots[at + Attr.ValueStart], slots[at + Attr.ValueEnd]);
      const isPlain =
        doctype.dtd === undefined && (slots[at + Attr.Flags] & (TokenFlag.Reference | TokenFlag.Unnormalized)) === 0;
      attributes.push({
        name,
        value: isPlain ? raw : doctype.attributeValue(tag, name, raw),
        start: base + slots[at + Attr.NameStart],
        end: base + slots[at + Attr.End],
      });
    }
    for (const { name, value } of doctype.attributeDefaults(tag)) {
      if (!attributes.some((given) => given.name === name))
        attributes.push({ name, value, start: walker.start, end: walker.end });
    }
    this.attributeCount += attributes.length;
    const bindings: Binding[] = [];
    for (const attribute of attributes) {
      if (declares(attribute.name))
        bindings.push({
          prefix: attribute.name.slice('xmlns:'.length),
          uri: attribute.value,
          declaration: reference ?? attribute,
        });
    }
    const scope = (builder.parent?.scope ?? new Scope()).extend(bindings);
    const element = builder.openElement(builder.name(scope.uriOf(prefixOf(tag)) ?? '', tag));
    element.scope = scope;
    place(element, reference ?? walker);
    for (const attribute of attributes) {
      const { name, value } = attribute;
      if (declares(name)) continue;
      const uri = name.includes(':') ? scope.uriOf(prefixOf(name)) : '';
      place(builder.attribute(builder.name(uri ?? '', name), value), reference ?? attribute);
    }
  }
}

const declares = (name: string): boolean => name === 'xmlns' || name.startsWith('xmlns:');

function place(node: XNode | undefined, { start, end }: Span): void {
  if (node === undefined) return;
  if (node.start < 0) node.start = start;
  node.end = end;
}

function partsOf(raw: string, base: number): Source['parts'] {
  const parts: Source['parts'] = [];
  let from = 0;
  for (const { name, start, end } of referencesIn(raw)) {
    if (name === undefined || predefinedEntity(name) !== undefined) continue;
    parts.push(
      { text: raw.slice(from, start), start: base + from, end: base + start },
      { entity: name, start: base + start, end: base + end },
    );
    from = end;
  }
  return [...parts, { text: raw.slice(from), start: base + from, end: base + raw.length }];
}
