// [28b] intSubset ::= (markupdecl | DeclSep)*
// [31] extSubsetDecl ::= (markupdecl | conditionalSect | DeclSep)*
import { replacing, type Span, span, sure } from '../diagnostics/problem';
import { excerpt } from '../diagnostics/wording';
import { Ch, skipSpaceBack, startsName } from '../scanner/characters';
import { TokenKind } from '../scanner/token';
import { DECLARATION_KEYWORDS, DeclarationReader } from './declarations';
import { ABANDONED, type DtdInput, type Frame } from './input';
import { checkedText } from './literals';
import type { Piece } from './model';
import { normalizeLineEnds } from './normalize';
import * as report from './problems';
import { atClosingBracket, skipGarbage, skipRestOfDeclaration } from './recovery';
import { failExpecting, takeKeyword, textAt, wordAt } from './words';

interface Section {
  readonly frame: Frame;
  readonly opener: Span;
  /** WFC: PE Between Declarations. The text that it must end in. */
  readonly owner: Frame;
}

function ownerOf(frame: Frame): Frame {
  while (frame.opening !== 'between' && frame.outer !== undefined) frame = frame.outer;
  return frame;
}

export class SubsetReader {
  readonly declarations: DeclarationReader;
  private readonly sections: Section[] = [];
  private comment: string | undefined;

  constructor(private readonly input: DtdInput) {
    this.declarations = new DeclarationReader(input);
  }

  /** Reads to the end of the current text, or to the `]` of an internal subset. */
  read(): void {
    const { input } = this;
    const base = input.frame;
    for (;;) {
      input.skipPlainSpace();
      const { frame } = input;
      const isOver = input.peek() < 0 || (frame === base && !base.inExternal && this.atEndOfInternalSubset());
      if (isOver) {
        this.reportOpenSections(frame);
        if (frame === base) return;
        input.leave();
        continue;
      }
      const start = frame.at;
      input.blind = false;
      const kind = this.readPiece();
      if (kind !== 'comment') this.comment = undefined;
      if (frame.outer === undefined) input.dtd.pieces.push({ kind, start, end: frame.at });
      else if (base.outer === undefined) this.extendLastPiece(base.at);
    }
  }

  /** A declaration that began in a parameter entity may have ended after the reference. */
  private extendLastPiece(end: number): void {
    const { pieces } = this.input.dtd;
    const last = pieces[pieces.length - 1];
    if (end > last.end) pieces[pieces.length - 1] = { ...last, end };
  }

  private atEndOfInternalSubset(): boolean {
    const { input } = this;
    if (this.sections.length > 0 && input.lookingAt(']]>')) return false;
    const { text, at } = input.frame;
    return (
      (input.peek() === Ch.CloseBracket && !text.includes('<!', at)) || (at === text.length - 1 && text[at] === '>')
    );
  }

  private reportOpenSections(frame: Frame): void {
    for (let last; (last = this.sections.at(-1))?.owner === frame; this.sections.pop()) {
      this.reportUnclosed(last as Section);
    }
  }

  private reportUnclosed({ frame, opener }: Section): void {
    const end = frame.inExternal ? skipSpaceBack(frame.text, frame.text.length) : undefined;
    this.input.report(report.unclosed(opener, 'This conditional section', ']]>', end), frame);
  }

  private readPiece(): Piece['kind'] {
    const { input } = this;
    if (input.atReference()) {
      input.enterReference('between');
      return 'reference';
    }
    if (input.lookingAt('<!--') || input.lookingAt('<?')) return this.readRemark();
    if (input.lookingAt('<![')) return this.readSectionStart();
    if (input.lookingAt(']]>') && this.sections.at(-1)?.owner === ownerOf(input.frame)) {
      this.closeSection(this.sections.pop() as Section);
      return 'section-end';
    }
    return (input.peek() === Ch.LessThan ? this.readDeclaration() : undefined) ?? this.readGarbage();
  }

  private readRemark(): 'comment' | 'instruction' {
    const { input } = this;
    const { frame, dtd } = input;
    const { scanner, text } = frame;
    const kind = scanner.scan(frame.at) === TokenKind.Comment ? 'comment' : 'instruction';
    frame.at = scanner.end;
    input.reportScanned();
    const raw = text.slice(scanner.contentStart, scanner.contentEnd);
    const content = frame.origin === undefined ? normalizeLineEnds(raw, dtd.version) : raw;
    const target = kind === 'comment' ? '' : text.slice(scanner.nameStart, scanner.nameEnd);
    dtd.markup.push({ kind, target, text: content });
    this.comment = content;
    return kind;
  }

