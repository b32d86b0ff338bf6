// Comments cannot nest, nor hold `--`. So a `\` goes between the hyphens of what is commented out, and comes out again.

const escape = (text: string): string => text.replace(/-\\*(?=-)/g, '$&\\');
const unescape = (text: string): string => text.replace(/(-\\*)\\(?=-)/g, '$1');

const contentOf = (body: string): string | undefined => {
  const inner = /^<!-- ?(.*?) ?-->$/s.exec(body)?.[1];
  return inner?.includes('--') ? undefined : inner;
};

/** Whether the editor's own command would get it wrong. */
export function needsEscapes(text: string): boolean {
  const inner = contentOf(text.trim());
  if (inner !== undefined) return unescape(inner) !== inner;
  // One end of a comment, without the other, is the editor's cue to remove that comment.
  return text.includes('<!--') === text.includes('-->') && escape(text) !== text;
}

/** The text commented out, or in if it is one comment. */
export function toggled(text: string): string {
  const body = text.trim();
  if (body === '') return text;
  const inner = contentOf(body);
  return text.replace(body, () => (inner === undefined ? `<!-- ${escape(body)} -->` : unescape(inner)));
}
