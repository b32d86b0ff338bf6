// The one DTD parser. It never fails: a mistake is reported, and reading goes on at the next declaration.
import { inserting, replacing, type Span, span, sure } from '../diagnostics/problem';
import { Ch, skipSpace, skipSpaceBack } from '../scanner/characters';
import { leadingDeclaration, versionOf } from '../scanner/declaration';
import { Scanner } from '../scanner/scanner';
import { readTextDeclaration } from './external';
import { ABANDONED, DtdInput, STOPPED } from './input';
import { atLiteral, NO_EXTERNAL_ID, readExternalId } from './literals';
import { type DoctypeHeader, Dtd } from './model';
import type { DtdOptions } from './options';
import * as report from './problems';
import { SubsetReader } from './subset';
import { atEndOfDeclaration, failExpecting, readName, requireSpace, wordAt } from './words';

/** [30] extSubset ::= TextDecl? extSubsetDecl. Reads a DTD file by itself. */
export function parseDtd(text: string, options: DtdOptions = {}): Dtd {
  const version = options.version ?? versionOf(leadingDeclaration(new Scanner().reset(text)));
  const input = new DtdInput(new Dtd(version), text, options, true);
  input.dtd.hasExternalSubset = true;
  for (const [name, notation] of options.outer?.dtd.notations ?? [])
    if (notation.uri !== options.uri) input.dtd.notations.set(name, notation);
  return run(input, (subset) => {
    const { start: end, problem } = readTextDeclaration(text, version);
    const start = text.charCodeAt(0) === Ch.ByteOrderMark ? 1 : 0;
    if (end > start) input.dtd.pieces.push({ kind: 'text-declaration', start, end });
    if (problem !== undefined) input.report(problem);
    input.frame.at = end;
    subset.read();
  });
}

/** Reads the text of a DOCTYPE token, and its external subset. An empty text stands for a document without one. */
export function parseDoctype(text: string, options: DtdOptions = {}): Dtd {
  const input = new DtdInput(new Dtd(options.version, options.standalone), text, options, false);
  return run(input, (subset) => {
    if (text !== '') readDoctype(input, subset);
    readExternalSubset(input, subset);
  });
}

function run(input: DtdInput, read: (subset: SubsetReader) => void): Dtd {
  const { dtd } = input;
  const { text } = input.frame;
  const subset = new SubsetReader(input);
  try {
    read(subset);
  } catch (error) {
    if (error !== STOPPED) throw error;
    dtd.isCutShort = true;
    const start = skipSpace(text, dtd.pieces.at(-1)?.end ?? 0);
    if (input.isFile && start < text.length) dtd.pieces.push({ kind: 'garbage', start, end: text.length });
  }
  for (const { found, external } of subset.declarations.undeclaredInDefaults) {
    (dtd.requiresDeclaredEntities && !external ? dtd.problems : dtd.validityProblems).push(found);
  }
  return dtd;
}

// [28] doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'
function readDoctype(input: DtdInput, subset: SubsetReader): void {
  const { frame, dtd } = input;
  // The scanner reports a mistyped opener.
  const opener = span(0, (frame.at = frame.text.search(/DOCTYPE/i) + 'DOCTYPE'.length));
  const header = (dtd.header = readHeader(input));
  const lacksBracket = input.lookingAt('<!');
  if (lacksBracket) {
    const fix = sure(inserting('Add [', skipSpaceBack(frame.text, frame.at), ' ['));
    if (dtd.problems.length === 0) input.report(report.syntax(opener, 'Put [ before the declarations.', fix));
  }
  if (!lacksBracket && !input.take('[')) return closeDoctype(input, opener, '>');
  const start = frame.at;
  subset.read();
  dtd.header = { ...header, internalSubset: span(start, frame.at) };
  closeDoctype(input, opener, input.take(']') ? '>' : ']>');
}

function readHeader(input: DtdInput): DoctypeHeader {
  const { frame } = input;
  let header: DoctypeHeader = { name: '', nameSpan: span(0, frame.at), ...NO_EXTERNAL_ID, internalSubset: undefined };
  const isOver = (): boolean => atEndOfDeclaration(input) || input.peek() === Ch.OpenBracket;
  try {
    requireSpace(input, 'the name of the root element', input.skipPlainSpace());
    const { name, start, end } = readName(input, 'element');
    header = { ...header, name, nameSpan: span(start, end) };
    input.skipPlainSpace();
    if (isOver()) return header;
    const fixes = atLiteral(input) ? [inserting('Add SYSTEM', frame.at, 'SYSTEM ')] : [];
    const id = readExternalId(input, 'doctype') ?? failExpecting(input, 'SYSTEM, PUBLIC, "[" or ">"', ...fixes);
    header = { ...header, ...id };
    input.skipPlainSpace();
    if (!isOver()) failExpecting(input, '"[" or ">"');
  } catch (error) {
    if (error !== ABANDONED) throw error;
    input.dtd.isCutShort = true;
    while (!isOver()) frame.at++;
  }
  return header;
}

function closeDoctype(input: DtdInput, opener: Span, closer: '>' | ']>'): void {
  const { frame, dtd } = input;
  input.skipPlainSpace();
  const rest = frame.text.slice(frame.at);
  // After a mistake, the scanner's idea of where the DOCTYPE ends is only a guess.
  if (rest === closer || (dtd.problems.length > 0 && !rest.endsWith('>'))) return;
  const end = skipSpaceBack(frame.text, frame.at);
  if (rest === '') input.report(report.unclosed(opener, 'This DOCTYPE', closer, end));
  else if (rest === '>') input.report(report.unclosed(opener, 'The [ of this DOCTYPE', ']', frame.at));
  else if (dtd.problems.length === 0) {
    const fix = replacing('End the DOCTYPE here', span(end, frame.text.length), '>');
    input.report(report.syntax(wordAt(input), 'The DOCTYPE should end here, with >.', fix));
  }
}

function readExternalSubset(input: DtdInput, subset: SubsetReader): void {
  const { dtd, options, frame } = input;
  const { name = '', nameSpan = span(0, 0), systemIdPlace, ...id }: Partial<DoctypeHeader> = dtd.header ?? {};
  const systemId = options.externalSubset ?? id.systemId;
  if (systemId === undefined) return;
  dtd.hasExternalSubset = true;
  const publicId = options.externalSubset === undefined ? id.publicId : undefined;
  const request = { name, publicId, systemId, baseUri: options.uri, tainted: false, inline: false };
  const { start, end } = systemIdPlace ?? nameSpan;
  input.enterFile({ kind: 'subset', ...request }, span(start, end), 'between');
  if (input.frame !== frame) subset.read();
}
