// The start of a document, which is all that tells its kind and decides its schemas.
import { Scanner } from '../scanner/scanner';
import { opensElement, TokenKind } from '../scanner/token';

export interface Head {
  readonly prolog: string;
  readonly rootName: string;
  readonly rootTag: string;
  /** The white space that ends the line of the root's start tag, or nothing if more follows on it. */
  readonly lineEnd: string;
}

/** Undefined if the text is not well-formed so far, or its root is an empty-element tag. */
export function headIn(text: string, namespaces: boolean): Head | 'unfinished' | undefined {
  const scanner = new Scanner({ namespaces }).reset(text);
  let kind = TokenKind.Text;
  while (scanner.end < text.length && !opensElement(kind) && scanner.problems.length === 0)
    kind = scanner.scan(scanner.end);
  if (scanner.reach > text.length) return 'unfinished';
  if (scanner.problems.length > 0) return undefined;
  if (kind !== TokenKind.StartTag) return opensElement(kind) ? undefined : 'unfinished';
  return {
    prolog: text.slice(0, scanner.start),
    rootName: text.slice(scanner.nameStart, scanner.nameEnd),
    rootTag: text.slice(scanner.start, scanner.end),
    lineEnd: /^[ \t]*[\r\n]/.exec(text.slice(scanner.end))?.[0] ?? '',
  };
}

/** A small document that binds as the large one does, and has the same text up to the end of the root's start tag. */
export const abridged = ({ prolog, rootName, rootTag, lineEnd }: Head, children: readonly string[] = []): string =>
  `${prolog}${rootTag}${lineEnd}${children.join('')}</${rootName}>`;
