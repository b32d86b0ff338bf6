// The grammar of sequence types and kind tests.
import { isNCName } from '@xylem/parser/syntax';
import { collapse } from '../datatypes/white-space';
import { type ItemTypeSyntax, KIND_TESTS, type KindTest, type Name, type TypeSyntax } from './ast';
import { type Cursor, stringValueOf } from './lexer';

// [79] SequenceType ::= ("empty-sequence" "(" ")") | (ItemType OccurrenceIndicator?)
export function sequenceType(cursor: Cursor): TypeSyntax {
  const { start } = cursor.token;
  if (cursor.is('empty-sequence') && cursor.peek() === '(') {
    cursor.advance();
    cursor.advance();
    cursor.expect(')');
    return cursor.spanned(start, { item: undefined, occurrence: '' });
  }
  const item = itemType(cursor);
  const occurrence = (['?', '*', '+'] as const).find((sign) => cursor.take(sign)) ?? '';
  return cursor.spanned(start, { item, occurrence });
}

// [81] ItemType
function itemType(cursor: Cursor): ItemTypeSyntax {
  return cursor.nested((): ItemTypeSyntax => {
    const { start, text } = cursor.token;
    const closed = <const T extends object>(shape: T): T & { start: number; end: number } => {
      cursor.expect(')');
      return cursor.spanned(start, shape);
    };
    if (cursor.take('(')) return closed(itemType(cursor));
    const test = kindTest(cursor);
    if (test !== undefined) return test;
    if (!['item', 'function', 'map', 'array'].includes(text) || cursor.peek() !== '(')
      return cursor.spanned(start, { kind: 'atomic', name: cursor.name() });
    cursor.advance();
    cursor.advance();
    if (text === 'item') return closed({ kind: 'item' });
    if (text === 'array') return closed({ kind: 'array', member: cursor.take('*') ? undefined : sequenceType(cursor) });
    if (cursor.take('*')) return text === 'map' ? closed({ kind: 'map' }) : closed({ kind: 'function' });
    if (text === 'map') {
      const key = cursor.name();
      cursor.expect(',');
      return closed({ kind: 'map', key, value: sequenceType(cursor) });
    }
    const parameters = cursor.list(')', () => sequenceType(cursor));
    cursor.expect('as');
    return cursor.spanned(start, { kind: 'function', parameters, result: sequenceType(cursor) });
  });
}

// [83] KindTest
export function kindTest(cursor: Cursor): KindTest | undefined {
  const { start } = cursor.token;
  const test = KIND_TESTS.find((word) => cursor.is(word));
  if (test === undefined || cursor.peek() !== '(') return undefined;
  cursor.advance();
  cursor.advance();
  let name: Name | undefined, type: Name | undefined, element: KindTest | undefined;
  if (test.startsWith('schema-')) name = cursor.name();
  else if (test === 'document-node' && (cursor.is('element') || cursor.is('schema-element')))
    element = kindTest(cursor);
  else if (test === 'processing-instruction' && !cursor.is(')')) name = target(cursor);
  else if ((test === 'element' || test === 'attribute') && !cursor.is(')')) {
    if (!cursor.take('*')) name = cursor.name();
    if (cursor.take(',')) type = cursor.name();
    if (type !== undefined && test === 'element') cursor.take('?');
  }
  cursor.expect(')');
  return cursor.spanned(start, { kind: 'kind-test', test, name, type, element });
}

function target(cursor: Cursor): Name {
  const token = cursor.advance();
  const isString = token.kind === 'string';
  const local = isString ? collapse(stringValueOf(token)) : token.text;
  if (!isNCName(local))
    cursor.report('The target of an instruction is a name without a colon.', token, isString ? 'XPTY0004' : 'XPST0003');
  return { start: token.start, end: token.end, prefix: '', uri: '', local };
}
