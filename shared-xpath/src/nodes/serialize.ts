import { characterReference, type Context, entityFor, replaceUnusual } from '@xylem/parser/format';
import { isBlank } from '@xylem/parser/syntax';
import type { Session } from '../model/context';
import { Kind, type XNode } from '../model/node';

/** The parameters of XSLT and XQuery Serialization 3.1 that shape markup. Elements are given by `QName.key`. */
export interface Style {
  readonly method?: 'xml' | 'xhtml' | 'html';
  readonly indent?: boolean;
  readonly suppressIndentation?: ReadonlySet<string>;
  readonly cdataSectionElements?: ReadonlySet<string>;
  /** What is written, unescaped, in place of a character of text or of an attribute's value. */
  readonly characterMap?: ReadonlyMap<string, string>;
}

const XHTML = 'http://www.w3.org/1999/xhtml';
const VOID =
  /^(?:area|base|basefont|br|col|embed|frame|hr|img|input|isindex|keygen|link|meta|param|source|track|wbr)$/i;
const RAW = /^(?:script|style)$/i;
/** White space between the children of any other HTML element may be shown. */
const HOLDS_BLOCKS = /^(?:html|head|ul|ol|dl|table|thead|tbody|tfoot|tr|colgroup|select|optgroup)$/i;
const BLOCK =
  /^(?:address|article|aside|blockquote|div|dl|figure|footer|form|h[1-6r]|header|main|nav|[ou]l|p|pre|section|table)$/i;
/** Deeper levels are indented no further, since the result would grow quadratically. */
const DEEPEST_INDENT = 256;

/** It refuses no character, since the node may come from XML 1.1 or from a broken document. */
export const escaped = (text: string, context: Context): string =>
  replaceUnusual(
    text,
    context,
    (character) => entityFor(character) ?? (character < ' ' ? characterReference(character.charCodeAt(0)) : character),
  );

export function mapped(text: string, context: Context, { characterMap }: Style): string {
  if (characterMap === undefined) return escaped(text, context);
  return text.replace(/./gsu, (character) => characterMap.get(character) ?? escaped(character, context));
}

const attributeText = ({ name, value }: XNode, style: Style): string =>
  `${String(name)}="${mapped(value, 'value', style)}"`;
const declaration = (prefix: string, uri: string): string =>
  `xmlns${prefix && ':'}${prefix}="${escaped(uri, 'value')}"`;

const isHtml = ({ name }: XNode, { method }: Style): boolean =>
  method === 'html' ? name.uri === '' || name.uri === XHTML : method === 'xhtml' && name.uri === XHTML;

function startTag(element: XNode, outer: XNode | undefined, style: Style): string {
  const parts = [String(element.name)];
  if (element.scope !== outer?.scope) {
    if (element.scope.uriOf('') === '' && outer?.scope.uriOf('')) parts.push(declaration('', ''));
    for (const { prefix, uri } of element.scope.bindings())
      if (prefix !== 'xml' && outer?.scope.uriOf(prefix) !== uri) parts.push(declaration(prefix, uri));
  }
  for (const attribute of element.attributes) parts.push(attributeText(attribute, style));
  const tag = `<${parts.join(' ')}`;
  if (element.after > element.index + 1) return `${tag}>`;
  if (!isHtml(element, style)) return `${tag}/>`;
  if (!VOID.test(element.name.local)) return `${tag}></${parts[0]}>`;
  return style.method === 'html' ? `${tag}>` : `${tag} />`;
}

function textOf({ parent, value }: XNode, style: Style): string {
  if (parent && style.method === 'html' && isHtml(parent, style))
    return RAW.test(parent.name.local) ? value : mapped(value, 'text', style);
  return parent && style.cdataSectionElements?.has(parent.name.key)
    ? `<![CDATA[${value.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`
    : mapped(value, 'text', style);
}

/** Whether each child can have a line of its own without a change of meaning. */
function mayIndent(element: XNode, style: Style): boolean {
  const children = element.children().filter(({ kind, value }) => kind !== Kind.Text || !isBlank(value));
  if (children.length === 0 || children.some(({ kind }) => kind === Kind.Text)) return false;
  if (style.suppressIndentation?.has(element.name.key)) return false;
  if (element.attributes.some(({ name, value }) => String(name) === 'xml:space' && value === 'preserve')) return false;
  return (
    !isHtml(element, style) ||
    HOLDS_BLOCKS.test(element.name.local) ||
    children.every(({ name }) => BLOCK.test(name.local))
  );
}

/** A node as XML, with the namespace declarations that it needs. An attribute comes as `name="value"`. */
export function serializeNode(top: XNode, style: Style = {}, session?: Session): string {
  if (top.kind === Kind.Attribute) return attributeText(top, style);
  if (top.kind === Kind.Namespace) return declaration(top.name.local, top.value);
  const open: XNode[] = [];
  // How many of the open elements, from the outermost on, have their children on lines of their own.
  let indented = 0;
  let text = '';
  const newLine = (): string => `\n${'  '.repeat(Math.min(open.length, DEEPEST_INDENT))}`;
  for (let at = top.index; at < top.after; at++) {
    const node = top.tree.nodes[at];
    const before = text.length;
    const isFree = style.indent === true && indented === open.length;
    if (node.kind === Kind.Text) text += isFree && indented > 0 ? '' : textOf(node, style);
    else if (isFree && text !== '' && (indented > 0 || top.tree.nodes[at - 1].kind !== Kind.Text)) text += newLine();
    if (node.kind === Kind.Element) {
      text += startTag(node, open.at(-1), style);
      if (node.after > at + 1) open.push(node);
      if (isFree && mayIndent(node, style)) indented++;
    } else if (node.kind === Kind.Comment) text += `<!--${node.value}-->`;
    else if (node.kind === Kind.Instruction)
      text += `<?${node.name.local}${node.value && ' '}${node.value}${style.method === 'html' ? '>' : '?>'}`;
    while (open.at(-1)?.after === at + 1) {
      const name = String(open.pop()?.name);
      text += `${indented > open.length ? newLine() : ''}</${name}>`;
      indented = Math.min(indented, open.length);
    }
    session?.spend(1);
    session?.spendText(text.length, text.length - before);
  }
  return text;
}
