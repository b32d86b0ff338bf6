// An echo is the user typing, from habit, what auto-close has just put before the cursor. The insertion then gives way.
import { type Cell, cellsOf, type Draft } from './draft';

/** Hears the next key. It is `taken` as the whole echo, as `part` of a possible one, or is `other` text. */
export type Echo = (key: Cell) => 'taken' | 'part' | 'other';

function want(cells: readonly Cell[], isWanted: boolean): void {
  for (const cell of cells) cell.isWanted = isWanted;
}

/** For the cells that auto-close put `before` and `after` the cursor when `typed` was. */
export function echoOf(draft: Draft, typed: string, before: readonly Cell[], after: readonly Cell[]): Echo | undefined {
  if (before.length === 0) return undefined;
  if (typed === '=') return quoteEcho(draft, before, after);
  if (before.length > 1) return endTagEcho(before);
  return ({ unit }) => {
    if (unit !== before[0].unit) return 'other';
    want(before, false);
    return 'taken';
  };
}

/** The user's own quote wins, of either kind, and may come after white space. */
function quoteEcho(draft: Draft, before: readonly Cell[], after: readonly Cell[]): Echo {
  let isSpaced = false;
  return ({ unit }) => {
    const isQuote = unit === '"' || unit === "'";
    const isSpace = /[ \t\r\n]/.test(unit);
    want([...before, ...after], !isQuote && !isSpace);
    if (isSpace) isSpaced = true;
    if (!isQuote) return isSpace ? 'part' : 'other';
    if (unit === before[0].unit && !isSpaced) want(after, true);
    else draft.right.unshift(...cellsOf(unit, false));
    return 'taken';
  };
}

/** After `</b>`, a typed `b` may be the name or begin "but", so the insertion comes back if the name does not end. */
function endTagEcho(rest: readonly Cell[]): Echo {
  const name = rest
    .map(({ unit }) => unit)
    .join('')
    .slice(0, -1);
  let typed = '';
  return (key) => {
    if (key.unit === '>') {
      want(rest, false);
      if (typed === '') want(rest.slice(0, -1), true);
      return 'taken';
    }
    typed += key.unit;
    want(rest, !name.startsWith(typed) && typed.trimEnd() !== name);
    return /^[-.:\w\u00b7-\uffff]+\s*$/.test(typed) ? 'part' : 'other';
  };
}
