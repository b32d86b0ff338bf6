// The quick fixes that add what a schema requires.
import { excerpt, type Fix, inserting, span, sure, type TextChange } from '@xylem/parser/diagnostics';
import {
  afterLastWord,
  type Element,
  type ExpandedName,
  newLineLike,
  type Scope,
  XSI_NAMESPACE,
} from '@xylem/parser/syntax';
import { escaped, qualified, separatorOf, soundSource } from './fixes';
import type { AttributeInfo, ElementEvent, ElementInfo } from './schema';
import { spell, usualPrefix } from './wording';

/** A menu with more fixes than this helps nobody. */
export const MOST_ALTERNATIVES = 12;
/** A schema may require elements without end. */
const MOST_NESTED_ADDED = 30;

function attributesText(attributes: readonly AttributeInfo[], scope: Scope): string {
  let result = '';
  for (const attribute of attributes) {
    const name = qualified(attribute.name, scope);
    result += ` ${name.text}="${escaped(attribute.value.fixed ?? '')}"`;
    scope = name.scope;
  }
  return result;
}

/** Writes new elements with all that they require. */
class Skeletons {
  /** The usual prefixes that they need, by namespace. These go on the root, where the whole document can use them. */
  readonly prefixes = new Map<string, string>();
  private room = MOST_NESTED_ADDED;

  constructor(private readonly unit: string) {}

  /** `lineStart` is the line break and indentation before the element, or empty if it shares its line. */
  write({ name, attributes, content, value, requiredChildren }: ElementInfo, scope: Scope, lineStart: string): string {
    const spelt = this.spell(name, scope);
    const tag = spelt ?? name.localName;
    const declaration = spelt === undefined ? ` xmlns="${escaped(name.namespace)}"` : '';
    const required = attributes.filter((attribute) => attribute.required);
    const start = `<${tag}${declaration}${attributesText(required, scope)}`;
    if (content === 'empty') return `${start}/>`;
    const inner = spelt === undefined ? scope.extend([{ prefix: '', uri: name.namespace }]) : scope;
    const deeper = lineStart !== '' && content === 'elements' ? lineStart + this.unit : '';
    const children = requiredChildren
      .map((child) => (this.room-- > 0 ? deeper + this.write(child, inner, deeper) : ''))
      .join('');
    return `${start}>${escaped(value?.fixed ?? '')}${children}${children && deeper && lineStart}</${tag}>`;
  }

  spell(name: ExpandedName, scope: Scope): string | undefined {
    const spelt = spell(name, scope);
    if (spelt !== undefined) return spelt;
    const { namespace, localName } = name;
    const prefix = usualPrefix(namespace, scope);
    if (prefix === undefined || [...this.prefixes].some(([uri, taken]) => taken === prefix && uri !== namespace))
      return undefined;
    this.prefixes.set(namespace, prefix);
    return `${prefix}:${localName}`;
  }
}

function declaringOn(root: Element | undefined, prefixes: ReadonlyMap<string, string>): TextChange[] {
  if (root === undefined || prefixes.size === 0) return [];
  const last = root.attributes.findLast(({ name }) => /^xmlns(?::|$)/.test(name));
  const { tree } = root;
  const gap = last && tree.lineAt(last.start) > tree.lineAt(root.start) ? newLineLike(tree, last.start) : ' ';
  const at = last?.end ?? root.startTag.nameEnd;
  const text = [...prefixes].map(([uri, prefix]) => `${gap}xmlns:${prefix}="${escaped(uri)}"`).join('');
  return [{ start: at, end: at, text }];
}

/** One level of indentation, as the element's children or the element itself show it. */
function indentationUnit(element: Element): string {
  const { tree, parent } = element;
  const [child] = element.childElements();
  for (const [outer, inner] of [
    [element, child],
    [parent, element],
  ] as (Element | undefined)[][]) {
    if (outer === undefined || inner === undefined) continue;
    const [short, long] = [tree.indentationAt(outer.start), tree.indentationAt(inner.start)];
    if (long.length > short.length && long.startsWith(short)) return long.slice(short.length);
  }
  return '  ';
}

