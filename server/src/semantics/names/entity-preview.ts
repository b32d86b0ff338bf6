import type { Dtd, EntityDeclaration } from '@xylem/parser/dtd';
import { referencesIn } from '@xylem/parser/syntax';

/** Entities that expand to nothing fill no hover, so the references followed are counted too. */
const MOST_REFERENCES = 2000;

const DEEPEST = 40;

/** The start of an internal entity's text, with the entities in it expanded. */
export function entityPreview(dtd: Dtd | undefined, entity: EntityDeclaration, length: number): string {
  let [text, followed] = ['', 0];
  const open = new Set<EntityDeclaration>();
  const isSpent = (): boolean => text.length > length || followed > Math.min(MOST_REFERENCES, 4 * length);
  const expand = (current: EntityDeclaration): void => {
    // A reference may be far longer than the character that it gives.
    const value = (current.value ?? '').slice(0, 10 * length);
    let copied = 0;
    open.add(current);
    for (const { start, end, name = '', character } of referencesIn(value)) {
      text += value.slice(copied, start);
      copied = end;
      if (isSpent()) break;
      const inner = character === undefined ? dtd?.entities.get(name) : undefined;
      followed++;
      if (inner?.value === undefined || open.has(inner) || open.size >= DEEPEST)
        text += character ?? value.slice(start, end);
      else expand(inner);
    }
    if (!isSpent()) text += value.slice(copied);
    open.delete(current);
  };
  expand(entity);
  return isSpent() ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
