// XPath 3.1, appendix A. Any text gives a tree: what is missing is an `error` node or an empty name.
import { isNCName } from '@xylem/parser/syntax';
import {
  type Arguments,
  AXES,
  type Axis,
  type Expr,
  KIND_TESTS,
  type NodeTest,
  type Parameter,
  type Shape,
  type SyntaxProblem,
  type TypeSyntax,
} from './ast';
import { Cursor, stringValueOf } from './lexer';
import { kindTest, sequenceType } from './types';

export interface Parsed {
  readonly expr: Expr;
  readonly problems: readonly SyntaxProblem[];
  /** What could be read after a token that fits nowhere. */
  readonly rest: readonly Expr[];
  /** For an embedded expression, the offset of its `}`, or the length of the text when there is none. */
  readonly end: number;
}

const LEVELS = [
  'or',
  'and',
  '= != < <= > >= eq ne lt le gt ge is << >>',
  '||',
  'to',
  '+ -',
  '* div idiv mod',
  'union |',
  'intersect except',
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level] as const)),
);
const UNCHAINED = new Set([PRECEDENCE.get('='), PRECEDENCE.get('to')]);
const RESERVED = new Set([
  ...KIND_TESTS,
  'array',
  'empty-sequence',
  'function',
  'if',
  'item',
  'map',
  'switch',
  'typeswitch',
]);
const STEP_STARTS = new Set(['@', '.', '..', '$', '(', '[', '?']);

export const parseXPath = (source: string, isVersion1 = false): Parsed =>
  new Parser(source, 0, isVersion1).whole(false);

/** Reads from `start`, just after a `{`, to the `}` that closes it. Ranges count from the start of `source`. */
export const parseEmbedded = (source: string, start: number, isVersion1 = false): Parsed =>
  new Parser(source, start, isVersion1).whole(true);

export function parseSequenceType(source: string): { type: TypeSyntax; problems: readonly SyntaxProblem[] } {
  const cursor = new Cursor(source, 0);
  const type = sequenceType(cursor);
  if (cursor.token.kind !== 'end') cursor.expected('the end of the type');
  return { type, problems: cursor.problems };
}

class Parser extends Cursor {
  whole(isEmbedded: boolean): Parsed {
    const isOver = (): boolean => this.token.kind === 'end' || (isEmbedded && this.is('}'));
    const expr = isEmbedded && this.is('}') ? this.node(this.end, { kind: 'sequence', items: [] }) : this.expr();
    const rest: Expr[] = [];
    if (!isOver()) this.expected('an operator');
    else if (isEmbedded && !this.is('}')) this.expected('"}"');
    const problems = [...this.problems];
    while (!isOver()) {
      if (this.startsStep()) rest.push(this.expr());
      else this.advance();
    }
    return { expr, problems, rest, end: this.token.kind === 'end' ? this.source.length : this.token.start };
  }

  private node(start: number, shape: Shape): Expr {
    return this.spanned(start, shape);
  }

  // [6] Expr ::= ExprSingle ("," ExprSingle)*
  private expr(): Expr {
    const items = [this.single()];
    while (this.take(',')) items.push(this.single());
    return items.length === 1 ? items[0] : this.node(items[0].start, { kind: 'sequence', items });
  }

  // [7] ExprSingle ::= ForExpr | LetExpr | QuantifiedExpr | IfExpr | OrExpr
  private single(): Expr {
    return this.nested(() => {
      const { start, text } = this.token;
      if ((text === 'for' || text === 'let' || text === 'some' || text === 'every') && this.peek() === '$') {
        this.advance();
        return this.binding(start, text);
      }
      if (text !== 'if' || this.peek() !== '(') return this.binary(0);
      this.advance();
      this.advance();
      const condition = this.expr();
      this.expect(')');
      this.expect('then');
      const consequent = this.single();
      this.expect('else');
      return this.node(start, { kind: 'if', condition, consequent, alternative: this.single() });
    });
  }

  /** Each further variable of a clause is a clause of its own, within the one before. */
  private binding(start: number, kind: 'for' | 'let' | 'some' | 'every'): Expr {
    this.expect('$');
    const name = this.name();
    this.expect(kind === 'let' ? ':=' : 'in');
    const value = this.single();
    if (this.take(','))
      return this.node(start, { kind, name, value, body: this.nested(() => this.binding(this.token.start, kind)) });
    this.expect(kind === 'for' || kind === 'let' ? 'return' : 'satisfies');
    return this.node(start, { kind, name, value, body: this.single() });
  }

