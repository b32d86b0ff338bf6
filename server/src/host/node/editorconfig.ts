// EditorConfig for files on a disk. The package would look for its files anew for each document.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Cache, ECFile, Props } from 'editorconfig';
import { statOf } from './io-error';

interface Known {
  readonly cache: Cache;
  /** For each folder, the files in it and above it, the nearest first. */
  readonly files: Map<string, ECFile[]>;
}

const batches = new WeakMap<object, Known>();

function fileAt(name: string): ECFile[] {
  try {
    return statOf(name)?.isFile() ? [{ name, contents: readFileSync(name) }] : [];
  } catch {
    return [];
  }
}

function filesFor(folder: string, known: Known): ECFile[] {
  let files = known.files.get(folder);
  if (files === undefined) {
    const outer = dirname(folder) === folder ? [] : filesFor(dirname(folder), known);
    known.files.set(folder, (files = [...fileAt(join(folder, '.editorconfig')), ...outer]));
  }
  return files;
}

export async function editorconfigAt(path: string, batch: object): Promise<Props> {
  const { parseFromFilesSync } = await import('editorconfig');
  const known = batches.get(batch) ?? { cache: new Map(), files: new Map<string, ECFile[]>() };
  batches.set(batch, known);
  return parseFromFilesSync(path, filesFor(dirname(path), known), { cache: known.cache });
}
