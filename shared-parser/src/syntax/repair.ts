// Finds the cheapest explanation for tags that do not pair up, by a beam search over them in document order.
import { slipsBetween } from '../diagnostics/wording';
import { localNameOf } from '../namespaces/names';
import { TokenFlag } from '../scanner/token';
import type { LooseTag } from './residue';

export const enum Role {
  /** Starts an element. For an end tag, its `/` is the mistake. */
  Open,
  /** Ends the element that `partner` starts. For a start tag, its missing `/` is the mistake. */
  Close,
  /** An end tag that ends nothing. */
  Stray,
  /** Ends the element that `partner` starts, but has changed places with the end tag that follows. */
  Crossed,
}

export interface Decision {
  readonly role: Role;
  readonly partner: number;
  readonly previous: Decision | undefined;
}

/** What the text around the tags says. Tags are given by index. */
export interface Evidence {
  /** Whether the layout agrees that these two are a pair. */
  looksPaired(start: number, end: number): boolean;
  /** Whether the start tag `end` could be the end tag of `start`, without its `/`. */
  couldEnd(start: number, end: number): boolean;
}

// One plain mistake costs 1. Hints from layout cost less, so they choose among explanations but never invent a mistake.
const MISTAKE = 1;
const ALREADY_REPORTED = 0.2;
const ODD_LAYOUT = 0.3;
const SIMILAR_NAME = 0.9;
const OTHER_NAME = 1.5;
const OTHER_NAME_AND_ODD_LAYOUT = 2.2;
const EXTRA_SLASH = 1.4;
const OUTSIDE_ROOT = 0.25;

/** The steps that a search may take. Past it the beam narrows, so time stays linear. */
const BUDGET = 4000;
const WIDEST_BEAM = 24;
/** An explanation this far behind the best one does not catch up. */
const HOPELESS = 3.5;

interface Open {
  readonly index: number;
  /** The name that ends it. */
  readonly name: string;
  readonly depth: number;
  /** The cost of leaving it and all below it unclosed. */
  readonly abandon: number;
  readonly below: Open | undefined;
}

interface Candidate {
  readonly top: Open | undefined;
  readonly cost: number;
  readonly trail: Decision | undefined;
}

const isDoubtful = (tag: LooseTag): boolean => (tag.flags & TokenFlag.Doubtful) !== 0;
const isUnterminated = (tag: LooseTag): boolean => (tag.flags & TokenFlag.Unterminated) !== 0;
const loneCost = (tag: LooseTag): number => (isDoubtful(tag) ? ALREADY_REPORTED : MISTAKE);

/** Whether the names differ only because a tag is unfinished: it ran into what follows it, or was cut short. */
export function differByMissingBracket(
  start: Pick<LooseTag, 'name' | 'flags'>,
  end: Pick<LooseTag, 'name' | 'flags'>,
): boolean {
  const startOpen = start.flags & (TokenFlag.Unterminated | TokenFlag.Glued);
  const endOpen = end.flags & TokenFlag.Unterminated;
  if (end.name === '') return true;
  if (start.name.startsWith(end.name)) return (startOpen | endOpen) !== 0;
  return endOpen !== 0 && end.name.startsWith(start.name);
}

function costOfPairing(start: LooseTag, end: LooseTag, looksPaired: boolean): number {
  const layout = looksPaired ? 0 : ODD_LAYOUT;
  if (start.name === end.name) return layout;
  if (differByMissingBracket(start, end)) return ALREADY_REPORTED / 2 + layout;
  if (slipsBetween(localNameOf(start.name), localNameOf(end.name)) < Infinity) return SIMILAR_NAME + layout;
  // A half-typed tag is no misspelling of its neighbour's end tag.
  return looksPaired && !isUnterminated(start) ? OTHER_NAME : OTHER_NAME_AND_ODD_LAYOUT;
}

/** The role of each tag. */
export function repair(tags: readonly LooseTag[], evidence: Evidence): Decision[] {
  return new Search(tags, evidence).run();
}

/** How many errors an explanation comes to, not counting tags that have one already. */
export function countMistakes(tags: readonly LooseTag[], decisions: readonly Decision[]): number {
  let count = 0;
  decisions.forEach(({ role, partner }, index) => {
    const tag = tags[index];
    const start = partner < 0 ? undefined : tags[partner];
    // Every tag counts as alone, until a partner takes that back.
    if (start === undefined) count += Number(!isDoubtful(tag));
    else {
      const isWrong = tag.opens || !start.opens || (start.name !== tag.name && !differByMissingBracket(start, tag));
      count += Number(isWrong && role !== Role.Crossed) - Number(!isDoubtful(start));
    }
  });
  return count;
}

class Search {
  private readonly width: number;
  /** How far down the open elements an end tag looks for its name. */
  private readonly farthest: number;
  private readonly lastClosing = new Map<string, number>();
  /** Start tags less end tags, among those still to come. */
  private surplus = 0;
  /** The candidates after the current tag. Those with the same open elements have the same future, so one stays. */
  private readonly next = new Map<Open | undefined, Candidate>();
  /** For the current tag, by the index of a start tag. */
  private readonly pairCosts = new Map<number, number>();

