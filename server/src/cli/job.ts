// What a thread is asked to do with each file, and what it answers. All of it can pass between threads.
import type { Query, QueryError } from '../features/query/query';
import type { Finding, Range } from './findings';
import type { Validation } from './validation';

export interface Job {
  readonly action: 'check' | 'print' | 'compare' | 'write' | 'query' | 'expand';
  /** Paths as the user would write them; `-` is standard input. */
  readonly files: readonly string[];
  /** The files, folders and globs that they were found by. */
  readonly paths?: readonly string[];
  /** The settings that the flags give. */
  readonly settings: object;
  /** URIs. */
  readonly schemas?: readonly string[];
  /** For `check`: whether to apply the sure fixes, and whether findings are to have their fixes. */
  readonly fix?: boolean;
  readonly withFixes?: boolean;
  readonly query?: Query;
  readonly stdin?: Uint8Array;
  /** The path that standard input stands for. */
  readonly stdinPath?: string;
}

/** A result of a query, as `--json` prints it. */
export interface Match {
  /** Where it is not the file that was queried. */
  readonly file: string | undefined;
  readonly type: string;
  readonly value: string;
  readonly range: Range | undefined;
}

/** An included file, as its whole finds it. */
export interface PartOutcome {
  /** Absolute. */
  readonly path: string;
  readonly findings: readonly Finding[];
}

export interface Outcome {
  readonly findings: readonly Finding[];
  readonly parts?: readonly PartOutcome[];
  /** Whether a finding may vanish if the file turns out to be included by another. */
  readonly dependsOnWhole?: boolean;
  /** Why the file could not be read or written, or its settings are wrong. */
  readonly troubles?: readonly string[];
  /** What was passed over. It is said once in a run, and does not fail it. */
  readonly notes?: readonly string[];
  /** The file was never looked into, so to have no findings says nothing about it. */
  readonly isUnread?: boolean;
  /** The setting `exclude` matches it, so it was not read. */
  readonly isExcluded?: boolean;
  readonly validation?: Validation;
  /** How many fixes were applied. */
  readonly fixed?: number;
  readonly changed?: boolean;
  /** What `print` or `expand` prints. */
  readonly output?: Uint8Array;
  /** Absent where the query did not run to its end. */
  readonly matches?: readonly Match[];
  readonly queryError?: QueryError;
}

export const displayName = (job: Job, file: string): string => (file === '-' ? (job.stdinPath ?? '-') : file);
