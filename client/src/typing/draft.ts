// The text around one cursor, both as the document has it and as it should be.

/** Replaces the text between two offsets. */
export interface Change {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** One UTF-16 unit. The two flags differ until an edit has reached the editor. */
export interface Cell {
  readonly unit: string;
  isPresent: boolean;
  isWanted: boolean;
  /** The version that it was typed in, until what should follow it is decided. */
  pending?: number;
}

export const cellsOf = (text: string, isPresent: boolean): Cell[] =>
  text.split('').map((unit) => ({ unit, isPresent, isWanted: true }));

const presentIn = (cells: readonly Cell[]): number => cells.filter(({ isPresent }) => isPresent).length;

/** The changes that make the present cells, which begin at `offset`, into the wanted ones. */
function difference(cells: readonly Cell[], offset: number, isWanted: (cell: Cell) => boolean): Change[] {
  const changes: Change[] = [];
  for (const cell of cells) {
    const start = offset;
    if (cell.isPresent) offset++;
    if (cell.isPresent === isWanted(cell)) continue;
    const last = changes.at(-1)?.end === start ? changes.pop() : undefined;
    changes.push({
      start: last?.start ?? start,
      end: offset,
      text: (last?.text ?? '') + (cell.isPresent ? '' : cell.unit),
    });
  }
  return changes;
}

export class Draft {
  /** The cells before the cursor. */
  left: Cell[] = [];
  /** The cells after it. */
  right: Cell[] = [];

  constructor(public start: number) {}

  get cursor(): number {
    return this.start + presentIn(this.left);
  }

  get end(): number {
    return this.cursor + presentIn(this.right);
  }

  get nextKey(): Cell | undefined {
    return this.left.find(({ pending }) => pending !== undefined);
  }

  /** What the document lacks, on each side of the cursor. */
  owed(): { before: Change[]; after: Change[] } {
    const isWanted = (cell: Cell): boolean => cell.isWanted;
    return {
      before: difference(this.left, this.start, isWanted),
      after: difference(this.right, this.cursor, isWanted),
    };
  }

  /** How the document would differ if it had caught up, but without the keys from `later` on. */
  without(later: Cell | undefined): Change[] {
    const dropped = new Set(later ? this.left.slice(this.left.indexOf(later)) : []);
    return difference([...this.left, ...this.right], this.start, (cell) => cell.isWanted && !dropped.has(cell));
  }

  /** Removes the text that follows the cursor, which may reach past the draft. */
  dropAfter(text: string): void {
    const wanted = this.right.filter(({ isWanted }) => isWanted).slice(0, text.length);
    const beyond = cellsOf(text.slice(wanted.length), true);
    this.right = this.right.concat(beyond);
    for (const cell of [...wanted, ...beyond]) cell.isWanted = false;
  }

  /** Follows a deletion in the document. */
  erase(start: number, end: number): void {
    let offset = this.start;
    const survives = ({ isPresent }: Cell): boolean => !isPresent || ++offset <= start || offset > end;
    this.left = this.left.filter(survives);
    this.right = this.right.filter(survives);
    this.start -= Math.max(0, Math.min(end, this.start) - start);
  }

  /** Follows an insertion in the document that was not typed at this cursor. */
  insert(offset: number, text: string): void {
    if (offset < this.start) this.start += text.length;
    else if (offset <= this.cursor) this.left = withText(this.left, offset - this.start, text);
    else if (offset < this.end) this.right = withText(this.right, offset - this.cursor, text);
  }
}

function withText(cells: readonly Cell[], offset: number, text: string): Cell[] {
  const found = cells.findIndex(({ isPresent }) => isPresent && offset-- === 0);
  const at = found < 0 ? cells.length : found;
  return [...cells.slice(0, at), ...cellsOf(text, true), ...cells.slice(at)];
}
