// Finds the names in expressions, and binds each variable to its declaration.
import { span, type Span } from '@xylem/parser/diagnostics';
import { type Scope, skipSpace } from '@xylem/parser/syntax';
import { childrenOf, type Expr, FN, type Name, tokenAt } from '@xylem/xpath/syntax';
import type { Decoded } from './decoded';
import type { Mention, NameKind, Piece } from './model';
import { NAMING_ARGUMENTS } from './roles';

/** The local variables in scope, the innermost first. */
export interface Locals {
  readonly declaration: Mention;
  readonly outer: Locals | undefined;
}

export const sameName = (a: Mention, b: Mention): boolean =>
  a.local === b.local && (a.uri === undefined || b.uri === undefined ? a.prefix === b.prefix : a.uri === b.uri);

export function bindingOf(use: Mention, locals: Locals | undefined): Mention | undefined {
  for (let each = locals; each; each = each.outer) if (sameName(each.declaration, use)) return each.declaration;
  return undefined;
}

export function mentionOf(kind: NameKind, name: Name, value: Decoded, namespaces: Scope): Mention {
  const { prefix, local } = name;
  const { start, end } = value.written(name);
  return {
    kind,
    start,
    end,
    prefix,
    local,
    uri: name.uri ?? (prefix !== '' ? namespaces.uriOf(prefix) : kind === 'function' ? FN : ''),
    localStart: value.written(span(name.end - local.length, name.end)).start,
    isInEntity: value.touchesEntity(name),
  };
}

/** The name that fills a span of a text, if one does. */
export function nameIn(text: string, { start, end }: Span): Name | undefined {
  const { kind, name } = tokenAt(text, start);
  return kind === 'name' && name?.end === end ? name : undefined;
}

export function* mentionsIn(
  { value, namespaces }: Piece,
  expressions: readonly Expr[],
  outer: Locals | undefined,
): Generator<Mention> {
  const { text } = value;
  const mention = (kind: NameKind, name: Name): Mention => mentionOf(kind, name, value, namespaces);
  // A long path is a deep tree, so this keeps its own stack.
  const pending = expressions.map((expr): [Expr, Locals | undefined] => [expr, outer]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [expr, locals] = next;
    let inner = locals;
    if (expr.kind === 'variable' && expr.name.local !== '') {
      const use = mention('variable', expr.name);
      yield Object.assign(use, { binding: bindingOf(use, locals) });
    } else if (expr.kind === 'function-reference') yield { ...mention('function', expr.name), arity: expr.arity };
    else if (expr.kind === 'call' && expr.name.local !== '') {
      const call = Object.assign(mention('function', expr.name), { arity: expr.args.length });
      yield call;
      const naming = call.uri === FN ? NAMING_ARGUMENTS.get(call.local) : undefined;
      const argument = naming && expr.args.at(naming[0]);
      const name = argument?.kind === 'string' ? nameIn(text, span(argument.start + 1, argument.end - 1)) : undefined;
      if (naming && name) yield mention(naming[1], name);
    } else if (expr.kind === 'step' && expr.test.kind === 'name-test') {
      const { name } = expr.test;
      if (name.local !== '' && name.local !== '*')
        yield mention(expr.axis === 'attribute' ? 'attribute' : 'element', name);
    } else if ('body' in expr) {
      const isFunction = expr.kind === 'function';
      const visible = value.written(
        span(isFunction ? expr.body.start : expr.value.end + 1, skipSpace(text, expr.body.end)),
      );
      for (const { name } of isFunction ? expr.parameters : [expr]) {
        if (name.local === '') continue;
        const declaration = { ...mention('variable', name), isDeclaration: true, isParameter: isFunction, visible };
        inner = { declaration, outer: inner };
        yield declaration;
      }
    }
    for (const child of childrenOf(expr)) pending.push([child, 'body' in expr && child === expr.body ? inner : locals]);
  }
}
