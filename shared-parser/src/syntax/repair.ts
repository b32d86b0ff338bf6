// Finds the cheapest explanation for tags that do not pair up, by a beam search over them in document order.
import { slipsBetween } from '../diagnostics/wording';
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

/** The steps that a search may take. Past it the beam narrows, so time stays linear. */
const BUDGET = 4000;
const WIDEST_BEAM = 24;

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

/** Whether the names differ only because a tag is unfinished: it ran into the text after it, or was cut short. */
export function differByMissingBracket(
  start: Pick<LooseTag, 'name' | 'flags'>,
  end: Pick<LooseTag, 'name' | 'flags'>,
): boolean {
  const [startOpen, endOpen] = [start.flags & TokenFlag.Unterminated, end.flags & TokenFlag.Unterminated];
  if (end.name === '') return true;
  if (start.name.startsWith(end.name)) return (startOpen | endOpen) !== 0;
  return endOpen !== 0 && end.name.startsWith(start.name);
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The role of each tag. */
export function repair(tags: readonly LooseTag[], evidence: Evidence): Decision[] {
  const width = Math.max(3, Math.min(WIDEST_BEAM, Math.floor(BUDGET / tags.length)));
  const farthest = Math.max(16, Math.floor((200 * BUDGET) / tags.length / width));
  const lastClosing = new Map<string, number>();
  let surplus = 0;
  for (const [index, tag] of tags.entries()) {
    surplus += tag.opens ? 1 : -1;
    if (!tag.opens) lastClosing.set(tag.name, index);
  }

  const renameCost = (start: number, end: number): number => {
    const [a, b] = [tags[start], tags[end]];
    const paired = evidence.looksPaired(start, end);
    if (differByMissingBracket(a, b)) return ALREADY_REPORTED / 2 + (paired ? 0 : ODD_LAYOUT);
    const similar = slipsBetween(localName(a.name), localName(b.name)) < Infinity;
    // A half-typed tag is no misspelling of its neighbour's end tag.
    if (isUnterminated(a) && !similar) return OTHER_NAME_AND_ODD_LAYOUT;
    return similar ? SIMILAR_NAME + (paired ? 0 : ODD_LAYOUT) : paired ? OTHER_NAME : OTHER_NAME_AND_ODD_LAYOUT;
  };

  let beam: Candidate[] = [{ top: undefined, cost: 0, trail: undefined }];
  for (const [index, tag] of tags.entries()) {
    const next = new Map<Open | undefined, Candidate>();
    for (const { top, cost, trail } of beam) {
      const offer = (stack: Open | undefined, extra: number, role: Role, partner = -1): void => {
        if (cost + extra >= (next.get(stack)?.cost ?? Infinity)) return;
        next.set(stack, { top: stack, cost: cost + extra, trail: { role, partner, previous: trail } });
      };
      const close = (open: Open, extra: number): void => {
        offer(open.below, (top?.abandon ?? 0) - open.abandon + extra, Role.Close, open.index);
      };
      const push = (extra: number): void => {
        const [depth, abandon] = [(top?.depth ?? 0) + 1, (top?.abandon ?? 0) + loneCost(tag)];
        offer({ index, name: tag.name, depth, abandon, below: top }, extra, Role.Open);
      };
      const layoutCost = (open: Open): number => (evidence.looksPaired(open.index, index) ? 0 : ODD_LAYOUT);
      if (trail?.role === Role.Crossed && top !== undefined) close(top, 0);
      else if (tag.opens) {
        push(0);
        if (top?.name === tag.name && evidence.couldEnd(top.index, index)) close(top, MISTAKE + layoutCost(top));
      } else {
        for (
          let open = top, steps = 0, matches = 0;
          open && steps < farthest && matches < 3;
          open = open.below, steps++
        ) {
          if (open.name !== tag.name) {
            if (steps < 3 && matches === 0) close(open, renameCost(open.index, index));
          } else close(open, (matches++, layoutCost(open)));
        }
        offer(top, loneCost(tag), Role.Stray);
        const following = tags.at(index + 1);
        if (
          following?.opens === false &&
          top?.name === following.name &&
          top.below?.name === tag.name &&
          top.name !== tag.name
        ) {
          offer({ ...top.below }, MISTAKE, Role.Crossed, top.index);
        }
        if (
          (lastClosing.get(tag.name) ?? 0) > index &&
          !isDoubtful(tag) &&
          following &&
          evidence.looksPaired(index, index + 1)
        ) {
          push(EXTRA_SLASH);
        }
      }
    }
    // Each start tag too many or too few is a mistake still to be paid for; without this, putting off looks cheapest.
    surplus -= tag.opens ? 1 : -1;
    const estimate = ({ top, cost }: Candidate): number =>
      cost + Math.abs((top?.depth ?? 0) + surplus) * 0.95 * MISTAKE;
    beam = [...next.values()];
    if (beam.length > width) beam = beam.sort((a, b) => estimate(a) - estimate(b)).slice(0, width);
  }

  const total = ({ top, cost }: Candidate): number => cost + (top?.abandon ?? 0);
  const decisions: Decision[] = [];
  for (let at = beam.reduce((a, b) => (total(b) < total(a) ? b : a)).trail; at; at = at.previous) decisions.push(at);
  return decisions.reverse();
}
