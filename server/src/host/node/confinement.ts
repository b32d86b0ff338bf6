import { isAbsolute, relative, sep } from 'node:path';
import { pathOf } from '../../project/resources';
import { realPath } from './io-error';

/** Whether a file lies in one of the folders, once symbolic links are resolved. All are file URIs. */
export function liesWithin(uri: string, folders: readonly string[]): boolean {
  const path = pathOf(uri);
  if (path === undefined) return false;
  const real = realPath(path);
  return folders.some((folderUri) => {
    const folder = pathOf(folderUri);
    const way = folder === undefined ? '..' : relative(realPath(folder), real);
    return way.split(sep)[0] !== '..' && !isAbsolute(way);
  });
}
