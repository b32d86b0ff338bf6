// Estimates of the bytes that values take. JavaScript does not tell, and a count is the same on every machine.
import { Decimal } from '../datatypes/exact-decimal';
import { ArrayItem, FunctionItem, type Item, MapItem, type Sequence, Typed } from './items';
import { XNode } from './node';

export const enum Bytes {
  Character = 2,
  /** A place in a sequence. */
  Slot = 8,
  /** A small object, such as a number's wrapper, the head of a string, or a sequence. */
  Object = 32,
  Member = 64,
  Entry = 112,
  /** An empty map, a date, or a node. */
  Large = 192,
}

const WORD = 2n ** 64n;
const digitBytes = (value: bigint): number => (value < WORD && value > -WORD ? 0 : value.toString(16).length >> 1);

/** An item and its place in a sequence, without the text or the items that it holds. */
export function ownBytes(item: Item): number {
  if (typeof item === 'number' || typeof item === 'boolean' || item instanceof XNode) return Bytes.Slot;
  const value = item instanceof Typed ? item.value : item;
  const small = Bytes.Slot + Bytes.Object;
  if (typeof value === 'bigint') return small + digitBytes(value);
  if (value instanceof Decimal) return small + Bytes.Object + digitBytes(value.units);
  return typeof value === 'object' ? Bytes.Large : small;
}

/**
 * All that a sequence keeps alive, or `most` if that is less. Trees up to `lastGivenTree` are the host's, and cost
 * nothing. What a function or a later tree keeps alive is not known, so it counts as `most`.
 */
export function retainedBytes(value: Sequence, most: number, lastGivenTree: number): number {
  let bytes = 0;
  let pending: Sequence[] | undefined;
  for (let items: Sequence | undefined = value; items !== undefined; items = pending?.pop()) {
    for (const item of items) {
      const payload = item instanceof Typed ? item.value : item;
      bytes += ownBytes(item);
      if (typeof payload === 'string') bytes += payload.length * Bytes.Character;
      else if (item instanceof XNode ? item.tree.id > lastGivenTree : item instanceof FunctionItem) return most;
      else if (item instanceof ArrayItem) {
        if ((bytes += item.members.length * Bytes.Member) >= most) return most;
        for (const member of item.members) (pending ??= []).push(member);
      } else if (item instanceof MapItem) {
        if ((bytes += item.entries.size * Bytes.Entry) >= most) return most;
        for (const [key, member] of item.entries.values()) (pending ??= []).push([key], member);
      }
      if (bytes >= most) return most;
    }
  }
  return bytes;
}

/** A part of a string keeps the whole alive, until it is joined to another and cut off again. */
export const detached = (part: string): string => ` ${part}`.slice(1);
