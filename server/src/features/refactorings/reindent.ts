// Moves markup one level in or out, touching only white space that stands between the children of an element.
import { span, type Span, type TextChange } from '@xylem/parser/diagnostics';
import { isTag, type SyntaxTree, TokenFlag, TokenKind, TreeWalker } from '@xylem/parser/syntax';
import { sizeOf } from './selection';

/** Anything larger is left to the formatter. */
const LARGEST_REINDENTED = 1 << 14;
const MOST_ANCESTORS = 100;

/** Whether `range` has its lines to itself, in a place where white space is not declared to matter. */
export function standsAlone(tree: SyntaxTree, range: Span): boolean {
  const breaksLine = (offset: number): boolean => {
    const token = tree.tokenAt(offset);
    return token === undefined || (token.isBlank && /[\r\n]/.test(token.text));
  };
  if (!breaksLine(range.start - 1) || !breaksLine(range.end)) return false;
  let outer = tree.enclosingElement(range.start);
  for (let count = 0; outer && count < MOST_ANCESTORS; outer = outer.parent, count++) {
    if (outer.attribute('xml:space')?.value === 'preserve' || outer.localName === 'pre') return false;
  }
  return outer === undefined;
}

interface Level {
  /** How many indentations had been found when the element began. */
  readonly first: number;
  keepsSpace: boolean;
  hasMarkup: boolean;
}

/** The indentation of each line that starts in `range` and is free to change; none if `range` itself holds text. */
export function indentationsIn(tree: SyntaxTree, range: Span): Span[] {
  const found: Span[] = [];
  if (sizeOf(range) > LARGEST_REINDENTED) return found;
  const levels: Level[] = [{ first: 0, keepsSpace: false, hasMarkup: true }];
  for (const walker = new TreeWalker(tree, range.start); walker.next() && walker.start < range.end;) {
    const { kind, scanner, start, text } = walker;
    const level = levels[levels.length - 1];
    if (kind === TokenKind.EndTag) {
      if (levels.length > 1) levels.pop();
      if (level.keepsSpace || !level.hasMarkup) found.length = level.first;
    } else if (kind === TokenKind.Text || kind === TokenKind.CData) {
      const lineStart = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
      if ((scanner.flags & TokenFlag.Blank) === 0) level.keepsSpace = true;
      else if (lineStart > 0) found.push(span(start + lineStart, walker.end));
    } else {
      level.hasMarkup = true;
      if (isTag(kind) && /[\r\n]/.test(text)) for (const line of attributeLines(tree, start)) found.push(line);
      const keepsSpace = text.includes('xml:space') || walker.name === 'pre';
      if (kind === TokenKind.StartTag) levels.push({ first: found.length, keepsSpace, hasMarkup: false });
    }
  }
  return levels[0].keepsSpace ? [] : found;
}

function* attributeLines(tree: SyntaxTree, tagStart: number): Generator<Span> {
  for (const { start } of tree.tokenAt(tagStart)?.attributes ?? []) {
    const lineStart = tree.lineSpan(tree.lineAt(start)).start;
    if (lineStart > tagStart && tree.indentationAt(start).length === start - lineStart) yield span(lineStart, start);
  }
}

/** One level of indentation, as the lines around `offset` show it. */
export function indentUnitAt(tree: SyntaxTree, offset: number): string {
  const element = tree.elementAt(offset);
  const own = tree.indentationAt(offset);
  const firstChild = element?.startTag.next()?.next();
  const [outer, inner] = element?.parent
    ? [tree.indentationAt(element.parent.start), own]
    : [own, tree.indentationAt(firstChild?.start ?? offset)];
  return inner.length > outer.length && inner.startsWith(outer) ? inner.slice(outer.length) : '  ';
}

export const indenting = (lines: readonly Span[], unit: string): TextChange[] =>
  lines.map(({ start }) => ({ start, end: start, text: unit }));

/** Replaces the indentation `from` by `to` on the lines that start with it. */
export const outdenting = (tree: SyntaxTree, lines: readonly Span[], from: string, to: string): TextChange[] =>
  lines
    .filter((line) => tree.textOf(line).startsWith(from))
    .map(({ start }) => ({ start, end: start + from.length, text: to }));
