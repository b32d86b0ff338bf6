// Schema Representation Constraint: Redefinition Constraints and Semantics, clauses 5 to 7.
import { excerpt } from '@xylem/parser/diagnostics';
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import { referenceIn } from '../documents/symbols';
import type { SymbolSpace } from '../instance/xsd-schema';
import { buildAttributeGroup } from './attributes';
import type { Builder } from './builder';
import { checkAttributeRestriction, checkParticleRestriction } from './checks';
import { buildGroupDefinition } from './particles';

function selfReferences(builder: Builder, node: SchemaNode, space: SymbolSpace): SchemaNode[] {
  const reference =
    space === 'type' ? referenceIn(node, 'base') : node.kind === space ? referenceIn(node, 'ref') : undefined;
  if (reference && builder.symbols.isSelfReference(reference, space)) return [node];
  return node.children.flatMap((child) => selfReferences(builder, child, space));
}

export function checkRedefinition(builder: Builder, node: SchemaNode, original: SchemaNode): void {
  if (node.hasErrors || original.hasErrors) return;
  const space = node.kind === 'group' || node.kind === 'attributeGroup' ? node.kind : 'type';
  const [first, second] = selfReferences(builder, node, space) as Partial<SchemaNode[]>;
  if (second !== undefined)
    report(second, 'ref', 'invalid-derivation', 'A redefined group can refer to the original only once.');
  else if (first !== undefined) {
    const count = ['minOccurs', 'maxOccurs'].find((name) => Number(first.get(name) ?? 1) !== 1);
    if (count) report(first, count, 'invalid-derivation', 'A redefined group must take the original exactly once.');
  } else if (space === 'type') {
    const message = `A redefined type must be derived from the original. Give it ${excerpt(node.get('name') ?? '')} as its base.`;
    report(node, 'name', 'invalid-derivation', message);
  } else if (space === 'group') {
    const [mine, theirs] = [node, original].map((each) => buildGroupDefinition(builder, each));
    if (mine && theirs)
      checkParticleRestriction(
        builder,
        node,
        { particle: { min: 1, max: 1, term: mine } },
        { particle: { min: 1, max: 1, term: theirs } },
        original,
      );
  } else {
    const { uses, wildcard } = buildAttributeGroup(builder, original);
    checkAttributeRestriction(node, buildAttributeGroup(builder, node), uses, wildcard);
  }
}
