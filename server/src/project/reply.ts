// Judges what a server has sent. A portal or a proxy answers 200 with its login page, whatever was asked for.
import { excerpt, isError } from '@xylem/parser/diagnostics';
import { codecFor, decodeXml, EncodingError } from '@xylem/parser/encoding';
import { check, parse, type SyntaxTree } from '@xylem/parser/syntax';
import { languageOfSchema, startsAsXml } from '@xylem/schema/binding';
import { isCatalog } from '@xylem/schema/catalog';
import type { Source } from '@xylem/schema/core';
import type * as Compact from './compact-reply';

/** What an address is read as. A `module` is a part of a DTD, which may be empty. */
export type Wanted = 'schema' | 'dtd' | 'module' | 'catalog' | 'data';

const NOUNS: Readonly<Record<Wanted, string>> = {
  schema: 'a schema',
  dtd: 'a DTD',
  module: 'a part of a DTD',
  catalog: 'a catalog',
  data: 'XML data',
};

const isData = ({ root }: SyntaxTree): boolean => root !== undefined && root.name.toLowerCase() !== 'html';
const isSchema = (tree: SyntaxTree): boolean => languageOfSchema(tree) !== undefined;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most downloads are XML
const compact = (): typeof Compact => require('./compact-reply') as typeof Compact;

/** Why a text is not what was wanted, as a clause that can follow "cannot be read:". */
export function faultOf(source: Pick<Source, 'text' | 'tree'>, wanted: Wanted): string | undefined {
  const { text } = source;
  if (text.trim() === '') return wanted === 'module' ? undefined : 'the server sent nothing';
  // A line of prose, such as "Forbidden", has none of the marks of a compact grammar.
  if (wanted === 'schema' && !startsAsXml(text) && /[={]|(?:include|external)\s*["']|^\s*#/.test(text))
    return compact().compactFault(text);
  const isDtd = wanted === 'dtd' || wanted === 'module';
  if (isDtd ? startsAsDtd(text) : { schema: isSchema, catalog: isCatalog, data: isData }[wanted](source.tree))
    return isDtd ? cutOff(text) : mistakeIn(source.tree);
  const root = source.tree.root?.name;
  const isPage = root?.toLowerCase() === 'html' || /<!doctype html/i.test(text.slice(0, 1000));
  const sent = isPage
    ? 'a web page'
    : root === undefined
      ? 'other text'
      : `a document with the root <${excerpt(root)}>`;
  return `the server sent ${sent}, not ${NOUNS[wanted]}`;
}

function mistakeIn(tree: SyntaxTree): string | undefined {
  // A schema may take entities from its DTD, which is not read here.
  const mistake = check(tree).find((found) => isError(found) && found.code !== 'undeclared-entity');
  return mistake && `line ${tree.lineAt(mistake.start) + 1} is not well-formed (${mistake.message.replace(/\.$/, '')})`;
}

/** A module cannot be parsed without the entities of the DTD that includes it, so only its two ends are judged. */
function startsAsDtd(text: string): boolean {
  let rest = text.trimStart();
  for (let closer; (closer = rest.startsWith('<!--') ? '-->' : rest.startsWith('<?') ? '?>' : undefined);) {
    const end = rest.indexOf(closer, 2);
    if (end < 0) return false;
    rest = rest.slice(end + closer.length).trimStart();
  }
  return /^(?:$|<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION|\[)|%[^\s;]+;)/.test(rest);
}

const cutOff = (text: string): string | undefined =>
  /[>;]/.test(text.trimEnd().slice(-1)) ? undefined : 'it ends in the middle of a declaration';

export const undecodable = ({ line, problem }: EncodingError): string =>
  `line ${line} cannot be decoded (${problem.message.replace(/\.$/, '')})`;

export interface Reply {
  readonly bytes: Uint8Array;
  readonly contentType: string | undefined;
}

/** The bytes to keep, or why there are none. */
export function accept(reply: Reply, wanted: Wanted): Uint8Array | string {
  const bytes = selfDescribing(reply);
  const text = textOf(bytes);
  if (text instanceof EncodingError) return undecodable(text);
  return faultOf({ text, tree: parse(text) }, wanted) ?? bytes;
}

function textOf(bytes: Uint8Array): string | EncodingError {
  try {
    return decodeXml(bytes).text;
  } catch (error) {
    if (error instanceof EncodingError) return error;
    throw error;
  }
}

/**
 * RFC 7303, 3.2: a byte order mark wins over `charset`, and that over the declaration. The cache keeps no headers, so
 * a text that would be misread without its `charset` becomes UTF-8. One that does not fit it is read as a file is.
 */
function selfDescribing({ bytes, contentType = '' }: Reply): Uint8Array {
  const charset = /;\s*charset\s*=\s*"?([\w.-]+)/i.exec(contentType)?.[1];
  const isMarked = ['239,187', '255,254', '254,255'].includes(bytes.subarray(0, 2).join());
  const sent = charset === undefined || isMarked ? undefined : codecFor(charset)?.newDecoder()(bytes, true);
  if (sent === undefined || sent.fault !== undefined || sent.text === textOf(bytes)) return bytes;
  return new TextEncoder().encode(sent.text.replace(/^(<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/, '$1UTF-8'));
}
