// Finds tags by nesting or indentation, stepping over whole stretches by their summaries.
// Nesting here is as the tags count it, whatever their names; `structure.ts` corrects it where they do not match.
import { isTag, opensElement, TokenKind } from '../scanner/token';
import { blockAt, nextBlock, type PlacedBlock, previousBlock, type Probe, type Rope } from './rope';
import { Slot } from './token-table';

type TokenTest = (kind: TokenKind, indent: number) => boolean;

/** The start of the first token at or after the token boundary `from` that passes `test`, or -1. */
function forward(rope: Rope, from: number, probe: Probe, test: TokenTest): number {
  if (from >= rope.length) return -1;
  for (let found: PlacedBlock | undefined = blockAt(rope, from); found;) {
    const { block, start }: PlacedBlock = found;
    const table = block.tokens;
    const slots = table.slots;
    for (let at = from > start ? table.slotAt(from - start) : 0; at < table.size; at += Slot.Size) {
      if (test(slots[at + Slot.Kind], slots[at + Slot.Indent])) return start + slots[at];
    }
    found = nextBlock(rope, start + block.length, probe);
  }
  return -1;
}

/** The start of the last token before the token boundary `until` that passes `test`, or -1. */
function backward(rope: Rope, until: number, probe: Probe, test: TokenTest): number {
  if (until <= 0) return -1;
  for (let found: PlacedBlock | undefined = blockAt(rope, until - 1); found;) {
    const { block, start }: PlacedBlock = found;
    const table = block.tokens;
    const slots = table.slots;
    for (let at = table.slotAt(until - 1 - start); at >= 0; at -= Slot.Size) {
      if (test(slots[at + Slot.Kind], slots[at + Slot.Indent])) return start + slots[at];
    }
    found = previousBlock(rope, start, probe);
  }
  return -1;
}

/** The first end tag from `from` on whose start tag is not from `from` on. */
export function unmatchedEndTag(rope: Rope, from: number): number {
  let depth = 0;
  const probe: Probe = ({ closes, opens }) => closes > depth || ((depth += opens - closes), false);
  return forward(rope, from, probe, (kind) => {
    if (kind === TokenKind.StartTag) depth++;
    return kind === TokenKind.EndTag && --depth < 0;
  });
}

/** The last start tag before `until` whose end tag is not before `until`. */
export function unmatchedStartTag(rope: Rope, until: number): number {
  let depth = 0;
  const probe: Probe = ({ closes, opens }) => opens > depth || ((depth += closes - opens), false);
  return backward(rope, until, probe, (kind) => {
    if (kind === TokenKind.EndTag) depth++;
    return kind === TokenKind.StartTag && --depth < 0;
  });
}

const hasStartTag: Probe = (summary) => summary.hasStartTag;

export const firstStartTag = (rope: Rope): number => forward(rope, 0, hasStartTag, opensElement);
export const lastStartTag = (rope: Rope): number => backward(rope, rope.length, hasStartTag, opensElement);

/** The first start tag that lies deeper than `limit`. */
export function firstTagDeeperThan(rope: Rope, limit: number): number {
  let depth = 0;
  const probe: Probe = ({ deepest, closes, opens }) => depth + deepest > limit || ((depth += opens - closes), false);
  return forward(rope, 0, probe, (kind) => {
    if (kind === TokenKind.EndTag) depth--;
    else if (isTag(kind) && depth >= limit) return true;
    else if (kind === TokenKind.StartTag) depth++;
    return false;
  });
}

const indentedAtMost = (most: number): [Probe, TokenTest] => [
  ({ leastIndent }): boolean => leastIndent <= most,
  (kind, indent): boolean => indent >= 0 && indent <= most && isTag(kind),
];

/** The first tag from `from` on that is first on its line and indented no more than `most`. */
export const nextDedent = (rope: Rope, from: number, most: number): number =>
  forward(rope, from, ...indentedAtMost(most));

export const previousDedent = (rope: Rope, until: number, most: number): number =>
  backward(rope, until, ...indentedAtMost(most));
