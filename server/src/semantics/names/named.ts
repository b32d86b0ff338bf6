import type { Span } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import type { Place } from '../document';

export interface Occurrence extends Span {
  readonly isDeclaration: boolean;
}

/** Something that is declared in one place and used in others. The span is its name at the cursor. */
export interface Named extends Span {
  readonly name: string;
  definitions(): Task<Place[]>;
  /** The spans of its name, in document order. It may stop once it has `limit`. */
  occurrences(within: Span, limit: number): Task<Occurrence[]>;
  /** Those in the other files of an assembled document. */
  elsewhere?(): Task<(Occurrence & Place)[]>;
  /** Throws a `Refusal` unless all its occurrences can be found and changed. */
  checkRenamable(): Task<void>;
  /** Throws a `Refusal` if the name is invalid or would change what another name means. */
  checkNewName(newName: string, occurrences: readonly Occurrence[]): Task<void>;
}

/** A task that has its answer already. */
// eslint-disable-next-line require-yield
export function* done<Result>(result: Result): Task<Result> {
  return result;
}
