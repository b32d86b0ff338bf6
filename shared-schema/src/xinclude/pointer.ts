// The XPointer Framework, with shorthand pointers and the element() scheme.
import { isNCName, isQName, skipSpace } from '@xylem/parser/syntax';

/** An element by its id, or the document, and from there a child by its number at each step. */
export interface ElementPath {
  readonly id: string | undefined;
  readonly steps: readonly number[];
}

export interface Pointer {
  /** The first that leads to an element counts. */
  readonly paths: readonly ElementPath[];
  /** The schemes that were passed over. */
  readonly unknown: readonly string[];
  /** Whether the data of an element() part was passed over for its syntax. */
  readonly hasBadPath: boolean;
}

/** Pointer ::= Shorthand | PointerPart (S? PointerPart)*. A string says what is wrong with it. */
export function parsePointer(text: string): Pointer | string {
  if (isNCName(text)) return { paths: [{ id: text, steps: [] }], unknown: [], hasBadPath: false };
  const pointer = { paths: [] as ElementPath[], unknown: [] as string[], hasBadPath: false };
  let at = 0;
  do {
    const open = text.indexOf('(', at);
    const scheme = text.slice(at, Math.max(at, open));
    if (!isQName(scheme)) return 'it is neither an id nor of the form element(…)';
    const close = endOfData(text, open + 1);
    if (typeof close === 'string') return close;
    const path = scheme === 'element' ? parsePath(text.slice(open + 1, close)) : undefined;
    if (path !== undefined) pointer.paths.push(path);
    else if (scheme === 'element') pointer.hasBadPath = true;
    else if (scheme !== 'xmlns') pointer.unknown.push(scheme);
    at = skipSpace(text, close + 1);
  } while (at < text.length);
  return pointer;
}

/** EscapedData ::= NormalChar | '^(' | '^)' | '^^' | '(' SchemeData ')' */
function endOfData(text: string, start: number): number | string {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '^') {
      if (!/[()^]/.test(text.charAt(++at))) return 'a ^ in it must be followed by (, ) or ^';
    } else if (text[at] === '(') depth++;
    else if (text[at] === ')' && depth-- === 0) return at;
  }
  return 'a ) is missing';
}

/** ElementSchemeData ::= (NCName ChildSequence?) | ChildSequence */
function parsePath(data: string): ElementPath | undefined {
  const [id, ...steps] = data.split('/');
  const isGood = (id === '' ? steps.length > 0 : isNCName(id)) && steps.every((step) => /^[1-9]\d*$/.test(step));
  return isGood ? { id: id || undefined, steps: steps.map(Number) } : undefined;
}
