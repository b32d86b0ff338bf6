// Documentation that is text. It may hold HTML, as schemas made from Java sources do, and examples of XML.
import { resolveReferences } from '@xylem/parser/syntax';
import { HTML_BLOCKS, HTML_CODE, HTML_PHRASES, type ProseWriter } from './writer';

/** A tag, or code between backticks. */
interface Mark {
  readonly start: number;
  readonly end: number;
  readonly kind: 'start' | 'end' | 'empty' | 'code' | 'fence';
  readonly name: string;
  /** The attributes of a tag, or the code. */
  readonly rest: string;
  partner?: Mark;
}

// An apostrophe shows a backtick to be an opening quote.
const MARKS = /```[^\n`]*\n([^]*?)```|`([^`'\n]+)`|<(\/?)([A-Za-z_][\w:.-]*)(\/|\s[^<>]*)?>/g;
const HREF = /\shref\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/i;

function marksIn(text: string): Mark[] {
  const open = new Map<string, Mark[]>();
  return [...text.matchAll(MARKS)].map((match): Mark => {
    const [fenced, quoted, slash, name = '', rest = ''] = match.slice(1) as (string | undefined)[];
    const at = { start: match.index, end: match.index + match[0].length, name };
    if (name === '') return { ...at, kind: fenced === undefined ? 'code' : 'fence', rest: fenced ?? quoted ?? '' };
    const mark: Mark = { ...at, rest, kind: slash ? 'end' : rest.endsWith('/') ? 'empty' : 'start' };
    if (mark.kind === 'start' && open.get(name)?.push(mark) === undefined) open.set(name, [mark]);
    const partner = mark.kind === 'end' ? open.get(name)?.pop() : undefined;
    if (partner) [mark.partner, partner.partner] = [partner, mark];
    return mark;
  });
}

function isHtml({ name, rest, kind, partner }: Mark): boolean {
  if (name === 'a') return HREF.test(kind === 'end' ? (partner?.rest ?? '') : rest);
  return HTML_CODE.test(name) || HTML_BLOCKS.test(name) || HTML_PHRASES.test(name);
}

/** Without those inside an example or inside code, which mean nothing. Each comes with the end of what it spans. */
function outermost(text: string, marks: readonly Mark[]): { mark: Mark; end: number }[] {
  const found: { mark: Mark; end: number }[] = [];
  for (const mark of marks) {
    const last = found.at(-1);
    if (last && mark.start < last.end) continue;
    const isWhole = mark.kind === 'start' && (!isHtml(mark) || HTML_CODE.test(mark.name));
    const end = (isWhole ? mark.partner?.end : undefined) ?? mark.end;
    // Elements on successive lines are one example.
    const continues =
      last && isExample(last.mark) && isExample(mark) && /^[ \t]*\n[ \t]*$/.test(text.slice(last.end, mark.start));
    if (continues) last.end = end;
    else found.push({ mark, end });
  }
  return found;
}

const isExample = (mark: Mark): boolean =>
  !isHtml(mark) && (mark.kind === 'empty' || (mark.kind === 'start' && mark.partner !== undefined));

/** A lone tag is only mentioned, unless it is a break that no sentence goes on from. */
const showsHtml = (text: string, mark: Mark): boolean =>
  isHtml(mark) &&
  (mark.partner !== undefined ||
    (/^(?:p|br)$/.test(mark.name) && /^(?:[ \t]*\n|\p{Lu})/u.test(text.slice(mark.end, mark.end + 9))));

const decoded = (html: string): string => resolveReferences(html.replaceAll('&nbsp;', ' '));

export function writeText(writer: ProseWriter, source: string): void {
  const text = source.replace(/\r\n?/g, '\n');
  const marks = outermost(text, marksIn(text));
  const hasHtml = marks.some(({ mark }) => showsHtml(text, mark));
  const prose = (part: string): void => writer.text(hasHtml ? decoded(part) : part);
  let at = 0;
  for (const { mark, end } of marks) {
    const { kind, name, rest, partner, start } = mark;
    const isTag = hasHtml && isHtml(mark) && (partner !== undefined || HTML_BLOCKS.test(name));
    if (name !== '' && !isTag && !isExample(mark)) continue;
    prose(text.slice(at, start));
    at = end;
    if (kind === 'code') writer.code(rest);
    else if (kind === 'fence') writer.codeBlock(`\n${rest}`);
    else if (!isTag)
      writeExample(writer, text.slice(start, end), /\n[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0]);
    else if (kind === 'end') writer.close(name);
    else if (partner && HTML_CODE.test(name)) {
      const code = decoded(text.slice(mark.end, partner.start).replace(/^\s*<code>|<\/code>\s*$/g, ''));
      if (name === 'pre') writer.codeBlock(code);
      else writer.code(code);
    } else writer.open(name, decoded(HREF.exec(rest)?.slice(1).find(Boolean) ?? ''));
  }
  prose(text.slice(at));
}

/** `lineStart` is the line break and indentation before it, if it starts a line. */
export function writeExample(writer: ProseWriter, xml: string, lineStart = ''): void {
  if (xml.includes('\n')) writer.codeBlock(lineStart + xml);
  else writer.code(xml);
}
