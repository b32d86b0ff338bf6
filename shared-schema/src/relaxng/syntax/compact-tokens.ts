// A cursor over the tokens of the compact syntax, with the declarations that are in force.
import { excerpt, type Fix, inserting, problem, span, type Span } from '@xylem/parser/diagnostics';
import { localNameOf, Scope, XML_NAMESPACE } from '@xylem/parser/syntax';
import { DEEPEST_NESTING, MOST_SYNTAX_ERRORS } from '../limits';
import { type Token, tokenize } from './compact-lexer';
import { type GrammarDocument, GrammarNode, isLibraryUri, LIBRARY_RULE, type NodeKind, XSD_DATATYPES } from './model';

/** Ends the component in which it is thrown. The mistake has been reported. */
export class Unreadable extends Error {}

// One for all, since making an error costs more than reading a definition.
const UNREADABLE = new Unreadable();

export interface Literal extends Span {
  readonly value: string;
}

export const EXCEPT_RULE = 'An exception with "-" must stand alone. Put parentheses around it.';

export const isWord = ({ type }: Token): boolean => type === 'name' || type === 'keyword';

export class Tokens {
  readonly all: Token[];
  at = 0;
  depth = 0;
  /** Undefined stands for `inherit`. */
  readonly namespaces = new Map<string, string | undefined>([['xml', XML_NAMESPACE]]);
  readonly libraries = new Map([['xsd', XSD_DATATYPES]]);
  defaultNamespace: string | undefined;
  scope = new Scope();
  private readonly declared = new Set<string>();
  private readonly undeclared = new Set<string>();

  constructor(
    readonly document: GrammarDocument,
    text: string,
  ) {
    this.all = tokenize(text, (at, message) => this.report(at, message));
  }

  get next(): Token {
    return this.all[this.at];
  }

  get previousEnd(): number {
    return this.at === 0 ? 0 : this.all[this.at - 1].end;
  }

  peek(ahead: number): Token {
    return this.all[Math.min(this.at + ahead, this.all.length - 1)];
  }

  take(): Token {
    return this.all[this.next.type === 'end' ? this.at : this.at++];
  }

  /** Whether a sign or keyword stands there. */
  is(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && (token.type === 'sign' || token.type === 'keyword');
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.at++;
    return true;
  }

  expect(sign: string): void {
    if (!this.accept(sign)) this.expected(`"${sign}"`);
  }

  word(what: string): Token {
    return isWord(this.next) ? this.take() : this.expected(what);
  }

  /** literal ::= literalSegment ("~" literalSegment)* */
  literal(): Literal {
    const { start } = this.next;
    let value = '';
    do value += this.next.type === 'literal' ? this.take().text : this.expected('text in quotes');
    while (this.accept('~'));
    return { value, start, end: this.previousEnd };
  }

  node(kind: NodeKind, { start, end }: Span): GrammarNode {
    const { document, scope, defaultNamespace } = this;
    const node = new GrammarNode(document, kind, start, end, scope);
    node.namespace = defaultNamespace;
    return node;
  }

  named(kind: NodeKind, token: Token): GrammarNode {
    const node = this.node(kind, token);
    node.name = localNameOf(token.text);
    node.nameSpan = span(token.start, token.end);
    return node;
  }

  /** Goes one level down. The caller comes back up. */
  descend(): void {
    if (++this.depth > DEEPEST_NESTING)
      this.fail(
        this.next,
        `The grammar is nested more than ${DEEPEST_NESTING} deep here. Define this pattern, and refer to it.`,
      );
  }

  report(at: Span, message: string, fix?: Fix): void {
    const { problems } = this.document;
    const isRepeated = problems.some(({ start, end }) => start <= at.end && at.start < end);
    if (problems.length < MOST_SYNTAX_ERRORS && !isRepeated)
      problems.push(problem('invalid-schema', at, message, ...(fix ? [fix] : [])));
  }

  fail(at: Span, message: string, fix?: Fix): never {
    this.report(at, message, fix);
    throw UNREADABLE;
  }

  expected(what: string): never {
    const { next } = this;
    if (next.type === 'bad') this.fail(next, next.text);
    if (next.type === 'documentation')
      this.fail(next, 'A comment with ## must stand before a pattern or definition. Use a single # here.');
    if (next.type === 'end' || this.startsComponent())
      this.fail(this.at > 0 ? this.all[this.at - 1] : next, `Expected ${what} after this.`);
    this.fail(next, `Expected ${what}, not ${next.type === 'literal' ? 'text in quotes' : `"${excerpt(next.text)}"`}.`);
  }

