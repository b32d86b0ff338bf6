// Name classes, with their constraints (section 4.16).
import { keyed, type KeyedName, type NameClass, NO_NAMES, type Wildcard } from '../patterns/name-class';
import type { Findings } from '../problems';
import { type GrammarNode, isXmlnsNamespace } from '../syntax/model';

/** `owner` is an element or attribute, and `inherited` the namespace of the names that state none. */
export function nameClassOf(owner: GrammarNode, inherited: string, findings: Findings): NameClass {
  const first = owner.children.at(0);
  // Nearly all are one plain name.
  if (
    first?.kind === 'name' &&
    !first.isFaulty &&
    (owner.kind === 'element' || (first.namespace === '' && first.name !== 'xmlns'))
  )
    return { names: [keyed(first.namespace ?? inherited, first.name)], wildcards: NO_NAMES.wildcards };
  const read = (nodes: readonly GrammarNode[], exceptOf: GrammarNode | undefined): NameClass => {
    const names: KeyedName[] = [];
    const wildcards: Wildcard[] = [];
    const add = (node: GrammarNode): void => {
      const { kind, namespace = inherited } = node;
      if (kind === 'choice') return node.children.forEach(add);
      if (kind === 'error' || node.isFaulty) return;
      if (
        owner.kind === 'attribute' &&
        kind !== 'anyName' &&
        (namespace === '' ? node.name === 'xmlns' : isXmlnsNamespace(namespace))
      )
        findings.report(
          node,
          'invalid-schema',
          'A namespace declaration is no attribute to RELAX NG, and is always allowed. Remove this.',
        );
      if (kind === 'name') names.push(keyed(namespace, node.name));
      else if (exceptOf && (kind === 'anyName' || exceptOf.kind === 'nsName')) {
        const what = kind === 'anyName' ? 'every name' : 'a whole namespace from a namespace';
        findings.report(node, 'invalid-schema', `An exception cannot take away ${what}. Name what is to be left out.`);
      } else {
        const except = node.children.at(0);
        wildcards.push({
          namespace: kind === 'nsName' ? namespace : undefined,
          except: except && read(except.children, node),
        });
      }
    };
    nodes.forEach(add);
    return { names, wildcards };
  };
  return read(owner.children.slice(0, 1), undefined);
}
