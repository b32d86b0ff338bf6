// Which files a folder is searched for.
import { closeSync, openSync, readSync } from 'node:fs';
import { wordsOfAll } from '@xylem/parser/vocabularies';

/** A file that is named, or matched by a glob, may have any extension. */
const XML_EXTENSIONS = new Set([
  ...wordsOfAll(({ extensions }) => extensions),
  ...wordsOfAll(({ searchedExtensions }) => searchedExtensions),
]);
const SHARED_EXTENSIONS = new Set(wordsOfAll(({ sharedExtensions }) => sharedExtensions));

export function isXmlFile(path: string): boolean {
  const extension = path.slice(path.lastIndexOf('.') + 1).toLowerCase();
  return XML_EXTENSIONS.has(extension) || (SHARED_EXTENSIONS.has(extension) && startsWithDeclaration(path));
}

function startsWithDeclaration(path: string): boolean {
  const head = Buffer.alloc(16);
  try {
    const descriptor = openSync(path, 'r');
    try {
      readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // Reading it for good will name the cause.
    return true;
  }
  // Without its zero bytes and its byte order mark, UTF-16 looks like ASCII here.
  return /^[\x80-\xff]{0,3}<\?xml/.test(head.toString('latin1').replaceAll('\0', ''));
}
