// Offers only what the schema allows at the cursor, with what it requires first.
import { excerpt, span, type Span, type TextChange } from '@xylem/parser/diagnostics';
import { type Element, type SyntaxTree, TokenKind } from '@xylem/parser/syntax';
import { allowedAt, type AllowedElement, type Binding, type Schema, type ValueInfo } from '@xylem/schema/core';
import { escaped } from '../../semantics/attributes';
import {
  type AttributeNameContext,
  type AttributeValueContext,
  cursorContext,
  type ElementNameContext,
  type OtherContext,
} from '../../semantics/cursor-context';
import type { XmlDocument } from '../../semantics/document';
import { isCertain } from '../../semantics/doubt';
import { describeBriefly, describeElement, documentationParagraphs } from '../../semantics/schema/documentation';
import { attributeNamed, governing, guidesOf } from '../../semantics/schema/guide';
import { trimmed } from '../../semantics/words';
import type { Completion } from '../types';
import { componentChoices } from './components';
import { idsAround } from './ids';
import { Skeleton } from './skeleton';
import { Naming, Speller } from './speller';
import { undeclaredAttributes, undeclaredElements } from './undeclared';

const MOST_COMPLETIONS = 3000;
const MOST_ROOTS = 100;

/** Undefined when the schema has no say here. */
export function schemaCompletions(document: XmlDocument, offset: number, binding: Binding): Completion[] | undefined {
  const { tree } = document;
  const context = cursorContext(tree, offset);
  switch (context?.kind) {
    case 'element-name':
      return withUndeclared(elementCompletions(tree, binding, context), () =>
        undeclaredElements(tree, binding, context, offset),
      );
    case 'attribute-name':
      return withUndeclared(attributeCompletions(binding, context), () =>
        undeclaredAttributes(binding, context, offset),
      );
    case 'attribute-value':
      return attributeValueCompletions(document, offset, binding, context);
    case 'text':
    case 'prolog':
      return contentCompletions(tree, offset, binding, context);
    default:
      return undefined;
  }
}

/** What the document already uses under a wildcard is likelier than a global declaration, unless that is required. */
function withUndeclared(declared: Completion[] | undefined, used: () => Completion[]): Completion[] | undefined {
  if (declared === undefined) return undefined;
  const labels = new Set(declared.map(({ label }) => label));
  const count = declared.findLastIndex(({ detail }) => detail?.startsWith('required')) + 1;
  return declared.toSpliced(count, 0, ...used().filter(({ label }) => !labels.has(label)));
}

const requiredFirst = <Item extends { readonly required: boolean }>(items: readonly Item[]): Item[] =>
  items.toSorted((a, b) => Number(b.required) - Number(a.required)).slice(0, MOST_COMPLETIONS);

const detailOf = (required: boolean, typeName: string | undefined): string | undefined =>
  [required && 'required', typeName && excerpt(typeName)].filter(Boolean).join(', ') || undefined;

function allowedElements(
  tree: SyntaxTree,
  binding: Binding,
  { parent, start: at, opener }: Slot,
): [Schema, AllowedElement[]] | undefined {
  if (parent !== undefined) {
    const { schema, info } = governing(binding, parent) ?? {};
    const allowed = schema ? allowedAt(schema, tree, at, opener !== '') : [];
    // Where a wildcard takes elements that no schema describes, the document's own names are the best guess.
    return allowed.length === 0 && info?.hasWildcard ? undefined : schema && [schema, allowed];
  }
  // A root that is still being typed has no namespace yet, so its schema is not in force.
  const schema = binding.xsd ?? guidesOf(binding).at(0);
  const isSecondRoot = tree.root !== undefined && (tree.root.start !== at || opener !== '');
  const roots = schema && !isSecondRoot ? allowedAt(schema, tree, at) : [];
  // Every global element may be the root, but among very many, those of imported schemas are not meant to be.
  const isLikely = ({ element }: AllowedElement): boolean => element.name.namespace === roots[0].element.name.namespace;
  return schema && [schema, roots.length > MOST_ROOTS ? roots.filter(isLikely) : roots];
}

/** Where an element is to be written. `start` is that of its `<`, and `opener` is the `<` if it is still missing. */
interface Slot {
  readonly replaced: Span;
  readonly start: number;
  readonly opener: string;
  readonly parent: Element | undefined;
  /** The element whose name alone is to be changed. */
  readonly renamed?: Element;
}

