// How a declaration is shown to a person.
import { excerpt } from '@xylem/parser/diagnostics';
import { afterLastWord, type Element, TokenKind } from '@xylem/parser/syntax';
import type { Mention, NameKind } from './model';
import { elementOf, type Found, spanOf } from './program';
import { parametersOf } from './reader';

const LONGEST_SHOWN = 600;

export const NOUNS: Readonly<Record<NameKind, string>> = {
  variable: 'variable',
  function: 'function',
  template: 'template',
  mode: 'mode',
  key: 'key',
  'attribute-set': 'attribute set',
  accumulator: 'accumulator',
  'decimal-format': 'decimal format',
  'character-map': 'character map',
  output: 'output definition',
  element: 'element',
  attribute: 'attribute',
};

export const nounOf = ({ kind, isParameter }: Mention): string => (isParameter ? 'parameter' : NOUNS[kind]);
export const writtenName = ({ prefix, local }: Pick<Mention, 'prefix' | 'local'>): string =>
  prefix === '' ? local : `${prefix}:${local}`;
const shortened = (text: string): string => (text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);

function typeOf(element: Element): string {
  const type = element.attribute('as')?.value.trim();
  return type ? ` as ${type}` : '';
}

/** Of a function or a named template, in the form that the built-in functions have. */
export function signatureOf(found: Found): string {
  const element = elementOf(found);
  const parameters = (element ? parametersOf(element) : []).map(
    (each) => `$${excerpt(each.attribute('name')?.value ?? '')}${typeOf(each)}`,
  );
  return `${writtenName(found.mention)}(${parameters.join(', ')})${element ? typeOf(element) : ''}`;
}

/** Undefined for a variable that an expression declares. */
function declaringElement(found: Found): Element | undefined {
  const element = elementOf(found);
  const name = element?.startTag.attributeAt(spanOf(found).start)?.name;
  return name === 'name' || name === 'mode' ? element : undefined;
}

/** Its start tag, or all of a short variable. */
export function sourceOf(found: Found): string | undefined {
  const element = declaringElement(found);
  if (element === undefined) return undefined;
  const { tree, start, end, startTag } = element;
  const isWhole = found.mention.kind === 'variable' && end - start <= LONGEST_SHOWN;
  const text = isWhole ? tree.slice(start, end) : startTag.text;
  return shortened(text.replaceAll(`\n${tree.indentationAt(start)}`, '\n'));
}

/** The comment directly above it, unless that is a rule of dashes or markup that has been commented out. */
export function commentOn(found: Found): string | undefined {
  const element = declaringElement(found);
  if (element === undefined) return undefined;
  const { tree, start } = element;
  const end = afterLastWord(tree, start);
  const token = end > 0 ? tree.tokenAt(end - 1) : undefined;
  if (token?.kind !== TokenKind.Comment || token.indent < 0 || tree.lineAt(start) - tree.lineAt(end) > 1)
    return undefined;
  const text = shortened(tree.textOf(token.content))
    .replace(/[=*#~_-]{3,}/g, '')
    .trim();
  return text === '' || text.startsWith('<') ? undefined : text;
}
