import { afterLastWord } from '@xylem/parser/check/layout';
import { span } from '@xylem/parser/diagnostics/problem';
import { excerpt } from '@xylem/parser/diagnostics/wording';
import { resolveReferences } from '@xylem/parser/scanner/references';
import { TokenKind } from '@xylem/parser/scanner/token';
import { Element } from '@xylem/parser/syntax/element';
import type { Token } from '@xylem/parser/syntax/token';
import type { Task } from '@xylem/parser/task';
import { entitySymbols } from './names/entity';
import { attributeRank, childRank, OWN_NAME } from './names/keys';
import { Levels, NODES_PER_STEP } from './support/levels';
import type { DocumentSymbol } from './symbols';
import type { XmlDocument } from './types';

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
      } else if (node instanceof Element && node.name !== '') {
        entries.push(entryOf(node));
        room--;
      }
    }
    const keyOf = chooseKeys(entries);
    for (const entry of entries) {
      if (++steps % NODES_PER_STEP === 0) yield;
      const children: DocumentSymbol[] = [];
      symbols.push(elementSymbol(entry.element, keyOf(entry), children));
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
  const attributes = element.attributes.filter(({ declaredPrefix }) => declaredPrefix === undefined);
  const ranked = attributes.map(({ name, rawValue }) => ({ rank: attributeRank(name), raw: rawValue }));
  const keyed = ranked.filter(({ rank }) => rank < Infinity).sort((a, b) => a.rank - b.rank);
  const [own, other] = [keyed.filter(({ rank }) => rank <= OWN_NAME), keyed.filter(({ rank }) => rank > OWN_NAME)];
  const keys = [...own.map(({ raw }) => shown(raw)), namingText(element), ...other.map(({ raw }) => shown(raw))];
  return { element, keys: keys.filter((key) => key !== ''), fallback: attributes.at(0)?.rawValue };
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
  const counts = new Map<string, number>();
  const label = ({ element }: Entry, key: string): string => `${element.name} ${key}`;
  for (const entry of entries) {
    for (const key of new Set(['', ...entry.keys]))
      counts.set(label(entry, key), (counts.get(label(entry, key)) ?? 0) + 1);
  }
  return (entry) => {
    const isUnique = (key: string): boolean => counts.get(label(entry, key)) === 1;
    const best = entry.keys.at(0);
    if (best === undefined) return isUnique('') ? '' : shown(entry.fallback ?? '');
    return isUnique(best) ? best : `${best} ${entry.keys.find(isUnique) ?? ''}`;
  };
}

function elementSymbol(element: Element, key: string, children: DocumentSymbol[]): DocumentSymbol {
  const { tree, startTag } = element;
  return {
    ...span(element.start, afterLastWord(tree, element.end, startTag.end)),
    name: `${excerpt(element.name, LONGEST_KEY)} ${key}`.trim(),
    detail: leadingText(element) || undefined,
    kind: 'element',
    selection: startTag.nameSpan,
    children,
  };
}
