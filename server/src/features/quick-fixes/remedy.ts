import type { Fix } from '@xylem/parser/diagnostics';

/** Up to this many characters, each likely repair of a tag is validated. */
export const LARGEST_JUDGED = 100_000;

export interface Remedy extends Fix {
  /** Remedies with the same key do the same job, so "fix all" takes the first of them. */
  readonly key?: string;
}
