// The text of `xs:documentation`. It is read from the tree when it is asked for, which is rare.
import { Element, resolveReferences, type SyntaxTree, TokenKind } from '@xylem/parser/syntax';
import { collapse } from '@xylem/xpath/datatypes';

const LONGEST_DOCUMENTATION = 10_000;
const DEEPEST_MARKUP = 16;
const PARAGRAPH_BREAK = '\n\n';
const HTML_BLOCKS = /^(?:p|div|br|li|ul|ol|dl|dt|dd|pre|table|tr|blockquote|h\d)$/;

/** `offset` is in the start tag of an annotation. Paragraphs are separated by an empty line. */
export function documentationAt(tree: SyntaxTree, offset: number): string | undefined {
  const parts = [...(tree.elementAt(offset)?.childElements() ?? [])].filter(
    ({ localName }) => localName === 'documentation',
  );
  const text = parts
    .map((part) => textOf(part, 0))
    .join(PARAGRAPH_BREAK)
    .slice(0, LONGEST_DOCUMENTATION);
  const paragraphs = text
    .replace(/\r\n?/g, '\n')
    .split(/\n[ \t]*\n/)
    .map(collapse);
  return paragraphs.filter(Boolean).join(PARAGRAPH_BREAK) || undefined;
}

function textOf(element: Element, depth: number): string {
  let text = '';
  for (const node of depth < DEEPEST_MARKUP ? element.children() : []) {
    if (text.length > LONGEST_DOCUMENTATION) break;
    if (node instanceof Element) text += markupText(node, depth + 1);
    else if (node.kind === TokenKind.Text) text += resolveReferences(node.text);
    else if (node.kind === TokenKind.CData) text += element.tree.textOf(node.content);
  }
  return text;
}

/** Some schemas document with records, such as `<Definition>…</Definition>`, whose names are then worth showing. */
function markupText(element: Element, depth: number): string {
  const { localName } = element;
  const text = textOf(element, depth);
  if (HTML_BLOCKS.test(localName)) return PARAGRAPH_BREAK + text + PARAGRAPH_BREAK;
  const isField =
    /^\p{Lu}.*\p{Ll}/u.test(localName) && element.startTag.indent >= 0 && element.childElements().next().done;
  return isField ? `${PARAGRAPH_BREAK}${localName}: ${text}${PARAGRAPH_BREAK}` : text;
}
