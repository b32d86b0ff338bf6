// Functions and Operators, 5.6.
import { collapse, itemsOf } from '../datatypes/white-space';
import type { Context, Session } from '../model/context';
import { fail } from '../model/errors';
import { Bytes } from '../model/memory';
import type { XNode } from '../model/node';
import { FN } from '../names';
import { TreeBuilder } from '../nodes/builder';
import { groupText, type Match, type Regex, regexOf } from '../regex/regex';
import { withContext } from './define';

function separator(pattern: string, flags: string, text: string, session: Session): Regex {
  const regex = regexOf(pattern, flags, text.length, session);
  return regex.matchesNothing(session) ? fail('FORX0003', 'The regular expression matches the empty string.') : regex;
}

/** Text, and the numbers of groups. */
function templateOf(replacement: string, groups: number): (string | number)[] {
  return (replacement.match(/\\[\\$]?|\$\d*|[^\\$]+/g) ?? []).flatMap((part): (string | number)[] => {
    if (part === '\\' || part === '$') fail('FORX0004', `In a replacement, write \\${part} for the character ${part}.`);
    if (!part.startsWith('$')) return [part.replace(/^\\/, '')];
    let end = 2;
    while (end < part.length && Number(part.slice(1, end + 1)) <= Math.max(groups, 9)) end++;
    return [Number(part.slice(1, end)), part.slice(end)];
  });
}

function replace({ session }: Context, text: string, pattern: string, replacement: string, flags = ''): string {
  const regex = separator(pattern, flags, text, session);
  const template = flags.includes('q') ? [replacement] : templateOf(replacement, regex.parents.length - 1);
  let [result, from] = ['', 0];
  for (const match of regex.find(text, session)) {
    result += text.slice(from, match[0]);
    for (const part of template) result += typeof part === 'string' ? part : groupText(text, match, part);
    session.spend(template.length);
    session.allocate(template.length * Bytes.Object);
    session.spendText(result.length, 0);
    from = match[1];
  }
  return result + text.slice(from);
}

function tokenize({ session }: Context, text: string, pattern?: string, flags = ''): string[] {
  if (pattern === undefined) return itemsOf(collapse(text));
  const found = separator(pattern, flags, text, session).find(text, session);
  if (text === '') return [];
  return [
    ...found.map((match, at) => text.slice(at === 0 ? 0 : found[at - 1][1], match[0])),
    text.slice(found.at(-1)?.[1] ?? 0),
  ];
}

function analyzeString({ session }: Context, text: string, pattern: string, flags = ''): XNode {
  const regex = separator(pattern, flags, text, session);
  const builder = new TreeBuilder();
  let from = 0;
  const copyTo = (end: number): void => void builder.text(text.slice(from, (from = end)));
  const element = (name: string, match: Match, group: number): void => {
    session.hold(regex.parents.length + 5);
    builder.openElement(builder.name(FN, name));
    if (group > 0) builder.attribute(builder.name('', 'nr'), String(group));
    const inner = regex.parents.flatMap((parent, each) =>
      each > 0 && parent === group && match[each * 2] >= 0 ? [each] : [],
    );
    for (const each of inner.sort((a, b) => match[a * 2] - match[b * 2])) {
      if (match[each * 2] < from || match[each * 2 + 1] > match[group * 2 + 1]) continue;
      copyTo(match[each * 2]);
      element('group', match, each);
    }
    copyTo(match[group * 2 + 1]);
    builder.close();
  };
  builder.openElement(builder.name(FN, 'analyze-string-result'), [{ prefix: '', uri: FN }]);
  for (const match of regex.find(text, session)) {
    if (match[0] > from) element('non-match', [from, match[0]], 0);
    element('match', match, 0);
  }
  if (from < text.length) element('non-match', [from, text.length], 0);
  return builder.finish();
}

export const REGULAR_EXPRESSIONS = [
  withContext(
    'matches(value: string?, pattern: string, flags?: string): boolean',
    ({ session }, text: string, pattern: string, flags?: string) =>
      regexOf(pattern, flags ?? '', text.length, session).find(text, session, 1).length > 0,
  ),
  withContext('replace(value: string?, pattern: string, replacement: string, flags?: string): string', replace),
  withContext('tokenize(value: string?, pattern?: string, flags?: string): string*', tokenize),
  withContext(
    'analyze-string(value: string?, pattern: string, flags?: string): element(fn:analyze-string-result)',
    analyzeString,
  ),
];
