import { type Fix, type Problem, replacing, span } from '../diagnostics/problem';
import { excerpt, slipsBetween } from '../diagnostics/wording';
import { localNameOf, prefixOf } from '../namespaces/names';
import { checkBinding, duplicateExpandedName, misspeltXmlns, unboundPrefix } from '../namespaces/rules';
import { isQName } from '../scanner/characters';
import { opensElement, TokenFlag, type TokenKind } from '../scanner/token';
import type { Element } from '../syntax/element';
import { blocksWhere, type Probe } from '../syntax/rope';
import { lastStartTag } from '../syntax/search';
import { Attribute } from '../syntax/token';
import type { SyntaxTree } from '../syntax/tree';
import { afterLastWord } from './layout';
import { Repeats } from './repeats';
import { endOfRootless } from './top-level';

/**
 * Summaries show where every prefix is bound, and those stretches are passed over. The tags of the other blocks are
 * checked one by one, so the result does not depend on where the blocks were cut.
 */
export function* checkNamespaces(tree: SyntaxTree): Generator<Problem> {
  // One declaration mends an element and all inside it, so they count as one place.
  const reportedUntil = new Map<string, number>();
  const repeats = new Repeats();
  // The declarations of a root that has gone missing are not known.
  const from = endOfRootless(tree);
  const probe = mayHoldError(tree, reportedUntil);
  const test = (kind: TokenKind, flags: number): boolean => opensElement(kind) && (flags & TokenFlag.Doubtful) === 0;
  for (const block of blocksWhere(
    tree.rope,
    (summary, start) => start + summary.length > from && probe(summary, start),
  )) {
    for (const token of tree.tokensIn(block, test)) {
      const hasNames = token.has(TokenFlag.Declares | TokenFlag.PrefixedAttribute) || token.name.includes(':');
      const element =
        hasNames || tree.doctype.attributeDefaults(token.name).length > 0 ? tree.elementOf(token) : undefined;
      if (element?.start === token.start && token.start >= from) yield* checkElement(element, reportedUntil, repeats);
    }
  }
}

function mayHoldError(tree: SyntaxTree, reportedUntil: ReadonlyMap<string, number>): Probe {
  if (tree.rope.uses.undeclares || tree.doctype.hasRiskyDefaults) return () => true;
  // Summaries count on a declaration lasting as the tags count, which the repair may have overruled.
  const doubtful = tree.structure.elements.filter(({ startTag }) => (startTag.flags & TokenFlag.Declares) !== 0);
  let next = 0;
  // Nothing after the last start tag uses a prefix, so an element that reaches it is as good as around all the rest.
  const lastUse =
    tree.structure.isRegular && tree.rope.uses.free.size === 0 ? tree.length : lastStartTag(tree.rope) + 1;
  return ({ uses, length }, start) => {
    const end = Math.min(start + length, lastUse);
    while (next < doubtful.length && doubtful[next].startTag.start < start) next++;
    for (let i = next; i < doubtful.length && doubtful[i].startTag.start < end; i++)
      if (doubtful[i].end < end) return true;
    if (uses.needsUris) return true;
    if (uses.free.size === 0) return false;
    const first = tree.tokenAt(start);
    let around = first && tree.parentOf(first);
    while (around && around.end < end) around = around.parent;
    for (const prefix of uses.free.keys()) {
      if ((reportedUntil.get(prefix) ?? 0) < end && !(around && isBound(around, prefix))) return true;
    }
    return false;
  };
}

/** In XML 1.0 an empty declaration has its own error, and still counts as one. */
function isBound({ scope, tree }: Element, prefix: string): boolean {
  if (prefix === 'xmlns') return false;
  return tree.version === '1.0' ? scope.lookup(prefix) !== undefined : scope.uriOf(prefix) !== undefined;
}

function* checkElement(element: Element, reportedUntil: Map<string, number>, repeats: Repeats): Generator<Problem> {
  const { tree, startTag } = element;
  const removing = (attribute: Attribute): Fix => {
    return replacing(
      `Remove ${excerpt(attribute.name)}`,
      span(afterLastWord(tree, attribute.start), attribute.end),
      '',
    );
  };
  const isNewlyUnbound = (name: string): boolean => {
    const prefix = prefixOf(name);
    if (prefix === '' || !isQName(name) || isBound(element, prefix)) return false;
    return (reportedUntil.get(prefix) ?? 0) <= element.start;
  };
  function* checkPrefix(name: string, start: number): Generator<Problem> {
    if (!isNewlyUnbound(name)) return;
    const prefix = prefixOf(name);
    const at = start < 0 ? startTag.nameSpan : span(start, start + prefix.length);
    const first = repeats.add(prefix, unboundPrefix(at, prefix));
    reportedUntil.set(prefix, repeats.isFull(prefix) ? tree.length : element.end);
    if (first !== undefined) yield first;
  }
  // A misspelt declaration is the cause of every use that it leaves unbound.
  const misspelt = element.attributes.filter(({ name, rawValue }) => {
    const prefix = prefixOf(name);
    const isLikeXmlns = prefix !== 'xmlns' && slipsBetween(prefix, 'xmlns') < Infinity;
    return isLikeXmlns && rawValue.includes(':') && isNewlyUnbound(name);
  });
  for (const { name, start } of misspelt) {
    const prefix = prefixOf(name);
    for (const mended of [prefix, localNameOf(name)])
      reportedUntil.set(mended, Math.max(element.end, reportedUntil.get(mended) ?? 0));
    yield misspeltXmlns(span(start, start + prefix.length), prefix);
  }
  // A misspelt prefix is part of the mismatch.
  if ((element.endTag?.name ?? element.name) === element.name || tree.partnerOf(startTag)?.name === element.name) {
    yield* checkPrefix(element.name, startTag.nameStart);
  }
  const written = new Set(element.attributes.map(({ name }) => name));
  const defaults = tree.doctype.attributeDefaults(element.name).filter(({ name }) => !written.has(name));
  const seen = new Map<string, { name: string; at: Attribute | undefined }>();
  for (const item of [...element.attributes, ...defaults]) {
    const { name } = item;
    const attribute = item instanceof Attribute ? item : undefined;
    if (attribute && (attribute.flags & TokenFlag.Damaged) !== 0) continue;
    const at = (attribute ?? startTag).nameSpan;
    const fixes = attribute ? [removing(attribute)] : [];
    if (name === 'xmlns' || name.startsWith('xmlns:')) {
      const found = checkBinding(at, name.slice('xmlns:'.length), item.value, tree.version, ...fixes);
      if (found !== undefined) yield found;
    } else if (name.includes(':')) {
      yield* checkPrefix(name, attribute?.start ?? -1);
      const uri = element.scope.uriOf(prefixOf(name));
      const key = `${localNameOf(name)} ${uri ?? `unbound ${name}`}`;
      const first = seen.get(key);
      if (first === undefined) seen.set(key, { name, at: attribute });
      else if (first.name !== name)
        yield duplicateExpandedName(at, name, (first.at ?? startTag).nameSpan, first.name, ...fixes);
    }
  }
}
