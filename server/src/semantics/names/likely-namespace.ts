// What an undeclared prefix probably stands for.
import { attributeValue, checkBinding, type SyntaxTree, TokenFlag } from '@xylem/parser/syntax';
import { escaped } from '../attributes';
import { BlockIndex } from '../search/block-index';
import { attributesOf } from '../search/sieve';
import { wordsIn } from '../words';
import { conventionalUris } from './well-known';

const REACH = 1 << 18;
const MOST_FROM_THE_DOCUMENT = 3;

const DECLARATIONS = new BlockIndex<readonly [prefix: string, uri: string]>(
  (text) => text.includes('xmlns:'),
  (scanner) =>
    ((scanner.flags & TokenFlag.Declares) === 0 ? [] : attributesOf(scanner, 0))
      .filter(({ name, flags }) => name.startsWith('xmlns:') && (flags & (TokenFlag.Damaged | TokenFlag.Entity)) === 0)
      .map(({ name, rawValue }) => [name.slice('xmlns:'.length), attributeValue(rawValue)] as const),
);

export const writtenDeclaration = (prefix: string, uri: string): string => `xmlns:${prefix}="${escaped(uri, '"')}"`;

/** Gives for any prefix the URIs that the document around `offset` or convention has for it, the likeliest first. */
export function likelyUris(tree: SyntaxTree, offset: number): (prefix: string) => string[] {
  const declared = new Map<string, Set<string>>();
  for (const [prefix, uri] of DECLARATIONS.around(tree, offset, REACH)) {
    const uris = declared.get(prefix) ?? new Set();
    if (uris.size < MOST_FROM_THE_DOCUMENT) declared.set(prefix, uris.add(uri));
  }
  const { root } = tree;
  const locations = root?.attributes.find(({ localName }) => localName === 'schemaLocation')?.value ?? '';
  const withSchemas = [...wordsIn(locations)].filter((_, i) => i % 2 === 0).map(({ text }) => text);
  const target = root?.attribute('targetNamespace')?.value;
  return (prefix) => {
    const uris = [
      ...(declared.get(prefix) ?? []),
      ...withSchemas.filter((uri) => uri.endsWith(`/${prefix}`) || uri.endsWith(`:${prefix}`)),
      ...(prefix === 'tns' && target ? [target] : []),
      ...conventionalUris(prefix, root?.namespaceUri),
    ];
    return [...new Set(uris)].filter(
      (uri) => uri !== '' && !checkBinding({ start: 0, end: 0 }, prefix, uri, tree.version),
    );
  };
}
