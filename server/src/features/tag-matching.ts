import type { Span } from '@xylem/parser/diagnostics';
import type { XmlDocument } from '../semantics/document';

/** The names of the tag at the cursor and of its partner, in document order. */
export function matchingNames({ tree }: XmlDocument, offset: number): Span[] {
  const tag = tree.tagAt(offset);
  if (tag === undefined) return [];
  const isOnName = tag.nameStart <= offset && offset <= tag.nameEnd;
  if (!isOnName && (offset >= tag.end || tag.attributeAt(offset))) return [];
  const partner = tree.partnerOf(tag);
  const tags = partner === undefined || partner.start === tag.start ? [tag] : [tag, partner];
  return tags.map(({ nameSpan }) => nameSpan).sort((a, b) => a.start - b.start);
}

/** Where "Go to Matching Tag" puts the cursor: on the partner's name or, from content, on the start tag around it. */
export function matchingTag({ tree }: XmlDocument, offset: number): number | undefined {
  const tag = tree.tagAt(offset);
  return (tag ? tree.partnerOf(tag) : tree.enclosingElement(offset)?.startTag)?.nameStart;
}
