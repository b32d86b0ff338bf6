// Parses a value as an expression, a pattern, a value template or a sequence type.
import { span, type Span } from '@xylem/parser/diagnostics';
import {
  type Expr,
  parseEmbedded,
  parsePattern,
  parseSequenceType,
  parseXPath,
  type SyntaxProblem,
  type Token,
  tokenAt,
} from '@xylem/xpath/syntax';
import type { Syntax } from './model';

export interface ParsedValue {
  readonly regions: readonly Span[];
  readonly expressions: readonly Expr[];
  /** The first only, since later ones tend to follow from it. */
  readonly problem: SyntaxProblem | undefined;
}

export const LONE_BRACE = 'XTSE0370';

export function parseValue(text: string, syntax: Syntax, version: number): ParsedValue {
  if (syntax === 'template') return parseTemplate(text, version);
  const regions = [span(0, text.length)];
  if (syntax === 'type') return { regions, expressions: [], problem: parseSequenceType(text).problems.at(0) };
  const { expr, rest, problems } = (syntax === 'pattern' ? parsePattern : parseXPath)(text, version < 2);
  return { regions, expressions: [expr, ...rest], problem: problems.at(0) };
}

// XSLT 3.0, 5.6: Value Templates
function parseTemplate(text: string, version: number): ParsedValue {
  const [regions, expressions]: [Span[], Expr[]] = [[], []];
  let problem: SyntaxProblem | undefined;
  for (let at = 0; at < text.length; at++) {
    const brace = text[at];
    if (brace !== '{' && brace !== '}') continue;
    if (text[at + 1] === brace) at++;
    else if (brace === '}')
      problem ??= {
        code: LONE_BRACE,
        ...span(at, at + 1),
        message: 'This } closes no expression. Write }} for the character itself.',
      };
    else {
      const { expr, rest, problems, end } = parseEmbedded(text, at + 1, version < 2);
      regions.push(span(at + 1, end));
      for (const each of [expr, ...rest]) expressions.push(each);
      problem ??= problems.at(0);
      at = end;
    }
  }
  return { regions, expressions, problem };
}

export function* tokensIn(text: string, { start, end }: Span): Generator<Token> {
  for (let token = tokenAt(text, start); token.kind !== 'end' && token.start < end; token = tokenAt(text, token.end))
    yield token;
}
