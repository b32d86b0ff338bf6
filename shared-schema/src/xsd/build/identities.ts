// Identity-constraint definitions (Part 1, 3.11).
import { excerpt } from '@xylem/parser/diagnostics';
import type { IdentityConstraint } from '../components';
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import { globalNameOf, referenceIn } from '../documents/symbols';
import { parsePaths, type Path, PathError } from '../xpath';
import { type Builder, checkNameOrRef, xpathDefaultNamespace } from './builder';

function pathsOf(node: SchemaNode | undefined): Path[] {
  try {
    return node === undefined
      ? []
      : parsePaths(node.get('xpath') ?? '', node.scope, node.kind === 'field', xpathDefaultNamespace(node));
  } catch (error) {
    if (!(error instanceof PathError) || node === undefined) throw error;
    report(node, 'xpath', 'invalid-xpath', `The path is not valid: ${error.message}.`);
    return [];
  }
}

/** The constraint that a child of an element defines or refers to. Undefined after an error. */
export function identityConstraintAt(builder: Builder, node: SchemaNode): IdentityConstraint | undefined {
  if (node.is11) checkNameOrRef(node, ['refer']);
  if (!node.has('ref')) return buildIdentityConstraint(builder, node);
  const reference = referenceIn(node, 'ref');
  const target = reference && builder.symbols.resolve(reference, 'identity');
  if (reference === undefined || target === undefined) return undefined;
  if (target.kind === node.kind) return buildIdentityConstraint(builder, target);
  report(node, 'ref', 'invalid-schema', `${excerpt(reference.text)} is a <${target.kind}>, so refer to it with one.`);
  return undefined;
}

function buildIdentityConstraint(builder: Builder, node: SchemaNode): IdentityConstraint {
  return builder.once(node, () => {
    if (!node.child('selector'))
      report(node, node, 'invalid-schema', `<${node.kind}> needs a <selector> and a <field>.`);
    else if (node.kind === 'keyref' && !node.has('refer'))
      report(node, node, 'invalid-schema', '<keyref> needs the attribute refer.');
    const constraint: IdentityConstraint = {
      name: globalNameOf(node),
      category: node.kind as IdentityConstraint['category'],
      selector: pathsOf(node.child('selector')),
      fields: node.childrenOf('field').map((field) => ({ text: field.get('xpath') ?? '', paths: pathsOf(field) })),
      source: node,
      refers: undefined,
    };
    if (node.kind === 'keyref') builder.pending.push(() => (constraint.refers = referredKey(builder, node)));
    return constraint;
  });
}

function referredKey(builder: Builder, node: SchemaNode): IdentityConstraint | undefined {
  const reference = referenceIn(node, 'refer');
  const target = reference && builder.symbols.resolve(reference, 'identity');
  if (reference === undefined || target === undefined || target.top.isFaulty) return undefined;
  const [name, mine, theirs] = [
    excerpt(reference.text),
    node.childrenOf('field').length,
    target.childrenOf('field').length,
  ];
  if (target.kind !== 'keyref' && mine === theirs) return buildIdentityConstraint(builder, target);
  const message =
    target.kind === 'keyref'
      ? `${name} is itself a <keyref>. Refer to a <key> or a <unique>.`
      : `A <keyref> needs as many fields as its key: this has ${mine}, and ${name} has ${theirs}.`;
  report(node, 'refer', 'invalid-schema', message, {
    related: { place: target.place, message: `${name} is defined here.` },
  });
  return undefined;
}
