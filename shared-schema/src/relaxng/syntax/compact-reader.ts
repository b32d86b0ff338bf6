// Reads the compact syntax into nodes. After a mistake it goes on at the next definition.
import { closestName, replacing, span, type Span } from '@xylem/parser/diagnostics';
import { prefixOf } from '@xylem/parser/syntax';
import { MOST_SYNTAX_ERRORS } from '../limits';
import { annotated, followed, readAnnotationElement, readAnnotations } from './compact-annotations';
import type { Token } from './compact-lexer';
import { readNameClass } from './compact-names';
import { EXCEPT_RULE, isWord, Tokens, Unreadable } from './compact-tokens';
import { type ForeignElement, GrammarDocument, type GrammarNode, type NodeKind } from './model';

const OPERATORS: Readonly<Partial<Record<string, NodeKind>>> = { ',': 'group', '|': 'choice', '&': 'interleave' };
const REPEATS: Readonly<Partial<Record<string, NodeKind>>> = { '?': 'optional', '*': 'zeroOrMore', '+': 'oneOrMore' };

export function readCompact(uri: string, text: string): GrammarDocument {
  const document = new GrammarDocument(uri, 'compact');
  document.root = new Reader(new Tokens(document, text)).topLevel();
  document.problems.sort((a, b) => a.start - b.start);
  return document;
}

class Reader {
  /** How many closing braces may be left over from what was skipped. */
  private strayBraces = 0;
  private failures = 0;

  constructor(private readonly tokens: Tokens) {}

  /** topLevel ::= decl* (pattern | grammarContent*) */
  topLevel(): GrammarNode {
    const { tokens } = this;
    while (tokens.startsDeclaration) {
      const from = tokens.at;
      if (this.attempt(() => tokens.declaration())) continue;
      tokens.document.hasGaps = true;
      for (tokens.at = from + 1; tokens.next.indent < 0 && tokens.next.type !== 'end';) tokens.take();
    }
    tokens.endDeclarations();
    const from = tokens.at;
    const ahead = tokens.pastAnnotations();
    const first = tokens.peek(ahead);
    const isPattern =
      first.type !== 'end' &&
      !tokens.assigns(ahead + 1) &&
      !tokens.is('[', ahead + 1) &&
      !(first.type === 'name' && isWord(tokens.peek(ahead + 1))) &&
      !['start', 'div', 'include'].some((word) => tokens.is(word, ahead));
    const grammar = tokens.node('grammar', span(first.start, first.end));
    let root = grammar;
    if (isPattern && this.attempt(() => (root = this.wholePattern()))) return root;
    if (isPattern) {
      tokens.document.hasGaps = true;
      this.skip(from);
    }
    this.components(grammar, undefined);
    return grammar;
  }

  private wholePattern(): GrammarNode {
    const { tokens } = this;
    const root = this.pattern();
    if (tokens.next.type !== 'end') {
      if (tokens.startsComponent())
        tokens.fail(root, 'A pattern beside definitions needs a name. Put "start =" before it.');
      tokens.expected('the end of the file');
    }
    // In the XML syntax, these would stand beside the root element.
    const following = new Set(
      tokens.all.filter((_, i) => i > 0 && tokens.all[i - 1].text === '>>').map(({ start }) => start),
    );
    const beside = root.annotations.find(({ start }) => root.kind === 'value' || following.has(start));
    if (beside)
      tokens.report(beside, 'The outermost pattern cannot have this annotation. Put "start =" before the pattern.');
    return root;
  }

  private attempt(read: () => unknown): boolean {
    const { depth } = this.tokens;
    try {
      read();
      return true;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.tokens.depth = depth;
      return false;
    }
  }

  /** Reads up to the brace that closes `opening`, or without one to the end. */
  private components(parent: GrammarNode, opening: Token | undefined): void {
    const { tokens } = this;
    const annotations: ForeignElement[] = [];
    tokens.descend();
    while (tokens.next.type !== 'end' && !(opening && tokens.is('}'))) {
      if (this.strayBraces > 0 && tokens.accept('}')) {
        this.strayBraces--;
        continue;
      }
      const [from, count] = [tokens.at, parent.children.length];
      if (this.attempt(() => this.component(parent, annotations))) continue;
      const broken = parent.children.at(count);
      if (broken?.kind !== 'define' && broken?.kind !== 'start') tokens.document.hasGaps = true;
      const error = this.skip(broken ? from + this.distanceTo(from, broken) : from, opening);
      (broken ?? parent).add(error);
      if (broken) broken.extentEnd = tokens.previousEnd;
      if (++this.failures >= MOST_SYNTAX_ERRORS) [tokens.at, tokens.document.hasGaps] = [tokens.all.length - 1, true];
    }
    tokens.depth--;
    if (annotations.length > 0) parent.annotations = [...parent.annotations, ...annotations];
    if (opening && !tokens.accept('}') && tokens.document.problems.length === 0)
      tokens.report(opening, 'This "{" is not closed. Add "}".');
  }

