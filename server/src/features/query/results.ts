// An item as a person reads it.
import type { Span } from '@xylem/parser/diagnostics';
import { isLowSurrogate } from '@xylem/parser/syntax';
import {
  ArrayItem,
  fail,
  isAtomic,
  type Item,
  Kind,
  MapItem,
  type Session,
  stringOf,
  typeOf,
  XNode,
} from '@xylem/xpath/engine';
import { adaptive, serializeNode } from '@xylem/xpath/results';
import type { OtherFiles, SourceFile } from './other-files';

export interface QueryResult {
  /** Such as `element()`, `xs:integer` or `map(*)`. */
  readonly type: string;
  /** A node as XML, and an atomic value as its string. */
  readonly text: string;
  readonly isCut: boolean;
  readonly place?: Span & { readonly file: SourceFile };
}

/** By `Kind`. */
const NODE_TYPES = [
  'document-node',
  'element',
  'attribute',
  'text',
  'comment',
  'processing-instruction',
  'namespace-node',
];

function typeNameOf(item: Item): string {
  if (item instanceof XNode) return `${NODE_TYPES[item.kind]}()`;
  if (isAtomic(item)) return `xs:${typeOf(item).name}`;
  return item instanceof MapItem ? 'map(*)' : item instanceof ArrayItem ? 'array(*)' : 'function(*)';
}

/** An element is shown as it is written, without the namespace declarations that it inherits. */
function asWritten({ kind, start, end }: XNode, { tree }: SourceFile, longest: number): string | undefined {
  if (kind > Kind.Element) return undefined;
  const text = tree.slice(start, Math.min(end, start + longest + 1));
  if (kind === Kind.Document) return text.replace(/^\ufeff/, '').trimEnd();
  // An element that comes from an entity has the range of the reference.
  return text.startsWith('<') ? text : undefined;
}

function textOf(item: Item, session: Session): string {
  if (isAtomic(item)) return stringOf(item);
  // Each result has the limits to itself, as an evaluation does.
  session.enter();
  try {
    return item instanceof XNode ? serializeNode(item, {}, session) : adaptive(item, session);
  } catch (error) {
    if (error instanceof RangeError) fail('XPDY0130', 'The result is too large, or nested too deep, to be shown.');
    throw error;
  } finally {
    session.depth--;
  }
}

export function resultOf(item: Item, files: OtherFiles, session: Session, longest = Infinity): QueryResult {
  const node = item instanceof XNode ? item : undefined;
  const file = node && files.fileOf(node);
  const text = (file && asWritten(node, file, longest)) ?? textOf(item, session);
  const isCut = text.length > longest;
  return {
    type: typeNameOf(item),
    text: isCut ? text.slice(0, longest - Number(isLowSurrogate(text.charCodeAt(longest)))) : text,
    isCut,
    place: file && { file, start: node.start, end: node.end },
  };
}
