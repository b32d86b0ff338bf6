// Words the mistakes in one value, and offers the repairs after which it parses.
import {
  excerpt,
  type Fix,
  problem,
  type Problem,
  span,
  type Span,
  type TextChange,
  applyChanges,
} from '@xylem/parser/diagnostics';
import { childrenOf, type Expr, type SyntaxProblem } from '@xylem/xpath/syntax';
import { NEWER_XPATH } from '../../settings/codes';
import type { Piece } from './model';
import { LONE_BRACE, parseValue, tokensIn } from './parse';

/** Operators of other languages, and XPath's for them. */
const FOREIGN_OPERATORS = new Map([
  ['==', '='],
  ['===', '='],
  ['!==', '!='],
  ['<>', '!='],
  ['&&', 'and'],
  ['%', 'mod'],
  ['AND', 'and'],
  ['OR', 'or'],
]);
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** A cause with its repair. Offsets count in the decoded text. */
interface Explanation extends Fix {
  readonly at?: Span;
  readonly message?: string;
}

function* explanations({ value: { text }, syntax, regions }: Piece, found: SyntaxProblem): Generator<Explanation> {
  const change = (start: number, end: number, to: string): TextChange => ({ start, end, text: to });
  if (found.code === LONE_BRACE) yield { title: 'Write }}', changes: [change(found.end, found.end, '}')] };
  const region = regions.find(({ start, end }) => start <= found.start && found.start <= end);
  if (region === undefined) return;
  for (const { 0: written, index } of text.matchAll(/[=!]==?|<>|&&|%|\b(?:AND|OR)\b/g)) {
    const operator = FOREIGN_OPERATORS.get(written);
    const at = span(index, index + written.length);
    if (operator === undefined || found.start < at.start || found.start >= at.end) continue;
    const gap = (beside: string): string => (/\w/.test(operator) && /\S/.test(beside) ? ' ' : '');
    const changes = [change(at.start, at.end, gap(text.charAt(index - 1)) + operator + gap(text.charAt(at.end)))];
    yield { at, message: `XPath has no ${written}. Write "${operator}".`, title: `Change to "${operator}"`, changes };
  }
  const close = text.indexOf('}', found.start);
  if (syntax !== 'template' && text[found.start] === '{' && close > 0) {
    yield {
      at: span(found.start, close + 1),
      message: 'This attribute is an expression already, so it takes no braces.',
      title: 'Remove the braces',
      changes: [change(found.start, found.start + 1, ''), change(close, close + 1, '')],
    };
  }
  const open: Span[] = [];
  for (const token of tokensIn(text, span(region.start, found.start))) {
    if (CLOSERS.has(token.text)) open.push(token);
    else if ([')', ']', '}'].includes(token.text)) open.pop();
  }
  if (syntax === 'template' && region.end === text.length) open.unshift(span(region.start - 1, region.start));
  const end = text.slice(0, found.start).trimEnd().length;
  const closers = open.map(({ start }) => CLOSERS.get(text[start]) ?? '').reverse();
  for (const added of new Set([closers.slice(0, 1).join(''), closers.join('')]))
    if (added !== '') yield { title: `Add ${added}`, changes: [change(end, end, added)] };
  if (syntax === 'template' && region.end < text.length) {
    const changes = [change(region.start, region.start, '{'), change(region.end, region.end, '}')];
    const message = `${found.message} Braces hold an expression here. Write {{ and }} for the characters themselves.`;
    // Style sheets, scripts and JSON are told from a slip in an expression by their colons and semicolons.
    if (/[:;]/.test(text[found.start] ?? '')) yield { message, title: 'Write {{ and }}', changes };
  }
}

export function syntaxMistake(piece: Piece, found: SyntaxProblem): Problem {
  const { value, syntax, version } = piece;
  const { text } = value;
  if (text.trim() === '') {
    const noun = syntax === 'expression' ? 'an expression' : `a ${syntax}`;
    return problem('invalid-xpath', span(piece.start - 1, piece.end + 1), `This is empty. Write ${noun}.`);
  }
  const helps = ({ changes }: Explanation): boolean => {
    if (changes.some((each) => value.touchesEntity(each))) return false;
    const next = parseValue(applyChanges(text, changes), syntax, version).problem;
    const growth = changes.reduce((sum, each) => sum + each.text.length - (each.end - each.start), 0);
    return next === undefined || (found.end < text.length && next.start > changes[changes.length - 1].end + growth + 1);
  };
  const good = [...explanations(piece, found)].filter(helps);
  // What is missing at the end is shown on the last character.
  const last = text.trimEnd().length;
  const at = good.at(0)?.at ?? (found.start < last ? found : span(last - 1, last));
  const fixes = good.map(({ title, changes }) => ({
    title,
    changes: changes.map((each) => ({ ...value.written(each), text: each.text })),
  }));
  return problem('invalid-xpath', value.written(at), good.at(0)?.message ?? found.message, ...fixes);
}

const OPERATORS_1 = new Set(['or', 'and', '=', '!=', '<', '<=', '>', '>=', '+', '-', '*', 'div', 'mod', 'union']);
const KINDS_1 = new Set([
  'error',
  'context-item',
  'root',
  'string',
  'number',
  'variable',
  'unary',
  'path',
  'filter',
  'call',
]);
const TESTS_1 = new Set(['node', 'text', 'comment', 'processing-instruction']);

/** What XPath 1.0 lacks in the outermost part of an expression. */
function novelty(expr: Expr): string | undefined {
  if (expr.kind === 'binary') return OPERATORS_1.has(expr.operator) ? undefined : `the operator "${expr.operator}"`;
  if (expr.kind === 'sequence') return expr.items.length === 1 ? undefined : 'sequences';
  if (expr.kind === 'path' && !['step', 'context-item', 'error'].includes(expr.right.kind))
    return 'such a step after a /';
  if (expr.kind === 'step') {
    const { test } = expr;
    if (test.kind === 'kind-test') return TESTS_1.has(test.test) ? undefined : `${test.test}()`;
    return test.name.prefix === '*' ? `*:${excerpt(test.name.local)}` : undefined;
  }
  if (KINDS_1.has(expr.kind)) return undefined;
  return ['if', 'for', 'let', 'some', 'every', 'cast', 'castable', 'treat', 'instance'].includes(expr.kind)
    ? `"${expr.kind}"`
    : 'such an expression';
}

/** Only a warning, since a later processor runs a 1.0 stylesheet with all of its own XPath. */
export function newerSyntax({ value }: Piece, expressions: readonly Expr[]): Problem | undefined {
  const pending = [...expressions];
  for (const expr of pending) {
    const what = novelty(expr);
    if (what !== undefined) {
      const message = `XPath 1.0 does not have ${what}. If your processor knows a later XSLT, raise the stylesheet's version.`;
      return { ...problem(NEWER_XPATH, value.written(expr), message), severity: 'warning' };
    }
    for (const child of childrenOf(expr)) pending.push(child);
  }
  return undefined;
}
