// Auto-close whose result depends on the keys alone, however late the editor, the extension and the server hear of each other.
//
// Keys are decided in order, each on the text as it would be had nothing been late. The document then catches up by
// edits that the editor refuses unless it still has the version that they were made for. No cursor is ever set.
import type { Closing } from '../protocol';
import { type Cell, cellsOf, type Change, Draft } from './draft';
import { type Echo, echoOf } from './echo';

/** One step of the document. Its changes do not overlap, and their offsets are those of the version before. */
export interface Revision {
  readonly version: number;
  readonly changes: readonly (Change & { readonly isAtCursor: boolean })[];
  readonly isUndoOrRedo: boolean;
}

export interface Surroundings {
  /** Asks about the key before `offset` in the text that `changes` make of `version`. */
  ask(version: number, changes: readonly Change[], offset: number): Promise<Closing | 'outdated' | null>;
  /** The character or line break at an offset; empty at the end. */
  characterAt(offset: number): string;
  /** Succeeds only on `version`. A cursor goes after an insertion at it, and stays before a replacement that starts at it. */
  edit(version: number, changes: readonly Change[]): PromiseLike<boolean>;
  /** Adds text at the end and leaves the cursor before it. Succeeds only on `version`. */
  append(version: number, text: string): PromiseLike<boolean>;
  /** The insertion for the latest key has arrived. */
  inserted(key: string): void;
  failed(error: unknown): void;
}

/** Each question holds what is owed at every cursor, so the cost grows with the square. */
export const MOST_CURSORS = 100;
/** A draft does not follow a paste longer than this. */
const LONGEST_PASTE = 10_000;
/** The keys that the server may have something to say about. */
const ASKED = `>/="'-[`;
/** One character, or `</` with the new indentation when typing it outdents the line. */
const TYPED = /^(?:.|[ \t]*<\/)$/u;
/** Between two tags, Enter also adds a line after the cursor. */
const ENTER = /^(\r?\n[ \t]*)(\r?\n[ \t]*)?$/;

class Caret extends Draft {
  echo: Echo | undefined;
  /** Counts the other changes that may have touched the text after the cursor, which an answer may want removed. */
  disturbances = 0;

  /** The user has done something else, so no later key is an echo. The keys before may be, so this waits its turn. */
  interrupt(version: number): void {
    if (!this.nextKey) this.echo = undefined;
    else if (this.left.at(-1)?.unit !== '')
      this.left.push({ unit: '', isPresent: false, isWanted: false, pending: version });
  }

  get isSettled(): boolean {
    const { before, after } = this.owed();
    return !this.nextKey && before.length + after.length === 0;
  }
}

export class Typist {
  private carets: Caret[] = [];
  private work: Promise<void> | undefined;
  /** While an edit is under way, a revision may be that edit or a key that beat it. */
  private held: Revision[] | undefined;
  private lastClosed: string | undefined;

  constructor(
    private version: number,
    private readonly surroundings: Surroundings,
  ) {}

  /** Settles when the document has caught up. Undefined if it has. */
  get busy(): Promise<void> | undefined {
    return this.work;
  }

  hear(revision: Revision): void {
    if (this.held) return void this.held.push(revision);
    this.follow(revision);
    if (!this.work && this.carets.length > 0) this.work = Promise.resolve().then(() => this.catchUp());
  }

  private follow({ version, changes, isUndoOrRedo }: Revision): void {
    this.version = version;
    this.lastClosed = undefined;
    if (isUndoOrRedo || changes.length > MOST_CURSORS || changes.some(({ text }) => text.length > LONGEST_PASTE))
      this.carets = [];
    else for (const change of changes.toSorted((a, b) => b.start - a.start)) this.followChange(change, changes.length);
  }

  private followChange({ start, end, text, isAtCursor }: Revision['changes'][number], count: number): void {
    const enter = ENTER.exec(text);
    const isKey = enter !== null || TYPED.test(text);
    let typedAt = isKey ? this.carets.find(({ cursor }) => start <= cursor && cursor <= end) : undefined;
    for (const caret of this.carets) {
      const isNear = start <= caret.end && end >= caret.start;
      if (caret !== typedAt && (isNear || (count === 1 && start > caret.end))) caret.disturbances++;
      if (caret !== typedAt && (isNear || (count === 1 && isAtCursor))) caret.interrupt(this.version);
      caret.erase(start, end);
      if (caret !== typedAt) caret.insert(start, text);
    }
    this.carets = this.carets.filter((caret) => caret === typedAt || caret.echo || !caret.isSettled);
    // While earlier keys wait, every key is noted, so that they can be decided without it.
    if (
      !typedAt &&
      isKey &&
      isAtCursor &&
      (ASKED.includes(text.slice(-1)) || this.carets.some(({ nextKey }) => nextKey))
    ) {
      if (this.carets.some((caret) => caret.start <= start && start < caret.end)) return;
      this.carets.push((typedAt = new Caret(start)));
    }
    if (!typedAt) return;
    const cells = cellsOf(enter?.[1] ?? text, true);
    for (const cell of cells) cell.pending = this.version;
    typedAt.left.push(...cells);
    typedAt.right.unshift(...cellsOf(enter?.[2] ?? '', true));
  }

