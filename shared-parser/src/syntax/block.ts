import type { LexicalProblem } from '../diagnostics/lexical';
import { Ch, isSpace } from '../scanner/characters';
import { Scanner } from '../scanner/scanner';
import { skipIndentation } from '../scanner/shortcuts';
import { isTag, opensElement, Terminator, TERMINATOR_TEXT, TokenFlag, TokenKind } from '../scanner/token';
import { UNITS } from '../scanner/units';
import { LooseTags } from './loose-tags';
import { asAligned, type Residue } from './residue';
import { NO_INDENT, type Summary } from './summary';
import { indentation, TokenTable } from './token-table';
import { NO_USES, type Uses, UsesCollector } from './uses';

/** Token tables are several times the size of their text and quick to make again, so only the latest are kept. */
const MOST_TABLES_KEPT = 256;
/** A longer residue is made when it is asked for, which in megabytes of stray tags is never. */
const MOST_TAGS_KEPT_UNASKED = 200;

/** What the blocks of one document share. */
export class BlockContext {
  readonly looseTags = new LooseTags();
  private readonly recent: Block[] = [];
  private next = 0;

  constructor(
    readonly scanner: Scanner,
    readonly blockSize: number,
  ) {}

  newScanner(): Scanner {
    return new Scanner(this.scanner);
  }

  keepTable(block: Block): void {
    this.recent.at(this.next)?.dropTable();
    this.recent[this.next] = block;
    this.next = (this.next + 1) % MOST_TABLES_KEPT;
  }
}

const scratch = new TokenTable();

/** Some kilobytes of text, cut after markup, with its summary. Its tokens are scanned again when they are needed. */
export class Block implements Summary {
  readonly height = 0;
  text = '';
  /** The text with as much of what follows as the scanner looked at, so that it scans alike by itself. */
  window = '';
  length = 0;
  lineBreaks = 0;
  reach = 0;
  awaits = 0;
  closes = 0;
  opens = 0;
  deepest = 0;
  leastIndent = NO_INDENT;
  hasProblems = false;
  hasStartTag = false;
  hasDoctype = false;
  hasRunOn = false;
  /** The elements and the text that start at its outermost level, after its `closes`. Blank text does not count. */
  outerElements = 0;
  hasOuterText = false;
  uses: Uses = NO_USES;
  private knownResidue: Residue | undefined;
  private knownAligned: Residue | undefined;
  private table: TokenTable | undefined;
  private knownProblems: readonly LexicalProblem[] | undefined;
  private knownLineStarts: readonly number[] | undefined;
  private knownTerminators = -1;

  private constructor(
    private readonly context: BlockContext,
    private readonly isFirst: boolean,
  ) {}

  /**
   * Scans a block from `start` to the first cut at or after `goal`, or to the end of the text.
   * Afterwards `scanner.reach` says whether more text could have changed it.
   */
  static scan(context: BlockContext, scanner: Scanner, start: number, goal: number): Block {
    const block = new Block(context, start === scanner.origin);
    const text = scanner.text;
    const uses = new UsesCollector(scanner);
    scanner.reach = scanner.awaits = 0;
    const loose = context.looseTags.reset(text, start, false);
    const at = block.summarize(scanner, uses, start, goal);
    block.text = text.slice(start, at);
    block.length = at - start;
    block.reach = Math.max(0, scanner.reach - at);
    block.window = block.reach === 0 ? block.text : text.slice(start, at + block.reach);
    block.lineBreaks = countLineBreaks(block.text);
    block.awaits = scanner.awaits;
    block.hasProblems = scanner.problems.length > 0;
    if (block.hasProblems) scanner.problems = [];
    if (loose.count <= MOST_TAGS_KEPT_UNASKED) block.knownResidue = loose.toResidue();
    block.uses = uses.finish();
    return block;
  }

  /** Gives the end of the block. Most tokens are indentation or the end tag that is due, and need no full scan. */
  private summarize(scanner: Scanner, uses: UsesCollector, start: number, goal: number): number {
    const { text } = scanner;
    const loose = this.context.looseTags;
    let at = start;
    while (at < text.length) {
      const offset = scanner.cover(at);
      const first = UNITS[at - offset];
      const indented = first === Ch.LineFeed ? skipIndentation(at, offset, scanner.table) : -1;
      const isMarkup = indented >= 0 || first === Ch.LessThan;
      const indent = indented >= 0 ? indented - at - 1 : isMarkup ? indentation(scanner, at, start) : -1;
      if (indented >= 0) at = indented;
      const isEndTag = isMarkup && UNITS[at + 1 - offset] === Ch.Slash;
      // A start tag with a problem may have a name that the scanner would object to again.
      const closed =
        isEndTag && scanner.problems.length === 0 && scanner.placeholders === undefined
          ? loose.skipEndTag(at, offset, indent)
          : -1;
      if (closed >= 0) {
        this.addEndTag(uses, indent);
        if ((at = closed) >= goal) return at;
        continue;
      }
      const kind = scanner.scan(at);
      at = scanner.end;
      if (this.opens === 0) this.addOuter(scanner);
      if (kind === TokenKind.Text) {
        if ((scanner.flags & TokenFlag.Entity) !== 0) uses.addText();
        continue;
      }
      if (kind === TokenKind.StartTag || kind === TokenKind.EndTag) loose.add(scanner, indent);
      if (kind === TokenKind.EndTag) this.addEndTag(uses, indent);
      else if (isTag(kind)) this.addStartTag(scanner, uses, indent);
      else if (kind === TokenKind.Doctype) this.hasDoctype = true;
      else this.hasRunOn ||= runOnAt(scanner) >= 0;
      if (at >= goal && isCut(scanner)) return at;
    }
    scanner.touch(at + 1);
    return at;
  }