  /** Reads the bracket that closes `opening`, after a pattern. */
  close(opening: Token, sign: string): void {
    if (this.accept(sign)) return;
    if (this.next.type === 'end' || this.startsComponent(this.pastAnnotations()))
      this.fail(
        opening,
        `This "${opening.text}" is not closed. Add "${sign}".`,
        inserting(`Add ${sign}`, this.previousEnd, sign === '}' ? ' }' : sign),
      );
    if (this.next.type === 'documentation' && !this.is(sign, this.pastAnnotations())) this.at += this.pastAnnotations();
    this.expected(`",", "|", "&" or "${sign}"`);
  }

  /** How many tokens the annotations that stand next have. */
  pastAnnotations(): number {
    let ahead = 0;
    while (this.peek(ahead).type === 'documentation') ahead++;
    if (!this.is('[', ahead)) return ahead;
    for (let open = 0; this.peek(ahead).type !== 'end';) {
      open += Number(this.is('[', ahead)) - Number(this.is(']', ahead));
      ahead++;
      if (open === 0) break;
    }
    return ahead;
  }

  assigns(ahead: number): boolean {
    return this.is('=', ahead) || this.is('|=', ahead) || this.is('&=', ahead);
  }

  startsComponent(ahead = 0): boolean {
    if (this.is('div', ahead)) return this.is('{', ahead + 1);
    if (this.is('include', ahead)) return this.peek(ahead + 1).type === 'literal';
    return isWord(this.peek(ahead)) && this.assigns(ahead + 1);
  }

  /** Undefined for `inherit`. An unknown prefix is reported once, and gets a namespace of its own. */
  namespaceOf(prefix: string, at: Span): string | undefined {
    return this.namespaces.has(prefix) ? this.namespaces.get(prefix) : this.unknown('namespace', prefix, at);
  }

  libraryOf(prefix: string, at: Span): string {
    return this.libraries.get(prefix) ?? this.unknown('datatypes', prefix, at);
  }

  private unknown(keyword: string, prefix: string, at: Span): string {
    const key = `${keyword} ${prefix}`;
    if (!this.undeclared.has(key) && !this.document.hasGaps)
      this.report(at, `The prefix ${excerpt(prefix)} is not declared. Add ${excerpt(key)} = "…" at the top.`);
    this.undeclared.add(key);
    return key;
  }

  get startsDeclaration(): boolean {
    return (this.is('namespace') || this.is('default') || this.is('datatypes')) && !this.assigns(1);
  }

  /** decl ::= "namespace" prefix "=" uri | "default" "namespace" [prefix] "=" uri | "datatypes" prefix "=" literal */
  declaration(): void {
    const keyword = this.take();
    const isDefault = keyword.text === 'default';
    if (isDefault) this.expect('namespace');
    const prefix = isDefault && this.is('=') ? undefined : this.word('a prefix');
    this.expect('=');
    if (prefix && keyword.text === 'datatypes') return this.declareLibrary(prefix, this.literal());
    const uri = this.accept('inherit') ? undefined : this.literal().value;
    if (isDefault) {
      this.declareOnce('The default namespace', keyword);
      this.defaultNamespace = uri;
    }
    if (prefix === undefined) return;
    this.declareOnce(`The prefix ${prefix.text}`, prefix);
    if (prefix.text === 'xmlns') this.report(prefix, 'The prefix xmlns cannot be declared. Choose another.');
    else if ((prefix.text === 'xml') !== (uri === XML_NAMESPACE))
      this.report(
        span(prefix.start, this.previousEnd),
        `The prefix xml and the namespace ${XML_NAMESPACE} go only with each other.`,
      );
    this.namespaces.set(prefix.text, uri);
  }

  endDeclarations(): void {
    this.scope = this.scope.extend([...this.namespaces].map(([prefix, uri = '']) => ({ prefix, uri })));
  }

  private declareLibrary(prefix: Token, uri: Literal): void {
    this.declareOnce(`The datatypes prefix ${prefix.text}`, prefix);
    if (!isLibraryUri(uri.value)) this.report(uri, LIBRARY_RULE);
    else if (prefix.text === 'xsd' && uri.value !== XSD_DATATYPES)
      return this.report(uri, `The prefix xsd is only for ${XSD_DATATYPES}.`);
    this.libraries.set(prefix.text, uri.value);
  }

  private declareOnce(what: string, at: Span): void {
    if (this.declared.has(what)) this.report(at, `${excerpt(what)} is declared twice. Remove one.`);
    this.declared.add(what);
  }
}
