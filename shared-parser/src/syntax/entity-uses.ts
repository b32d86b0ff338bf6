import type { Named } from '../diagnostics/structure';
import { costOf, type Entities, type Verdict } from '../dtd/entities';
import { entityNamesIn } from '../dtd/entity-names';
import { withoutPlaceholders } from '../scanner/placeholders';
import type { Scanner } from '../scanner/scanner';
import { Attr, opensElement, TokenFlag, TokenKind } from '../scanner/token';
import type { Block } from './block';
import { tokensOf } from './tally';
import type { Uses } from './uses';

export interface EntityUse extends Named {
  readonly verdict: Verdict;
}

/** The references to entities in the text and the attribute values of a block. Offsets count from `base`. */
export function* entityUsesIn(block: Block, base: number, scanner: Scanner, entities: Entities): Generator<EntityUse> {
  for (const { kind, flags, start, end, attributes, attributeCount } of tokensOf(block, scanner)) {
    if ((flags & TokenFlag.Entity) === 0) continue;
    if (kind === TokenKind.Text) {
      for (const use of entityNamesIn(withoutPlaceholders(scanner, start, end), base + start)) {
        yield { ...use, verdict: entities.inText(use.name) };
      }
    }
    for (let at = 0; opensElement(kind) && at < attributeCount * Attr.Size; at += Attr.Size) {
      const valueStart = attributes[at + Attr.ValueStart];
      for (const use of entityNamesIn(
        withoutPlaceholders(scanner, valueStart, attributes[at + Attr.ValueEnd]),
        base + valueStart,
      )) {
        yield { ...use, verdict: entities.inValue(use.name) };
      }
    }
  }
}

/** Whether a stretch of the document uses an entity that passes `test`. */
export function usesEntity(uses: Uses, entities: Entities, test: (verdict: Verdict, name: string) => boolean): boolean {
  for (const name of uses.entitiesInText) if (test(entities.inText(name), name)) return true;
  for (const name of uses.entitiesInValues) if (test(entities.inValue(name), name)) return true;
  return false;
}

export const isCostly = (verdict: Verdict, name: string): boolean => costOf(name, verdict) > 0;

/** What the references of a block count towards the limit on expansion. */
export function expansionIn(block: Block, scanner: Scanner, entities: Entities): number {
  if (!usesEntity(block.uses, entities, isCostly)) return 0;
  let sum = 0;
  for (const { name, verdict } of entityUsesIn(block, 0, scanner, entities)) sum += costOf(name, verdict);
  return sum;
}
