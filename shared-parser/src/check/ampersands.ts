// A & before a name is either a plain one or a reference without its `;`. The document's entities tell which.
import { missingSemicolon } from '../diagnostics/lexical';
import { type Problem, replacing, span, sure } from '../diagnostics/problem';
import { skipName } from '../scanner/characters';
import type { SyntaxTree } from '../syntax/tree';

const LONGEST_NAME = 100;

function isKnown({ doctype, rope: { uses } }: SyntaxTree, name: string): boolean {
  return doctype.dtd?.entities.has(name) === true || uses.entitiesInText.has(name) || uses.entitiesInValues.has(name);
}

/** Whether the document uses entities whose declarations are out of sight, as a part of a book does. */
function mayUseOthers({ doctype: { dtd }, rope: { uses } }: SyntaxTree): boolean {
  return dtd === undefined ? uses.entitiesInText.size + uses.entitiesInValues.size > 0 : !dtd.isComplete;
}

/** A better account of a `bare-ampersand`, if there is one. */
export function explainAmpersand(tree: SyntaxTree, found: Problem): Problem {
  if (found.end - found.start > 1) return found;
  const after = tree.slice(found.end, found.end + LONGEST_NAME);
  const escape = replacing('Write &amp;', found, '&amp;');
  const word = after.slice(0, skipName(after, 0));
  // In `?a=1&copy=2` it parts the fields of a query.
  if (word === '' || after[word.length] === '=') return found;
  if (tree.doctype.dtd === undefined && !mayUseOthers(tree)) return found;
  const before = tree.slice(found.start - 1, found.start);
  // The name may have run into the punctuation of its sentence, or into a script that has no spaces.
  const bare = /^\w+(?:[.-]\w+)*/.exec(word)?.[0] ?? word;
  const whole = [word, bare].find((name) => isKnown(tree, name));
  const known = whole ?? knownStartOf(tree, bare);
  const standsAlone = !/[A-Za-z\d]/.test(before) && bare.length > 1;
  if (known === undefined && !(standsAlone && mayUseOthers(tree))) return found;
  const name = known ?? bare;
  const at = span(found.start, found.end + name.length);
  const lateSemicolon = /^ +;/.exec(after.slice(name.length))?.[0] ?? '';
  // A letter such as `&oacute;` stands inside a word, and no word of prose has a dot inside it.
  const isSure = whole ? standsAlone || name.length > 2 : known ? !standsAlone : name.includes('.');
  const add = replacing('Add ;', span(at.end, at.end + lateSemicolon.length), ';');
  return { ...missingSemicolon(at, `&${name}`), fixes: [sure(add, isSure), escape] };
}

/** The longest entity that a word starts with. Shorter names than these start too many words by chance. */
function knownStartOf(tree: SyntaxTree, word: string): string | undefined {
  for (let length = word.length - 1; length >= 4 && !word.includes('.'); length--) {
    if (isKnown(tree, word.slice(0, length))) return word.slice(0, length);
  }
  return undefined;
}
