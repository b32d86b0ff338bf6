// Which of the files in a folder are XML.
import { wordsOfAll } from '@xylem/parser/vocabularies';
import type { Files } from '../../host/host';

const XML_EXTENSIONS = new Set([
  ...wordsOfAll(({ extensions }) => extensions),
  ...wordsOfAll(({ searchedExtensions }) => searchedExtensions),
]);
const SHARED_EXTENSIONS = new Set(wordsOfAll(({ sharedExtensions }) => sharedExtensions));
/** TypeScript may start with `<T>`, so of roots only those of a known vocabulary count. */
const ROOTS = new Set(wordsOfAll(({ roots, sharedRoots }) => `${roots ?? ''} ${sharedRoots ?? ''}`));

const START_BYTES = 1024;
/** For a host that can only read a file whole. */
const MAX_WHOLE_BYTES = 10_000_000;

const extensionOf = (uri: string): string => uri.slice(uri.lastIndexOf('.') + 1).toLowerCase();

/** By its extension alone. */
export const mayBeXmlFile = (uri: string): boolean =>
  XML_EXTENSIONS.has(extensionOf(uri)) || SHARED_EXTENSIONS.has(extensionOf(uri));

/** By its extension or, where other formats use that too, by how it starts. */
export async function isXmlFile(files: Files, uri: string): Promise<boolean> {
  const extension = extensionOf(uri);
  if (!SHARED_EXTENSIONS.has(extension)) return XML_EXTENSIONS.has(extension);
  try {
    const bytes = await (files.readStart?.(uri, START_BYTES) ?? files.read(uri, MAX_WHOLE_BYTES));
    return startsAsXml(bytes.subarray(0, START_BYTES), XML_EXTENSIONS.has(extension));
  } catch {
    // Reading it for good will name the cause, unless that is only its size.
    return files.readStart !== undefined;
  }
}

/** Where the extension is mostly XML's, as `.props` is, any markup will do. */
function startsAsXml(bytes: Uint8Array, isLikely: boolean): boolean {
  // Without its zero bytes and its byte order mark, UTF-16 looks like ASCII here.
  const text = String.fromCharCode(...bytes.filter(Boolean)).replace(/^[\x80-\xff]{0,3}\s*/, '');
  if (isLikely) return text.startsWith('<');
  if (/^<(?:\?xml|!--|!DOCTYPE\s+(?!html\b))/i.test(text)) return true;
  const [, root, attributes] = /^<([\w:.-]+)(?=[\s/>])([^<>]*)/.exec(text) ?? [];
  return ROOTS.has(root) || /\sxmlns[:=]/.test(attributes ?? '');
}
