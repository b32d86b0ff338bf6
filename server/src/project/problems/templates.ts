// Tells of the setting `placeholders` where a mistake may be none, but a piece of a template.
import { type Problem, sure } from '@xylem/parser/diagnostics';
import { beforeNextWord, type Delimiters, type SyntaxTree } from '@xylem/parser/syntax';

const USUAL_DELIMITERS: readonly Delimiters[] = [
  ['${', '}'],
  ['{{', '}}'],
  ['{%', '%}'],
  ['<%', '%>'],
];
/** How far before and after the start of a problem its delimiters are looked for. */
const NEARBY = 300;

export interface TemplateProblem extends Problem {
  /** The pair that the setting lacks. */
  readonly delimiters?: Delimiters;
}

export const mayBeTemplate = (text: string): boolean => /\$\{|\{[{%]|<%/.test(text);

export function withTemplateHints(tree: SyntaxTree, problems: readonly Problem[]): TemplateProblem[] {
  const hinted = problems.map((found): TemplateProblem => {
    const { severity = 'error', message } = found;
    const delimiters = severity === 'error' || severity === 'warning' ? delimitersAt(tree, found) : undefined;
    if (delimiters === undefined) return found;
    const hint = `If ${delimiters.join('…')} is a template's placeholder, add its delimiters to the setting placeholders.`;
    return { ...found, delimiters, message: `${message} ${hint}` };
  });
  if (hinted.every(({ delimiters }) => delimiters === undefined)) return hinted;
  // What mends the XML could break the template, and any other error may only follow from a placeholder.
  return hinted.map((found) => ({ ...found, fixes: found.fixes?.map((fix) => sure(fix, false)) }));
}

function delimitersAt(tree: SyntaxTree, found: Problem): Delimiters | undefined {
  const from = Math.max(0, found.start - NEARBY);
  const text = tree.slice(from, found.start + NEARBY);
  if (!mayBeTemplate(text)) return undefined;
  // A tag seems to stop where a placeholder with a `<` starts.
  const tag = found.code === 'unclosed-tag' ? tree.tokenAt(found.start) : undefined;
  const [start, end] = [found.start - from, (tag ? beforeNextWord(tree, tag.end) + 1 : found.end) - from];
  return USUAL_DELIMITERS.find(([opener, closer]) => {
    if (tree.options.placeholders?.some(([known]) => known === opener)) return false;
    for (let at = text.indexOf(opener); at >= 0 && at < end; at = text.indexOf(opener, at + 1)) {
      const close = text.indexOf(closer, at + opener.length);
      if (close >= 0 && close + closer.length > start && !text.slice(at, close).includes('</')) return true;
    }
    return false;
  });
}
