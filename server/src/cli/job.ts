// What a thread is asked to do with each file, and what it answers. All of it can pass between threads.
import type { Finding } from './findings';

export interface Job {
  readonly action: 'check' | 'print' | 'compare' | 'write';
  /** Paths as the user would write them; `-` is standard input. */
  readonly files: readonly string[];
  /** The settings that the flags give. */
  readonly settings: object;
  /** URIs. */
  readonly schemas?: readonly string[];
  readonly stdin?: Uint8Array;
  /** The path that standard input stands for. */
  readonly stdinPath?: string;
}

export interface Outcome {
  readonly findings: readonly Finding[];
  /** Why the file could not be read or written, or its settings are wrong. */
  readonly troubles?: readonly string[];
  /** What was passed over. It is said once in a run, and does not fail it. */
  readonly notes?: readonly string[];
  /** The file was never looked into, so to have no findings says nothing about it. */
  readonly isUnread?: boolean;
  readonly changed?: boolean;
  /** What `print` prints. */
  readonly output?: Uint8Array;
}

export const displayName = (job: Job, file: string): string => (file === '-' ? (job.stdinPath ?? '-') : file);
