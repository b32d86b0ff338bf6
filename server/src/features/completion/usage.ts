// What the document around the cursor already uses in the same place.
import { span } from '@xylem/parser/diagnostics';
import { opensElement, type SyntaxTree, TokenFlag, TokenKind, TreeWalker } from '@xylem/parser/syntax';
import { neighbourhood } from '../../semantics/search/neighbourhood';
import { attributesOf, type ScannedAttribute } from '../../semantics/search/sieve';
import { touches } from '../../semantics/words';

/** Of the elements that are open where the neighbourhood starts, this many are known by name. */
const MOST_ANCESTORS = 64;
const LONGEST_VALUE = 200;
const MOST_ITEMS = 200;

/** Visits the start tags and the text near the cursor, other than the token that is being typed. */
function visitNearby(
  tree: SyntaxTree,
  offset: number,
  visit: (walker: TreeWalker, open: readonly string[]) => void,
): void {
  const { start, end } = neighbourhood(tree, offset);
  const open: string[] = [];
  let outer = tree.enclosingElement(start);
  for (; outer && open.length < MOST_ANCESTORS; outer = outer.parent) open.unshift(outer.name);
  for (const walker = new TreeWalker(tree, start); walker.end < end && walker.next();) {
    const { kind, scanner } = walker;
    if (kind === TokenKind.EndTag) open.pop();
    else if (
      (scanner.flags & (TokenFlag.Blank | TokenFlag.Doubtful)) === 0 &&
      !touches(span(walker.start + 1, walker.end - 1), offset)
    ) {
      visit(walker, open);
    }
    // A half-typed tag would otherwise adopt the siblings after it.
    if (kind === TokenKind.StartTag)
      open.push((scanner.flags & TokenFlag.Unterminated) === 0 ? walker.name : (open.at(-1) ?? ''));
  }
}

/** Counts words, and gives them back with the most frequent first. */
class Tally {
  private readonly counts = new Map<string, number>();

  add(word: string): void {
    const count = this.counts.get(word) ?? 0;
    if (count > 0 || this.counts.size < MOST_ITEMS) this.counts.set(word, count + 1);
  }

  ranked(): string[] {
    return [...this.counts].sort((a, b) => b[1] - a[1]).map(([word]) => word);
  }
}

export interface ElementUsage {
  readonly name: string;
  /** The attributes that every one of them has. */
  attributes: readonly string[];
  isAlwaysEmpty: boolean;
  count: number;
}

const isPlain = ({ flags }: ScannedAttribute): boolean => (flags & (TokenFlag.Declares | TokenFlag.Damaged)) === 0;

const attributesAt = ({ scanner }: TreeWalker): ScannedAttribute[] => attributesOf(scanner, 0).filter(isPlain);

/** The children of the elements called `parentName`, or with none given, all elements but the root. */
export function elementsIn(tree: SyntaxTree, offset: number, parentName: string | undefined): ElementUsage[] {
  const usages = new Map<string, ElementUsage>();
  visitNearby(tree, offset, (walker, open) => {
    if (!opensElement(walker.kind) || open.length === 0 || (parentName !== undefined && open.at(-1) !== parentName))
      return;
    const { name, kind } = walker;
    const usage = usages.get(name);
    const names =
      usage?.attributes.length === 0
        ? []
        : attributesAt(walker)
            .slice(0, MOST_ITEMS)
            .map((attribute) => attribute.name);
    if (usage) {
      usage.attributes = usage.attributes.filter((common) => names.includes(common));
      usage.isAlwaysEmpty &&= kind === TokenKind.EmptyTag;
      usage.count++;
    } else if (usages.size < MOST_ITEMS)
      usages.set(name, { name, attributes: names, isAlwaysEmpty: kind === TokenKind.EmptyTag, count: 1 });
  });
  return [...usages.values()].sort((a, b) => b.count - a.count);
}

/** The attributes of the elements called `elementName`, or for the first of its name, those of its siblings. */
export function attributesOn(
  tree: SyntaxTree,
  offset: number,
  elementName: string,
  parentName: string | undefined,
): string[] {
  const [own, ofSiblings] = [new Tally(), new Tally()];
  let isKnown = false;
  visitNearby(tree, offset, (walker, open) => {
    if (!opensElement(walker.kind)) return;
    const isNamesake = walker.name === elementName;
    isKnown ||= isNamesake;
    if (isNamesake || (!isKnown && open.at(-1) === parentName))
      for (const { name } of attributesAt(walker)) (isNamesake ? own : ofSiblings).add(name);
  });
  return (isKnown ? own : ofSiblings).ranked();
}

const isShort = (raw: string): boolean => raw !== '' && raw.length <= LONGEST_VALUE && !/[\r\n<]/.test(raw);

/** The raw values of an attribute on the elements called `elementName`, or failing those, on any. */
export function valuesOf(tree: SyntaxTree, offset: number, elementName: string, attributeName: string): string[] {
  const [own, elsewhere] = [new Tally(), new Tally()];
  visitNearby(tree, offset, (walker) => {
    if (!opensElement(walker.kind) || walker.scanner.attributeCount === 0) return;
    const value = attributesAt(walker).find(({ name }) => name === attributeName)?.rawValue ?? '';
    if (isShort(value)) (walker.name === elementName ? own : elsewhere).add(value);
  });
  const values = own.ranked();
  return values.length > 0 ? values : elsewhere.ranked();
}

/** The raw text of the elements called `elementName` that hold nothing else. */
export function textsOf(tree: SyntaxTree, offset: number, elementName: string): string[] {
  const texts = new Tally();
  let contentStart = -1;
  visitNearby(tree, offset, (walker) => {
    const { kind, start, end, scanner } = walker;
    if (kind === TokenKind.StartTag && walker.name === elementName) contentStart = end;
    const isWhole = kind === TokenKind.Text && start === contentStart && scanner.text.startsWith('</', scanner.end);
    if (isWhole && !touches(walker, offset) && isShort(walker.text.trim())) texts.add(walker.text.trim());
  });
  return texts.ranked();
}