  constructor(
    private readonly tags: readonly LooseTag[],
    private readonly evidence: Evidence,
  ) {
    this.width = Math.max(3, Math.min(WIDEST_BEAM, Math.floor(BUDGET / tags.length)));
    this.farthest = Math.max(16, Math.floor((200 * BUDGET) / tags.length / this.width));
    tags.forEach((tag, index) => {
      this.surplus += tag.opens ? 1 : -1;
      if (!tag.opens) this.lastClosing.set(tag.name, index);
    });
  }

  run(): Decision[] {
    let beam: Candidate[] = [{ top: undefined, cost: 0, trail: undefined }];
    this.tags.forEach((tag, index) => {
      for (const from of beam) {
        if (from.trail?.role === Role.Crossed && from.top !== undefined) this.close(from, from.top, 0);
        else if (tag.opens) this.tryStartTag(from, index);
        else this.tryEndTag(from, index);
      }
      this.surplus -= tag.opens ? 1 : -1;
      beam = this.takeBest();
    });
    const total = ({ top, cost }: Candidate): number => cost + (top?.abandon ?? 0);
    const best = beam.reduce((a, b) => (total(b) < total(a) ? b : a));
    const decisions: Decision[] = [];
    for (let at = best.trail; at; at = at.previous) decisions.push(at);
    return decisions.reverse();
  }

  /** Each start tag too many or too few is a mistake still to be paid for. Without that, putting off looks cheapest. */
  private estimate({ top, cost }: Candidate): number {
    return cost + Math.abs((top?.depth ?? 0) + this.surplus) * 0.95 * MISTAKE;
  }

  private takeBest(): Candidate[] {
    const ranked = Array.from(this.next.values()).sort((a, b) => this.estimate(a) - this.estimate(b));
    this.next.clear();
    this.pairCosts.clear();
    const limit = this.estimate(ranked[0]) + HOPELESS;
    // The estimate favours blaming a tag now, so the candidate that has blamed least stays too.
    const cheapest = ranked.reduce((a, b) => (b.cost < a.cost ? b : a));
    return ranked.filter(
      (candidate, rank) => candidate === cheapest || (rank < this.width && this.estimate(candidate) < limit),
    );
  }

  private tryStartTag(from: Candidate, index: number): void {
    const { top } = from;
    this.open(from, index, 0);
    if (top?.name === this.tags[index].name && this.evidence.couldEnd(top.index, index)) {
      this.close(from, top, MISTAKE + this.pairCost(top.index, index));
    }
  }

  private tryEndTag(from: Candidate, index: number): void {
    const { top } = from;
    const tag = this.tags[index];
    let namesakes = 0;
    for (let open = top, steps = 0; open && steps < this.farthest && namesakes < 3; open = open.below, steps++) {
      if (open.name === tag.name) namesakes++;
      else if (steps >= 3 || namesakes > 0) continue;
      this.close(from, open, this.pairCost(open.index, index));
    }
    this.offer(from, top, loneCost(tag) + (top ? 0 : OUTSIDE_ROOT), Role.Stray, -1);
    const following = this.tags.at(index + 1);
    if (following === undefined) return;
    if (!following.opens && top?.name === following.name && top.name !== tag.name && top.below?.name === tag.name) {
      this.offer(from, { ...top.below }, MISTAKE, Role.Crossed, top.index);
    }
    const mayOpen = !isDoubtful(tag) && (this.lastClosing.get(tag.name) ?? 0) > index;
    if (mayOpen && this.evidence.looksPaired(index, index + 1)) this.open(from, index, EXTRA_SLASH);
  }

  private pairCost(start: number, end: number): number {
    let cost = this.pairCosts.get(start);
    if (cost === undefined) {
      cost = costOfPairing(this.tags[start], this.tags[end], this.evidence.looksPaired(start, end));
      this.pairCosts.set(start, cost);
    }
    return cost;
  }

  private open(from: Candidate, index: number, cost: number): void {
    const below = from.top;
    const tag = this.tags[index];
    const abandon = (below?.abandon ?? 0) + loneCost(tag);
    this.offer(from, { index, name: tag.name, depth: (below?.depth ?? 0) + 1, abandon, below }, cost, Role.Open, -1);
  }

  /** Whatever is open inside `open` stays unclosed. */
  private close(from: Candidate, open: Open, cost: number): void {
    this.offer(from, open.below, (from.top?.abandon ?? 0) - open.abandon + cost, Role.Close, open.index);
  }

  private offer(from: Candidate, top: Open | undefined, extra: number, role: Role, partner: number): void {
    const cost = from.cost + extra;
    if (cost >= (this.next.get(top)?.cost ?? Infinity)) return;
    this.next.set(top, { top, cost, trail: { role, partner, previous: from.trail } });
  }
}
