/** Deeper content gets no line breaks or indentation, since those would grow with the square of the depth. */
export const DEEPEST_INDENTED = 256;

/** What a tab counts as, where columns matter. */
export const TAB_WIDTH = 4;

/** The lines of what a writer writes: how deep it stands, and what a line break and an indentation are made of. */
export class Layout {
  /** The number of open elements. */
  depth = 0;
  private step = 4;
  private indentations: string[] = [];
  private lineBreaks: string[] = [];

  constructor(readonly lineEnd = '\n') {}

  /** Spaces for each level; when negative, tabs. */
  get indent(): number {
    return this.step;
  }

  set indent(step: number) {
    this.step = step;
    this.indentations = [];
    this.lineBreaks = [];
  }

  /** Whether the children of the innermost open element may get lines of their own. */
  get breaksLines(): boolean {
    return this.depth <= DEEPEST_INDENTED;
  }

  indentation(depth = this.depth): string {
    return (this.indentations[depth] ??= (this.step < 0 ? '\t' : ' ').repeat(Math.abs(this.step) * depth));
  }

  /** A line end, and the indentation of the next line. */
  lineBreak(depth = this.depth): string {
    return (this.lineBreaks[depth] ??= this.lineEnd + this.indentation(depth));
  }
}

/** The columns that spaces and tabs take at the start of a line. */
export function widthOf(indentation: string): number {
  let width = 0;
  for (const character of indentation) width += character === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}
