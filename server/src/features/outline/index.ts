import { excerpt } from '@xylem/parser/diagnostics';
import { afterLastWord, Element, resolveReferences, type Task, type Token, TokenKind } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import { entitySymbols } from '../../semantics/names/entity';
import { attributeRank, childRank, OWN_NAME } from '../../semantics/names/keys';
import { Levels, NODES_PER_STEP } from '../../semantics/search/levels';
import type { DocumentSymbol } from '../../semantics/symbols';

/** Clients recurse on the outline. */
const DEEPEST = 100;
/** How many nodes at the start of an element are searched for a naming child. */
const MOST_NODES_SEARCHED = 16;
const LONGEST_KEY = 80;

interface Group {
  readonly symbols: DocumentSymbol[];
  readonly depth: number;
}

interface Entry {
  readonly element: Element;
  readonly name: string;
  /** What could name it, the best first. */
  readonly keys: readonly string[];
  /** Its first attribute, which is better than nothing among namesakes. */
  readonly fallback: string | undefined;
}

/** Past `limits.maxSymbols`, the inner levels are left out first. */
export function* outline({ tree, settings }: XmlDocument): Task<DocumentSymbol[]> {
  const top: DocumentSymbol[] = [];
  const levels = new Levels<Group>(tree, { symbols: top, depth: 1 });
  let [room, steps] = [settings.limits.maxSymbols, 0];
  for (const [siblings, { symbols, depth }] of levels) {
    const entries: Entry[] = [];
    for (const node of siblings) {
      if (room <= 0) break;
      if (++steps % (NODES_PER_STEP / 4) === 0) yield;
      const symbol = node instanceof Element || depth > 1 ? undefined : prologSymbol(node, room >> 1);
      if (symbol) {
        symbols.push(symbol);
        room -= 1 + symbol.children.length;
      } else if (node instanceof Element && node.name.trim() !== '') {
        entries.push(entryOf(node));
        room--;
      }
    }
    const keyOf = chooseKeys(entries);
    for (const entry of entries) {
      if (++steps % NODES_PER_STEP === 0) yield;
      const children: DocumentSymbol[] = [];
      symbols.push(elementSymbol(entry, keyOf(entry), children));
      if (depth < DEEPEST && !entry.element.isEmptyTag)
        levels.descend(entry.element, { symbols: children, depth: depth + 1 });
    }
    if (room <= 0) break;
  }
  return top.sort((a, b) => a.start - b.start);
}

function prologSymbol(token: Token, room: number): DocumentSymbol | undefined {
  const { start, end, kind, nameSpan: selection } = token;
  const name = excerpt(token.name);
  if (kind === TokenKind.Instruction)
    return { start, end, selection, name: `?${name}`, kind: 'instruction', children: [] };
  if (kind !== TokenKind.Doctype) return undefined;
  const children = entitySymbols(token).slice(0, room);
  return { start, end, selection, name: `DOCTYPE ${name}`.trim(), kind: 'doctype', children };
}

const shown = (raw: string): string => excerpt(resolveReferences(raw.slice(0, 8 * LONGEST_KEY)).trim(), LONGEST_KEY);

/** The text of an element that holds nothing else, or the text that it starts with. */
function leadingText({ startTag, isEmptyTag }: Element): string {
  const first = isEmptyTag ? undefined : startTag.next();
  if (first === undefined || first.isBlank) return '';
  return first.kind === TokenKind.Text || first.kind === TokenKind.CData ? shown(first.tree.textOf(first.content)) : '';
}

function entryOf(element: Element): Entry {
  const ranked: [rank: number, key: string][] = [];
  let fallback: string | undefined;
  for (const { name, rawValue, declaredPrefix } of element.attributes) {
    if (declaredPrefix !== undefined) continue;
    fallback ??= rawValue;
    const rank = attributeRank(name);
    if (rank < Infinity) ranked.push([rank, shown(rawValue)]);
  }
  // A naming child is worth more than an attribute that only describes, and is not looked for beside a true name.
  if (!ranked.some(([rank, key]) => rank <= OWN_NAME && key !== '')) ranked.push([OWN_NAME, namingText(element)]);
  const keys = ranked.sort((a, b) => a[0] - b[0]).map(([, key]) => key);
  return { element, name: element.name, keys: keys.filter((key) => key !== ''), fallback };
}

function namingText(element: Element): string {
  let best: Element | undefined;
  let searched = 0;
  for (const child of element.children()) {
    if (++searched > MOST_NODES_SEARCHED) break;
    if (!(child instanceof Element)) continue;
    // A child that repeats, like the keys of a plist's dict, is a member and no name.
    if (child.name === best?.name) return '';
    if (childRank(child.name) < (best ? childRank(best.name) : Infinity)) best = child;
  }
  return best ? leadingText(best) : '';
}

/** Gives each sibling its best key, followed by one that differs where a namesake has the same. */
function chooseKeys(entries: readonly Entry[]): (entry: Entry) => string {
  // For each name, how often each key occurs. The empty key counts the namesakes themselves.
  const byName = new Map<string, Map<string, number>>();
  for (const { name, keys } of entries) {
    const counts = byName.get(name) ?? new Map<string, number>();
    byName.set(name, counts.set('', (counts.get('') ?? 0) + 1));
    for (const key of keys.length > 1 ? new Set(keys) : keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return ({ name, keys, fallback = '' }) => {
    const isUnique = (key: string): boolean => byName.get(name)?.get(key) === 1;
    if (keys.length === 0) return isUnique('') ? '' : shown(fallback);
    return isUnique(keys[0]) ? keys[0] : `${keys[0]} ${keys.find(isUnique) ?? ''}`.trim();
  };
}

function elementSymbol({ element, name }: Entry, key: string, children: DocumentSymbol[]): DocumentSymbol {
  const { tree, start, startTag, end } = element;
  const shownName = name.length > LONGEST_KEY ? excerpt(name, LONGEST_KEY) : name;
  return {
    start,
    end: element.endTag ? end : afterLastWord(tree, end, startTag.end),
    name: key === '' ? shownName : `${shownName} ${key}`,
    detail: leadingText(element) || undefined,
    kind: 'element',
    selection: startTag.nameSpan,
    children,
  };
}
