import type { Files } from './host';

/** For the start of a file on a system that can only read it whole. */
const MAX_WHOLE_BYTES = 100_000_000;

/** Several file systems as one. */
export function routedFiles(filesFor: (uri: string) => Files): Files {
  return {
    read: (uri, maxBytes) => filesFor(uri).read(uri, maxBytes),
    readStart: (uri, count) => filesFor(uri).readStart?.(uri, count) ?? filesFor(uri).read(uri, MAX_WHOLE_BYTES),
    isFile: (uri) => filesFor(uri).isFile(uri),
    list: (uri) => filesFor(uri).list(uri),
    stampOf: (uri) => filesFor(uri).stampOf(uri),
    liesWithin: (uri, folderUris) => filesFor(uri).liesWithin(uri, folderUris),
    editorconfigOf: (uri, batch) => filesFor(uri).editorconfigOf(uri, batch),
  };
}

/** For a file system that is not there. */
export const NO_FILES: Files = {
  read() {
    throw new Error('the editor gives no access to files');
  },
  isFile: () => false,
  list: () => Promise.resolve([]),
  stampOf: () => undefined,
  liesWithin: () => false,
  editorconfigOf: () => Promise.resolve({}),
};