  // [16] OrExpr to [24] IntersectExceptExpr
  private binary(lowest: number): Expr {
    let left = this.typed();
    for (let previous = -1; ;) {
      const { token } = this;
      const level = PRECEDENCE.get(token.text);
      if (level === undefined || level < lowest) return left;
      if (level === previous && UNCHAINED.has(level) && !this.isVersion1)
        this.report(`Put parentheses around one side of this "${token.text}".`, token);
      previous = level;
      this.advance();
      const operator = token.text === '|' ? 'union' : token.text;
      left = this.node(left.start, { kind: 'binary', operator, left, right: this.binary(level + 1) });
    }
  }

  // [25] InstanceofExpr to [29] ArrowExpr
  private typed(): Expr {
    let operand = this.unary();
    const { start } = operand;
    while (this.take('=>')) {
      if (this.is('$') || this.is('('))
        operand = this.node(start, {
          kind: 'dynamic-call',
          callee: this.primary(),
          args: [operand, ...this.arguments()],
        });
      else operand = this.node(start, { kind: 'call', name: this.name(), args: [operand, ...this.arguments()] });
    }
    for (const kind of ['cast', 'castable', 'treat', 'instance'] as const) {
      if (!this.take(kind)) continue;
      this.expect(kind === 'instance' ? 'of' : 'as');
      if (kind === 'treat' || kind === 'instance')
        operand = this.node(start, { kind, operand, type: sequenceType(this) });
      else operand = this.node(start, { kind, operand, type: this.name(), isOptional: this.take('?') });
    }
    return operand;
  }

  // [30] UnaryExpr ::= ("-" | "+")* PathExpr ("!" PathExpr)*
  private unary(): Expr {
    const { start, text: operator } = this.token;
    if (this.take('-') || this.take('+'))
      return this.node(start, { kind: 'unary', operator, operand: this.nested(() => this.unary()) });
    let left = this.path();
    while (this.take('!')) left = this.node(start, { kind: 'binary', operator: '!', left, right: this.path() });
    return left;
  }

  // [36] PathExpr
  private path(): Expr {
    const { start } = this.token;
    let left: Expr;
    if (this.is('/') || this.is('//')) {
      const isDeep = this.advance().text === '//';
      left = this.node(start, { kind: 'root' });
      if (!isDeep && !this.startsStep()) return left;
      left = this.node(start, { kind: 'path', left, isDeep, right: this.step() });
    } else left = this.step();
    while (this.is('/') || this.is('//'))
      left = this.node(left.start, { kind: 'path', left, isDeep: this.advance().text === '//', right: this.step() });
    return left;
  }

  private startsStep(): boolean {
    const { kind, text } = this.token;
    return kind === 'symbol' ? STEP_STARTS.has(text) : kind !== 'end';
  }

  // [38] StepExpr ::= PostfixExpr | AxisStep
  private step(): Expr {
    const { start, kind, text } = this.token;
    if (this.take('..'))
      return this.axisStep(start, 'parent', this.spanned(start, { kind: 'kind-test', test: 'node' }));
    if (this.take('@')) return this.axisStep(start, 'attribute', this.nodeTest());
    if (kind !== 'name' && kind !== 'wildcard') return this.postfix();
    const next = this.peek();
    if (next === '::') {
      const axis = AXES.find((name) => name === text);
      if (axis === undefined) this.expected('an axis');
      this.advance();
      this.advance();
      return this.axisStep(start, axis ?? 'child', this.nodeTest());
    }
    const isCall = next === '#' || (next === '(' && !KIND_TESTS.some((word) => word === text));
    if (kind === 'name' && (isCall || (next === '{' && (text === 'map' || text === 'array')))) return this.postfix();
    const test = this.nodeTest();
    const word = test.kind === 'kind-test' ? test.test : '';
    return this.axisStep(
      start,
      word.endsWith('attribute') ? 'attribute' : word === 'namespace-node' ? 'namespace' : 'child',
      test,
    );
  }

