import type { LexicalProblem } from '../diagnostics/lexical';
import { Ch, isSpace } from '../scanner/characters';
import { Scanner } from '../scanner/scanner';
import { isTag, Terminator, TERMINATOR_TEXT, TokenFlag, TokenKind } from '../scanner/token';
import { asAligned, reduce, type Residue, residueOf } from './residue';
import { NO_INDENT, type Summary } from './summary';
import { Slot, TokenTable } from './token-table';
import { NO_USES, type Uses, UsesCollector } from './uses';

/** Token tables are several times the size of their text and quick to make again, so only the latest are kept. */
const MOST_TABLES_KEPT = 256;
/** A longer residue is made when it is asked for, which in megabytes of stray tags is never. */
const MOST_TAGS_KEPT_UNASKED = 200;

/** What the blocks of one document share. */
export class BlockContext {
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
    scanner.reach = scanner.awaits = scratch.size = 0;
    let at = start;
    let isCutOff = false;
    while (at < text.length && !isCutOff) {
      const kind = scanner.scan(at);
      at = scanner.end;
      scratch.add(scanner, start);
      if (kind === TokenKind.Text) {
        if ((scanner.flags & TokenFlag.Entity) !== 0) uses.addText();
        continue;
      }
      if (isTag(kind)) block.addTag(scanner, uses);
      else if (kind === TokenKind.Doctype) block.hasDoctype = true;
      else block.hasRunOn ||= runOnAt(scanner) >= 0;
      isCutOff = at >= goal && isCut(scanner);
    }
    if (!isCutOff) scanner.touch(at + 1);
    block.text = text.slice(start, at);
    block.length = at - start;
    block.reach = Math.max(0, scanner.reach - at);
    block.window = block.reach === 0 ? block.text : text.slice(start, at + block.reach);
    block.lineBreaks = countLineBreaks(block.text);
    block.awaits = scanner.awaits;
    block.hasProblems = scanner.problems.length > 0;
    if (block.hasProblems) scanner.problems = [];
    const reduction = reduce(scratch, text, start, false);
    if (reduction.left.length <= MOST_TAGS_KEPT_UNASKED) {
      block.knownResidue = residueOf(reduction, scratch, block.text, false);
    }
    block.uses = uses.finish();
    return block;
  }

  private addTag(scanner: Scanner, uses: UsesCollector): void {
    const indent = scratch.slots[scratch.size - Slot.Size + Slot.Indent];
    if (indent >= 0 && indent < this.leastIndent) this.leastIndent = indent;
    if (scanner.kind === TokenKind.EndTag) {
      const outer = this.opens === 0;
      if (outer) this.closes++;
      else this.opens--;
      uses.leave(this.opens, outer);
      return;
    }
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
      scanner.scan(at);
      scratch.add(scanner, 0);
    }
    return this.keepScanned();
  }

  /** Keeps what the scan that has just ended found, for a block that is about to be asked. */
  keepScanned(): TokenTable {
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
    return (this.knownResidue ??= residueOf(reduce(this.tokens, this.text, 0, false), this.tokens, this.text, false));
  }

  get alignedResidue(): Residue {
    return (this.knownAligned ??=
      asAligned(this.residue) ?? residueOf(reduce(this.tokens, this.text, 0, true), this.tokens, this.text, true));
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
    return (this.knownLineStarts ??= lineStartsOf(this.text));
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
