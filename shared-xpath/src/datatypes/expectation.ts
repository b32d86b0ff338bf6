// What a value should have been, in words.
import { listOf, quoted } from '@xylem/parser/diagnostics';

/** Why a value is refused. */
export interface Expectation {
  /** Completes "Expected …": `a whole number`. */
  readonly expected: string;
  /** The values that would do, if they can be listed. */
  readonly choices?: readonly string[];
}

export const oneOf = (choices: readonly string[]): Expectation => ({
  get expected(): string {
    return listOf(choices.map(quoted), 'or');
  },
  choices,
});