/** Adds children to `event`, before one that it has or else at the end. `chosen` is the one that others could replace. */
export function insertingChildren(
  event: ElementEvent,
  children: readonly ElementInfo[],
  before?: ElementEvent,
  chosen?: ElementInfo,
): Fix | undefined {
  const parent = soundSource(event);
  const next = before?.source();
  if (parent === undefined || children.length === 0 || (before && !next)) return undefined;
  const { tree } = parent;
  const unit = indentationUnit(parent);
  const skeletons = new Skeletons(unit);
  const texts = (lineStart: string): string[] =>
    children.map((child) => skeletons.write(child, event.scope, lineStart));
  let change: TextChange;
  if (next !== undefined) {
    const separator = separatorOf(next);
    change = { ...span(next.start, next.start), text: texts(separator).join(separator) + separator };
  } else if (parent.isEmptyTag || parent.contentStart === parent.contentEnd) {
    const isLaidOut = tree.lineAt(tree.length) > 0 && (parent.parent === undefined || parent.startTag.indent >= 0);
    const [outer, inner] = isLaidOut
      ? [newLineLike(tree, parent.start), newLineLike(tree, parent.start) + unit]
      : ['', ''];
    const text = inner + texts(inner).join(inner) + outer;
    change = parent.isEmptyTag
      ? { ...span(parent.end - 2, parent.end), text: `>${text}</${parent.name}>` }
      : { ...span(parent.contentStart, parent.contentEnd), text };
  } else {
    const at = afterLastWord(tree, parent.contentEnd);
    const last = tree.elementAt(at - 1);
    const sibling =
      last && last.start !== parent.start ? newLineLike(tree, last.start) : newLineLike(tree, parent.start) + unit;
    const separator = (parent.endTag?.indent ?? -1) >= 0 ? sibling : '';
    change = { ...span(at, at), text: separator + texts(separator).join(separator) };
  }
  const named = children.length === 1 ? children[0] : chosen;
  const tag = named && `<${excerpt(skeletons.spell(named.name, event.scope) ?? named.name.localName)}>`;
  const title = children.length === 1 ? `Add ${tag}` : `Add the missing elements${tag ? `, with ${tag}` : ''}`;
  return { title, changes: [...declaringOn(tree.root, skeletons.prefixes), change] };
}

const afterAttributes = (element: Element): number => element.attributes.at(-1)?.end ?? element.startTag.nameEnd;

export function insertingAttributes(event: ElementEvent, attributes: readonly AttributeInfo[]): Fix | undefined {
  const element = event.source();
  const text = attributesText(attributes, event.scope);
  if (element === undefined || text === '') return undefined;
  const title = attributes.length === 1 ? `Add ${excerpt(attributes[0].name.localName)}` : 'Add the missing attributes';
  return sure(
    inserting(title, afterAttributes(element), text),
    attributes.every(({ value }) => value.fixed !== undefined),
  );
}

/** Adds `xsi:type`. Undefined where the default namespace keeps a type in no namespace from being named. */
export function insertingType(event: ElementEvent, type: ExpandedName): Fix | undefined {
  const element = event.source();
  const attribute = qualified({ namespace: XSI_NAMESPACE, localName: 'type' }, event.scope);
  const spelt = spell(type, attribute.scope);
  if (element === undefined || (spelt === undefined && type.namespace === '')) return undefined;
  const written = spelt ?? qualified(type, attribute.scope).text;
  const start = written.lastIndexOf(' ') + 1;
  const value = written.slice(start);
  const text = ` ${written.slice(0, start)}${attribute.text}="${value}"`;
  return inserting(`Add xsi:type="${excerpt(value)}"`, afterAttributes(element), text);
}
