// Reads the XML syntax into nodes, and checks its structure in the same walk.
import {
  closestName,
  excerpt,
  type Fix,
  isError,
  problem,
  quoted,
  replacing,
  span,
  type Span,
} from '@xylem/parser/diagnostics';
import {
  check,
  finish,
  isQName,
  localNameOf,
  prefixOf,
  skipSpace,
  skipSpaceBack,
  type SyntaxTree,
  XML_NAMESPACE,
} from '@xylem/parser/syntax';
import { collapse, oneOf } from '@xylem/xpath/datatypes';
import { isValidAsSkimmed } from '../../feed/skimmed';
import { removingAttribute, renamingElement } from '../../fixes';
import { invalid, invalidValue, trimmedSpan, type ValidityCode, valueSpan } from '../../problems';
import type { AttributeEvent, ElementEvent, Schema, SchemaState, TextEvent, ValidationContext } from '../../schema';
import { plainHeadOf } from '../../sources/head';
import type { Source } from '../../sources/sources';
import { validate } from '../../validate';
import { describeNamespace, tagOf } from '../../wording';
import { DEEPEST_NESTING, MOST_SYNTAX_ERRORS } from '../limits';
import {
  type ForeignAttribute,
  type ForeignElement,
  GrammarDocument,
  GrammarNode,
  isLibraryUri,
  isPatternName,
  LIBRARY_RULE,
  type NodeKind,
  RELAX_NG_NAMESPACE,
} from './model';
import { ATTRIBUTES, FIRST_PATTERN, holdsText, nextIn, NOTHING, REQUIRED_ATTRIBUTE } from './xml-structure';

export function readXml(uri: string, tree: SyntaxTree): GrammarDocument {
  const document = new GrammarDocument(uri, 'xml');
  document.xmlError = check(tree).find(isError);
  document.hasGaps = document.xmlError !== undefined;
  const problems = finish(validate(tree, readerInto(document), { maxProblems: MOST_SYNTAX_ERRORS }));
  document.problems.push(...problems);
  if (problems.length > MOST_SYNTAX_ERRORS) document.hasGaps = true;
  return document;
}

/** The same without the tree, which takes half as long. Undefined if there may be a mistake to explain. */
export function readPlainXml(source: Source): GrammarDocument | undefined {
  const head = plainHeadOf(source);
  const document = new GrammarDocument(source.uri, 'xml');
  return head && isValidAsSkimmed(source.text, head, readerInto(document)) ? document : undefined;
}

const readerInto = (document: GrammarDocument): Schema => ({
  usesNamespaces: true,
  start: (context) => new Reader(document, context),
});

function foreignAttribute(attribute: AttributeEvent): ForeignAttribute {
  return { name: attribute.name, value: attribute.value, start: attribute.valueStart, end: attribute.valueEnd };
}

/** Most hold one text, and `push` on an empty array makes room for seventeen. */
function addTo(element: ForeignElement, child: ForeignElement | string): void {
  if (element.children.length === 0) element.children = [child];
  else element.children.push(child);
}

/** Leaves out the white space around a name. */
function nameSpanOf(attribute: AttributeEvent): Span {
  const { rawValue, valueStart, valueEnd } = attribute;
  const from = skipSpace(rawValue, 0);
  const to = skipSpaceBack(rawValue, rawValue.length);
  return from < to && rawValue.length === valueEnd - valueStart
    ? span(valueStart + from, valueStart + to)
    : valueSpan(attribute);
}

class Reader implements SchemaState {
  readonly element = undefined;
  private node: GrammarNode | undefined;
  private readonly foreign: ForeignElement[] = [];
  private depth = 0;
  /** The depth of the element that is left out with all that it holds, or 0. */
  private hiddenAt = 0;

  constructor(
    private readonly document: GrammarDocument,
    private readonly context: ValidationContext,
  ) {}

