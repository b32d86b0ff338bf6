// Says what is being typed at the cursor within an expression.
import { span, type Span } from '@xylem/parser/diagnostics';
import type { Token } from '@xylem/xpath/syntax';
import { touches } from '../words';
import type { Piece } from './model';
import { type Module, type Unit, unitAt } from './module';
import { tokensIn } from './parse';

export interface Site {
  readonly unit: Unit;
  readonly piece: Piece;
  /** The cursor in the decoded text. */
  readonly index: number;
  /** Those of its expression that start before the cursor. */
  readonly tokens: readonly Token[];
  readonly region: Span;
}

export function siteAt(module: Module, offset: number): Site | undefined {
  const unit = unitAt(module, offset);
  const piece = unit?.reading.pieces.find((each) => touches(each, offset - unit.start));
  if (unit === undefined || piece === undefined) return undefined;
  const index = piece.value.indexAt(offset - unit.start);
  const region = piece.regions.find((each) => touches(each, index));
  return region && { unit, piece, index, region, tokens: [...tokensIn(piece.value.text, span(region.start, index))] };
}

const CLOSING = new Set([')', ']', '}', '.', '..']);
const BINDERS = new Set(['for', 'let', 'some', 'every']);
const BEFORE_SECOND_WORD = new Set(['instance', 'cast', 'castable', 'treat']);

/** XPath 1.0, 3.7: a name or a `*` is an operator exactly where an operand has just ended. */
export function endsInOperand(tokens: readonly Token[]): boolean {
  let isOperand = false;
  let previous = '';
  for (const { kind, text } of tokens) {
    if (kind === 'name' || kind === 'wildcard')
      isOperand = !isOperand && !((text === 'of' || text === 'as') && BEFORE_SECOND_WORD.has(previous));
    else isOperand = kind !== 'symbol' || CLOSING.has(text);
    previous = text;
  }
  return isOperand;
}

export const declaresVariable = (tokens: readonly Token[]): boolean => BINDERS.has(tokens.at(-2)?.text ?? '');

export interface OpenCall {
  readonly name: NonNullable<Token['name']>;
  /** From 0. The left side of an arrow is the first. */
  readonly argument: number;
}

/** The calls whose parentheses are open after the tokens, the innermost first. */
export function openCalls(tokens: readonly Token[]): OpenCall[] {
  const open: { name: Token['name']; argument: number }[] = [];
  tokens.forEach(({ text }, at) => {
    const [before, second] = [at > 0 ? tokens[at - 1] : undefined, at > 1 ? tokens[at - 2].text : ''];
    if (text === '(' && before?.kind === 'name' && second !== '$')
      open.push({ name: before.name, argument: Number(second === '=>') });
    else if (['(', '[', '{'].includes(text)) open.push({ name: undefined, argument: 0 });
    else if ([')', ']', '}'].includes(text)) open.pop();
    else if (text === ',' && open.length > 0) open[open.length - 1].argument++;
  });
  return open.flatMap(({ name, argument }) => (name ? { name, argument } : [])).reverse();
}
