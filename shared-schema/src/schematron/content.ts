// The content of variables, functions and messages: the part of XSLT's sequence constructors that rule sets use.
import { isBlank, XSLT_NAMESPACE } from '@xylem/parser/syntax';
import {
  coerce,
  compileExpression,
  Context,
  type Expression,
  type Item,
  Kind,
  parseEmbedded,
  type Sequence,
  Session,
  type StaticContext,
  type XNode,
} from '@xylem/xpath/engine';
import type { Compiled, Environment } from './expressions';
import { type Fault, type RuleFiles, roleOf, tagOf } from './files';
import { Frame } from './frame';
import type { Body, Variable } from './model';
import { documentOf, elementLike, joined, textNode } from './trees';

export const unsupported = (element: XNode, files: RuleFiles): Fault =>
  files.fault(
    'unsupported-schema',
    element,
    `Xylem does not run ${tagOf(element)}. Of XSLT it has keys, variables, and functions with sequence, value-of, if, choose and for-each.`,
  );

export const selecting =
  (expression: Compiled<Expression>): Body =>
  (frame) =>
    expression.evaluate(frame, (code, evaluation) => code.evaluate(frame.item, evaluation));

function attributeOf(element: XNode, name: string, { globals }: Environment): XNode {
  const attribute = element.attribute(name);
  if (attribute !== undefined) return attribute;
  throw globals.files.fault('invalid-schema', element, `${tagOf(element)} needs the attribute ${name}.`);
}

function concatenation(parts: readonly Body[]): Body {
  if (parts.length === 1) return parts[0];
  return (frame) => {
    const items: Item[] = [];
    for (const part of parts) gather(items, part(frame), frame);
    return items;
  };
}

function gather(items: Item[], more: Sequence, { run }: Frame): void {
  run.spend(more.length + 1);
  run.checkLength(items.length + more.length);
  for (const item of more) items.push(item);
}

/** Of a `let`, a `param`, or XSLT's `variable`. Throws a `Fault` if it has no proper name. */
export function variableOf(element: XNode, environment: Environment, nesting = 0): Variable {
  const name = attributeOf(element, 'name', environment);
  const { key } = environment.nameIn(name);
  const body = environment.lazily((): Body => {
    const select = element.attribute(element.name.uri === XSLT_NAMESPACE ? 'select' : 'value');
    const value = select
      ? selecting(environment.expression(select))
      : contentOf(element.children(), environment, nesting);
    const type = environment.typeOf(element);
    if (type !== undefined)
      return (frame) =>
        coerce(value(frame), type, `$${name.value}`, new Context(frame.run, {}, {}, undefined, undefined, []));
    if (select !== undefined) return value;
    return element.children().length === 0 ? () => [''] : (frame) => [documentOf(value(frame), frame.run)];
  });
  return { key, name, depth: environment.depth, body };
}

/** White space between instructions is layout, but in a message it parts words, and markup gives only its text. */
export function contentOf(nodes: readonly XNode[], outer: Environment, nesting = 0, isMessage = false): Body {
  const parts: Body[] = [];
  let environment = outer;
  for (const node of nodes) {
    const role = roleOf(node);
    if (node.kind === Kind.Text && (isMessage || !isBlank(node.value))) {
      const text = [textNode(environment.textOf(node))];
      parts.push(() => text);
    }
    if (node.kind !== Kind.Element) continue;
    environment.globals.files.checkDepth(node, nesting);
    if (role === 'xsl:variable') {
      const variable = variableOf(node, environment, nesting + 1);
      environment = environment.with(new Map([[variable.key, variable]]));
    } else parts.push(instruction(node, environment, nesting + 1, isMessage));
  }
  return concatenation(parts);
}