  startElement(element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    this.depth++;
    if (this.hiddenAt > 0) return;
    const { node: parent } = this;
    const isOwn = element.name.namespace === RELAX_NG_NAMESPACE;
    if (this.depth > DEEPEST_NESTING) {
      const message = `The grammar is nested more than ${DEEPEST_NESTING} deep here. Define this pattern, and refer to it.`;
      this.context.report(problem('invalid-schema', element, message));
      this.hide(element);
    } else if (parent && (this.foreign.length > 0 || (!isOwn && !holdsText(parent))))
      this.annotate(parent, element, attributes);
    else {
      const kind = this.kindOf(element, isOwn);
      if (kind === undefined) this.hide(element);
      else this.open(kind, element, attributes);
    }
  }

  ignoresText(isBlank: boolean): boolean {
    return isBlank && this.foreign.length === 0 && this.node !== undefined && !holdsText(this.node);
  }

  text(text: TextEvent): void {
    const { node } = this;
    if (this.hiddenAt > 0 || node === undefined) return;
    if (this.foreign.length > 0) addTo(this.foreign[this.foreign.length - 1], text.value);
    else if (holdsText(node)) {
      node.value += text.value;
      node.valueSpan = span(node.valueSpan?.start ?? text.start, text.end);
    } else if (!text.isBlank) {
      const remedy = nextIn(node).kinds.includes('value') ? 'put it in <value>' : 'make it a comment';
      const at = trimmedSpan(this.context.tree, text);
      this.refuse(node, 'unexpected-text', at, `Text is not allowed in <${node.kind}>. Remove it, or ${remedy}.`);
    }
  }

  skipContent(): void {
    if (this.node !== undefined) this.node.isFaulty = true;
  }

  endElement(element: ElementEvent): void {
    const { node } = this;
    if (this.hiddenAt > 0) {
      if (this.hiddenAt === this.depth) this.hiddenAt = 0;
    } else if (this.foreign.length > 0) this.foreign.pop();
    else if (node !== undefined) {
      this.close(node, element);
      this.node = node.parent;
    }
    this.depth--;
  }

  endDocument(): void {}

  allowedElements(): [] {
    return [];
  }

  private refuse(node: GrammarNode | undefined, code: ValidityCode, at: Span, message: string, fix?: Fix): void {
    if (node !== undefined) node.isFaulty = true;
    this.context.report(invalid(code, at, message, fix));
  }

  private hide({ start, end, scope }: ElementEvent): void {
    this.hiddenAt = this.depth;
    this.document.hasGaps = true;
    if (this.node === undefined) return;
    this.node.isFaulty = true;
    if (nextIn(this.node).isRequired) this.node.add(new GrammarNode(this.document, 'error', start, end, scope));
  }

  private annotate(parent: GrammarNode, element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    const { name, start, end, scope } = element;
    const annotation = { name, start, end, scope, attributes: attributes.map(foreignAttribute), children: [] };
    const outer = this.foreign.at(-1);
    this.foreign.push(annotation);
    if (outer !== undefined) return addTo(outer, annotation);
    // What holds text cannot hold its annotations, so they follow it.
    const previous = parent.children.at(-1);
    const owner = previous && holdsText(previous) && previous.start > parent.start ? previous : parent;
    if (owner.annotations.length === 0) owner.annotations = [annotation];
    else (owner.annotations as ForeignElement[]).push(annotation);
  }

