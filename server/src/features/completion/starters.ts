// The skeleton of a new file, by its name.
import { span } from '@xylem/parser/diagnostics';
import { VOCABULARIES } from '@xylem/parser/vocabularies';
import type { XmlDocument } from '../../semantics/document';
import type { Completion, SnippetPart } from '../types';

const LONGEST_PROLOG = 4000;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Equal placeholders are one tab stop. */
function snippetOf(text: string): SnippetPart[] {
  const stops: string[] = [];
  return text.split(/(«[^»]*»|‸)/).map((part): SnippetPart => {
    if (part === '‸') return { stop: 0 };
    if (!part.startsWith('«')) return part;
    return { stop: stops.indexOf(part) + 1 || stops.push(part), placeholder: part.slice(1, -1) };
  });
}

/** For a file that holds no more than a declaration, comments, and the start of a name at the cursor. */
export function starterCompletions({ uri, tree }: XmlDocument, offset: number): Completion[] {
  if (tree.length > LONGEST_PROLOG || !/^>?\s*$/.test(tree.slice(offset, tree.length))) return [];
  const before = tree.slice(0, offset);
  const [, opener = '', word = ''] = /(<?)([\w:-]*)$/.exec(before) ?? [];
  const start = offset - word.length;
  const prolog = before.slice(0, start - opener.length).replace('\ufeff', '');
  if (prolog.replace(/<\?[^]*?\?>|<!--[^]*?-->/g, '').trim() !== '') return [];
  const at = span(start, offset + Number(opener !== '' && tree.slice(offset, offset + 1) === '>'));
  return VOCABULARIES.flatMap(({ title, starter }): Completion[] => {
    if (!starter?.files.test(uri)) return [];
    const text = (prolog === '' ? DECLARATION : '') + starter.lines.join('\n');
    const filterText = /[\w:]+/.exec(starter.lines[0])?.[0];
    const snippet = snippetOf(text.slice(opener.length));
    return [{ ...at, label: `New ${title} document`, filterText, kind: 'snippet', detail: `<${filterText}>`, snippet }];
  });
}