  private addOuter({ kind, flags }: Scanner): void {
    if (opensElement(kind)) this.outerElements++;
    else this.hasOuterText ||= kind === TokenKind.CData || (kind === TokenKind.Text && (flags & TokenFlag.Blank) === 0);
  }

  private addEndTag(uses: UsesCollector, indent: number): void {
    if (indent >= 0 && indent < this.leastIndent) this.leastIndent = indent;
    const outer = this.opens === 0;
    if (outer) {
      this.closes++;
      this.outerElements = 0;
      this.hasOuterText = false;
    } else this.opens--;
    uses.leave(this.opens, outer);
  }

  private addStartTag(scanner: Scanner, uses: UsesCollector, indent: number): void {
    if (indent >= 0 && indent < this.leastIndent) this.leastIndent = indent;
    this.hasStartTag = true;
    const used = TokenFlag.Declares | TokenFlag.PrefixedAttribute | TokenFlag.Entity;
    if (scanner.colon >= 0 || (scanner.flags & used) !== 0) uses.addStartTag(this.opens, this.closes);
    if (this.opens - this.closes >= this.deepest) this.deepest = this.opens - this.closes + 1;
    if (scanner.kind === TokenKind.StartTag) this.opens++;
    else if ((scanner.flags & TokenFlag.Declares) !== 0) uses.leave(this.opens, false);
  }

  /** Points a scanner at this block. Its offsets then count from the start of the block. */
  prepare(scanner: Scanner = this.context.scanner): Scanner {
    return scanner.reset(this.window, this.isFirst ? 0 : -1);
  }

  get tokens(): TokenTable {
    if (this.table !== undefined) return this.table;
    const scanner = this.prepare();
    scratch.size = 0;
    for (let at = 0; at < this.length; at = scanner.end) {
      scratch.add(scanner, 0, scanner.scan(at) === TokenKind.Text ? -1 : indentation(scanner, at, 0));
    }
    this.context.keepTable(this);
    return (this.table = scratch.copy());
  }

  dropTable(): void {
    this.table = undefined;
  }

  /** Scans for the problems, and keeps them if `keep`, as suits those on show. */
  problems(keep: boolean): readonly LexicalProblem[] {
    if (this.knownProblems !== undefined) return this.knownProblems;
    const scanner = this.prepare();
    for (let at = 0; at < this.length; at = scanner.end) scanner.scan(at);
    if (keep) this.knownProblems = scanner.problems;
    return scanner.problems;
  }

  get residue(): Residue {
    return (this.knownResidue ??= this.reduce(false));
  }

  get alignedResidue(): Residue {
    return (this.knownAligned ??= asAligned(this.residue) ?? this.reduce(true));
  }

  private reduce(aligned: boolean): Residue {
    const scanner = this.prepare();
    const loose = this.context.looseTags.reset(scanner.text, 0, aligned);
    for (let at = 0; at < this.length; at = scanner.end) {
      const kind = scanner.scan(at);
      if (kind === TokenKind.StartTag || kind === TokenKind.EndTag) loose.add(scanner, indentation(scanner, at, 0));
    }
    return loose.toResidue();
  }

  get terminators(): number {
    if (this.knownTerminators < 0) {
      const all = [Terminator.Comment, Terminator.CData, Terminator.Instruction];
      this.knownTerminators = all.reduce(
        (bits: number, bit) => (this.text.includes(TERMINATOR_TEXT[bit]) ? bits | bit : bits),
        0,
      );
    }
    return this.knownTerminators;
  }

  /** The offset after each line break. */
  get lineStarts(): readonly number[] {
    return (this.knownLineStarts ??= lineStartsOf(this.text).slice());
  }
}

/** Where the CDATA section or instruction just scanned holds the opening of another one, or -1. */
export function runOnAt({ kind, text, contentStart, contentEnd }: Scanner): number {
  if (kind !== TokenKind.CData && kind !== TokenKind.Instruction) return -1;
  const found = text.slice(contentStart, contentEnd).indexOf(kind === TokenKind.CData ? '<![CDATA[' : '<?');
  return found < 0 ? -1 : contentStart + found;
}

/** Whether a block may end after the markup just scanned: no terminator or CR LF can then lie across the cut. */
function isCut(scanner: Scanner): boolean {
  if (scanner.text.charCodeAt(scanner.end - 1) === Ch.GreaterThan) return true;
  const next = scanner.peek(scanner.end);
  return scanner.kind !== TokenKind.ByteOrderMark && (next === Ch.LessThan || isSpace(next));
}

function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    if (at + 1 === text.length || text.charCodeAt(at + 1) !== Ch.LineFeed) count++;
  }
  return count;
}

function lineStartsOf(text: string): number[] {
  const starts: number[] = [];
  if (text.includes('\r')) for (const lineBreak = /\r\n?|\n/g; lineBreak.test(text);) starts.push(lineBreak.lastIndex);
  else for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