  /** What the element is, or was meant to be. */
  private kindOf(element: ElementEvent, isOwn: boolean): NodeKind | undefined {
    const { node: parent } = this;
    const { localName, namespace } = element.name;
    let slot = parent ? nextIn(parent) : FIRST_PATTERN;
    const kind = localName as NodeKind;
    if (isOwn && slot.kinds.includes(kind)) return kind;
    if (
      parent?.children.length === 0 &&
      (parent.kind === 'element' || parent.kind === 'attribute') &&
      FIRST_PATTERN.kinds.includes(kind)
    ) {
      if (!parent.isFaulty) this.refuseNameless(parent);
      parent.add(new GrammarNode(this.document, 'error', parent.start, parent.end, parent.scope));
      return kind;
    }
    if (parent === undefined && !isOwn) {
      const message = `${tagOf(element.name)} is in ${describeNamespace(namespace)}, but a RELAX NG grammar is in ${describeNamespace(RELAX_NG_NAMESPACE)}.`;
      const fix = slot.kinds.includes(kind)
        ? renamingElement(element, { namespace: RELAX_NG_NAMESPACE, localName }, [])
        : undefined;
      this.refuse(undefined, 'undeclared-element', element, message, fix);
      return undefined;
    }
    if (!isOwn) slot = NOTHING;
    const meant = closestName(localName, slot.kinds) as NodeKind | undefined;
    const isFull = parent?.kind === 'start' || parent?.kind === 'attribute';
    const otherwise =
      slot !== NOTHING
        ? `Expected ${slot.expected}.`
        : isFull
          ? 'It takes one pattern, so put them in <choice> or <group>.'
          : 'Remove it.';
    const message = `${tagOf(element.name)} is not allowed ${parent ? `here in <${parent.kind}>` : 'as the root'}. ${meant ? `Did you mean <${meant}>?` : otherwise}`;
    this.refuse(
      undefined,
      'unexpected-element',
      element,
      message,
      meant &&
        renamingElement(
          element,
          { namespace, localName: meant },
          slot.kinds.map((each) => ({ name: { namespace, localName: each } })),
        ),
    );
    return meant;
  }

  private refuseNameless(node: GrammarNode): void {
    this.refuse(
      node,
      'missing-attribute',
      node,
      `<${node.kind}> needs the attribute name, or a name class as its first child.`,
    );
  }

  private open(kind: NodeKind, element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    const { node: parent, document } = this;
    const node = new GrammarNode(document, kind, element.start, element.end, element.scope);
    node.namespace = parent?.namespace;
    node.library = parent?.library ?? '';
    node.baseUri = parent?.baseUri;
    if (parent === undefined) document.root = node;
    else parent.add(node);
    this.node = node;
    let missing = REQUIRED_ATTRIBUTE.get(kind);
    let qualified: AttributeEvent | undefined;
    let hasNamespace = false;
    for (let i = 0; i < attributes.length; i++) {
      const attribute = attributes[i];
      const name = attribute.name.key === missing ? missing : this.attributeName(node, element, attribute);
      if (name === undefined) continue;
      if (name === missing) missing = undefined;
      if (name === 'ns') hasNamespace = true;
      if (name === 'name' && (kind === 'element' || kind === 'attribute')) qualified = attribute;
      else this.readAttribute(node, name, attribute);
    }
    if (missing !== undefined)
      this.refuse(node, 'missing-attribute', node, `<${kind}> needs the attribute ${missing}.`);
    if (node.isFaulty && (kind === 'define' || kind === 'include')) document.hasGaps = true;
    if (kind === 'value' && node.nameSpan === undefined) {
      node.name = 'token';
      node.library = '';
    }
    if (qualified === undefined) return;
    const name = new GrammarNode(document, 'name', node.start, node.end, node.scope);
    name.namespace = kind === 'attribute' && !hasNamespace ? '' : node.namespace;
    this.qualify(name, qualified.value, nameSpanOf(qualified));
    node.add(name);
  }

