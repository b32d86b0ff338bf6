// What `xs:documentation` says. It is read from the tree when it is asked for, which is rare.
import { Element, resolveReferences, type SyntaxTree, TokenKind } from '@xylem/parser/syntax';
import type { Documentation, Markup } from '@xylem/xpath/datatypes';
import { DEEPEST_MARKUP, documentationFrom, LONGEST_DOCUMENTATION } from '../../notes';

/** `offset` is in the start tag of an annotation. */
export function documentationAt(tree: SyntaxTree, offset: number): Documentation | undefined {
  const annotation = tree.elementAt(offset);
  if (annotation?.localName !== 'annotation') return undefined;
  const languageOf = (element: Element | undefined): string | undefined => element?.attribute('xml:lang')?.value.trim();
  const inherited = languageOf(annotation) ?? languageOf(tree.root);
  let room = LONGEST_DOCUMENTATION;
  const notes = [];
  for (const part of annotation.childElements()) {
    if (part.localName !== 'documentation') continue;
    const source = part.attribute('source')?.value.trim();
    notes.push({ language: languageOf(part) ?? inherited, source, content: contentOf(part, 0, part.start + room) });
    if ((room -= part.end - part.start) <= 0) break;
  }
  return documentationFrom(notes);
}

/** Reads the schema up to the offset `limit`. */
function contentOf(element: Element, depth: number, limit: number): Markup['children'] {
  const content: (Markup | string)[] = [];
  for (const node of depth < DEEPEST_MARKUP ? element.children() : []) {
    if (node.start > limit) break;
    if (node instanceof Element) {
      const attributes = node.attributes.map(({ name, value }) => [name, value] as const);
      content.push({ name: node.name, attributes, children: contentOf(node, depth + 1, limit) });
    } else if (node.kind === TokenKind.Text || node.kind === TokenKind.CData) {
      const { start, end } = node.kind === TokenKind.Text ? node : node.content;
      const raw = element.tree.slice(start, Math.min(end, start + LONGEST_DOCUMENTATION)).replace(/\r\n?/g, '\n');
      const text = node.kind === TokenKind.Text ? resolveReferences(raw) : raw;
      const last = content.at(-1);
      if (typeof last === 'string') content[content.length - 1] = last + text;
      else content.push(text);
    }
  }
  return content;
}