  private distanceTo(from: number, { start }: Span): number {
    let distance = 0;
    while (this.tokens.all[from + distance].start < start) distance++;
    return distance;
  }

  /** Passes over a component that has a mistake, and gives the references in it. */
  private skip(from: number, opening?: Token): GrammarNode {
    const { tokens } = this;
    const failedAt = tokens.at;
    const first = tokens.all[from];
    const error = tokens.node('error', first);
    let [braces, brackets] = [0, 0];
    for (tokens.at = from; tokens.next.type !== 'end'; tokens.take()) {
      const { next } = tokens;
      if (tokens.at > from && tokens.at >= failedAt) {
        const isOutdented = next.indent >= 0 && next.indent <= Math.max(first.indent, 0);
        if ((isOutdented || braces + brackets === 0) && tokens.startsComponent()) break;
        const isEnclosing = opening !== undefined && (braces === 0 || (next.indent >= 0 && next.indent < first.indent));
        if (isEnclosing && tokens.is('}')) break;
      }
      const before = tokens.at > from ? tokens.all[tokens.at - 1] : undefined;
      const isReference =
        next.type === 'name' &&
        brackets === 0 &&
        before?.type !== 'keyword' &&
        !tokens.is('{', 1) &&
        !tokens.is('[', 1);
      if (tokens.at > from && next.type === 'name' && tokens.assigns(1) && brackets === 0)
        tokens.document.hasGaps = true;
      else if (isReference && !tokens.assigns(1)) error.add(tokens.named('ref', next));
      braces = Math.max(0, braces + Number(tokens.is('{')) - Number(tokens.is('}')));
      brackets = Math.max(0, brackets + Number(tokens.is('[')) - Number(tokens.is(']')));
    }
    this.strayBraces += braces;
    return error;
  }

  /** grammarContent ::= start | define | "div" "{" grammarContent* "}" | include | annotationElement */
  private component(parent: GrammarNode, annotations: ForeignElement[]): void {
    const { tokens } = this;
    const { start, type } = tokens.next;
    if ((type === 'name' || type === 'qualified') && tokens.is('[', 1))
      return void annotations.push(readAnnotationElement(tokens));
    const leading = readAnnotations(tokens);
    if (leading && (tokens.next.type === 'end' || tokens.is('}')))
      tokens.fail(
        span(start, tokens.previousEnd),
        'An annotation or ## comment must stand before a definition. Use a single # for a remark.',
      );
    if (tokens.startsDeclaration)
      tokens.fail(tokens.next, 'A declaration must come before all definitions. Move it to the top.');
    const token = tokens.next;
    const isBlock = (tokens.is('div') || tokens.is('include')) && !tokens.assigns(1);
    if (!isBlock && !(isWord(token) && tokens.assigns(1))) this.refuseComponent(parent);
    const node = isBlock
      ? tokens.node(token.text as NodeKind, token)
      : tokens.is('start')
        ? tokens.node('start', token)
        : tokens.named('define', token);
    if (node.kind === 'define' && token.type === 'keyword') this.refuseKeyword(token);
    parent.add(annotated(node, leading));
    node.extentStart = start;
    tokens.take();
    if (node.kind === 'include') this.include(node);
    else if (node.kind === 'div') this.block(node);
    else {
      const { text } = tokens.take();
      node.combine = text === '=' ? undefined : text === '|=' ? 'choice' : 'interleave';
      node.add(this.pattern());
    }
    node.extentEnd = tokens.previousEnd;
  }

  private refuseComponent(parent: GrammarNode): never {
    const { tokens } = this;
    const { type, indent } = tokens.next;
    const isAfterPattern = ['define', 'start'].includes(parent.children.at(-1)?.kind ?? '') && indent !== 0;
    if (type === 'name' && !isAfterPattern) {
      tokens.take();
      tokens.expected('"=", "|=" or "&="');
    }
    return tokens.expected(isAfterPattern && !tokens.is('}') ? '",", "|", "&" or the next definition' : 'a definition');
  }

  private refuseKeyword(token: Token): void {
    const escaped = `\\${token.text}`;
    this.tokens.report(
      token,
      `${token.text} is a keyword. As the name of a pattern, write ${escaped}.`,
      replacing(`Change to ${escaped}`, token, escaped),
    );
  }

  private block(node: GrammarNode): GrammarNode {
    const opening = this.tokens.next;
    this.tokens.expect('{');
    this.components(node, opening);
    return node;
  }

  private include(node: GrammarNode): void {
    let outer = node.parent;
    while (outer?.kind === 'div') outer = outer.parent;
    if (outer?.kind === 'include') this.tokens.report(node, 'An include cannot stand inside another. Move it out.');
    this.address(node);
    if (this.tokens.is('{')) this.block(node);
  }

  /** anyURILiteral ["inherit" "=" prefix] */
  private address(node: GrammarNode): GrammarNode {
    const { tokens } = this;
    const { value, start, end } = tokens.literal();
    [node.value, node.valueSpan] = [value, span(start, end)];
    if (!tokens.accept('inherit')) return node;
    tokens.expect('=');
    const prefix = tokens.word('a prefix');
    node.namespace = tokens.namespaceOf(prefix.text, prefix);
    return node;
  }

