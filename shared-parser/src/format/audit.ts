// The check before a result is handed out. It knows nothing of how the changes were chosen, and reads only the blocks
// that they are in.
import { isBlank } from '../scanner/characters';
import type { Scanner } from '../scanner/scanner';
import { Attr, isTag, TokenFlag, TokenKind } from '../scanner/token';
import { blockAt } from '../syntax/rope';
import type { SyntaxTree } from '../syntax/tree';
import { TreeWalker } from '../syntax/walker';
import { type Task, TOKENS_PER_STEP } from '../task';
import type { ChangeList } from './change-list';
import { isGap, preservesSpace } from './tokens';

/** What has been seen in an open element. It must not be both. */
const enum Mark {
  Changed = 1,
  HasText = 2,
}

/** The offset of a change that alters more than free white space and the spelling of tags, or -1. */
export function* audit(tree: SyntaxTree, changes: ChangeList): Task<number> {
  if (changes.size === 0) return -1;
  const auditor = new Auditor(tree, changes);
  while (auditor.step()) yield;
  return auditor.faultAt;
}

class Auditor {
  faultAt = -1;
  private next = 0;
  private walker: TreeWalker;
  private readonly rescanner: Scanner;
  private blockEnd = 0;
  /** The end of the last change. */
  private reached = 0;
  private marks = 0;
  private outerMarks: number[] = [];

  constructor(
    private readonly tree: SyntaxTree,
    private readonly changes: ChangeList,
  ) {
    this.walker = new TreeWalker(tree);
    this.rescanner = tree.newScanner();
  }

  step(): boolean {
    for (let count = 0; count < TOKENS_PER_STEP; count++) {
      if (this.walker.end >= this.blockEnd && !this.enterBlock()) return false;
      const isSound = this.walker.next() ? this.readToken() : this.takeGapChanges(this.tree.length) && this.isDone;
      if (isSound && this.marks !== (Mark.Changed | Mark.HasText)) continue;
      this.faultAt = this.reached;
      return false;
    }
    return true;
  }

  private get isDone(): boolean {
    return this.next === this.changes.size;
  }

  /** Goes on in the block of the next change. After a leap, nothing is known of the open elements. */
  private enterBlock(): boolean {
    if (this.isDone) return false;
    const { block, start } = blockAt(this.tree.rope, this.changes.startOf(this.next));
    this.blockEnd = start + block.length;
    if (start > this.walker.end) [this.walker, this.marks, this.outerMarks] = [new TreeWalker(this.tree, start), 0, []];
    return true;
  }

  private readToken(): boolean {
    const { kind, start, end, scanner } = this.walker;
    if (kind === TokenKind.Text && isGap(scanner)) return this.takeGapChanges(end, start);
    if (!this.takeGapChanges(start)) return false;
    if (kind === TokenKind.Text || kind === TokenKind.CData) this.marks |= Mark.HasText;
    else if (kind === TokenKind.EndTag) {
      if (this.marks === (Mark.Changed | Mark.HasText)) return false;
      this.marks = (this.outerMarks.pop() ?? 0) | (this.marks & Mark.Changed);
    }
    const hasChanges = !this.isDone && this.changes.startOf(this.next) < end;
    if (hasChanges && !(isTag(kind) && this.takeTagChanges(start, end))) return false;
    if (kind !== TokenKind.StartTag || this.marks === (Mark.Changed | Mark.HasText)) return true;
    this.outerMarks.push(this.marks);
    this.marks = preservesSpace(scanner) ? Mark.HasText : 0;
    return true;
  }

  /** Takes the changes within white space, which is empty between two tags that touch. */
  private takeGapChanges(end: number, start = end): boolean {
    const { changes } = this;
    for (; !this.isDone && changes.endOf(this.next) <= end; this.next++) {
      const isInside = changes.startOf(this.next) >= Math.max(start, this.reached);
      this.reached = changes.endOf(this.next);
      if (!isInside || !isBlank(changes.textOf(this.next))) return false;
      this.marks |= Mark.Changed;
    }
    return this.isDone || changes.startOf(this.next) >= end;
  }

  /** The last change may run on over an end tag, when it collapses the element. */
  private takeTagChanges(start: number, end: number): boolean {
    const { changes, tree } = this;
    const first = this.next;
    for (; !this.isDone && changes.startOf(this.next) < end; this.next++) {
      if (changes.startOf(this.next) < Math.max(start, this.reached)) return false;
      this.reached = changes.endOf(this.next);
    }
    this.marks |= Mark.Changed;
    const source = tree.slice(start, Math.max(end, this.reached));
    const revised = changes.applyBetween(tree, start, start + source.length, first, this.next);
    const meaning = this.meaningOfTags(source);
    return meaning !== undefined && meaning === this.meaningOfTags(revised);
  }

  /** Names and values, in one spelling. Undefined unless the text is nothing but whole tags. */
  private meaningOfTags(text: string): string | undefined {
    const scanner = this.rescanner.reset(text, -1);
    let meaning = '';
    for (let at = 0; at < text.length; at = scanner.end) {
      const kind = scanner.scan(at);
      if (!isTag(kind) || (scanner.flags & TokenFlag.Damaged) !== 0) return undefined;
      const { attributes } = scanner;
      const name = text.slice(scanner.nameStart, scanner.nameEnd);
      if (kind !== TokenKind.EndTag) meaning += `<${name}`;
      for (let slot = 0; slot < scanner.attributeCount * Attr.Size; slot += Attr.Size) {
        const value = text.slice(attributes[slot + Attr.ValueStart], attributes[slot + Attr.ValueEnd]);
        meaning += ` ${text.slice(attributes[slot], attributes[slot + Attr.NameEnd])} ${value.length} ${value}`;
      }
      if (kind !== TokenKind.StartTag) meaning += `</${name}`;
    }
    return meaning;
  }
}
