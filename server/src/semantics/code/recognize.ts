// Whether a document holds code, that is XSLT or Schematron. It loads nothing that reads code.
import { type SyntaxTree, XSLT_NAMESPACE } from '@xylem/parser/syntax';
import { languageOfSchema } from '@xylem/schema/binding';

/** A simplified stylesheet is a literal result element with `xsl:version`. */
export const isStylesheet = ({ root }: SyntaxTree): boolean =>
  root !== undefined &&
  (root.namespaceUri === XSLT_NAMESPACE ||
    root.attributes.some(
      ({ prefix, localName }) =>
        localName === 'version' && prefix !== '' && root.scope.uriOf(prefix) === XSLT_NAMESPACE,
    ));

export const isRuleSet = (tree: SyntaxTree): boolean => languageOfSchema(tree)?.id === 'schematron';

export const holdsCode = (tree: SyntaxTree): boolean => isStylesheet(tree) || isRuleSet(tree);
