// The validity errors that only DTDs have.
import { excerpt, problem, type Problem, relatedTo, replacing, type Span, sure } from '@xylem/parser/diagnostics';
import { doctypeToken, type SyntaxTree } from '@xylem/parser/syntax';
import { removingElement, renamingElement } from '../fixes';
import { declaredAt, invalid } from '../problems';
import type { ElementEvent, ElementInfo } from '../schema';
import { tagOf } from '../wording';

export const DTD_VALIDITY_CODES = ['doctype-mismatch', 'invalid-dtd', 'not-standalone'] as const;

// VC: Root Element Type
export function doctypeMismatch(
  tree: SyntaxTree,
  root: ElementEvent,
  expected: string,
  rootIsDeclared: boolean,
): Problem {
  const name = doctypeToken(tree)?.nameSpan ?? root;
  const { qualifiedName } = root.name;
  const changingDoctype = replacing(`Change the DOCTYPE to ${excerpt(qualifiedName)}`, name, qualifiedName);
  const changingRoot = renamingElement(root, { namespace: '', localName: expected }, []) ?? [];
  // Where both names are declared, either may be the one that was meant.
  const fixes = rootIsDeclared
    ? [changingDoctype, changingRoot].flat().map((fix) => sure(fix, false))
    : [changingRoot].flat();
  const message = `The root is ${tagOf(root.name)}, but the DOCTYPE names <${excerpt(expected)}>. Make them the same.`;
  return relatedTo(problem('doctype-mismatch', root, message, ...fixes), name, 'The DOCTYPE names the root here.');
}

// VC: Standalone Document Declaration
export function notStandalone(tree: SyntaxTree, at: Span, cause: string): Problem {
  const declaration = tree.tokenAt(1)?.attributes.find(({ name }) => name === 'standalone');
  const message = `The document says standalone="yes", but ${cause}. Change that to "no".`;
  const fixes = declaration ? [replacing('Change to standalone="no"', declaration.valueSpan, 'no')] : [];
  return problem('not-standalone', at, message, ...fixes);
}

const MARKUP = { comment: 'a comment', instruction: 'a processing instruction', entity: 'an entity reference' };

// VC: Element Valid, for EMPTY
export function markupInEmpty(at: Span, kind: keyof typeof MARKUP, parent: ElementEvent, info: ElementInfo): Problem {
  const message = `${tagOf(parent.name)} must be empty, without even ${MARKUP[kind]}. Remove this.`;
  return declaredAt(invalid('unexpected-text', at, message, replacing('Remove it', at, '')), info);
}

// VC: Element Valid, for element content
export function escapedSpace(at: Span, parent: ElementEvent, info: ElementInfo): Problem {
  const cause = `${tagOf(parent.name)} takes only elements, and a CDATA section or character reference counts as text`;
  return declaredAt(
    invalid('unexpected-text', at, `${cause}. Write plain white space.`, sure(replacing('Remove it', at, ''))),
    info,
  );
}

// VC: Element Valid, for mixed content
export function unlistedChild(element: ElementEvent, parent: ElementEvent, info: ElementInfo): Problem {
  const message = `${tagOf(element.name)} is not allowed in ${tagOf(parent.name)}. Remove it.`;
  return declaredAt(invalid('unexpected-element', element, message, removingElement(element)), info);
}
