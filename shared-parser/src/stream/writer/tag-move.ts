import { Attr } from '../../scanner/token';
import { type Layout, TAB_WIDTH, widthOf } from './layout';
import { lastLineStart, type ReplaySource } from './reviser';

export type Tag = ReplaySource['scanner'];

/** In place of the offset of the line on which a tag was first, and still is. */
export const enum LineStart {
  /** The writer has not placed the tag on a line. */
  Elsewhere = -1,
  /** The writer has given the tag a new line. */
  New = -2,
}

/** Further right than this, attributes are not lined up under the first: every line would repeat the name's length. */
const WIDEST_ALIGNMENT = 100;

/** How a replayed tag has moved, for its further lines to follow. */
export class TagMove {
  /** Undefined if the tag was not first on its line. */
  private readonly oldIndentation: string | undefined;
  private readonly oldWidth: number;
  /** How far right of `<` the first attribute was and is to be. -1 unless it is beside the name. */
  private readonly oldFirst: number;
  private readonly newFirst: number;
  private readonly hasMoved: boolean;

  constructor(
    { text, start, nameEnd, attributes, attributeCount }: Tag,
    lineStart: number,
    private readonly layout: Layout,
  ) {
    const first = attributes[Attr.NameStart];
    const isBeside =
      attributeCount > 0 && nameEnd - start < WIDEST_ALIGNMENT && lastLineStart(text, nameEnd, first) < 0;
    this.oldFirst = isBeside ? first - start : -1;
    this.newFirst = isBeside ? nameEnd + 1 - start : -1;
    this.oldIndentation = lineStart === LineStart.New ? undefined : text.slice(lineStart, start);
    this.oldWidth = widthOf(this.oldIndentation ?? '');
    this.hasMoved = this.oldIndentation !== layout.indentation() || this.oldFirst !== this.newFirst;
  }

  /** The new indentation of a line. Where the old one is no guide, the line goes `levels` deeper than the tag. */
  carried(old: string, levels: 0 | 1): string {
    const { layout, oldIndentation } = this;
    const indentation = layout.indentation();
    const mayAlign = levels > 0 && this.oldFirst >= 0;
    if (oldIndentation === undefined) {
      return mayAlign ? indentation + ' '.repeat(this.newFirst) : layout.indentation(layout.depth + levels);
    }
    const usesTabs = layout.indent < 0;
    if (!this.hasMoved && (usesTabs || !old.includes('\t'))) return old;
    const further = old.startsWith(oldIndentation) ? old.slice(oldIndentation.length) : '';
    if (/^\t+$/.test(further)) return indentation + layout.indentation(1).repeat(further.length);
    const offset = widthOf(old) - this.oldWidth;
    if (mayAlign && offset === this.oldFirst) return indentation + ' '.repeat(this.newFirst);
    if (offset < 0) return layout.indentation(layout.depth + levels);
    return indentation + (usesTabs ? '\t'.repeat(Math.ceil(offset / TAB_WIDTH)) : ' '.repeat(offset));
  }
}