  private nodeTest(): NodeTest {
    const test = kindTest(this);
    if (test !== undefined) return test;
    const name = (this.token.kind === 'wildcard' ? this.advance().name : undefined) ?? this.name();
    return { kind: 'name-test', name, start: name.start, end: name.end };
  }

  private axisStep(start: number, axis: Axis, test: NodeTest): Expr {
    const predicates: Expr[] = [];
    while (this.is('[')) predicates.push(this.predicate());
    return this.node(start, { kind: 'step', axis, test, predicates });
  }

  private predicate(): Expr {
    this.advance();
    const predicate = this.expr();
    this.expect(']');
    return predicate;
  }

  // [49] PostfixExpr ::= PrimaryExpr (Predicate | ArgumentList | Lookup)*
  private postfix(): Expr {
    for (let base = this.primary(); ;) {
      if (this.is('[')) base = this.node(base.start, { kind: 'filter', base, predicate: this.predicate() });
      else if (this.is('('))
        base = this.node(base.start, { kind: 'dynamic-call', callee: base, args: this.arguments() });
      else if (this.take('?')) base = this.node(base.start, { kind: 'lookup', base, key: this.key() });
      else return base;
    }
  }

  private arguments(): Arguments {
    this.expect('(');
    return this.list(')', () =>
      this.is('?') && [',', ')'].includes(this.peek()) && this.take('?') ? undefined : this.single(),
    );
  }

  // [54] KeySpecifier ::= NCName | IntegerLiteral | ParenthesizedExpr | "*"
  private key(): Expr | undefined {
    const { start, text, name } = this.token;
    // In `map { $m?a:b }`, the colon is the map's.
    if (name?.prefix) this.token = { kind: 'name', text: name.prefix, start, end: start + name.prefix.length };
    if (this.take('*')) return undefined;
    if (this.is('(') || /^\d+$/.test(text)) return this.primary();
    if (isNCName(this.token.text)) return this.node(start, { kind: 'string', value: this.advance().text });
    return this.missing('a key');
  }

  // [56] PrimaryExpr
  private primary(): Expr {
    const { start, kind, text } = this.token;
    if (kind === 'string') return this.node(start, { kind, value: stringValueOf(this.advance()) });
    if (kind === 'number') return this.node(start, { kind, text: this.advance().text });
    if (this.take('$')) return this.node(start, { kind: 'variable', name: this.name() });
    if (this.take('.')) return this.node(start, { kind: 'context-item' });
    if (this.take('(')) return this.node(start, { kind: 'sequence', items: this.list(')', () => this.single()) });
    if (this.take('[')) return this.node(start, { kind: 'square-array', members: this.list(']', () => this.single()) });
    if (this.take('?')) return this.node(start, { kind: 'lookup', base: undefined, key: this.key() });
    if (kind !== 'name') return this.missing('an expression');
    const name = this.name();
    if (text === 'array' && this.is('{')) return this.node(start, { kind: 'curly-array', content: this.enclosed() });
    if (text === 'map' && this.take('{'))
      return this.node(start, { kind: 'map', entries: this.list('}', () => this.entry()) });
    if (text === 'function' && this.take('(')) {
      const parameters = this.list(')', () => this.parameter());
      const result = this.take('as') ? sequenceType(this) : undefined;
      return this.node(start, { kind: 'function', parameters, result, body: this.enclosed() });
    }
    if (RESERVED.has(text) && !this.isVersion1) this.report(`"${text}" cannot be the name of a function.`, name);
    if (!this.take('#')) return this.node(start, { kind: 'call', name, args: this.arguments() });
    if (!/^\d+$/.test(this.token.text)) return this.missing('a number of arguments');
    return this.node(start, { kind: 'function-reference', name, arity: Number(this.advance().text) });
  }

  private entry(): [Expr, Expr] {
    const key = this.single();
    this.expect(':');
    return [key, this.single()];
  }

  private parameter(): Parameter {
    this.expect('$');
    return { name: this.name(), type: this.take('as') ? sequenceType(this) : undefined };
  }

  // [5] EnclosedExpr ::= "{" Expr? "}"
  private enclosed(): Expr {
    const { start } = this.token;
    this.expect('{');
    return this.node(start, { kind: 'sequence', items: this.list('}', () => this.single()) });
  }

  private missing(what: string): Expr {
    this.expected(what);
    return this.node(this.end, { kind: 'error' });
  }
}
