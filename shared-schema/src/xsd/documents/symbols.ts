// The global names of a set of documents, with redefinitions in force, and what references resolve to.
import { excerpt, replacing, type Span } from '@xylem/parser/diagnostics';
import { type ExpandedName, keyOf, localNameOf, prefixOf, XSD_NAMESPACE, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { builtInTypes } from '@xylem/xpath/datatypes';
import { itemSpan } from '../../problems';
import { closestTo } from '../../similar';
import { describeNamespace, spell } from '../../wording';
import type { SymbolSpace } from '../instance/xsd-schema';
import { needsVersion11 } from '../problems';
import { type DocumentSet, nameOf } from './document-set';
import type { SchemaDocument, SchemaNode } from './node';
import { effectiveNodes } from './overrides';
import { report } from './report';
import { isTypeOf11 } from './versions';

const SPACES = new Map<string, SymbolSpace>([
  ...(['element', 'attribute', 'group', 'attributeGroup', 'notation'] as const).map((kind) => [kind, kind] as const),
  ...['simpleType', 'complexType'].map((kind) => [kind, 'type'] as const),
  ...['key', 'keyref', 'unique'].map((kind) => [kind, 'identity'] as const),
]);

export const SPACE_NOUNS: Readonly<Record<SymbolSpace, string>> = {
  element: 'global element',
  attribute: 'global attribute',
  type: 'type',
  group: 'group',
  attributeGroup: 'attribute group',
  notation: 'notation',
  identity: 'identity constraint',
};

export const globalNameOf = (node: SchemaNode): ExpandedName => ({
  namespace: node.document.targetNamespace,
  localName: node.get('name') ?? '',
});

const globalKeyOf = (node: SchemaNode): string => keyOf(node.document.targetNamespace, node.get('name') ?? '');

/** A QName in an attribute of a node. */
export class Reference {
  constructor(
    readonly node: SchemaNode,
    private readonly attribute: string,
    readonly text: string,
    readonly name: ExpandedName,
  ) {}

  get at(): Span {
    return itemSpan(this.node.document.tree, this.node.spanOf(this.attribute), this.text);
  }
}

/** `text` is one item of the value, if that is a list. */
export function referenceIn(node: SchemaNode, attribute: string, text = node.get(attribute)): Reference | undefined {
  const uri = text === undefined ? undefined : node.scope.uriOf(prefixOf(text));
  if (text === undefined || uri === undefined) return undefined;
  const { document } = node;
  const name = {
    namespace: uri === '' && document.isChameleon ? document.targetNamespace : uri,
    localName: localNameOf(text),
  };
  return new Reference(node, attribute, text, name);
}

function closureOf(document: SchemaDocument): Set<SchemaDocument> {
  const closure = new Set([document]);
  for (const { parts } of closure) for (const part of parts) closure.add(part);
  return closure;
}

export class Symbols {
  /** The children of the `schema` elements that are in force, and what overrides the others. */
  readonly nodes: readonly SchemaNode[];
  /** What each redefinition replaces. */
  readonly originals = new Map<SchemaNode, SchemaNode>();
  private readonly tables = new Map<SymbolSpace, Map<string, SchemaNode>>();
  /** The names of global nodes whose structure is at fault, and which may be meant as anything. */
  private readonly doubtful = new Set<string>();
  private readonly closures = new Map<SchemaDocument, Set<SchemaDocument>>();
  private readonly reportedGaps = new Set<string>();
  /** Each suggestion looks at all names. */
  private suggestionsLeft = 100;

  constructor(private readonly set: DocumentSet) {
    this.nodes = effectiveNodes(set);
    for (const node of this.nodes) if (node.kind !== 'override') this.declareAll(node);
    // A document redefines what its parts have made, so it must come after them.
    const sizeOf = ({ document }: SchemaNode): number => this.closure(document).size;
    const redefined = [...set.included].filter(([{ kind }]) => kind === 'redefine');
    for (const [directive, part] of redefined.sort(([a], [b]) => sizeOf(a) - sizeOf(b))) {
      for (const node of directive.children) this.redefine(node, directive, part);
    }
  }

  table(space: SymbolSpace): Map<string, SchemaNode> {
    const table = this.tables.get(space) ?? new Map<string, SchemaNode>();
    this.tables.set(space, table);
    return table;
  }

  /** Undefined, after a report, when there is none. `isKnown` says that it is built in, and so needs no node. */
  resolve(reference: Reference, space: SymbolSpace, isKnown = false): SchemaNode | undefined {
    const { node, name } = reference;
    const key = keyOf(name.namespace, name.localName);
    const found = this.isSelfReference(reference, space) ? this.originals.get(node.top) : this.table(space).get(key);
    const { targetNamespace, imports } = node.document;
    const isVisible =
      name.namespace === targetNamespace ||
      name.namespace === XSD_NAMESPACE ||
      (node.is11 && name.namespace === XSI_NAMESPACE) ||
      imports.has(name.namespace) ||
      node.top.host?.imports.has(name.namespace) === true;
    if (isVisible && (found !== undefined || isKnown)) return found;
    if (this.doubtful.has(key) || (isVisible && this.set.damaged.has(name.namespace))) node.top.hasErrors = true;
    else if (found !== undefined || isKnown) this.reportNotImported(reference);
    else this.reportUnknown(reference, space, isVisible);
    return found;
  }

  /** Whether a redefinition here means the component that it replaces. */
  isSelfReference({ node, name }: Reference, space: SymbolSpace): boolean {
    const { top } = node;
    if (top.parent?.kind !== 'redefine' || SPACES.get(top.kind) !== space) return false;
    if (globalKeyOf(top) !== keyOf(name.namespace, name.localName)) return false;
    for (let above = node.parent; above && above !== top; above = above.parent) {
      if (above.kind === 'element' || above.kind.endsWith('Type')) return false;
    }
    return space !== 'type' || node.kind === 'restriction' || node.kind === 'extension';
  }

  private closure(document: SchemaDocument): Set<SchemaDocument> {
    const closure = this.closures.get(document) ?? closureOf(document);
    this.closures.set(document, closure);
    return closure;
  }

  /** Whether some document includes both. */
  private areJoined(a: SchemaDocument, b: SchemaDocument): boolean {
    return this.set.documents.some(
      (each) => each.targetNamespace === a.targetNamespace && this.closure(each).has(a) && this.closure(each).has(b),
    );
  }

  private declareAll(node: SchemaNode): void {
    const space = SPACES.get(node.kind);
    if (node.isGlobal && node.isFaulty)
      for (const { value } of node.attributes) this.doubtful.add(keyOf(node.document.targetNamespace, value));
    if (
      space !== undefined &&
      node.has('name') &&
      (space === 'identity' || node.parent?.kind === 'schema' || node.host)
    )
      this.declare(node, space);
    for (const child of node.children) this.declareAll(child);
  }

  private declare(node: SchemaNode, space: SymbolSpace): void {
    const first = this.table(space).get(globalKeyOf(node));
    if (first === undefined) this.table(space).set(globalKeyOf(node), node);
    // Schemas often import one namespace from different copies. Part 1, 4.2.3 lets the first of them count.
    else if (this.areJoined(node.document, first.document)) this.reportDuplicate(node, first, space);
  }

  private reportDuplicate(node: SchemaNode, first: SchemaNode, space: SymbolSpace): void {
    const message = `There is already a ${SPACE_NOUNS[space]} named ${excerpt(node.get('name') ?? '')}. Rename or remove one.`;
    const related = { place: first.place, message: 'The first is here.' };
    report(node, 'name', 'duplicate-declaration', message.replace(/ a (?=[ai])/, ' an '), { related });
  }

  // Schema Representation Constraint: Redefinition Constraints and Semantics
  private redefine(node: SchemaNode, directive: SchemaNode, part: SchemaDocument): void {
    const space = SPACES.get(node.kind);
    if (space === undefined) return;
    const original = this.table(space).get(globalKeyOf(node));
    if (original === undefined || original.kind !== node.kind) {
      const message = `${nameOf(directive)} has no <${node.kind}> named ${excerpt(node.get('name') ?? '')} to redefine.`;
      report(node, 'name', 'unknown-component', message);
    } else if (
      original.parent?.kind === 'redefine' &&
      original.document !== node.document &&
      this.closure(original.document).has(node.document)
    ) {
      const message = `This document and ${nameOf(directive)} each redefine the other's ${excerpt(node.get('name') ?? '')}. Break the circle.`;
      report(node, 'name', 'circular-definition', message);
    } else if (original.document === node.document || !this.closure(part).has(original.document)) {
      this.reportDuplicate(node, original, space);
    } else {
      this.originals.set(node, original);
      this.table(space).set(globalKeyOf(node), node);
      return;
    }
    node.isFaulty = true;
  }

  private reportNotImported({ node, name, text, at }: Reference): void {
    const attribute = name.namespace === '' ? '' : ` namespace="${excerpt(name.namespace, 120)}"`;
    const message = `${excerpt(text)} is in ${describeNamespace(name.namespace)}, which this document does not import. Add <import${attribute}/>.`;
    this.reportOncePerNamespace(node, name, () => report(node, at, 'unknown-component', message));
  }

  /** One missing import or document makes many references fail. */
  private reportOncePerNamespace(node: SchemaNode, { namespace }: ExpandedName, send: () => void): void {
    const key = `${node.document.uri} ${namespace}`;
    node.top.hasErrors = true;
    if (this.reportedGaps.has(key) || node.top.isFaulty) return;
    this.reportedGaps.add(key);
    send();
  }

  private reportUnknown(reference: Reference, space: SymbolSpace, isVisible: boolean): void {
    const { node, name, text, at } = reference;
    if (space === 'type' && !node.is11 && isTypeOf11(name))
      node.document.needs11 ??= needsVersion11(at, `the type ${excerpt(text)}`);
    const cause = `There is no ${SPACE_NOUNS[space]} named ${excerpt(text)}`;
    const gap = this.set.gaps.get(name.namespace);
    if (gap !== undefined) {
      const message = `${cause}, because no schema for ${describeNamespace(name.namespace)} could be loaded from ${gap.has('schemaLocation') ? nameOf(gap) : 'a catalog'}.`;
      return this.reportOncePerNamespace(node, name, () => report(node, at, 'unknown-component', message));
    }
    const meant = this.closest(name, space);
    const spelt = meant && spell(meant, node.scope);
    if (spelt !== undefined) {
      const fix = replacing(`Change to ${excerpt(spelt)}`, at, spelt);
      report(node, at, 'unknown-component', `${cause}. Did you mean ${excerpt(spelt)}?`, { fix });
    } else if (meant?.localName === name.localName) {
      const remedy = `There is one in ${describeNamespace(meant.namespace)}, which needs a prefix here.`;
      report(node, at, 'unknown-component', `${cause} in ${describeNamespace(name.namespace)}. ${remedy}`);
    } else if (isVisible)
      report(
        node,
        at,
        'unknown-component',
        name.namespace === '' ? `${cause}.` : `${cause} in ${describeNamespace(name.namespace)}.`,
      );
    else this.reportNotImported(reference);
  }

  private closest(name: ExpandedName, space: SymbolSpace): ExpandedName | undefined {
    if (this.suggestionsLeft-- <= 0) return undefined;
    const builtIn = space === 'type' ? ['anyType', ...builtInTypes(this.set.version).keys()] : [];
    const names = [
      ...[...this.table(space).values()].map(globalNameOf),
      ...builtIn.map((each) => ({ namespace: XSD_NAMESPACE, localName: each })),
    ];
    return closestTo(
      name,
      names.map((each) => ({ name: each })),
    )?.name;
  }
}
