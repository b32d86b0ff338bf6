// What an element declaration allows inside the element.
import { inserting, replacing, span } from '../diagnostics/problem';
import { Ch, skipSpaceBack, startsName } from '../scanner/characters';
import type { DtdInput, Frame } from './input';
import type { ContentSpec, GroupParticle, NameUse, Occurrence, Particle } from './model';
import { DEEPEST_NESTING } from './options';
import * as report from './problems';
import { atEndOfDeclaration, failExpecting, readName, takeKeyword, textAt, wordAt } from './words';

/** Where a parenthesis opened. */
export interface Opened {
  readonly frame: Frame;
  readonly at: number;
}

export function openGroup(input: DtdInput): Opened | undefined {
  const { frame } = input;
  const { at } = frame;
  if (!input.take('(')) return undefined;
  input.skipSpace();
  return { frame, at };
}

/** Takes the `)` of a group whose items are parted by `separator`. */
export function closeGroup(input: DtdInput, { frame, at }: Opened, separator: string): void {
  if (input.take(')')) return;
  const { text, at: here } = input.frame;
  const end = skipSpaceBack(text, here);
  if (atEndOfDeclaration(input)) {
    input.fail(report.unclosed(span(at, at + 1), 'This group', ')', input.frame === frame ? end : undefined), frame);
  }
  const mark = separator || ',';
  const fixes = startsName(text, here) ? [inserting(`Add ${mark}`, end, mark === '|' ? ' |' : mark)] : [];
  failExpecting(input, separator === '' ? '",", "|" or ")"' : `"${separator}" or ")"`, ...fixes);
}

function closeContentGroup(input: DtdInput, opened: Opened, separator: string): void {
  closeGroup(input, opened, separator);
  const { frame, at } = opened;
  if (input.frame !== frame && !input.blind)
    input.reportInvalid(report.improperNesting(span(at, at + 1), 'group'), frame);
}

// [46] contentspec ::= 'EMPTY' | 'ANY' | Mixed | children
export function readContentSpec(input: DtdInput): ContentSpec {
  const opened = openGroup(input);
  if (opened !== undefined) {
    if (input.peek() === Ch.Hash) return readMixed(input, opened);
    return { kind: 'children', particle: readGroup(input, opened, 1) };
  }
  const keyword = takeKeyword(input, ['EMPTY', 'ANY']);
  if (keyword !== undefined) return { kind: keyword === 'ANY' ? 'any' : 'empty' };
  const at = wordAt(input);
  const fixes = /^#?P?CDATA$/.test(textAt(input, at)) ? [replacing('Write (#PCDATA)', at, '(#PCDATA)')] : [];
  failExpecting(input, 'EMPTY, ANY or a content model in parentheses', ...fixes);
}

// [51] Mixed ::= '(' S? '#PCDATA' (S? '|' S? Name)* S? ')*' | '(' S? '#PCDATA' S? ')'
function readMixed(input: DtdInput, opened: Opened): ContentSpec {
  if (takeKeyword(input, ['#PCDATA']) === undefined) failExpecting(input, '#PCDATA');
  const names: NameUse[] = [];
  for (input.skipSpace(); input.take('|'); input.skipSpace()) {
    input.skipSpace();
    names.push(readName(input, 'element'));
  }
  closeContentGroup(input, opened, '|');
  const end = input.frame.at;
  const occurrence = readOccurrence(input);
  if (occurrence !== '*' && (occurrence !== '' || names.length > 0)) {
    const fix = replacing('End it with )*', span(end, input.frame.at), '*');
    input.object(report.syntax(span(end - 1, input.frame.at), 'This group with #PCDATA must end with )*.', fix));
  }
  return { kind: 'mixed', names };
}

function readOccurrence(input: DtdInput): Occurrence {
  return input.take('?') ? '?' : input.take('*') ? '*' : input.take('+') ? '+' : '';
}

// [49] choice ::= '(' S? cp ( S? '|' S? cp )+ S? ')'
// [50] seq ::= '(' S? cp ( S? ',' S? cp )* S? ')'
function readGroup(input: DtdInput, opened: Opened, depth: number): GroupParticle {
  if (depth > DEEPEST_NESTING) input.stop(report.nestedTooDeeply(wordAt(input), 'Groups'));
  const particles = [readParticle(input, depth)];
  let separator = '';
  let isMixedUp = false;
  for (input.skipSpace(); input.lookingAt('|') || input.lookingAt(','); input.skipSpace()) {
    const at = wordAt(input);
    separator ||= textAt(input, at);
    if (!input.lookingAt(separator) && !isMixedUp) {
      isMixedUp = true;
      const message = 'One group cannot have both "," and "|". Put the choice in parentheses of its own.';
      input.object(report.syntax(at, message, replacing(`Write ${separator}`, at, separator)));
    }
    input.frame.at++;
    input.skipSpace();
    particles.push(readParticle(input, depth));
  }
  closeContentGroup(input, opened, separator);
  return { kind: separator === '|' ? 'choice' : 'sequence', particles, occurrence: readOccurrence(input) };
}

// [48] cp ::= (Name | choice | seq) ('?' | '*' | '+')?
function readParticle(input: DtdInput, depth: number): Particle {
  const opened = openGroup(input);
  if (opened !== undefined) return readGroup(input, opened, depth + 1);
  if (input.lookingAt('#PCDATA')) {
    input.fail(
      report.syntax(wordAt(input), '#PCDATA must come first in the outermost group, as in (#PCDATA | a | b)*.'),
    );
  }
  const { name, uri, start, end } = readName(input, 'element');
  return { kind: 'name', name, uri, start, end, occurrence: readOccurrence(input) };
}
