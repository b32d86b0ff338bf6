import { realpathSync, type Stats, statSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { capitalized } from '@xylem/parser/diagnostics';

/** The cause of a failed file operation as a sentence, without Node's code and call name. */
export function describeIoError(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause === undefined ? message : `${capitalized(cause)}.`;
}

/** With symbolic links resolved, or as it is where that fails. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Undefined for any path that cannot be looked at, whatever the cause. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
