// Tells cheaply whether a document can hold an include, so that the others never load the rest of this folder.
import type { Dtd } from '@xylem/parser/dtd';
import { Branch, type Element, type Rope, type SyntaxTree } from '@xylem/parser/syntax';

export const XINCLUDE_NAMESPACE = 'http://www.w3.org/2001/XInclude';

export const XINCLUDE_CODES = ['include-loop', 'included-problem', 'invalid-include', 'unreadable-include'] as const;

/** The end of the namespace. Its first letter is rare, which makes the search fast. */
const MARK = 'XInclude';
/** Edits share most of a rope, so a keystroke searches only what it changed. Low branches are not worth an entry. */
const LOWEST_REMEMBERED = 3;
const verdicts = new WeakMap<Rope | Dtd, boolean>();

function remembered(key: Rope | Dtd, find: () => boolean): boolean {
  const verdict = verdicts.get(key) ?? find();
  verdicts.set(key, verdict);
  return verdict;
}

function isInText(rope: Rope): boolean {
  if (!(rope instanceof Branch)) return rope.text.includes(MARK);
  const find = (): boolean => isInText(rope.left) || isInText(rope.right);
  return rope.height < LOWEST_REMEMBERED ? find() : remembered(rope, find);
}

function isInDtd(dtd: Dtd): boolean {
  for (const { value } of dtd.entities.values()) if (value?.includes(MARK)) return true;
  for (const definitions of dtd.attributes.values())
    for (const { defaultValue } of definitions.values()) if (defaultValue === XINCLUDE_NAMESPACE) return true;
  return false;
}

/** Whether the text or the DTD names the namespace of XInclude. */
export function mayInclude(tree: SyntaxTree): boolean {
  if (!tree.options.namespaces) return false;
  const { dtd } = tree.doctype;
  return isInText(tree.rope) || (dtd !== undefined && remembered(dtd, () => isInDtd(dtd)));
}

export const isInclude = (element: Element): boolean =>
  element.localName === 'include' && element.namespaceUri === XINCLUDE_NAMESPACE;
