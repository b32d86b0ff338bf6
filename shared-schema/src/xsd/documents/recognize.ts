// What the root of a schema document tells. Nothing here loads the compiler.
import { type SyntaxTree, XSD_NAMESPACE } from '@xylem/parser/syntax';
import type { XsdVersion } from '@xylem/xpath/datatypes';

export const isSchemaDocument = ({ root }: SyntaxTree): boolean =>
  root?.localName === 'schema' && root.namespaceUri === XSD_NAMESPACE;

export const targetNamespaceOf = ({ root }: SyntaxTree): string =>
  root?.attribute('targetNamespace')?.value.trim() ?? '';

const SIGNS_OF_11 =
  /<(?:[\w.-]+:)?(?:assert|assertion|alternative|openContent|defaultOpenContent|override|explicitTimezone)\s+(?:test|type|mode|appliesToEmpty|schemaLocation|value)\b|[<:](?:o|defaultO)penContent>|\s(?:[\w.-]+:minVersion=["']1\.1|(?:defaultAttributes|xpathDefaultNamespace|notNamespace|notQName|inheritable)=)/;
const MOST_CHARACTERS_SEARCHED = 1_000_000;
const versions = new WeakMap<SyntaxTree, XsdVersion>();

/** The version whose vocabulary to offer in a schema document. It is a quick guess, and validation does not use it. */
export function apparentVersion(tree: SyntaxTree, chosen: XsdVersion | 'auto' = 'auto'): XsdVersion {
  if (chosen !== 'auto') return chosen;
  const end = Math.min(tree.length, MOST_CHARACTERS_SEARCHED);
  const version = versions.get(tree) ?? (SIGNS_OF_11.test(tree.textOf({ start: 0, end })) ? '1.1' : '1.0');
  versions.set(tree, version);
  return version;
}
