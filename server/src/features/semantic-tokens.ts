// What each part of an expression is, for an editor to colour.
import { span, type Span } from '@xylem/parser/diagnostics';
import { skipSpace, skipSpaceBack, type Task } from '@xylem/parser/syntax';
import { KIND_TESTS, type Token } from '@xylem/xpath/syntax';
import type { Mention, Piece, Reading } from '../semantics/code/model';
import type { Module } from '../semantics/code/module';
import { tokensIn } from '../semantics/code/parse';
import type { SemanticToken, TokenType } from './token-types';

const TYPE_WORDS = new Set<string>([...KIND_TESTS, 'item', 'empty-sequence']);

function typeOfName({ kind, isParameter, binding }: Mention): TokenType {
  if (kind === 'variable') return (isParameter ?? binding?.isParameter) ? 'parameter' : 'variable';
  if (kind === 'function' || kind === 'template') return 'function';
  return kind === 'element' ? 'class' : kind === 'attribute' ? 'property' : 'enumMember';
}

/** For a token that mentions no name. */
function typeOfToken({ kind, text, name }: Token, { syntax }: Piece): TokenType {
  if (kind === 'string' || kind === 'number') return kind;
  if (kind !== 'name') return 'operator';
  return syntax === 'type' || name?.prefix || TYPE_WORDS.has(text) ? 'type' : 'keyword';
}

function tokensOf({ mentions, pieces }: Reading): SemanticToken[] {
  const named = mentions.filter(({ isInEntity }) => !isInEntity);
  const byStart = new Map(
    named.map((each): [number, SemanticToken] => [
      each.start,
      { ...span(each.start, each.end), type: typeOfName(each), isDeclaration: each.isDeclaration },
    ]),
  );
  for (const piece of pieces) {
    const { value, regions, syntax } = piece;
    const add = (at: Span, type: TokenType): void => {
      const written = value.written(at);
      if (at.end > at.start && !value.touchesEntity(at) && !byStart.has(written.start))
        byStart.set(written.start, { ...written, type });
    };
    const addComment = (from: number, to: number): void =>
      add(span(skipSpace(value.text, from), skipSpaceBack(value.text, to)), 'comment');
    for (const region of regions) {
      let end = region.start;
      for (const token of tokensIn(value.text, region)) {
        addComment(end, token.start);
        end = token.end;
        const { start, end: after } = value.written(token);
        // The sigil has the colour of its name, and a name within a string has its own.
        const next = token.text === '$' || token.text === '@' ? byStart.get(after) : undefined;
        if (next) add(token, next.type);
        else if (
          token.kind !== 'string' ||
          after - start < 3 ||
          !byStart.has(value.written(span(token.start, token.start + 1)).end)
        )
          add(token, typeOfToken(token, piece));
      }
      addComment(end, region.end);
      if (syntax !== 'template') continue;
      add(span(region.start - 1, region.start), 'keyword');
      if (region.end < value.text.length) add(span(region.end, region.end + 1), 'keyword');
    }
  }
  return [...byStart.values()].sort((a, b) => a.start - b.start);
}

const known = new WeakMap<Reading, readonly SemanticToken[]>();

/** In document order, and each on one line. */
export function* semanticTokens({ units, tree }: Module, within: Span): Task<SemanticToken[]> {
  const all: SemanticToken[] = [];
  for (const { start: base, end, reading } of units) {
    if (end < within.start || base > within.end) continue;
    if (!known.has(reading)) known.set(reading, tokensOf(reading));
    for (const token of known.get(reading) ?? []) {
      const at = span(base + token.start, base + token.end);
      if (at.end < within.start || at.start > within.end) continue;
      if (token.type !== 'string' && token.type !== 'comment') all.push({ ...token, ...at });
      else
        for (const { 0: line, index } of tree.textOf(at).matchAll(/[^\r\n]+/g))
          all.push({ ...token, ...span(at.start + index, at.start + index + line.length) });
    }
    yield;
  }
  return all;
}