function elementCompletions(tree: SyntaxTree, binding: Binding, context: ElementNameContext): Completion[] | undefined {
  const { start, end, parent, tag, isBare } = context;
  const renamed = tag && !isBare ? tree.elementOf(tag) : undefined;
  return elementsFor(tree, binding, { replaced: span(start, end), start: start - 1, opener: '', parent, renamed });
}

function elementsFor(tree: SyntaxTree, binding: Binding, slot: Slot): Completion[] | undefined {
  const { replaced, start, opener, parent, renamed } = slot;
  const [schema, allowed] = allowedElements(tree, binding, slot) ?? [];
  if (schema === undefined || allowed === undefined) return undefined;
  const naming = new Naming(binding.sources, schema.usesNamespaces);
  const unit = indentationUnit(tree, start, parent);
  const endTag = renamed && isCertain(renamed) ? renamed.endTag : undefined;
  return requiredFirst(allowed).map(({ element, required }) => {
    const speller = new Speller(naming, (renamed ?? parent)?.scope);
    const { name, snippet } = renamed
      ? nameAlone(speller.element(element, parent === undefined), renamed)
      : new Skeleton(speller, unit).element(element, parent === undefined);
    return {
      ...replaced,
      label: name,
      kind: 'element',
      detail: detailOf(required, schema.usesNamespaces ? (element.typeName ?? element.value?.typeName) : undefined),
      documentation: schema.usesNamespaces ? describeBriefly(element) : describeElement(element, true),
      snippet: opener === '' ? snippet : [opener, ...snippet],
      alsoChanges: [...speller.changesTo(parent && tree.root), ...(endTag ? [{ ...endTag.nameSpan, text: name }] : [])],
    };
  });
}

const nameAlone = (
  { name, xmlns }: { name: string; xmlns: string },
  element: Element,
): { name: string; snippet: string[] } => ({
  name,
  snippet: [element.attribute('xmlns') ? name : name + xmlns],
});

/** Undefined when the element does not start its line. Editors add the indentation of that line themselves. */
function indentationUnit(tree: SyntaxTree, start: number, parent: Element | undefined): string | undefined {
  const own = tree.indentationAt(start);
  if (tree.lineSpan(tree.lineAt(start)).start + own.length < start) return undefined;
  const outer = parent ? tree.indentationAt(parent.start) : '';
  return own.length > outer.length && own.startsWith(outer) ? own.slice(outer.length) : '\t';
}

function attributeCompletions(binding: Binding, context: AttributeNameContext): Completion[] | undefined {
  const { start, end, element, attribute, hasValue } = context;
  const governed = governing(binding, element);
  if (governed === undefined) return undefined;
  const naming = new Naming(binding.sources, governed.schema.usesNamespaces);
  const present = new Set(
    element.attributes.filter((other) => other.start !== attribute?.start).map(({ name }) => name),
  );
  return requiredFirst([...governed.info.attributes, ...(governed.info.admittedAttributes ?? [])]).flatMap(
    (info): Completion[] => {
      const speller = new Speller(naming, element.scope);
      const { name, snippet } = new Skeleton(speller, undefined).attribute(info);
      if (present.has(name)) return [];
      const declaring = element.parent === undefined ? [] : speller.changesTo(element.tree.root);
      // On the root, a second change could touch the one that is being completed.
      const before = element.parent === undefined ? speller.declarations.map((declaration) => `${declaration} `) : [];
      return [
        {
          ...span(start, end),
          label: name,
          kind: 'attribute',
          detail: detailOf(info.required, info.value.typeName),
          documentation: describeBriefly(info),
          snippet: [...before, ...(hasValue ? [name] : snippet)],
          alsoChanges: declaring,
        },
      ];
    },
  );
}

function attributeValueCompletions(
  document: XmlDocument,
  offset: number,
  binding: Binding,
  context: AttributeValueContext,
): Completion[] | undefined {
  const { element, attributeName, quote, isClosed } = context;
  const components = componentChoices(document, binding, element, attributeName);
  const governed = components ? undefined : governing(binding, element);
  const value = components ?? (governed && attributeNamed(governed, element, attributeName)?.value);
  const [opening, closing] = [quote === '' ? '"' : '', isClosed ? '' : quote || '"'];
  const write = (text: string): string => opening + escaped(text, quote || '"') + closing;
  const at = value && quote !== '' ? itemAt(document.tree, context, offset, value) : context;
  if (value?.identity === 'idref' && value.choices.length === 0) {
    const { start, end } = at;
    return idsAround(document.tree, offset).map(([id, owner]) => {
      return { start, end, label: id, kind: 'id', detail: `<${owner}>`, snippet: [write(id)] };
    });
  }
  return value && valueCompletions(binding, element, at, value, write, components ? 'type' : 'value');
}

