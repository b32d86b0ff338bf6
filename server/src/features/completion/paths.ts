// The files and folders that a link may lead to.
import { span, type Span } from '@xylem/parser/diagnostics';
import {
  attributeValue,
  type Element,
  localNameOf,
  prefixOf,
  type SyntaxTree,
  TokenKind,
  XSI_NAMESPACE,
} from '@xylem/parser/syntax';
import { pseudoAttributes } from '@xylem/schema/binding';
import type { Files } from '../../host/host';
import { type AttributeValueContext, cursorContext } from '../../semantics/cursor-context';
import type { XmlDocument } from '../../semantics/document';
import { touches, wordsIn } from '../../semantics/words';
import { linkingAttributeOf, targetOf } from '../links';
import type { Completion } from '../types';

/** An address that is being written. */
interface Address extends Span {
  /** The element whose `xml:base` applies. */
  readonly element?: Element;
  /** The files that make sense there. Any does, if it is absent. */
  readonly wanted?: RegExp;
}

const MOST_ENTRIES = 2000;
const LONGEST_ADDRESS = 4096;
const XSD = /\.xsd$/i;
const WANTED_BY_INSTRUCTION = new Map([
  ['xml-model', /\.(?:xsd|rng|rnc|sch|dtd)$/i],
  ['xml-stylesheet', /\.(?:xslt?|css)$/i],
]);

export const isXsi = ({ element, attributeName }: AttributeValueContext, localName: string): boolean =>
  localNameOf(attributeName) === localName &&
  prefixOf(attributeName) !== '' &&
  element.scope.uriOf(prefixOf(attributeName)) === XSI_NAMESPACE;

/** In `xsi:schemaLocation`, namespaces and locations take turns. */
export function schemaLocationWord(
  context: AttributeValueContext,
  offset: number,
): (Span & { isLocation: boolean }) | undefined {
  const { element, attributeName } = context;
  if (!isXsi(context, 'schemaLocation')) return undefined;
  const start = element.attribute(attributeName)?.valueStart ?? context.start;
  const words = [...wordsIn(element.tree.slice(start, context.end), start)];
  const { start: from, end } = words.find((word) => touches(word, offset)) ?? span(offset, offset);
  return { start: from, end, isLocation: words.filter((word) => word.end < from).length % 2 === 1 };
}

function inAttribute(context: AttributeValueContext, offset: number): Address | undefined {
  const { start, end, element, attributeName, quote } = context;
  if (quote === '') return undefined;
  if (isXsi(context, 'noNamespaceSchemaLocation')) return { start, end, wanted: XSD };
  const word = schemaLocationWord(context, offset);
  if (word) return word.isLocation ? { ...word, wanted: XSD } : undefined;
  if (attributeName !== linkingAttributeOf(element)) return undefined;
  return { start, end, element, wanted: /^schema-?location$/i.test(attributeName) ? XSD : undefined };
}

function addressAt(tree: SyntaxTree, offset: number, context = cursorContext(tree, offset)): Address | undefined {
  if (context !== undefined) return context.kind === 'attribute-value' ? inAttribute(context, offset) : undefined;
  const token = tree.tokenAt(offset - 1);
  if (token?.kind === TokenKind.Instruction) {
    const wanted = WANTED_BY_INSTRUCTION.get(token.name);
    const value = wanted && pseudoAttributes(token).get('href')?.valueSpan;
    return value && touches(value, offset) ? { ...value, wanted } : undefined;
  }
  if (token?.kind !== TokenKind.Doctype) return undefined;
  const before = tree.slice(Math.max(token.start, offset - LONGEST_ADDRESS), offset);
  const literal =
    /<!(DOCTYPE|ENTITY)\s+(?:%\s+)?[^\s<>]+\s+(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+["']([^"'\n]*)$/.exec(before);
  const rest = /^[^"'\n>]*/.exec(tree.slice(offset, offset + LONGEST_ADDRESS))?.[0] ?? '';
  if (literal === null) return undefined;
  return {
    ...span(offset - literal[2].length, offset + rest.length),
    wanted: literal[1] === 'DOCTYPE' ? /\.dtd$/i : undefined,
  };
}

/** What would end the address, or mean something else in it. */
const encoded = (name: string): string =>
  name.replace(/[\s"'<>&#%?:\\]/g, (c) => (c === "'" ? '%27' : encodeURIComponent(c)));

/** Undefined where the cursor is in no link. A folder comes without its slash, since typing that asks for its files. */
export async function pathCompletions(
  { uri, tree }: XmlDocument,
  offset: number,
  files: Pick<Files, 'list'>,
): Promise<Completion[] | undefined> {
  const address = addressAt(tree, offset);
  if (address === undefined || address.end - address.start > LONGEST_ADDRESS) return undefined;
  const { element, wanted } = address;
  const typed = tree.slice(address.start, offset);
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const target = targetOf({ ...address, reference: attributeValue(folder) || './', element }, uri);
  // Listing a folder on another host would contact that host.
  const [own, other] = [uri, target].map((each) => (each && URL.canParse(each) ? new URL(each) : undefined));
  if (!target || !other || own?.protocol !== other.protocol || own.host !== other.host || /^https?:/.test(target))
    return [];
  const at = span(address.start + folder.length, offset + tree.slice(offset, address.end).search(/[/#\r\n]|$/));
  const showsHidden = typed.startsWith('.', folder.length);
  const isItself = (name: string): boolean => new URL(encoded(name), target).href === own.href;
  return (await files.list(target.replace(/(?<!\/)\/$/, '')))
    .filter(
      ({ name, kind }) =>
        (showsHidden || !name.startsWith('.')) &&
        (kind === 'folder' || ((wanted?.test(name) ?? true) && !isItself(name))),
    )
    .sort((a, b) => a.kind.localeCompare(b.kind) || a.name.localeCompare(b.name))
    .slice(0, MOST_ENTRIES)
    .map(({ name, kind }) => ({ ...at, label: name, filterText: encoded(name), kind, snippet: [encoded(name)] }));
}
