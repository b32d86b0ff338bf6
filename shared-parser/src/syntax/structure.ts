// The elements whose tags did not cancel out, as the repair explains them. All other elements nest as their tags
// count, and hold none of these.
import type { Span } from '../diagnostics/problem';
import { bestExplanation, type Explanation, type PlacedTag } from './explanation';
import { impliedEnd } from './implied-end';
import { Role } from './repair';
import { MOST_LOOSE_TAGS, OVERFLOW } from './residue';
import type { SyntaxTree } from './tree';

export interface RepairedElement {
  readonly startTag: PlacedTag;
  /** The tag that ends it. In crossed tags, that is the one with the other element's name. */
  endTag: PlacedTag | undefined;
  /** Without an end tag, the token boundary at which the layout says that it ends. */
  end: number;
  parent: RepairedElement | undefined;
  /** The element whose end tag has changed places with this one's. */
  crossedWith: RepairedElement | undefined;
}

export class Structure {
  /** In the order of their start tags. */
  readonly elements: RepairedElement[] = [];
  readonly strays: PlacedTag[] = [];
  /** By the offset of each tag that did not cancel out; undefined for a stray end tag. */
  readonly byTag = new Map<number, RepairedElement | undefined>();
  /** Too many tags are loose for a repair, so all elements nest as their tags count, whatever their names. */
  readonly isOverwhelmed: boolean;
  private offsets: number[] = [];
  private openFrom: (RepairedElement | undefined)[] = [];

  constructor(tree: SyntaxTree) {
    const { rope } = tree;
    this.isOverwhelmed = rope.closes + rope.opens > MOST_LOOSE_TAGS || rope.residue === OVERFLOW;
    if (this.isOverwhelmed || rope.residue.tags.length === 0) return;
    this.pair(bestExplanation(tree), tree);
    this.nest();
    if (this.elements.every(({ endTag }) => endTag !== undefined)) return;
    this.endUnclosed(tree);
    this.nest();
  }

  get isRegular(): boolean {
    return this.byTag.size === 0 && !this.isOverwhelmed;
  }

  /** The innermost of these elements that holds the character at `offset`. */
  elementAt(offset: number): RepairedElement | undefined {
    let low = 0;
    let high = this.offsets.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.offsets[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? undefined : this.openFrom[low - 1];
  }

  private pair({ tags, decisions }: Explanation, tree: SyntaxTree): void {
    const open: RepairedElement[] = [];
    for (const [index, { role, partner }] of decisions.entries()) {
      const tag = tags[index];
      if (role === Role.Stray) {
        this.strays.push(tag);
        this.byTag.set(tag.start, undefined);
      } else if (role === Role.Open) {
        const element = {
          startTag: tag,
          endTag: undefined,
          end: tree.length,
          parent: undefined,
          crossedWith: undefined,
        };
        open.push(element);
        this.elements.push(element);
        this.byTag.set(tag.start, element);
      } else {
        let element = open.pop();
        for (; element && element.startTag !== tags[partner]; element = open.pop()) element.end = tag.start;
        if (element === undefined) continue;
        element.endTag = tag;
        element.end = tag.end;
        this.byTag.set(tag.start, element);
        const outer = open.at(-1);
        if (role === Role.Crossed && outer) [element.crossedWith, outer.crossedWith] = [outer, element];
      }
    }
  }

  /** Works out parents, and what is open from each offset on. */
  private nest(): void {
    this.offsets = [];
    this.openFrom = [];
    let top: RepairedElement | undefined;
    const leaveUntil = (offset: number): void => {
      for (; top && top.end <= offset; top = top.parent) {
        this.offsets.push(top.end);
        this.openFrom.push(top.parent);
      }
    };
    for (const element of this.elements) {
      leaveUntil(element.startTag.start);
      element.parent = top;
      top = element;
      this.offsets.push(element.startTag.start);
      this.openFrom.push(element);
    }
    leaveUntil(Infinity);
  }

  /** So far an unclosed element runs to its parent's end tag. Outer ones are shortened first, and bound the inner. */
  private endUnclosed(tree: SyntaxTree): void {
    const closedAround = new Map<RepairedElement | undefined, RepairedElement | undefined>();
    for (const element of this.elements)
      closedAround.set(element, element.endTag ? element : closedAround.get(element.parent));
    const outermostClosed = (offset: number, after: number): Span | undefined => {
      let found: Span | undefined;
      let element = closedAround.get(this.elementAt(offset));
      for (; element && element.startTag.start > after; element = closedAround.get(element.parent)) {
        found = { start: element.startTag.start, end: element.end };
      }
      return found;
    };
    const open: RepairedElement[] = [];
    for (const element of this.elements) {
      while (open.length > 0 && open[open.length - 1].end <= element.startTag.start) open.pop();
      const parent = open.at(-1);
      if (parent !== undefined && element.endTag === undefined) {
        const limit = Math.min(element.end, parent.endTag?.start ?? parent.end);
        element.end = impliedEnd(tree, element.startTag, parent.startTag.indent, limit, {
          byTag: this.byTag,
          outermostClosed,
        });
      }
      open.push(element);
    }
  }
}
