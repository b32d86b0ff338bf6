import * as fs from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isFile } from '@xylem/schema/core';
import type { Files, FolderEntry } from '../host';
import { editorconfigAt } from './editorconfig';
import { realPath, statOf } from './io-error';
import { readRegularFile, stampOf, withReason } from './regular-file';

/** It has no escape, and no step that is only dots. */
const PLAIN = /^file:\/\/(?:\/\.?[\w~-][\w.~-]*)+\/?$/;

function pathOf(uri: string): string | undefined {
  if (sep === '/' && PLAIN.test(uri)) return uri.slice('file://'.length);
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** Nothing for a device, a pipe or a broken link. */
function entryOf(folder: string, entry: fs.Dirent): FolderEntry[] {
  const isLink = entry.isSymbolicLink();
  const target = isLink ? statOf(join(folder, entry.name)) : entry;
  const kind = target?.isFile() ? 'file' : target?.isDirectory() ? 'folder' : undefined;
  return kind === undefined ? [] : [{ name: entry.name, kind, isLink }];
}

/** For the command line, where nothing else waits for the thread. It throws where the folder cannot be listed. */
export function listAtOnce(folderUri: string): FolderEntry[] {
  const path = pathOf(folderUri) ?? fileURLToPath(folderUri);
  return fs.readdirSync(path, { withFileTypes: true }).flatMap((entry) => entryOf(path, entry));
}

export const diskFiles: Files = {
  read(uri, maxBytes) {
    const path = pathOf(uri);
    if (path !== undefined) return withReason(() => readRegularFile(path, maxBytes));
    throw new Error(isFile(uri) ? 'it is not a path on this system' : 'only files and HTTP addresses can be read');
  },

  readStart: (uri, count) => withReason(() => readRegularFile(fileURLToPath(uri), Infinity, count)),

  isFile(uri) {
    const path = pathOf(uri);
    return path !== undefined && statOf(path)?.isFile() === true;
  },

  async list(folderUri) {
    const path = pathOf(folderUri);
    if (path === undefined) return [];
    const entries = await fs.promises.readdir(path, { withFileTypes: true }).catch(() => []);
    return entries.flatMap((entry) => entryOf(path, entry));
  },

  stampOf(uri) {
    const path = pathOf(uri);
    return path === undefined ? undefined : stampOf(path);
  },

  liesWithin(uri, folderUris) {
    const path = pathOf(uri);
    if (path === undefined) return false;
    const real = realPath(path);
    return folderUris.some((folderUri) => {
      const folder = pathOf(folderUri);
      const way = folder === undefined ? '..' : relative(realPath(folder), real);
      return way.split(sep)[0] !== '..' && !isAbsolute(way);
    });
  },

  editorconfigOf: async (uri, batch) => editorconfigAt(pathOf(uri) ?? fileURLToPath(uri), batch),
};
