// How the files of an assembled document are read.
import type { EntityRequest, EntityResolver } from '@xylem/parser/dtd';
import { codecFor, decodeXml, EncodingError } from '@xylem/parser/encoding';
import { parse, type SyntaxTree } from '@xylem/parser/syntax';
import { Failure } from '../sources/sources';
import { resolveBase } from './base';
import type { Part } from './mapped-text';

export interface IncludeReader {
  /** One file has one `uri`, and its tree can read its DTD. */
  xml(request: EntityRequest): Part | Failure;
  text(request: EntityRequest, encoding: string | undefined): { readonly text: string } | Failure;
}

/** An included file is asked for as an external entity is, and so falls under the same rules. */
export const includeRequest = (href: string, baseUri: string): EntityRequest => {
  return { kind: 'general', name: '', publicId: undefined, systemId: href, baseUri, tainted: false, inline: true };
};

/** Text that starts as XML does in UTF-16 needs no mark. */
export function decodeText(uri: string, bytes: Uint8Array, encoding: string | undefined): string | Failure {
  const shown =
    bytes[0] + bytes[1] === 0x3c && bytes[0] * bytes[1] === 0 ? `UTF-16${bytes[0] ? 'LE' : 'BE'}` : undefined;
  return decode(uri, bytes, encoding ?? shown);
}

/** Without an encoding, the bytes are read as those of XML are: by their mark or declaration, or else as UTF-8. */
function decode(uri: string, bytes: Uint8Array, encoding: string | undefined): string | Failure {
  const failure = (reason: string): Failure => new Failure('unreadable', uri, reason);
  if (encoding === undefined) {
    try {
      return decodeXml(bytes).text;
    } catch (error) {
      if (error instanceof EncodingError) return failure(error.message.replace(/\. .*|\.$/, '').replace(/^The/, 'the'));
      throw error;
    }
  }
  // UTF-16 with no order named has that of its mark, or else the high byte first.
  const isWide = codecFor(encoding)?.name === 'UTF-16';
  const codec = codecFor(isWide ? (bytes[0] === 0xff && bytes[1] === 0xfe ? 'UTF-16LE' : 'UTF-16BE') : encoding);
  if (codec === undefined) return failure('its encoding is not known');
  const { text, fault } = codec.newDecoder()(bytes, true);
  return fault === undefined ? text : failure(`it is not valid ${codec.name}`);
}

/** Reads through the resolver of the library. `options` are those of the including document. */
export function resolverReader(resolver: EntityResolver, options: SyntaxTree['options']): IncludeReader {
  const parts = new Map<string, Part | Failure>();
  const addressOf = ({ systemId, baseUri = '' }: EntityRequest): string => resolveBase(systemId, baseUri);
  const ask = (request: EntityRequest): ReturnType<EntityResolver> => {
    try {
      return resolver({ ...request, baseUri: request.baseUri || undefined });
    } catch (error) {
      return { reason: error instanceof Error ? error.message : String(error) };
    }
  };
  const read = (
    request: EntityRequest,
    encoding: string | undefined,
    as = decodeText,
  ): { uri: string; text: string } | Failure => {
    const given = ask(request) ?? { reason: 'the resolver did not give it' };
    const answer = typeof given === 'string' || ArrayBuffer.isView(given) ? { data: given, uri: undefined } : given;
    if ('reason' in answer) return new Failure('unreadable', addressOf(request), answer.reason.replace(/\.$/, ''));
    const { data, uri = addressOf(request) } = answer;
    const text = typeof data === 'string' ? data : as(uri, data, encoding);
    return text instanceof Failure ? text : { uri, text };
  };
  return {
    text: read,
    xml(request): Part | Failure {
      let part = parts.get(addressOf(request));
      if (part !== undefined) return part;
      const file = read(request, undefined, decode);
      const own = { ...options, uri: file.uri, externalSubset: undefined, shareDtd: undefined };
      part = file instanceof Failure ? file : { uri: file.uri, tree: parse(file.text, own) };
      parts.set(addressOf(request), part);
      return part;
    },
  };
}
