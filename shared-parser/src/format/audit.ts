// The check before a result is handed out. To be cheap it reads along with the walk that makes the changes, but it
// shares only the tokens with it, and knows nothing of how they were chosen.
import { isBlank } from '../scanner/characters';
import type { Scanner } from '../scanner/scanner';
import { Attr, isTag, TokenFlag, TokenKind } from '../scanner/token';
import type { TreeWalker } from '../syntax/walker';
import type { ChangeList } from './change-list';
import { isGap, preservesSpace } from './tokens';

/** What has been seen in an open element. It must not be both. */
const enum Mark {
  Changed = 1,
  HasText = 2,
  Both = 3,
}

export class Audit {
  /** The offset of the first change that alters more than free white space and the spelling of tags, or -1. */
  faultAt = -1;
  private next = 0;
  private rescanner: Scanner | undefined;
  /** Of the last token that was not white space. */
  private lastTokenEnd = 0;
  /** The end of the last change. */
  private reached = 0;
  private marks = 0;
  private readonly outerMarks: number[] = [];

  constructor(
    private readonly walker: TreeWalker,
    private readonly changes: ChangeList,
  ) {}

  /** Takes each token, once the changes in it and before it have been made. */
  read(): void {
    const { kind, start, end, scanner } = this.walker;
    if (kind === TokenKind.Text && isGap(scanner)) return;
    if (!this.isDone && !this.takeGapChanges(start)) this.fail();
    const isAroundRoot = this.outerMarks.length === 0 && (scanner.flags & TokenFlag.Opaque) !== 0;
    if ((kind === TokenKind.Text && !isAroundRoot) || kind === TokenKind.CData) this.mark(Mark.HasText);
    else if (kind === TokenKind.EndTag) {
      const inner = this.marks;
      this.marks = this.outerMarks.pop() ?? 0;
      this.mark(inner & Mark.Changed);
    }
    const hasChanges = !this.isDone && this.changes.startOf(this.next) < end;
    if (hasChanges && !(isTag(kind) && this.takeTagChanges(start, end))) this.fail();
    this.lastTokenEnd = end;
    if (kind !== TokenKind.StartTag) return;
    this.outerMarks.push(this.marks);
    this.marks = preservesSpace(scanner) ? Mark.HasText : 0;
  }

  finish(): void {
    if (!this.takeGapChanges(this.walker.tree.length) || !this.isDone) this.fail();
  }

  private get isDone(): boolean {
    return this.next === this.changes.size;
  }

  private mark(mark: number): void {
    if ((this.marks |= mark) === Mark.Both) this.fail();
  }

  private fail(): void {
    if (this.faultAt < 0) this.faultAt = this.reached;
  }

  /** Takes the changes in the white space before `end`, which is empty between two tags that touch. */
  private takeGapChanges(end: number): boolean {
    const { changes, lastTokenEnd } = this;
    for (; !this.isDone && changes.endOf(this.next) <= end; this.next++) {
      const isInside = changes.startOf(this.next) >= Math.max(lastTokenEnd, this.reached);
      this.reached = changes.endOf(this.next);
      if (!isInside || !isBlank(changes.textOf(this.next))) return false;
      this.mark(Mark.Changed);
    }
    return true;
  }

  /** The last change may run on over an end tag, when it collapses the element. */
  private takeTagChanges(start: number, end: number): boolean {
    const { changes } = this;
    const { tree } = this.walker;
    const first = this.next;
    for (; !this.isDone && changes.startOf(this.next) < end; this.next++) {
      if (changes.startOf(this.next) < Math.max(start, this.reached)) return false;
      this.reached = changes.endOf(this.next);
    }
    this.mark(Mark.Changed);
    const source = tree.slice(start, Math.max(end, this.reached));
    const revised = changes.applyBetween(tree, start, start + source.length, first, this.next);
    const meaning = this.meaningOfTags(source);
    return meaning !== undefined && meaning === this.meaningOfTags(revised);
  }

  /** Names and values, in one spelling. Undefined unless the text is nothing but whole tags. */
  private meaningOfTags(text: string): string | undefined {
    const scanner = (this.rescanner ??= this.walker.tree.newScanner()).reset(text, -1);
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