  private operator(kinds: typeof OPERATORS): NodeKind | undefined {
    const { type, text } = this.tokens.next;
    return type === 'sign' ? kinds[text] : undefined;
  }

  /** pattern ::= particle (operator particle)* | dataExcept, with one operator throughout */
  private pattern(): GrammarNode {
    const { tokens } = this;
    tokens.descend();
    let node = this.particle(true);
    const kind = this.operator(OPERATORS);
    if (kind !== undefined) {
      const first = tokens.next;
      node = tokens.node(kind, first).add(node);
      while (tokens.accept(first.text)) node.add(this.particle(false));
      if (this.operator(OPERATORS))
        tokens.fail(
          tokens.next,
          `"${first.text}" and "${tokens.next.text}" cannot be mixed. Put parentheses around one part.`,
        );
    }
    tokens.depth--;
    return node;
  }

  private particle(isFirst: boolean): GrammarNode {
    const { tokens } = this;
    const node = this.annotatedPrimary();
    if (tokens.is('-') && node.kind === 'data' && tokens.all[tokens.at - 1].text !== ')') {
      const minus = tokens.take();
      followed(tokens, node.add(tokens.node('except', minus).add(this.annotatedPrimary())));
      if (!isFirst || this.operator(OPERATORS) || this.operator(REPEATS) || tokens.is('-'))
        tokens.fail(minus, EXCEPT_RULE);
      return node;
    }
    followed(tokens, node);
    const repeat = this.operator(REPEATS);
    return repeat ? followed(tokens, tokens.node(repeat, tokens.take()).add(node)) : node;
  }

  private annotatedPrimary(): GrammarNode {
    const annotations = readAnnotations(this.tokens);
    return annotated(this.primary(), annotations);
  }

  private enclosed(open: string, close: string): GrammarNode {
    const opening = this.tokens.next;
    this.tokens.expect(open);
    const node = this.pattern();
    this.tokens.close(opening, close);
    return node;
  }

  private primary(): GrammarNode {
    const { tokens } = this;
    const token = tokens.next;
    if (tokens.is('(')) return this.enclosed('(', ')');
    if (token.type === 'literal') return this.value(Object.assign(tokens.node('value', token), { name: 'token' }));
    if (token.type === 'qualified') return this.datatype(tokens.libraryOf(prefixOf(token.text), token));
    if (!isWord(token) || tokens.startsComponent()) tokens.expected('a pattern');
    if (tokens.is('string') || tokens.is('token')) return this.datatype('');
    tokens.take();
    switch (token.type === 'keyword' ? token.text : '') {
      case '':
        return this.reference(token);
      case 'element':
      case 'attribute':
        return tokens
          .node(token.text as NodeKind, token)
          .add(readNameClass(tokens, token.text === 'attribute'))
          .add(this.enclosed('{', '}'));
      case 'list':
      case 'mixed':
        if (!tokens.is('{')) break;
        return tokens.node(token.text as NodeKind, token).add(this.enclosed('{', '}'));
      case 'empty':
      case 'text':
      case 'notAllowed':
        return tokens.node(token.text as NodeKind, token);
      case 'parent':
        if (tokens.next.type === 'keyword') this.refuseKeyword(tokens.next);
        return tokens.named('parentRef', tokens.word('the name of a pattern'));
      case 'external':
        return this.address(tokens.node('externalRef', token));
      case 'grammar':
        return this.block(tokens.node('grammar', token));
    }
    this.refuseKeyword(token);
    return tokens.node('error', token).add(tokens.named('ref', token));
  }

  private reference(token: Token): GrammarNode {
    const { tokens } = this;
    const meant =
      tokens.is('{', 1) && !tokens.is('div') && tokens.next.type !== 'sign'
        ? closestName(token.text, ['element', 'attribute'])
        : undefined;
    if (meant)
      tokens.fail(
        token,
        `${token.text} is no keyword. Did you mean ${meant}?`,
        replacing(`Change to ${meant}`, token, meant),
      );
    return tokens.named('ref', token);
  }

  private value(node: GrammarNode): GrammarNode {
    const { value, start, end } = this.tokens.literal();
    node.value = value;
    node.valueSpan = span(start, end);
    return node;
  }

  /** datatypeName (literal | ["{" param* "}"]) */
  private datatype(library: string): GrammarNode {
    const { tokens } = this;
    const token = tokens.take();
    const node = tokens.named(tokens.next.type === 'literal' ? 'value' : 'data', token);
    node.library = library;
    if (node.kind === 'value') return this.value(node);
    if (!tokens.accept('{')) return node;
    while (!tokens.accept('}')) {
      const annotations = readAnnotations(tokens);
      const param = tokens.named('param', tokens.word('the name of a parameter, or "}"'));
      tokens.expect('=');
      node.add(annotated(this.value(param), annotations));
    }
    return node;
  }
}
