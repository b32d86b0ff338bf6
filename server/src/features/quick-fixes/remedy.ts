import type { Fix } from '@xylem/parser/diagnostics';

export interface Remedy extends Fix {
  /** Remedies with the same key do the same job, so "fix all" takes the first of them. */
  readonly key?: string;
}
