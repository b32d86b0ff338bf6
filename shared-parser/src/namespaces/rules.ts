// The constraints of Namespaces in XML that need more than one token. The tree and the reader both report these.
import { type Fix, type Problem, problem, relatedTo, replacing, type Span, sure } from '../diagnostics/problem';
import { excerpt } from '../diagnostics/wording';
import type { XmlVersion } from '../scanner/characters';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from './names';

export const NAMESPACE_CODES = [
  'duplicate-attribute',
  'empty-namespace',
  'reserved-namespace',
  'unbound-prefix',
] as const;

export type NamespaceProblem = Problem<(typeof NAMESPACE_CODES)[number]>;

/** NSC: Reserved Prefixes and Namespace Names, and NSC: No Prefix Undeclaring. */
export function checkBinding(
  at: Span,
  prefix: string,
  uri: string,
  version: XmlVersion,
  ...fixes: Fix[]
): NamespaceProblem | undefined {
  const reserved = (message: string): NamespaceProblem => problem('reserved-namespace', at, message, ...fixes);
  if (prefix === 'xmlns')
    return reserved('The prefix xmlns is reserved and cannot be declared. Remove this declaration.');
  if (prefix === 'xml' && uri !== XML_NAMESPACE)
    return reserved(`The prefix xml always stands for ${XML_NAMESPACE}. Remove this declaration.`);
  if (prefix !== 'xml' && uri === XML_NAMESPACE)
    return reserved(`Only the prefix xml may stand for ${uri}. Use xml:, which needs no declaration.`);
  if (uri === XMLNS_NAMESPACE) return reserved(`${uri} is reserved and cannot be declared. Remove this declaration.`);
  if (uri !== '' || prefix === '' || version === '1.1') return undefined;
  return problem(
    'empty-namespace',
    at,
    `The prefix ${excerpt(prefix)} needs a namespace. Give it a URI, or remove the declaration.`,
    ...fixes,
  );
}

/** NSC: Prefix Declared */
export function misspeltXmlns(at: Span, prefix: string): NamespaceProblem {
  const message = `The prefix ${excerpt(prefix)} is not declared. Did you mean xmlns?`;
  return problem('unbound-prefix', at, message, sure(replacing('Write xmlns', at, 'xmlns')));
}

export function unboundPrefix(at: Span, prefix: string): NamespaceProblem {
  if (prefix === 'xmlns')
    return problem(
      'reserved-namespace',
      at,
      'The prefix xmlns is only for declarations. Choose another for this element.',
    );
  const message = `The prefix ${excerpt(prefix)} is not declared. Add xmlns:${excerpt(prefix)}="…" to this element or one around it.`;
  return problem('unbound-prefix', at, message);
}

/** NSC: Attributes Unique */
export function duplicateExpandedName(
  at: Span,
  name: string,
  first: Span,
  firstName: string,
  ...fixes: Fix[]
): NamespaceProblem {
  const message = `${excerpt(name)} and ${excerpt(firstName)} are one attribute, because their prefixes stand for one namespace. Remove one.`;
  return relatedTo(problem('duplicate-attribute', at, message, ...fixes), first, 'It is first given here.');
}
