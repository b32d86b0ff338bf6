// How a document uses its elements. A habit is one fact, such as "<row> may start with <cell>" or "<br> may be empty".
// Of two repairs, the one that needs fewer new habits makes the document more like itself.
import type { Span } from '@xylem/parser/diagnostics';
import { opensElement, type SyntaxTree, TokenFlag, TokenKind, TreeWalker } from '@xylem/parser/syntax';

/** No name holds a `#`. */
const [START, TEXT, END] = ['#start', '#text', '#end'];
/** How many of the elements around a stretch are known at its start. */
const MOST_ANCESTORS = 100;

interface Open {
  readonly name: string;
  /** The latest child, or undefined if the stretch has not shown it. */
  last: string | undefined;
}

/** Adds the habits that a stretch shows. */
export function addHabits(tree: SyntaxTree, { start, end }: Span, habits: Set<string>): Set<string> {
  const first = tree.tokenAt(Math.max(0, start));
  if (first === undefined) return habits;
  const open: Open[] = [];
  for (let at = tree.enclosingElement(first.start); at && open.length < MOST_ANCESTORS; at = at.parent) {
    open.unshift({ name: at.name, last: undefined });
  }
  const see = (child: string): void => {
    const parent = open.at(-1);
    if (parent === undefined || (child === TEXT && parent.last === TEXT)) return;
    if (child !== END) habits.add(`${parent.name} ${child}`);
    if (parent.last !== undefined) habits.add(`${parent.name} ${parent.last} ${child}`);
    if (child === parent.name) habits.add(child);
    parent.last = child;
  };
  for (const walker = new TreeWalker(tree, first.start); walker.next() && walker.start < end;) {
    const { kind } = walker;
    if (opensElement(kind)) {
      see(walker.name);
      open.push({ name: walker.name, last: START });
    }
    if (kind === TokenKind.EndTag || kind === TokenKind.EmptyTag) {
      see(END);
      open.pop();
    } else if (kind === TokenKind.CData || (kind === TokenKind.Text && !(walker.scanner.flags & TokenFlag.Blank))) {
      see(TEXT);
    }
  }
  return habits;
}
