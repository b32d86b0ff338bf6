import * as report from '../diagnostics/lexical';
import { inserting, replacing, span, sure } from '../diagnostics/problem';
import { closestName, excerpt } from '../diagnostics/wording';
import { Ch, skipSpaceBack, type XmlVersion } from './characters';
import type { Scanner } from './scanner';
import { unclosedInstructionEnd } from './sections';
import { scanAttributes } from './tag-recovery';
import { Attr, TokenFlag, TokenKind } from './token';

const PSEUDO_ATTRIBUTES = [
  // [26] VersionNum, [81] EncName, [32] SDDecl
  { name: 'version', pattern: /^1\.\d+$/, expected: '1.0 or 1.1', usual: '1.0' },
  {
    name: 'encoding',
    pattern: /^[A-Za-z][\w.-]*$/,
    expected: 'the name of an encoding, such as UTF-8',
    usual: 'UTF-8',
  },
  { name: 'standalone', pattern: /^(?:yes|no)$/, expected: 'yes or no', usual: 'yes' },
];
const NAMES = PSEUDO_ATTRIBUTES.map(({ name }) => name);

// [23] XMLDecl ::= '<?xml' VersionInfo EncodingDecl? SDDecl? S? '?>'
// [77] TextDecl ::= '<?xml' VersionInfo? EncodingDecl S? '?>'
export function scanDeclaration(scanner: Scanner): TokenKind {
  const { start, text, nameEnd, origin } = scanner;
  const isInPlace = origin >= 0 && start === origin + (text.charCodeAt(origin) === Ch.ByteOrderMark ? 1 : 0);
  if (isInPlace && scanUsualDeclaration(scanner)) return TokenKind.Declaration;
  const closeAt = unclosedInstructionEnd(scanner, nameEnd);
  const opener = span(start, nameEnd);
  const closed = text.slice(closeAt.start, closeAt.end) === '?>';
  const reported = scanner.problems.length;
  scanner.attributeCount = 0;
  scanAttributes(scanner, nameEnd, closeAt.start);
  scanner.contentStart = nameEnd;
  scanner.contentEnd = closeAt.start;
  scanner.end = closeAt.end;
  if (!isInPlace) {
    scanner.retract(start);
    scanner.report(report.misplacedDeclaration(opener));
  } else if (text.slice(start, nameEnd) !== '<?xml') {
    scanner.retract(start);
    scanner.report(report.mistypedOpener(opener, text.slice(start, nameEnd), '<?xml'));
  } else if (scanner.problems.length === reported) {
    if (!closed) scanner.report(report.unclosedInstruction(opener, 'xml', closeAt));
    else if ((scanner.flags & TokenFlag.Opaque) === 0) checkPseudoAttributes(scanner);
  }
  if (!closed) scanner.flags |= TokenFlag.Damaged | TokenFlag.Unterminated;
  return TokenKind.Declaration;
}

