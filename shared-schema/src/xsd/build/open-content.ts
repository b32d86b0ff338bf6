// The open content of complex types (XML Schema 1.1, 3.4.2.3.3).
import type { OpenContent } from '../../content/model';
import { type ComplexType, sequenceOf } from '../components';
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import type { Wildcard } from '../wildcard';
import type { Builder } from './builder';

/** For an `openContent` or a `defaultOpenContent`. */
export function buildOpenContent(builder: Builder, node: SchemaNode): OpenContent<Wildcard> | undefined {
  return builder.once(node, () => {
    const [mode, any] = [node.get('mode'), node.child('any')];
    if (mode !== 'none' && any)
      return { mode: mode === 'suffix' ? mode : 'interleave', wildcard: builder.wildcard(any) };
    if (any) report(any, any, 'invalid-schema', 'With mode="none" there is no open content. Remove the <any>.');
    else if (mode !== 'none') report(node, node, 'invalid-schema', `<${node.kind}> needs an <any>, or mode="none".`);
    return undefined;
  });
}

/** For a type whose content is otherwise settled. */
export function setOpenContent(builder: Builder, body: SchemaNode, type: ComplexType): void {
  const { base, content } = type;
  const inherited = type.derivation === 'extension' && base?.kind === 'complex' ? base.openContent : undefined;
  const byDefault = body.defaults?.child('defaultOpenContent');
  const node =
    body.child('openContent') ?? (content !== 'empty' || byDefault?.flag('appliesToEmpty') ? byDefault : undefined);
  const own = node && buildOpenContent(builder, node);
  type.openContent = inherited;
  if (own === undefined || content === 'text') return;
  if (content === 'empty') [type.content, type.particle] = ['elements', sequenceOf()];
  type.openContent = inherited ? { mode: own.mode, wildcard: own.wildcard.union(inherited.wildcard) } : own;
  if (inherited?.mode !== 'interleave' || own.mode === 'interleave') return;
  const message = 'The open content of the base type is interleaved, so that of an extension cannot be a suffix.';
  report(body, body.child('openContent')?.spanOf('mode') ?? 'base', 'invalid-derivation', message);
}