function instruction(element: XNode, environment: Environment, nesting: number, isMessage: boolean): Body {
  const { files, isCompatible } = environment.globals;
  const content = (parent = element, within = environment): Body =>
    contentOf(parent.children(), within, nesting, isMessage);
  const selected = (name = 'select'): Body =>
    selecting(environment.expression(attributeOf(element, name, environment)));
  const asText =
    (body: Body, separator: string): Body =>
    (frame) => [
      textNode(joined(isCompatible && separator ? body(frame).slice(0, 1) : body(frame), separator, frame.run)),
    ];
  const choice = (branches: readonly XNode[]): Body => {
    const compiled = branches.map((branch) => ({
      test:
        roleOf(branch) === 'xsl:otherwise'
          ? undefined
          : environment.condition(attributeOf(branch, 'test', environment)),
      body: content(branch),
    }));
    return (frame) =>
      compiled
        .find(({ test }) => test?.evaluate(frame, (code, evaluation) => code.test(frame.item, evaluation)) ?? true)
        ?.body(frame) ?? [];
  };
  const role = roleOf(element);
  switch (role) {
    case 'name':
      if (element.attribute('path')) return asText(selected('path'), ' ');
      return ({ item }) => [textNode(typeof item === 'object' && 'tree' in item ? String(item.name) : '')];
    case 'value-of':
      return asText(selected(), ' ');
    case 'xsl:value-of': {
      const separator = element.attribute('separator')?.value;
      return element.attribute('select') ? asText(selected(), separator ?? ' ') : asText(content(), separator ?? '');
    }
    case 'xsl:text':
      return contentOf(element.children(), environment, nesting, true);
    case 'xsl:sequence':
      return element.attribute('select') ? selected() : content();
    case 'xsl:copy-of':
      return selected();
    case 'xsl:if':
      return choice([element]);
    case 'xsl:choose': {
      const branches = element.children().filter(({ kind }) => kind === Kind.Element);
      const stray = branches.find((branch) => !['xsl:when', 'xsl:otherwise'].includes(roleOf(branch)));
      if (stray) throw files.fault('invalid-schema', stray, `${tagOf(element)} holds only when and otherwise.`);
      return choice(branches);
    }
    case 'xsl:for-each':
      return loop(selected(), content(element, environment.inner()));
    default:
      if (role.startsWith('xsl:')) throw unsupported(element, files);
      return isMessage ? content() : literalElement(element, environment, content());
  }
}

const loop =
  (select: Body, body: Body): Body =>
  (frame) => {
    const items: Item[] = [];
    select(frame).forEach((item, at, all) =>
      gather(items, body(new Frame(frame.run, frame, item, at + 1, all.length)), frame),
    );
    return items;
  };

function literalElement(element: XNode, environment: Environment, content: Body): Body {
  const attributes = element.attributes
    .filter(({ name }) => name.uri !== XSLT_NAMESPACE)
    .map((attribute) => ({ name: attribute.name, value: selecting(environment.compiled(attribute, valueTemplate)) }));
  return (frame) => {
    const values = attributes.map(({ name, value }) => [name, joined(value(frame), '', frame.run)] as const);
    return [elementLike(element, values, content(frame), frame.run)];
  };
}

// XSLT 3.0, 5.6: Value Templates
function valueTemplate(source: string, statics: StaticContext): Expression {
  const parts: (string | Expression)[] = [];
  const piece = /\{\{|\}\}|\{|[^{}]+|\}/y;
  for (let match; (match = piece.exec(source));) {
    if (match[0] !== '{') parts.push(/^[{}]/.test(match[0]) ? match[0][0] : match[0]);
    else {
      const parsed = parseEmbedded(source, piece.lastIndex);
      parts.push(compileExpression(source, statics, parsed));
      piece.lastIndex = Math.min(source.length, parsed.end + 1);
    }
  }
  return {
    evaluate: (item, evaluation) =>
      parts.map((part) =>
        typeof part === 'string'
          ? part
          : joined(part.evaluate(item, evaluation), ' ', evaluation?.session ?? new Session()),
      ),
  };
}
