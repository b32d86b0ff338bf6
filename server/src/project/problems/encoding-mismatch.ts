// An editor decodes a file itself, so a wrong encoding shows only in the characters that it hands over.
import { excerpt, problem, type Problem, span } from '@xylem/parser/diagnostics';
import { encoderFor } from '@xylem/parser/encoding';
import type { Task } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import { ENCODING_MISMATCH } from '../../settings/codes';

const CHUNK = 1 << 15;
const REPLACEMENT = 0xfffd;

/** One warning, at the first character that saving would damage. */
export function* encodingMismatch({ tree }: XmlDocument): Task<Problem[]> {
  const name = tree.declaration?.encoding;
  const encoder = name === undefined ? undefined : encoderFor(name);
  const suspects = encoder === undefined || encoder.isUnicode ? /\ufffd/g : /[^\0-\x7f]/gu;
  for (let start = 0; start < tree.length;) {
    const cutsPair = (tree.charCodeAt(start + CHUNK - 1) & 0xfc00) === 0xd800;
    const end = Math.min(tree.length, start + CHUNK + (cutsPair ? 1 : 0));
    for (const { 0: character, index } of tree.slice(start, end).matchAll(suspects)) {
      const code = character.codePointAt(0) ?? 0;
      if (code !== REPLACEMENT && encoder?.canEncode(code)) continue;
      const at = span(start + index, start + index + character.length);
      return [{ ...problem(ENCODING_MISMATCH, at, messageFor(code, encoder && name)), severity: 'warning' }];
    }
    start = end;
    yield;
  }
  return [];
}

function messageFor(code: number, declared: string | undefined): string {
  const hex = code.toString(16).toUpperCase();
  const name = excerpt(declared ?? 'UTF-8');
  if (code !== REPLACEMENT) {
    return `The declared encoding, ${name}, has no U+${hex.padStart(4, '0')}. Write &#x${hex}; or declare UTF-8, or reopen the file as ${name} if it was read as something else.`;
  }
  const target = /^utf-?8$/i.test(name) ? 'in the encoding that it was written in' : `as ${name}, which it declares`;
  return `U+FFFD stands for bytes that the editor could not read, and saving would lose them. Reopen the file ${target}.`;
}
