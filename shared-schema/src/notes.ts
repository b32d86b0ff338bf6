// Documentation as the schema languages hand it on.
import type { Documentation, Note } from '@xylem/xpath/datatypes';

/** Of all the notes on one thing, in every language. */
export const LONGEST_DOCUMENTATION = 30_000;
export const DEEPEST_MARKUP = 16;

const isEmpty = ({ content, source }: Note): boolean =>
  source === undefined && content.every((part) => typeof part === 'string' && part.trim() === '');

/** Text where that is all, and undefined where the notes say nothing. */
export function documentationFrom(all: readonly Note[]): Documentation | undefined {
  const notes = all.filter((note) => !isEmpty(note));
  const isPlain = ({ language, source, content }: Note): boolean =>
    !language && source === undefined && content.every((part) => typeof part === 'string');
  if (!notes.every(isPlain)) return notes;
  const textOf = ({ content }: Note): string =>
    content
      .filter((part) => typeof part === 'string')
      .join('')
      .trim();
  return notes.map(textOf).join('\n\n') || undefined;
}

export function joinDocumentation(...parts: (Documentation | undefined)[]): Documentation | undefined {
  return documentationFrom(
    [...new Set(parts)].flatMap((part) => (typeof part === 'string' ? { content: [part] } : (part ?? []))),
  );
}

const wordsIn = (content: Note['content']): string =>
  content.map((part) => (typeof part === 'string' ? part : wordsIn(part.children))).join('');

/** For a message: the first language, without markup. */
export function plainTextOf(documentation: Documentation): string {
  if (typeof documentation === 'string') return documentation;
  const notes = documentation.filter(({ language }) => language === documentation[0].language);
  return notes.map(({ content }) => wordsIn(content).trim()).join('\n\n');
}
