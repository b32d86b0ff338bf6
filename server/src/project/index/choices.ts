// What a note on the project's schemas offers to write into `xylem.json`.
import type { Problem } from '@xylem/parser/diagnostics';

/** An entry for the setting `schemas`. Without a namespace, it is for the document alone. */
export interface Association {
  readonly namespace?: string;
  /** A URI. */
  readonly schema: string;
}

export interface Choice {
  readonly title: string;
  readonly associations: readonly Association[];
}

export interface Note extends Problem {
  readonly choices: readonly Choice[];
}

export const choicesOf = (found: Problem): readonly Choice[] => (found as Partial<Note>).choices ?? [];
