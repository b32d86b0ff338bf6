// 4.3.2 Well-Formed Parsed Entities: the text of one entity, with the entities in it taken by their verdicts.
import { type Problem, type Span, span } from '../diagnostics/problem';
import * as structure from '../diagnostics/structure';
import { localNameOf, prefixOf } from '../namespaces/names';
import { checkBinding } from '../namespaces/rules';
import { type Binding, Scope } from '../namespaces/scope';
import { Ch } from '../scanner/characters';
import { scanUnusualCharacter } from '../scanner/content';
import type { Scanner } from '../scanner/scanner';
import { Attr, opensElement, TokenFlag, TokenKind } from '../scanner/token';
import type { Entities, EntityText, Verdict } from './entities';
import { entityNamesIn } from './entity-names';
import { type Lookup, NeedsCollector, NO_NEEDS, type Rival } from './needs';

/** A mistake in the text itself, at its own offsets, or else the verdict. */
type Outcome = Problem | Verdict;

const ownVerdict = ({ text, start, uri }: EntityText): Verdict => ({
  size: text.length - start,
  height: 1,
  isText: uri === undefined,
  needs: NO_NEEDS,
});

function including(outer: Verdict, inner: Verdict): Verdict {
  return {
    fault: inner.fault,
    size: outer.size + inner.size,
    height: Math.max(outer.height, inner.height + 1),
    isText: outer.isText && inner.isText,
    undeclared: outer.undeclared ?? inner.undeclared,
    declaredExternally: outer.declaredExternally ?? inner.declaredExternally,
    unread: outer.unread ?? inner.unread,
    needs: outer.needs,
  };
}

/** Judges replacement text that goes into an attribute value. */
export function checkValue(entities: Entities, source: EntityText): Outcome {
  const scanner = entities.scannerFor(source);
  const { text } = source;
  for (let at = 0; at < text.length;) {
    at = text.charCodeAt(at) === Ch.Ampersand ? scanUnusualCharacter(scanner, at, true) : at + 1;
  }
  if (scanner.problems.length > 0) return scanner.problems[0];
  let verdict = ownVerdict(source);
  for (const { name } of entityNamesIn(text)) {
    verdict = including(verdict, entities.inValue(name));
    if (verdict.fault !== undefined) break;
  }
  return verdict;
}

/** Judges text that must match [43] content. */
export const checkContent = (entities: Entities, source: EntityText): Outcome =>
  new ContentChecker(entities, source).check();

const lookupIn =
  (scope: Scope): Lookup =>
  (prefix) =>
    scope.lookup(prefix)?.uri;

class ContentChecker {
  private readonly scanner: Scanner;
  private readonly open: { readonly tag: structure.Named; readonly outerScope: Scope }[] = [];
  private readonly needs = new NeedsCollector();
  private scope = new Scope();
  private verdict: Verdict;

  constructor(
    private readonly entities: Entities,
    private readonly source: EntityText,
  ) {
    this.scanner = entities.scannerFor(source);
    this.verdict = ownVerdict(source);
  }

  check(): Outcome {
    const { scanner, source, needs } = this;
    for (let at = source.start; at < source.text.length; at = scanner.end) {
      const kind = scanner.scan(at);
      const found = scanner.problems.at(0) ?? this.checkToken(kind);
      if (found !== undefined) return found;
      if (this.verdict.fault !== undefined) return this.verdict;
      if (kind !== TokenKind.Text && this.verdict.isText) this.verdict = { ...this.verdict, isText: false };
    }
    const unclosed = this.open.at(-1);
    if (unclosed !== undefined) return structure.unclosedElement(unclosed.tag);
    return needs.prefixes.size + needs.rivals.size > 0 ? { ...this.verdict, needs } : this.verdict;
  }

  private checkToken(kind: TokenKind): Problem | undefined {
    const { text, start, end, nameStart, nameEnd } = this.scanner;
    if (kind === TokenKind.Text) return this.checkReferences(span(start, end), false);
    if (kind === TokenKind.Doctype) return structure.misplacedDoctype(span(start, nameEnd), true);
    const tag = { name: text.slice(nameStart, nameEnd), start: nameStart, end: nameEnd };
    if (opensElement(kind)) return this.checkStartTag(tag, kind === TokenKind.EmptyTag);
    if (kind !== TokenKind.EndTag) return undefined;
    const element = this.open.pop();
    if (element === undefined) return structure.strayEndTag(tag);
    this.scope = element.outerScope;
    return element.tag.name === tag.name ? undefined : structure.mismatchedEndTag(element.tag, tag, tag);
  }

  private checkReferences({ start, end }: Span, inValue: boolean): Problem | undefined {
    if ((this.scanner.flags & TokenFlag.Entity) === 0) return undefined;
    for (const reference of entityNamesIn(this.source.text.slice(start, end), start)) {
      const inner = inValue ? this.entities.inValue(reference.name) : this.entities.inText(reference.name);
      this.verdict = including(this.verdict, inner);
      if (inner.fault !== undefined) break;
      const found = this.needs.settle(
        inner.needs.prefixes,
        inner.needs.rivals.values(),
        lookupIn(this.scope),
        reference,
      );
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private checkStartTag(tag: structure.Named, isEmpty: boolean): Problem | undefined {
    const outerScope = this.scope;
    // In a well-formed tag, only values can hold references.
    this.checkReferences(span(tag.end, this.scanner.end), true);
    const found = this.scanner.namespaces && !this.verdict.fault ? this.checkNames(tag) : undefined;
    if (isEmpty) this.scope = outerScope;
    else this.open.push({ tag, outerScope });
    return found;
  }

  /** The attributes of the current tag, defaults included, each with a way to its value. */
  private attributesOf(elementName: string): Map<string, () => string> {
    const { text, attributes, attributeCount } = this.scanner;
    const all = new Map<string, () => string>();
    for (const { name, defaultValue } of this.entities.dtd.attributes.get(elementName)?.values() ?? []) {
      if (defaultValue !== undefined) all.set(name, () => defaultValue);
    }
    for (let at = 0; at < attributeCount * Attr.Size; at += Attr.Size) {
      const name = text.slice(attributes[at], attributes[at + Attr.NameEnd]);
      const raw = text.slice(attributes[at + Attr.ValueStart], attributes[at + Attr.ValueEnd]);
      all.set(name, () => this.entities.typedValue(elementName, name, raw, this.source.uri !== undefined));
    }
    return all;
  }

  private checkNames(tag: structure.Named): Problem | undefined {
    const bindings: Binding[] = [];
    const prefixes = tag.name.includes(':') ? [prefixOf(tag.name)] : [];
    const byLocalName = new Map<string, Rival[]>();
    for (const [name, value] of this.attributesOf(tag.name)) {
      const prefix = prefixOf(name);
      if (name === 'xmlns' || prefix === 'xmlns') {
        const binding = { prefix: name.slice('xmlns:'.length), uri: value() };
        const found = checkBinding(tag, binding.prefix, binding.uri, this.scanner.version);
        if (found !== undefined) return found;
        bindings.push(binding);
      } else if (prefix !== '') {
        prefixes.push(prefix);
        const group = byLocalName.get(localNameOf(name)) ?? [];
        group.push({ name, prefix, uri: undefined });
        byLocalName.set(localNameOf(name), group);
      }
    }
    this.scope = this.scope.extend(bindings);
    const rivals = [...byLocalName.values()].filter((group) => group.length > 1);
    return this.needs.settle(prefixes, rivals, lookupIn(this.scope), tag);
  }
}
