// What the command line does with a document that has includes. Nothing else loads this.
import { isError, type Problem } from '@xylem/parser/diagnostics';
import { type DecodedFile, encoderFor } from '@xylem/parser/encoding';
import { finish, type SyntaxTree } from '@xylem/parser/syntax';
import { canonicalUri, parseUri } from '@xylem/schema/core';
import { quickProblems } from '../project/analysis';
import { asConfigured } from '../project/problems/syntax';
import type { SchemaService } from '../project/schema-service';
import type { XmlDocument } from '../semantics/document';
import type { Settings } from '../settings/settings';
import { toFinding } from './findings';
import type { Outcome, PartOutcome } from './job';

/** The parts of a whole that has just been checked, each checked as the editor would once it is opened. */
export async function checkParts(
  whole: XmlDocument,
  schemas: SchemaService,
  settingsFor: (uri: string) => Promise<Settings>,
  check: (part: XmlDocument) => Promise<Outcome>,
): Promise<PartOutcome[] | undefined> {
  const [, ...parts] = schemas.includes.wholes.validated(canonicalUri(whole.uri))?.assembly.parts.values() ?? [];
  const outcomes: PartOutcome[] = [];
  for (const { uri, tree } of parts) {
    const { findings } = await check({ uri, language: 'xml', tree, settings: await settingsFor(uri) });
    outcomes.push({ path: parseUri(uri).fsPath, findings });
  }
  for (const { uri } of parts) schemas.forget(uri);
  return outcomes.length > 0 ? outcomes : undefined;
}

/** It has no output if anything keeps the document from being assembled. */
export function expand(document: XmlDocument, schemas: SchemaService, decoded: DecodedFile): Outcome {
  const findingsOf = (tree: SyntaxTree, problems: readonly Problem[]): Outcome['findings'] =>
    asConfigured(problems, { ...document.settings, severity: {} }).map((found) => toFinding(tree, found));
  const syntax = quickProblems({ ...document, settings: { ...document.settings, severity: {} } }, schemas).filter(
    isError,
  );
  if (syntax.length > 0) return { findings: findingsOf(document.tree, syntax) };
  const assembly = finish(schemas.includes.wholes.expand(document));
  const problems = assembly?.problems ?? [];
  const [own = [], ...parts] = [...(assembly?.parts.values() ?? [])].map(({ uri, tree }) => {
    const found = problems.filter(({ part }) => part.uri === uri).map(({ problem }) => problem);
    return [{ path: parseUri(uri).fsPath, findings: findingsOf(tree, found) }];
  });
  const isFailed = problems.some(({ problem }) => isError(problem));
  return {
    findings: own.flatMap(({ findings }) => findings),
    parts: parts.flat(),
    output: isFailed ? undefined : encode(assembly?.tree ?? document.tree, decoded),
  };
}

/** In the document's own encoding, unless that lacks a character of what is included. */
function encode(tree: SyntaxTree, { encoding }: DecodedFile): Uint8Array {
  const text = tree.toString();
  const encoder = encoderFor(encoding);
  const fits = (character: string): boolean => encoder?.canEncode(character.codePointAt(0) ?? 0) === true;
  if (encoder && (encoder.isUnicode || [...new Set(text.match(/[^ -~]/gu))].every(fits))) return encoder.encode(text);
  const declared = tree.tokenAt(0)?.attributes.find(({ name }) => name === 'encoding');
  const inUtf8 = declared ? text.slice(0, declared.valueStart) + 'UTF-8' + text.slice(declared.valueEnd) : text;
  return new TextEncoder().encode(inUtf8);
}