  private async catchUp(): Promise<void> {
    try {
      while (this.carets.some(({ isSettled }) => !isSettled)) {
        const turnOf = ({ nextKey }: Caret): number => nextKey?.pending ?? Infinity;
        const caret = this.carets.reduce((first, other) => (turnOf(other) < turnOf(first) ? other : first));
        const key = caret.nextKey;
        await (key ? this.decide(caret, key) : this.send());
      }
      this.carets = this.carets.filter(({ echo }) => echo);
      if (this.lastClosed) this.surroundings.inserted(this.lastClosed);
    } catch (error) {
      this.carets = [];
      this.surroundings.failed(error);
    }
    this.work = this.lastClosed = undefined;
  }

  private async decide(caret: Caret, key: Cell): Promise<void> {
    const heard = key.unit === '' ? 'taken' : (caret.echo?.(key) ?? 'other');
    if (heard !== 'part') caret.echo = undefined;
    if (heard === 'other' && ASKED.includes(key.unit)) {
      const { disturbances } = caret;
      const closing = await this.ask(caret, key);
      if (closing === 'outdated' || !caret.left.includes(key)) return;
      if (closing?.replaces && disturbances !== caret.disturbances) return;
      if (closing) this.close(caret, key, closing);
    }
    key.pending = undefined;
  }

  private ask(caret: Caret, key: Cell): ReturnType<Surroundings['ask']> {
    const count = caret.left.indexOf(key) + 1;
    const isLater = ({ pending = 0 }: Cell): boolean => pending > (key.pending ?? 0);
    const others = this.carets.flatMap((other) => (other === caret ? [] : other.without(other.left.find(isLater))));
    const shift = others
      .filter(({ end }) => end <= caret.start)
      .reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
    const offset = caret.start + shift + caret.left.slice(0, count).filter(({ isWanted }) => isWanted).length;
    return this.surroundings.ask(this.version, inOrder([...caret.without(caret.left.at(count)), ...others]), offset);
  }

  private close(caret: Caret, key: Cell, closing: Closing): void {
    const [before, after] = [cellsOf(closing.before, false), cellsOf(closing.after, false)];
    if (caret.left.at(-1) === key && before.length + after.length > 0) this.lastClosed = key.unit;
    caret.dropAfter(closing.replaces);
    caret.left.splice(caret.left.indexOf(key) + 1, 0, ...before);
    caret.right.unshift(...after);
    caret.echo = echoOf(caret, key.unit, before, after);
  }

  /** Sends what is owed. If a key gets there first, the next round sends what is owed then. */
  private async send(): Promise<void> {
    const { version, surroundings } = this;
    const changes: Change[] = [];
    let last: { caret: Caret; change: Change } | undefined;
    for (const caret of this.carets) {
      const { before, after } = caret.owed();
      const first = after.at(0);
      // A plain insertion would push the cursor along, so it replaces the next character too.
      if (first?.end === caret.cursor) {
        const next = surroundings.characterAt(first.end);
        if (next === '') last = { caret, change: first };
        after.splice(
          0,
          1,
          ...(next === '' ? [] : [{ ...first, end: first.end + next.length, text: first.text + next }]),
        );
      }
      changes.push(...before, ...after);
    }
    const appended = changes.length === 0 ? last?.change : undefined;
    const waiting = appended ? undefined : last?.caret.right;
    const cells = this.carets.flatMap(({ left, right }) => (right === waiting ? left : [...left, ...right]));
    const held: Revision[] = (this.held = []);
    try {
      const isDone = await (appended
        ? surroundings.append(version, appended.text)
        : surroundings.edit(version, inOrder(changes)));
      if (held.length === 0) throw new Error('The editor did not take the edit.');
      if (isDone) this.confirm(held.splice(0, 1)[0], appended ? [appended] : changes, cells);
    } finally {
      this.held = undefined;
      for (const revision of held) this.follow(revision);
    }
  }

  private confirm(revision: Revision, sent: readonly Change[], cells: readonly Cell[]): void {
    this.version = revision.version;
    // With any edit, the editor may also remove indentation that it added to a line that stayed empty.
    const trimmed = revision.changes.filter(
      ({ start, text }) => text === '' && !sent.some((own) => own.start <= start && start < own.end),
    );
    for (const { start, end } of inOrder(trimmed).reverse()) for (const caret of this.carets) caret.erase(start, end);
    const carets = this.carets.toSorted((a, b) => a.start - b.start);
    const lengths = carets.map(({ start, end }) => end - start);
    for (const cell of cells) cell.isPresent = cell.isWanted;
    let shift = 0;
    carets.forEach((caret, at) => {
      caret.start += shift;
      shift += caret.end - caret.start - lengths[at];
    });
  }
}

const inOrder = (changes: readonly Change[]): Change[] =>
  changes.toSorted((a, b) => a.start - b.start || a.end - b.end);
