// A placeholder satisfies any type. No schema language knows of that: what one says about a placeholder is dropped.
import type { Problem } from '@xylem/parser/diagnostics';
import {
  Attr,
  holdsPlaceholder,
  localNameOf,
  prefixOf,
  type Scanner,
  type Scope,
  type SyntaxTree,
  TokenFlag,
  XSI_NAMESPACE,
} from '@xylem/parser/syntax';
import type { Name } from '../schema';

/** These may stand on a name, and judge the values in what it names. */
const VALUE_CODES = new Set(['duplicate-id', 'duplicate-key', 'failed-assertion', 'invalid-value']);

export function isAboutPlaceholder(tree: SyntaxTree, { code, start }: Problem): boolean {
  const token = tree.tokenAt(start);
  const attribute = token?.attributeAt(start);
  if (attribute !== undefined) {
    return (attribute.flags & TokenFlag.Placeholder) !== 0 && (start > attribute.nameEnd || VALUE_CODES.has(code));
  }
  const element = token && VALUE_CODES.has(code) ? tree.elementOf(token) : undefined;
  if (element === undefined) return false;
  // The attributes have no say in whether the text of their element is valid.
  return holdsPlaceholder(tree, code === 'invalid-value' ? { start: element.startTag.end, end: element.end } : element);
}

/** Whether a placeholder decides what the element is: its namespace, its `xsi:type` or its `xsi:nil`. */
export function hasOpaqueType(scanner: Scanner, { namespace }: Name, scope: Scope): boolean {
  const { placeholders = [], attributes, attributeCount, text } = scanner;
  if (placeholders.some((pair) => pair.every((delimiter) => namespace.includes(delimiter)))) return true;
  for (let at = 0; at < attributeCount * Attr.Size; at += Attr.Size) {
    if ((attributes[at + Attr.Flags] & TokenFlag.Placeholder) === 0 || attributes[at + Attr.Colon] < 0) continue;
    const name = text.slice(attributes[at], attributes[at + Attr.NameEnd]);
    if (['type', 'nil'].includes(localNameOf(name)) && scope.uriOf(prefixOf(name)) === XSI_NAMESPACE) return true;
  }
  return false;
}