/** In a list, only the item at the cursor is replaced. */
function itemAt(tree: SyntaxTree, whole: Span, offset: number, { choices, fixed }: ValueInfo): Span {
  if (fixed !== undefined || choices.some(({ value }) => value.includes(' '))) return whole;
  const after = tree.slice(offset, whole.end).indexOf(' ');
  return span(
    whole.start + tree.slice(whole.start, offset).lastIndexOf(' ') + 1,
    after < 0 ? whole.end : offset + after,
  );
}

function valueCompletions(
  binding: Binding,
  element: Element,
  { start, end }: Span,
  value: ValueInfo,
  write: (text: string) => string,
  kind: 'value' | 'type',
): Completion[] | undefined {
  const choices = value.fixed === undefined ? value.choices : [{ value: value.fixed }];
  if (choices.length === 0) return undefined;
  const naming = new Naming(binding.sources, true);
  return choices.slice(0, MOST_COMPLETIONS).flatMap((choice): Completion[] => {
    const { namespace, place } = choice;
    const speller = new Speller(naming, element.scope);
    const text =
      namespace === undefined ? choice.value : speller.value({ name: { namespace, localName: choice.value }, place });
    if (!text) return [];
    const documentation = documentationParagraphs(choice.documentation);
    const detail = choice.value === value.default ? 'default' : undefined;
    return [
      {
        start,
        end,
        label: text,
        kind,
        detail,
        documentation,
        snippet: [write(text)],
        alsoChanges: speller.changesTo(element.tree.root),
      },
    ];
  });
}

function contentCompletions(
  tree: SyntaxTree,
  offset: number,
  binding: Binding,
  context: OtherContext,
): Completion[] | undefined {
  const { start, parent } = context;
  const info = parent && governing(binding, parent)?.info;
  if (parent !== undefined && info?.content === 'text') {
    const padding = info.value?.keepsSpace ? paddingAround(tree, parent, offset) : undefined;
    if (info.value && padding) {
      const items = valueCompletions(binding, parent, padding.value, info.value, (text) => escaped(text), 'value');
      return items?.map((item) => ({ ...item, alsoChanges: [...(item.alsoChanges ?? []), ...padding.removals] }));
    }
    const at = info.value && itemAt(tree, valueAround(tree, parent, offset) ?? context, offset, info.value);
    return at && info.value && valueCompletions(binding, parent, at, info.value, (text) => escaped(text), 'value');
  }
  // In prose, a word is rarely the start of a tag.
  if (info?.content === 'mixed' && start < offset) return [];
  const declared = elementsFor(tree, binding, { replaced: span(start, offset), start, opener: '<', parent });
  return withUndeclared(declared, () => undeclaredElements(tree, binding, context, offset));
}

/** The text of an element at the cursor, and the changes that take out the white space around it, if there is any. */
function paddingAround(
  tree: SyntaxTree,
  { contentStart, contentEnd, endTag }: Element,
  offset: number,
): { value: Span; removals: TextChange[] } | undefined {
  const text = tree.tokenAt(contentStart);
  if (text?.kind !== TokenKind.Text || text.end !== contentEnd || endTag === undefined) return undefined;
  const words = text.isBlank ? span(offset, offset) : trimmed(tree, text);
  const value = span(Math.min(words.start, offset), Math.max(words.end, offset));
  const removals = [span(contentStart, value.start), span(value.end, contentEnd)]
    .filter(({ start, end }) => start < end)
    .map((blank) => ({ ...blank, text: '' }));
  return removals.length > 0 && tree.lineAt(value.start) === tree.lineAt(value.end) ? { value, removals } : undefined;
}

/** The whole text of an element, where that is on the cursor's line and holds no markup. */
function valueAround(
  tree: SyntaxTree,
  { contentStart, contentEnd, endTag }: Element,
  offset: number,
): Span | undefined {
  const first = tree.tokenAt(contentStart);
  const isPlain = first?.kind === TokenKind.Text && first.end === contentEnd && endTag !== undefined;
  return isPlain && offset <= contentEnd && tree.lineAt(contentStart) === tree.lineAt(contentEnd)
    ? span(contentStart, contentEnd)
    : undefined;
}
