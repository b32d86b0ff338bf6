// Comments cannot nest, nor hold `--`. So a `\` goes between the hyphens of what is commented out, and comes out again.
import type { Change } from './typing/draft';

const TO_ESCAPE = /-\\*(?=-)/g;
const ESCAPED = /-\\+(?=-)/g;
const ONE_COMMENT = /^(\s*)(<!-- ?)((?:(?!--).)*?)( ?-->)\s*$/s;

const endsOf = (text: string, pattern: RegExp): number[] =>
  [...text.matchAll(pattern)].map((found) => found.index + found[0].length);
const insertion = (at: number, text: string): Change => ({ start: at, end: at, text });
const removal = (start: number, length: number): Change => ({ start, end: start + length, text: '' });

/** Whether the editor's own command would get it wrong. */
export function needsEscapes(text: string): boolean {
  const content = ONE_COMMENT.exec(text)?.[3];
  if (content !== undefined) return content.search(ESCAPED) >= 0;
  // One end of a comment, without the other, is the editor's cue to remove that comment.
  return text.includes('<!--') === text.includes('-->') && text.search(TO_ESCAPE) >= 0;
}

/** What comments the text out, or in if it is one comment. The changes are small, so that selections stay. */
export function toggling(text: string): Change[] {
  if (text.trim() === '') return [];
  const comment = ONE_COMMENT.exec(text);
  if (!comment) {
    const escapes = endsOf(text, TO_ESCAPE).map((at) => insertion(at, '\\'));
    return [insertion(text.search(/\S/), '<!-- '), ...escapes, insertion(text.trimEnd().length, ' -->')];
  }
  const [, indent, opener, content, closer] = comment;
  const start = indent.length + opener.length;
  const escapes = endsOf(content, ESCAPED).map((end) => removal(start + end - 1, 1));
  return [removal(indent.length, opener.length), ...escapes, removal(start + content.length, closer.length)];
}