  private readDeclaration(): Piece['kind'] | undefined {
    const { input } = this;
    const { frame } = input;
    const at = frame.at++;
    input.take('!');
    input.skipPlainSpace();
    const wordStart = frame.at;
    // In `<!ENTITYname` it is the space that is missing.
    const runsOn = (word: string): boolean => /[^A-Z]/.test(frame.text.charAt(wordStart + word.length));
    const keyword =
      DECLARATION_KEYWORDS.find((word) => runsOn(word) && input.take(word)) ?? takeKeyword(input, DECLARATION_KEYWORDS);
    if (keyword === undefined) {
      frame.at = at;
      return undefined;
    }
    const opener = span(at, wordStart);
    if (textAt(input, opener) !== '<!') {
      const message = `A declaration starts with <!${keyword}, with no space.`;
      input.report(report.syntax(span(at, frame.at), message, sure(replacing(`Write <!${keyword}`, opener, '<!'))));
    }
    this.declarations.read(keyword, { frame, at, comment: this.comment });
    // Recovery may step back over white space, but never into the keyword.
    frame.at = Math.max(frame.at, wordStart);
    return keyword.toLowerCase() as Lowercase<typeof keyword>;
  }

  private readGarbage(): 'garbage' {
    const { input } = this;
    const { frame } = input;
    const word = wordAt(input);
    const [isMarkup, isBracket] = [input.lookingAt('<!'), atClosingBracket(input)];
    if (isMarkup) {
      frame.at += 2;
      const at = span(word.start, startsName(frame.text, frame.at) ? wordAt(input).end : frame.at);
      const message = `${excerpt(textAt(input, at))} is no declaration. A DTD has <!ELEMENT, <!ATTLIST, <!ENTITY, <!NOTATION and <!-- comments -->.`;
      input.report(report.syntax(at, message));
      skipRestOfDeclaration(input);
    } else if (textAt(input, word).startsWith('%') && startsName(frame.text, word.start + 1)) {
      input.report(report.unfinishedParameterReference(word, textAt(input, word)));
      frame.at = word.end;
    } else {
      if (!input.take(']]>')) skipGarbage(input);
      const at = span(word.start, frame.at);
      const cause = isBracket ? 'closes nothing here' : 'is no declaration';
      const message = `"${excerpt(textAt(input, at), 30)}" ${cause}. Remove it, or put it in a comment.`;
      if (!this.declarations.lost) input.report(report.syntax(at, message, replacing('Remove it', at, '')));
    }
    this.declarations.lost = true;
    return 'garbage';
  }

  // [61] conditionalSect ::= includeSect | ignoreSect
  private readSectionStart(): Piece['kind'] {
    const { input } = this;
    const { frame } = input;
    const section = { frame, opener: span(frame.at, frame.at + 3), owner: ownerOf(frame) };
    frame.at += 3;
    if (!frame.inExternal) {
      const message = 'A DOCTYPE cannot hold a conditional or CDATA section. Move it to a DTD file, or remove it.';
      input.report(report.syntax(section.opener, message));
    }
    if (frame.inExternal && this.readSectionKeyword(section) === 'INCLUDE') {
      this.sections.push(section);
      return 'section-start';
    }
    this.skipIgnored(section);
    return 'ignored-section';
  }

  /** Takes the keyword and its `[`. Undefined when the keyword is wrong or not known. */
  private readSectionKeyword({ frame, opener }: Section): string | undefined {
    const { input } = this;
    let keyword: string | undefined;
    try {
      input.skipSpace();
      keyword = takeKeyword(input, ['INCLUDE', 'IGNORE']) ?? failExpecting(input, 'INCLUDE or IGNORE');
      input.skipSpace();
      if (!input.take('[')) failExpecting(input, '"["');
      if (input.frame !== frame) input.reportInvalid(report.improperNesting(opener, 'conditional section'), frame);
    } catch (error) {
      if (error !== ABANDONED) throw error;
    }
    return keyword;
  }

  private closeSection({ frame, opener }: Section): void {
    const { input } = this;
    input.take(']]>');
    if (input.frame !== frame) input.reportInvalid(report.improperNesting(opener, 'conditional section'), frame);
  }

  // [64] ignoreSectContents ::= Ignore ('<![' ignoreSectContents ']]>' Ignore)*
  private skipIgnored(section: Section): void {
    const { input } = this;
    const delimiter = /<!\[|\]\]>/g;
    for (let depth = 1; ;) {
      const { frame } = input;
      delimiter.lastIndex = frame.at;
      const found = delimiter.exec(frame.text);
      const end = found?.index ?? frame.text.length;
      checkedText(input, span(frame.at, end));
      frame.at = end;
      if (found === null) {
        if (frame.opening !== 'declaration') return section.frame.inExternal ? this.reportUnclosed(section) : undefined;
        input.leave();
      } else if ((depth += found[0] === '<![' ? 1 : -1) === 0) return this.closeSection(section);
      else frame.at += 3;
    }
  }
}
