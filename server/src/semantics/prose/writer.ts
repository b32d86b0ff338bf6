// Gathers a schema's documentation into paragraphs, lists and code. It is told of text, and of tags by their HTML names.
import type { Inline, Line, Paragraph } from '../paragraphs';

const LONGEST_PROSE = 3000;
const DEEPEST_LIST = 4;

export const HTML_CODE = /^(?:code|tt|kbd|samp|pre)$/;
export const HTML_BLOCKS = /^(?:p|div|br|hr|ul|ol|li|dl|dt|dd|table|thead|tbody|tr|blockquote|h[1-6])$/;
export const HTML_PHRASES = /^(?:a|b|strong|i|em|var|cite|dfn|span|sub|sup|u|td|th)$/;

const ITEM = /^(\s*)(?:[-*•]|(\d{1,2})[.)])[ \t]+(?=\S|$)/;
const WEB_ADDRESS = /(\bhttps?:\/\/[^\s<>"]*[^\s<>".,;:!?')\]])/;

export const shortened = (text: string, limit: number): string =>
  text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, '')}…` : text;

/** A link is one click from being followed, so it may only lead to a page. */
export const webAddress = (written = ''): string | undefined =>
  /^\s*https?:\/\//i.test(written) && URL.canParse(written) ? new URL(written).href : undefined;

/** Without the indentation that its lines share. A first line that follows a tag directly has none to share. */
function dedented(text: string): string {
  const [first, ...rest] = text.trimEnd().split('\n');
  const indents = rest.filter((line) => line.trim() !== '').map((line) => line.search(/\S/));
  const least = indents.reduce((a, b) => Math.min(a, b), Infinity);
  return [first.trimStart(), ...rest.map((line) => line.slice(least))].join('\n').replace(/^\n+/, '');
}

export class ProseWriter {
  private readonly paragraphs: Paragraph[] = [];
  /** The list, or the group of lines, that is being written. */
  private lines: Line[] = [];
  private run: Inline[] = [];
  /** Set while `run` is one of the `lines`. */
  private line: Omit<Line, 'content'> | undefined;
  private hasSpace = false;
  /** For each open list of HTML, the number of its last item if it has numbers. */
  private readonly lists: (number | undefined)[] = [];
  /** The same for lists in plain text: the indentation of each, where that is known. */
  private indents: (number | undefined)[] = [];
  private lastNumber = 0;
  private readonly styles: { name: string; url: string | undefined }[] = [];
  private room = LONGEST_PROSE;

  finish(): Paragraph[] {
    this.endParagraph();
    return this.paragraphs;
  }

  /** Blank lines separate paragraphs, and a mark starts an item. Other line breaks are only the layout of the schema. */
  text(text: string): void {
    if (this.lists.length > 0) return this.words(text);
    const lines = text.split('\n');
    for (const [i, line] of lines.entries()) {
      const isAtStart = i > 0 || (this.run.length === 0 && this.line === undefined);
      if (i > 0 && i < lines.length - 1 && line.trim() === '') this.endParagraph();
      else this.words(isAtStart ? ` ${this.startTextLine(line, i > 0)}` : line);
    }
  }

  code(text: string): void {
    const code = this.spend(text.replace(/\s+/g, ' ').trim());
    if (code !== '') this.add(this.styles.some(({ url }) => url) ? this.styled(code) : { code });
  }

  codeBlock(text: string): void {
    this.endParagraph();
    const codeBlock = this.spend(dedented(text));
    if (codeBlock !== '') this.paragraphs.push({ codeBlock });
  }

  /** Starts a labelled line, which lasts until `endLine`. */
  field(label: string): void {
    this.startLine({ depth: 0 });
    if (this.room > 0) this.add({ strong: `${this.spend(label)}:` });
    this.hasSpace = true;
  }

  open(name: string, href?: string): void {
    const depth = Math.max(0, this.lists.length - 1);
    if (name === 'ul' || name === 'ol') {
      if (this.lists.length === 0) this.endParagraph();
      this.lists.push(name === 'ol' ? 0 : undefined);
    } else if (name === 'li') {
      const last = this.lists.at(-1);
      if (last !== undefined) this.lists[depth] = last + 1;
      this.startLine({ depth, marker: last === undefined ? '-' : `${last + 1}.` });
    } else if (name === 'tr' || name === 'dt') this.startLine({ depth, marker: '-' });
    else if (/^(?:td|th|dd)$/.test(name) && this.run.length > 0) this.words(' – ');
    else if (HTML_BLOCKS.test(name)) this.breakBlock();
    if (/^(?:a|b|strong|i|em|dt|th|h\d)$/.test(name)) this.styles.push({ name, url: webAddress(href) });
  }

  close(name: string): void {
    const style = this.styles.findLastIndex((each) => each.name === name);
    if (style >= 0) this.styles.length = style;
    if (name === 'ul' || name === 'ol') this.lists.pop();
    if (/^(?:ul|ol|dl|table)$/.test(name) && this.lists.length === 0) this.endParagraph();
    else if (HTML_BLOCKS.test(name)) this.breakBlock();
  }

  endLine(): void {
    if (this.run.length > 0 && this.line) this.lines.push({ ...this.line, content: this.run });
    else if (this.run.length > 0) {
      this.endLines();
      this.paragraphs.push(this.run);
    }
    [this.run, this.line] = [[], undefined];
  }

  endParagraph(): void {
    this.endLine();
    this.endLines();
    this.indents = [];
  }

  private endLines(): void {
    if (this.lines.length > 0) this.paragraphs.push({ lines: this.lines });
    this.lines = [];
  }

  /** An item stays on one line. */
  private breakBlock(): void {
    if (this.line !== undefined && this.indents.length === 0) this.hasSpace = true;
    else this.endParagraph();
  }

  private startLine({ depth, marker }: Omit<Line, 'content'>): void {
    this.endLine();
    if ((this.lines.at(-1)?.marker === undefined) !== (marker === undefined)) this.endLines();
    this.line = { marker, depth: Math.min(depth, (this.lines.at(-1)?.depth ?? -1) + 1, DEEPEST_LIST) };
  }

  /** Gives the line without its mark. */
  private startTextLine(line: string, isIndentKnown: boolean): string {
    const { indents } = this;
    const item = ITEM.exec(line);
    const number = item?.at(2) === undefined ? undefined : Number(item[2]);
    // A sentence may end with a number that was wrapped to the start of a line.
    if (item === null || (number !== undefined && number > 1 && number !== this.lastNumber + 1)) {
      const isNewSentence = /^\s*\p{Lu}/u.test(line) && line.search(/\S/) <= (indents.at(0) ?? -1);
      if (isNewSentence) this.endParagraph();
      return line;
    }
    const indent = item[1].length;
    while (indents.length > 0 && (indents.at(-1) ?? Infinity) >= indent) indents.pop();
    this.startLine({ depth: indents.length, marker: number === undefined ? '-' : `${number}.` });
    indents.push(isIndentKnown ? indent : undefined);
    this.lastNumber = number ?? this.lastNumber;
    return line.slice(item[0].length);
  }

  private words(text: string): void {
    const isLinked = this.styles.some(({ url }) => url);
    for (const [i, part] of (isLinked ? [text] : text.split(WEB_ADDRESS)).entries()) {
      this.hasSpace ||= /^\s/.test(part);
      const words = this.spend(part.replace(/\s+/g, ' ').trim());
      if (words === '') continue;
      const url = i % 2 === 1 ? webAddress(part) : undefined;
      this.add(url === undefined ? this.styled(words) : { text: words, url });
      this.hasSpace = /\s/.test(part.slice(-1));
    }
  }

  private styled(text: string): Inline {
    const url = this.styles.findLast((style) => style.url)?.url;
    const name = this.styles.findLast((style) => style.name !== 'a')?.name;
    if (url !== undefined) return { text, url };
    return name === undefined ? text : name === 'i' || name === 'em' ? { emphasis: text } : { strong: text };
  }

  /** Joins what is alike, since Markdown would read two code spans that touch as something else. */
  private add(part: Inline): void {
    const { run } = this;
    const space = this.hasSpace && run.length > 0 ? ' ' : '';
    this.hasSpace = false;
    const last = run.at(-1);
    if (typeof last === 'object' && typeof part === 'object') {
      if ('code' in last && 'code' in part && space === '')
        return void (run[run.length - 1] = { code: last.code + part.code });
      if ('url' in last && 'url' in part && last.url === part.url)
        return void (run[run.length - 1] = { ...last, text: last.text + space + part.text });
    }
    const text = space + (typeof part === 'string' ? part : '');
    if (typeof last === 'string') run[run.length - 1] = last + text;
    else if (text !== '') run.push(text);
    if (typeof part !== 'string') run.push(part);
  }

  private spend(text: string): string {
    const kept = this.room > 0 ? shortened(text, this.room) : '';
    this.room -= text.length;
    return kept;
  }
}
