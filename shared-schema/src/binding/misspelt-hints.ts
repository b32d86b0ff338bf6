// A slip in the name of a location hint would otherwise turn validation off without a word.
import { closestName, slipsBetween, span, type Span } from '@xylem/parser/diagnostics';
import { type Element, XSI_NAMESPACE } from '@xylem/parser/syntax';

export interface Misspelling extends Span {
  readonly written: string;
  readonly meant: string;
}

const HINTS = ['schemaLocation', 'noNamespaceSchemaLocation'];
/** The root is read again at every keystroke. */
const LONGEST_TAG = 10_000;

export function misspeltHints(root: Element | undefined): Misspelling[] {
  if (root === undefined || root.contentStart - root.start > LONGEST_TAG) return [];
  return root.attributes.flatMap(({ prefix, localName, nameSpan }) => {
    const uri = prefix === '' || prefix === 'xmlns' ? undefined : root.scope.uriOf(prefix);
    if (uri === undefined) return [];
    if (uri === XSI_NAMESPACE) {
      const meant = HINTS.includes(localName) ? undefined : closestName(localName, HINTS);
      return meant ? { ...span(nameSpan.end - localName.length, nameSpan.end), written: localName, meant } : [];
    }
    const declaration = HINTS.includes(localName) ? root.attribute(`xmlns:${prefix}`) : undefined;
    const isSlip = declaration !== undefined && slipsBetween(uri, XSI_NAMESPACE) < Infinity;
    return isSlip ? { ...declaration.valueSpan, written: uri, meant: XSI_NAMESPACE } : [];
  });
}
