// What the schema says of the name or value at the cursor.
import type { Span } from '@xylem/parser/diagnostics';
import {
  type Attribute,
  type Element,
  localNameOf,
  prefixOf,
  sameName,
  type SyntaxTree,
  TokenKind,
} from '@xylem/parser/syntax';
import type { Binding, ValueInfo } from '@xylem/schema/core';
import type { Documented } from '@xylem/xpath/datatypes';
import type { Paragraph } from '../paragraphs';
import { touches, wordsIn } from '../words';
import { describeAttribute, describeElement, documentationParagraphs } from './documentation';
import { attributeNamed, governing, isXsiType } from './guide';

export interface Target {
  readonly at: Span;
  readonly declared: Documented;
  readonly paragraphs: readonly Paragraph[];
}

const LONGEST_VALUE = 1000;

export function targetAt(tree: SyntaxTree, offset: number, binding: Binding): Target | undefined {
  const tag = tree.tagAt(offset);
  const element = tag && tree.elementOf(tag);
  if (tag !== undefined && element !== undefined && touches(tag.nameSpan, offset)) {
    const { schema, info } = governing(binding, element) ?? {};
    return info && { at: tag.nameSpan, declared: info, paragraphs: describeElement(info, !schema?.usesNamespaces) };
  }
  const attribute = tag?.attributeAt(offset);
  return element && attribute ? inAttribute(element, attribute, offset, binding) : inText(tree, offset, binding);
}

function inAttribute(element: Element, attribute: Attribute, offset: number, binding: Binding): Target | undefined {
  const isInValue = touches(attribute.valueSpan, offset);
  if (isInValue && isXsiType(element, attribute.name)) {
    const written = attribute.value.trim();
    const name = { namespace: element.scope.uriOf(prefixOf(written)) ?? '', localName: localNameOf(written) };
    const type = binding.xsd?.components('type').find((each) => sameName(each.name, name));
    return type && described(attribute.valueSpan, type);
  }
  const governed = governing(binding, element);
  const info = governed && attributeNamed(governed, element, attribute.name);
  if (info === undefined) return undefined;
  if (isInValue)
    return (
      inValue(attribute.valueSpan, attribute.value, info.value) ??
      inList(element.tree, attribute.valueSpan, offset, info.value)
    );
  return offset <= attribute.nameEnd
    ? { at: attribute.nameSpan, declared: info, paragraphs: describeAttribute(info) }
    : undefined;
}

function inText(tree: SyntaxTree, offset: number, binding: Binding): Target | undefined {
  const token = tree.tokenAt(offset);
  if (token?.kind !== TokenKind.Text || token.isBlank || token.end - token.start > LONGEST_VALUE) return undefined;
  const parent = tree.parentOf(token);
  const info = parent && governing(binding, parent)?.info.value;
  return inValue(token, token.text, info) ?? inList(tree, token, offset, info);
}

function inList(tree: SyntaxTree, list: Span, offset: number, info: ValueInfo | undefined): Target | undefined {
  if (!info?.isList || list.end - list.start > LONGEST_VALUE) return undefined;
  const item = [...wordsIn(tree.textOf(list), list.start)].find((word) => touches(word, offset));
  return item && inValue(item, item.text, info);
}

function inValue({ start, end }: Span, text: string, info: ValueInfo | undefined): Target | undefined {
  const written = text.trim();
  const choice = info?.choices.find(
    ({ value, namespace }) => value === (namespace === undefined ? written : localNameOf(written)),
  );
  return choice && described({ start, end }, choice);
}

const described = (at: Span, declared: Documented): Target => ({
  at,
  declared,
  paragraphs: documentationParagraphs(declared.documentation),
});