  /** What the attribute is, or was meant to be. Undefined for an annotation. */
  private attributeName(node: GrammarNode, element: ElementEvent, attribute: AttributeEvent): string | undefined {
    const { namespace, localName, qualifiedName } = attribute.name;
    if (namespace === '') {
      if (ATTRIBUTES[node.kind]?.includes(localName) || localName === 'ns' || localName === 'datatypeLibrary')
        return localName;
    } else if (namespace !== RELAX_NG_NAMESPACE) {
      if (node.foreignAttributes.length === 0) node.foreignAttributes = [foreignAttribute(attribute)];
      else (node.foreignAttributes as ForeignAttribute[]).push(foreignAttribute(attribute));
      const base = node.baseUri ?? this.document.uri;
      if (namespace === XML_NAMESPACE && localName === 'base' && URL.canParse(attribute.value, base))
        node.baseUri = new URL(attribute.value, base).href;
      return undefined;
    }
    const known = [...(ATTRIBUTES[node.kind] ?? []), 'ns', 'datatypeLibrary'];
    const meant = known.includes(localName) ? localName : closestName(localName, known);
    const message = `The attribute ${excerpt(qualifiedName)} is not allowed on <${node.kind}>. ${meant ? `Did you mean ${meant}?` : 'Remove it.'}`;
    const fix = meant ? replacing(`Change to ${meant}`, attribute, meant) : removingAttribute(element, attribute);
    this.refuse(undefined, 'unknown-attribute', attribute, message, fix);
    return meant;
  }

  private readAttribute(node: GrammarNode, name: string, attribute: AttributeEvent): void {
    const { value } = attribute;
    if (name === 'name' || name === 'type') {
      const isPlain = value.length === attribute.valueEnd - attribute.valueStart && isPatternName(value);
      node.name = isPlain ? value : collapse(value);
      node.nameSpan = isPlain ? span(attribute.valueStart, attribute.valueEnd) : nameSpanOf(attribute);
      if (!isPlain && !isPatternName(node.name)) this.refuseName(node, value, node.nameSpan, 'spaces or colons');
    } else if (name === 'ns') node.namespace = value;
    else if (name === 'href') [node.value, node.valueSpan] = [value, valueSpan(attribute)];
    else if (name === 'combine') {
      const method = collapse(value);
      if (method !== 'choice' && method !== 'interleave')
        this.context.report(invalidValue(valueSpan(attribute), name, value, oneOf(['choice', 'interleave'])));
      if (method === 'choice' || method === 'interleave') node.combine = method;
      else node.isFaulty = true;
    } else {
      node.library = value;
      if (!isLibraryUri(value)) this.refuse(undefined, 'invalid-value', valueSpan(attribute), LIBRARY_RULE);
    }
  }

  private refuseName(node: GrammarNode, value: string, at: Span, without: string): void {
    const message = `${quoted(value)} is not a valid name. Expected one that starts with a letter or _ and has no ${without}.`;
    this.refuse(node, 'invalid-value', at, message);
  }

  /** Section 4.10. */
  private qualify(node: GrammarNode, written: string, at: Span): void {
    node.nameSpan = at;
    if (isPatternName(written)) return void (node.name = written);
    const name = collapse(written);
    const prefix = prefixOf(name);
    node.name = localNameOf(name);
    if (!isQName(name) || !isPatternName(node.name) || (prefix !== '' && !isPatternName(prefix)))
      this.refuseName(node, name, at, 'spaces');
    else if (prefix !== '' && (node.namespace = node.scope.uriOf(prefix)) === undefined)
      this.refuse(
        node,
        'invalid-value',
        at,
        `The prefix ${excerpt(prefix)} is not declared. Add xmlns:${excerpt(prefix)}.`,
      );
  }

  private close(node: GrammarNode, element: ElementEvent): void {
    const { kind } = node;
    if (kind === 'name' && !node.isFaulty) this.qualify(node, node.value, node.valueSpan ?? node);
    const slot = nextIn(node);
    if (!slot.isRequired) return;
    const isNameless = node.children.length === 0 && (kind === 'element' || kind === 'attribute');
    if (isNameless && !node.isFaulty) this.refuseNameless(node);
    else if (!node.isFaulty)
      this.refuse(node, 'missing-element', element, `<${kind}> is incomplete. Add ${slot.expected}.`);
    node.add(new GrammarNode(this.document, 'error', node.start, node.end, node.scope));
  }
}
