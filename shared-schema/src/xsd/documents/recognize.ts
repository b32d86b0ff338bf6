// What the root of a schema document tells. Nothing here loads the compiler.
import { type SyntaxTree, XSD_NAMESPACE } from '@xylem/parser/syntax';

export const isSchemaDocument = ({ root }: SyntaxTree): boolean =>
  root?.localName === 'schema' && root.namespaceUri === XSD_NAMESPACE;

export const targetNamespaceOf = ({ root }: SyntaxTree): string =>
  root?.attribute('targetNamespace')?.value.trim() ?? '';
