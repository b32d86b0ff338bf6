const CHARACTER_NAMES = new Map<number, string>([
  [0x00, 'null character'],
  [0x07, 'bell'],
  [0x08, 'backspace'],
  [0x0b, 'vertical tab'],
  [0x0c, 'form feed'],
  [0x1a, 'end-of-file mark'],
  [0x1b, 'escape character'],
  [0x85, 'next-line character'],
  [0xa0, 'no-break space'],
  [0xad, 'soft hyphen'],
  [0x2002, 'en space'],
  [0x2003, 'em space'],
  [0x2009, 'thin space'],
  [0x200b, 'zero-width space'],
  [0x200e, 'left-to-right mark'],
  [0x200f, 'right-to-left mark'],
  [0x2028, 'line separator'],
  [0x2029, 'paragraph separator'],
  [0x202f, 'narrow no-break space'],
  [0x2060, 'word joiner'],
  [0x3000, 'ideographic space'],
  [0xfeff, 'byte order mark'],
]);

const hex = (codePoint: number): string => `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;

function nameOf(codePoint: number): string | undefined {
  const character = String.fromCodePoint(codePoint);
  if (CHARACTER_NAMES.has(codePoint)) return CHARACTER_NAMES.get(codePoint);
  if (/\p{Cs}/u.test(character)) return 'unpaired surrogate';
  if (/\p{Cc}/u.test(character)) return 'control character';
  return /[\p{C}\p{Z}]/u.test(character) ? 'invisible character' : undefined;
}

/** `the no-break space (U+00A0)` for what cannot be seen, and `"§"` for what can. */
export function describeCharacter(codePoint: number): string {
  const name = nameOf(codePoint);
  if (name !== undefined) return `the ${name} (${hex(codePoint)})`;
  return codePoint === 0x22 ? `'"'` : `"${String.fromCodePoint(codePoint)}"`;
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Document text made fit for a message: short, on one line, and with nothing invisible. */
export function excerpt(text: string, limit = 60): string {
  if (text.length <= limit && /^[!-~]*$/.test(text)) return text;
  const short = text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return short.replace(/[ \t\r\n]+/g, ' ').replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, (c) => `[${hex(c.codePointAt(0) ?? 0)}]`);
}

/** The fewest insertions, deletions, replacements and swaps of neighbours between two short strings. */
export function editDistance(first: string, second: string): number {
  // What the two share at either end costs nothing, and in a misspelling that is nearly all.
  const shortest = Math.min(first.length, second.length);
  let head = 0;
  while (head < shortest && first[head] === second[head]) head++;
  let tail = 0;
  while (head + tail < shortest && first[first.length - 1 - tail] === second[second.length - 1 - tail]) tail++;
  const a = first.slice(head, first.length - tail);
  const b = second.slice(head, second.length - tail);
  if (a === '' || b === '') return a.length + b.length;
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    beforeLast = last;
    last = row;
  }
  return last[b.length];
}

const LONGEST_COMPARED = 80;

/** How many slips of the finger turn one name into the other, or Infinity when they are not alike. */
export function slipsBetween(a: string, b: string): number {
  const allowed = Math.min(3, Math.max(1, Math.floor(Math.max(a.length, b.length) / 3)));
  if (Math.abs(a.length - b.length) > allowed || a.length > LONGEST_COMPARED) return Infinity;
  const distance = editDistance(a.toLowerCase(), b.toLowerCase());
  return distance <= allowed ? distance : Infinity;
}

/** The candidate that `name` is most likely a misspelling of. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewest = Infinity;
  for (const candidate of candidates) {
    const slips = candidate === name ? Infinity : slipsBetween(name, candidate);
    if (slips < fewest) [best, fewest] = [candidate, slips];
  }
  return best;
}

const LONGEST_LIST = 6;

/** `a, b or c`, cut short when it is long. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or'): string {
  const shown =
    items.length > LONGEST_LIST
      ? [...items.slice(0, LONGEST_LIST - 1), `${items.length - LONGEST_LIST + 1} others`]
      : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export const quoted = (value: string): string => `"${excerpt(value)}"`;
