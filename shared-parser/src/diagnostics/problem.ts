import { merged } from '../merged';

/** Offsets are UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextChange extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly changes: readonly TextChange[];
  /** Whether the document is evidence that this is what was meant. Any other fix is a guess, and is only offered. */
  readonly isSure?: boolean;
}

export interface RelatedPlace extends Span {
  readonly message: string;
  /** Set when the place is in another file, where the offsets then count. */
  readonly uri?: string;
}

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** One mistake: what is wrong, where, and how to mend it. */
export interface Problem<Code extends string = string> extends Span {
  readonly code: Code;
  readonly message: string;
  /** An error, when absent. */
  readonly severity?: Severity;
  readonly related?: readonly RelatedPlace[];
  /** The best one first. */
  readonly fixes?: readonly Fix[];
}

export const isError = ({ severity = 'error' }: Problem): boolean => severity === 'error';

export const span = (start: number, end: number): Span => ({ start, end });

export const replacing = (title: string, { start, end }: Span, text: string): Fix => ({
  title,
  changes: [{ start, end, text }],
});

export const inserting = (title: string, at: number, text: string): Fix => replacing(title, span(at, at), text);

/** A fix that deletes words or digits, picks a side of a merge conflict, or picks a value is never sure. */
export const sure = <F extends Fix>(fix: F, isSure = true): F => merged(fix, { isSure }) as F;

/** Whether deleting the text would lose letters or digits. */
export const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);

export function problem<Code extends string>(code: Code, at: Span, message: string, ...fixes: Fix[]): Problem<Code> {
  return { code, start: at.start, end: at.end, message, fixes };
}

export function relatedTo<P extends Problem>(found: P, at: Span, message: string): P {
  return { ...found, related: [{ start: at.start, end: at.end, message }] };
}

/** Passes every offset of a problem that counts in its own file through `move`. */
export function mapOffsets<P extends Problem>(found: P, move: (offset: number) => number): P {
  const moved = <S extends Span>(at: S): S => ({ ...at, start: move(at.start), end: move(at.end) });
  return {
    ...moved(found),
    related: found.related?.map((place) => (place.uri === undefined ? moved(place) : place)),
    fixes: found.fixes?.map((fix) => ({ ...fix, changes: fix.changes.map(moved) })),
  };
}

export const shifted = <P extends Problem>(found: P, by: number): P => mapOffsets(found, (offset) => offset + by);

/** Applies changes that do not overlap. Insertions at one place keep their order. */
export function applyChanges(text: string, changes: readonly TextChange[]): string {
  let result = '';
  let copied = 0;
  for (const change of changes.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(copied, change.start) + change.text;
    copied = change.end;
  }
  return result + text.slice(copied);
}
