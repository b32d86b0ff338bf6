// Reads a file that is not open, without holding up the thread.
import { decodeXml, EncodingError } from '@xylem/parser/encoding';
import { parse, type SyntaxTree, type Task } from '@xylem/parser/syntax';
import type { Files } from '../../host/host';

/** About a millisecond's worth. */
const CHARACTERS_PER_STEP = 32_768;

/** Undefined for one that is gone, too large or not decodable. */
export async function readText(files: Files, uri: string, maxBytes: number): Promise<string | undefined> {
  try {
    return decodeXml(await files.read(uri, maxBytes)).text;
  } catch {
    return undefined;
  }
}

/** Undefined where a file can only be read whole. */
export async function readHead(files: Files, uri: string, count: number): Promise<string | undefined> {
  try {
    const bytes = await files.readStart?.(uri, count);
    return bytes && decodeXml(bytes).text;
  } catch (error) {
    // It may end within a character.
    return error instanceof EncodingError ? error.text : undefined;
  }
}

/** An edited tree equals a fresh parse, so the text can be appended a piece at a time. */
export function* parseInSteps(text: string, options?: Parameters<typeof parse>[1]): Task<SyntaxTree> {
  let tree = parse('', options);
  // A comment or CDATA section that is still open is scanned again with each piece, so the pieces grow.
  for (let start = 0, size = CHARACTERS_PER_STEP; start < text.length; start = tree.length) {
    const piece = text.slice(start, start + size);
    tree = start === 0 ? parse(piece, options) : tree.edit(start, start, piece);
    size = Math.max(CHARACTERS_PER_STEP, tree.scanned > 2 * piece.length ? tree.scanned : 0);
    yield;
  }
  return tree;
}
