// The start of a large file, which is all that decides its schemas.
import type { Dtd } from '@xylem/parser/dtd';
import { decodeXml } from '@xylem/parser/encoding';
import { opensElement, Scanner, TokenKind } from '@xylem/parser/syntax';
import { decoded, type FileText } from './file-text';

export interface Head {
  readonly prolog: string;
  readonly rootName: string;
  readonly rootTag: string;
  /** The white space that ends the line of the root's start tag, or nothing if more follows on it. */
  readonly lineEnd: string;
}

/** Undefined unless the file is in UTF-8, and has a root with content. */
export function headOf(file: FileText, namespaces: boolean): Head | undefined {
  for (const bytes of file.heads()) {
    const text = decoded(bytes);
    if (text === undefined) return undefined;
    const scanner = new Scanner({ namespaces }).reset(text);
    let kind = TokenKind.Text;
    while (scanner.end < text.length && !opensElement(kind)) kind = scanner.scan(scanner.end);
    if (scanner.reach > text.length || !opensElement(kind)) continue;
    if (kind !== TokenKind.StartTag || scanner.problems.length > 0) return undefined;
    if (decodeXml(Buffer.from(text.slice(0, scanner.end))).encoding !== 'UTF-8') return undefined;
    return {
      prolog: text.slice(0, scanner.start),
      rootName: text.slice(scanner.nameStart, scanner.nameEnd),
      rootTag: text.slice(scanner.start, scanner.end),
      lineEnd: /^[ \t]*[\r\n]/.exec(text.slice(scanner.end))?.[0] ?? '',
    };
  }
  return undefined;
}

/** A small document that binds as the large one does, and has the same text up to the end of the root's start tag. */
export const abridged = ({ prolog, rootName, rootTag, lineEnd }: Head, children: readonly string[]): string =>
  `${prolog}${rootTag}${lineEnd}${children.join('')}</${rootName}>`;

/** Whether an element may then have a declaration or a prefix that its tag does not show. */
export function touchesNamespaces(dtd: Dtd | undefined): boolean {
  for (const definitions of dtd?.attributes.values() ?? []) {
    for (const { name, defaultValue } of definitions.values())
      if (name.startsWith('xmlns') || (defaultValue !== undefined && /^(?!xml:).*:/.test(name))) return true;
  }
  return false;
}
