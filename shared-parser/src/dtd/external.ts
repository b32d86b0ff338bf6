// Reads an external entity: asks the resolver, decodes the answer and checks its text declaration.
import { invalidDeclaration } from '../diagnostics/lexical';
import { type Problem, span } from '../diagnostics/problem';
import { decodeXml, EncodingError } from '../encoding/decode';
import { Ch, type XmlVersion } from '../scanner/characters';
import { leadingDeclaration } from '../scanner/declaration';
import { Scanner } from '../scanner/scanner';
import type { EntityDeclaration } from './model';
import type { EntityRequest, EntityResolver, Refusal } from './resolver';

export interface ExternalText {
  readonly uri: string;
  readonly text: string;
  /** Past the byte order mark and the text declaration. */
  readonly start: number;
  /** What is wrong with its bytes or its text declaration. */
  readonly problem: Problem | undefined;
}

export function requestFor(entity: EntityDeclaration, inline: boolean): EntityRequest {
  const { name, publicId, systemId = '', baseUri, tainted } = entity;
  return { kind: entity.isParameter ? 'parameter' : 'general', name, publicId, systemId, baseUri, tainted, inline };
}

export function readExternal(
  request: EntityRequest,
  resolver: EntityResolver | undefined,
  version: XmlVersion,
): ExternalText | Refusal {
  const given = resolver?.(request) ?? { reason: 'External entities are not read.' };
  const answer = typeof given === 'string' || ArrayBuffer.isView(given) ? { data: given, uri: undefined } : given;
  if ('reason' in answer) return answer;
  const uri = answer.uri ?? resolveAddress(request);
  try {
    const text = typeof answer.data === 'string' ? answer.data : decodeXml(answer.data).text;
    return { uri, text, ...readTextDeclaration(text, version) };
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    return { uri, text: error.text, start: error.text.length, problem: error.problem };
  }
}

/** The system identifier made absolute, as far as the base allows: that may be a URL or a path. */
export function resolveAddress({ systemId, baseUri = '' }: Pick<EntityRequest, 'systemId' | 'baseUri'>): string {
  if (URL.canParse(systemId, baseUri) && !/^[a-z]:/i.test(baseUri)) return new URL(systemId, baseUri).href;
  return /^(?:[a-z][\w+.-]*:|[/\\])/i.test(systemId) ? systemId : baseUri.replace(/[^/\\]*$/, '') + systemId;
}

// [77] TextDecl ::= '<?xml' VersionInfo? EncodingDecl S? '?>'
export function readTextDeclaration(text: string, version: XmlVersion): Pick<ExternalText, 'start' | 'problem'> {
  const scanner = new Scanner({ version }).reset(text);
  scanner.externalEntity = true;
  const declaration = leadingDeclaration(scanner);
  if (declaration === undefined) return { start: text.charCodeAt(0) === Ch.ByteOrderMark ? 1 : 0, problem: undefined };
  if (declaration.version === '1.1' && version === '1.0') {
    const message = 'An XML 1.0 document cannot use an XML 1.1 entity. Give both the same version.';
    scanner.report(invalidDeclaration(span(scanner.start, scanner.nameEnd), message));
  }
  return { start: scanner.end, problem: scanner.problems.at(0) };
}
