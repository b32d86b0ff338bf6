// Reads the start of a large file, which is all that decides its schemas.
import type { Dtd } from '@xylem/parser/dtd';
import { decodeXml } from '@xylem/parser/encoding';
import { type Head, headIn } from '@xylem/parser/skim';
import { decoded, type FileText } from './file-text';

/** Undefined unless the file is in UTF-8, and has a root with content. */
export function headOf(file: FileText, namespaces: boolean): Head | undefined {
  for (const bytes of file.heads()) {
    const text = decoded(bytes);
    const head = text === undefined ? undefined : headIn(text, namespaces);
    if (head === 'unfinished') continue;
    return head && decodeXml(Buffer.from(head.prolog + head.rootTag)).encoding === 'UTF-8' ? head : undefined;
  }
  return undefined;
}

/** Whether an element may then have a declaration or a prefix that its tag does not show. */
export function touchesNamespaces(dtd: Dtd | undefined): boolean {
  for (const definitions of dtd?.attributes.values() ?? []) {
    for (const { name, defaultValue } of definitions.values())
      if (name.startsWith('xmlns') || (defaultValue !== undefined && /^(?!xml:).*:/.test(name))) return true;
  }
  return false;
}