const USUAL = /<\?xml version=(["'])1\.0\1(?: encoding=\1[A-Za-z][\w.-]*\1)?(?: standalone=\1(?:yes|no)\1)? ?\?>/y;

/** Nearly every file starts so, and its declaration is read for the encoding, for the version and as a token. */
function scanUsualDeclaration(scanner: Scanner): boolean {
  const { start, text, nameEnd } = scanner;
  USUAL.lastIndex = start;
  if (scanner.externalEntity || scanner.placeholders !== undefined || !USUAL.test(text)) return false;
  const end = (scanner.end = USUAL.lastIndex);
  scanner.attributeCount = 0;
  for (let at = nameEnd; end - at > ' ?>'.length;) {
    const equals = text.indexOf('=', at);
    const close = text.indexOf(text[equals + 1], equals + 2);
    scanner.addAttribute(at + 1, -1, equals, equals + 2, close, close + 1);
    at = close + 1;
  }
  scanner.contentStart = nameEnd;
  scanner.contentEnd = end - '?>'.length;
  return true;
}

function checkPseudoAttributes(scanner: Scanner): void {
  const { text, attributes, externalEntity } = scanner;
  const fail = (...found: Parameters<typeof report.invalidDeclaration>): void => {
    scanner.report(report.invalidDeclaration(...found));
  };
  const allowed = externalEntity ? NAMES.slice(0, 2) : NAMES;
  const given: { index: number; text: string }[] = [];
  for (let at = 0; at < scanner.attributeCount * Attr.Size; at += Attr.Size) {
    const nameSpan = span(attributes[at], attributes[at + Attr.NameEnd]);
    const valueSpan = span(attributes[at + Attr.ValueStart], attributes[at + Attr.ValueEnd]);
    const whole = span(skipSpaceBack(text, nameSpan.start), attributes[at + Attr.End]);
    const name = text.slice(nameSpan.start, nameSpan.end);
    const index = allowed.indexOf(name);
    if (index < 0) {
      const meant = closestName(name, allowed);
      const fix = meant
        ? sure(replacing(`Write ${meant}`, nameSpan, meant))
        : replacing(`Remove ${excerpt(name)}`, whole, '');
      fail(nameSpan, `This declaration takes ${allowed.join(', ')}, but not ${excerpt(name)}.`, fix);
      return;
    }
    const { pattern, expected, usual } = PSEUDO_ATTRIBUTES[index];
    const value = text.slice(valueSpan.start, valueSpan.end);
    if (!pattern.test(value) && (attributes[at + Attr.Flags] & TokenFlag.Placeholder) === 0) {
      const meant = name === 'standalone' && /^(?:n|f|0)/i.test(value) ? 'no' : usual;
      const message = `The ${name} must be ${expected}, not "${excerpt(value)}".`;
      fail(span(valueSpan.start - 1, valueSpan.end + 1), message, replacing(`Write ${meant}`, valueSpan, meant));
      return;
    }
    given.push({ index, text: text.slice(nameSpan.start, whole.end) });
  }
  const [opener, content] = [span(scanner.start, scanner.nameEnd), span(scanner.contentStart, scanner.contentEnd)];
  const required = PSEUDO_ATTRIBUTES[externalEntity ? 1 : 0];
  if (!given.some(({ index }) => NAMES[index] === required.name)) {
    const missing = `${required.name}="${required.usual}"`;
    const fix = inserting(`Add ${missing}`, externalEntity ? content.end : content.start, ` ${missing}`);
    fail(opener, `This declaration must give the ${required.name}. Add ${missing}.`, sure(fix, !externalEntity));
  } else if (given.some(({ index }, i) => i > 0 && index < given[i - 1].index)) {
    const ordered = given.toSorted((a, b) => a.index - b.index).map((item) => ` ${item.text}`);
    fail(
      content,
      `The order in a declaration is ${allowed.join(', ')}.`,
      sure(replacing('Put them in order', content, ordered.join(''))),
    );
  } else if (/[\x85\u2028]/.test(text.slice(content.start, content.end))) {
    // XML 1.1, 2.11: these are no line ends until the encoding is known.
    fail(content, 'A declaration cannot hold U+0085 or U+2028. Use a plain space.');
  }
}

export interface XmlDeclaration {
  readonly version: string | undefined;
  readonly encoding: string | undefined;
  readonly standalone: boolean | undefined;
}

/** What the declaration that the scanner has just read says. */
export function readDeclaration({ text, attributes, attributeCount }: Scanner): XmlDeclaration {
  const values = new Map<string, string>();
  for (let at = 0; at < attributeCount * Attr.Size; at += Attr.Size) {
    const name = text.slice(attributes[at], attributes[at + Attr.NameEnd]);
    values.set(name, text.slice(attributes[at + Attr.ValueStart], attributes[at + Attr.ValueEnd]));
  }
  const standalone = values.has('standalone') ? values.get('standalone') === 'yes' : undefined;
  return { version: values.get('version'), encoding: values.get('encoding'), standalone };
}

/** The declaration at the start of the scanner's text, after any byte order mark. It leaves the scanner on it. */
export function leadingDeclaration(scanner: Scanner): XmlDeclaration | undefined {
  const start = scanner.text.charCodeAt(0) === Ch.ByteOrderMark ? 1 : 0;
  const found = scanner.text.startsWith('<?xml', start) && scanner.scan(start) === TokenKind.Declaration;
  return found ? readDeclaration(scanner) : undefined;
}

/** XML 1.0, 2.8: any other 1.x is read as 1.0. */
export const versionOf = (declaration: XmlDeclaration | undefined): XmlVersion =>
  declaration?.version === '1.1' ? '1.1' : '1.0';
