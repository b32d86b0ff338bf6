import { closestName, excerpt, type Problem, span, sure, type TextChange } from '@xylem/parser/diagnostics';
import { type Element, finish, isNCName, type SyntaxTree } from '@xylem/parser/syntax';
import { addingDeclaration } from '../../semantics/attributes';
import { isCertain } from '../../semantics/doubt';
import { likelyUris, writtenDeclaration } from '../../semantics/names/likely-namespace';
import { searchPrefix } from '../../semantics/names/prefix';
import type { Remedy } from './remedy';

/** A misspelt prefix is changed throughout its element, if that is no larger than this. */
const LARGEST_RESPELT = 1 << 16;
/** How many of the prefixes in scope, the innermost first, it is compared with. */
const MOST_COMPARED = 100;

/** Gives the remedies for the `unbound-prefix` problems of a document, with what is known around `offset`. */
export function unboundPrefixRemedies(tree: SyntaxTree, offset: number): (found: Problem) => Remedy[] {
  const urisOf = likelyUris(tree, offset);
  const { root } = tree;
  return (found) => {
    const prefix = tree.textOf(found);
    const element = tree.elementAt(found.start);
    if (element === undefined || !isNCName(prefix) || tree.slice(found.end, found.end + 1) !== ':') return [];
    // On the root one declaration serves all uses, unless XML 1.1 undeclares the prefix on the way down.
    const isReached = root && element.start < root.end && element.scope.lookup(prefix) === undefined;
    const owner = isReached ? root : element;
    const uris = urisOf(prefix);
    const declaring = (uri: string): Remedy => ({
      title: `Declare xmlns:${excerpt(prefix)}="${excerpt(uri, 100)}"`,
      changes: [addingDeclaration(owner.startTag, writtenDeclaration(prefix, uri))],
      key: `${owner.start} ${prefix}`,
      isSure: uris.length === 1,
    });
    if (owner.attribute(`xmlns:${prefix}`)) return [];
    const bindings = element.scope
      .bindings()
      .slice(0, MOST_COMPARED)
      .filter((binding) => binding.prefix !== '');
    const synonym = bindings.find(({ uri }) => uri === uris[0])?.prefix;
    // One letter is like any other.
    const similar =
      prefix.length > 1
        ? closestName(
            prefix,
            bindings.map((binding) => binding.prefix),
          )
        : undefined;
    const places = [element, ...(found.related ?? []).flatMap(({ start }) => tree.elementAt(start) ?? [])];
    const remedies = [...respelling(places, prefix, synonym).map((fix) => sure(fix)), ...uris.map(declaring)];
    if (similar !== synonym) remedies.push(...respelling(places, prefix, similar));
    return uris.length > 0 ? remedies : [...remedies, declaring(`urn:example:${prefix}`)];
  };
}

/** Changes the first of the places, and those of the others where the new prefix means the same. */
function respelling(places: readonly Element[], prefix: string, other: string | undefined): Remedy[] {
  if (other === undefined) return [];
  const uri = places[0].scope.uriOf(other);
  const changes = places
    .filter(({ scope }) => scope.uriOf(other) === uri)
    .map((place) => respelt(place, prefix, other));
  return changes[0].length === 0 ? [] : [{ title: `Change the prefix to ${excerpt(other)}`, changes: changes.flat() }];
}

function respelt(element: Element, prefix: string, other: string): TextChange[] {
  if (element.end - element.start > LARGEST_RESPELT || !isCertain(element)) return [];
  const { tree } = element;
  const { uses } = finish(searchPrefix(element, prefix, element));
  const clashes = uses.some(({ start }) => {
    const attribute = tree.tokenAt(start)?.attributeAt(start);
    return (
      attribute?.start === start &&
      attribute.tag.attributes.some(({ name }) => name === `${other}:${attribute.localName}`)
    );
  });
  return clashes ? [] : uses.map(({ start, end }) => ({ ...span(start, end), text: other }));
}
