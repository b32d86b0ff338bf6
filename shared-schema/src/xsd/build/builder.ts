// What the parts of the compiler share: each component is built once, when it is first needed.
import { excerpt } from '@xylem/parser/diagnostics';
import { XSD_NAMESPACE } from '@xylem/parser/syntax';
import { type Derivation, itemsOf, type SimpleType, type XsdVersion } from '@xylem/xpath/datatypes';
import { declaredAt, invalidValue } from '../../problems';
import { type ElementDeclaration, keyOfName, NO_DERIVATIONS, type Particle, type ValueConstraint } from '../components';
import type { SchemaNode } from '../documents/node';
import { record, report, reportBoth } from '../documents/report';
import { type Reference, referenceIn, type Symbols } from '../documents/symbols';
import { XsdSchema } from '../instance/xsd-schema';
import { type DisallowedNames, PROCESS_CONTENTS, Wildcard } from '../wildcard';

/** Building recurses on definitions that rest on others. */
const LONGEST_CHAIN = 500;

export class Builder {
  readonly schema: XsdSchema;
  /** Work that may refer to anything, and so waits until nothing is half built. */
  readonly pending: (() => void)[] = [];
  /** Checks that need every component, and the substitution groups. */
  readonly checks: (() => void)[] = [];
  readonly origins = new Map<Particle, SchemaNode>();
  /** The elements that name a head. */
  readonly members: ElementDeclaration[] = [];
  private readonly built = new Map<SchemaNode, unknown>();
  private readonly building = new Set<SchemaNode>();

  constructor(
    readonly symbols: Symbols,
    version: XsdVersion,
  ) {
    this.schema = new XsdSchema(version);
  }

  isBuilding(node: SchemaNode): boolean {
    return this.building.has(node);
  }

  /** A node is always built by the same function, which is what makes the cast safe. */
  once<T>(node: SchemaNode, build: () => T): T {
    if (this.built.has(node)) return this.built.get(node) as T;
    this.building.add(node);
    const component = build();
    this.building.delete(node);
    this.built.set(node, component);
    return component;
  }

  /** Whether `target` can be built now. If not, that is reported on the reference. */
  canBuild(target: SchemaNode, { node, at, text }: Reference): boolean {
    if (this.building.has(target)) {
      report(node, at, 'circular-definition', `${excerpt(text)} is defined in terms of itself. Break the circle.`);
    } else if (this.building.size > LONGEST_CHAIN && !this.built.has(target)) {
      report(
        node,
        at,
        'invalid-schema',
        `More than ${LONGEST_CHAIN} definitions rest on one another here, which is too many.`,
      );
    } else return true;
    return false;
  }

  wildcard(node: SchemaNode): Wildcard {
    const { targetNamespace } = node.document;
    reportBoth(node, 'namespace', 'notNamespace');
    const constraint = node.get('namespace') ?? node.get('notNamespace') ?? '##any';
    const process = PROCESS_CONTENTS.find((each) => each === node.get('processContents')) ?? 'strict';
    const listed = itemsOf(constraint).map((item) =>
      item === '##targetNamespace' ? targetNamespace : item === '##local' ? '' : item,
    );
    const namespaces = constraint === '##any' ? [] : constraint === '##other' ? [targetNamespace, ''] : listed;
    const isNegative = constraint === '##any' || constraint === '##other' || !node.has('namespace');
    const plain = new Wildcard(isNegative, new Set(namespaces), process, this.schema.elements);
    if (!node.get('notQName')) return plain;
    return new Wildcard(isNegative, plain.namespaces, process, this.schema.elements, this.disallowedNames(node, plain));
  }

  private disallowedNames(node: SchemaNode, wildcard: Wildcard): DisallowedNames {
    const items = itemsOf(node.get('notQName') ?? '');
    const names = items
      .filter((item) => !item.startsWith('##'))
      .flatMap((item) => referenceIn(node, 'notQName', item) ?? []);
    for (const { name, at, text } of names) {
      if (!wildcard.allows(name.namespace))
        report(
          node,
          at,
          'invalid-schema',
          `The wildcard does not allow the namespace of ${excerpt(text)} at all. Remove the name.`,
        );
    }
    return {
      names: new Map(names.map(({ name }) => [keyOfName(name), name])),
      defined: items.includes('##defined')
        ? this.symbols.table(node.kind === 'any' ? 'element' : 'attribute')
        : undefined,
      siblings: items.includes('##definedSibling') ? new Map() : undefined,
    };
  }
}

/** The `block` or `final` of a node, or else the default of its document. */
export function derivationsOf(
  node: SchemaNode,
  attribute: 'block' | 'final',
  possible: readonly Derivation[],
): ReadonlySet<Derivation> {
  const value = node.get(attribute) ?? node.defaults?.get(`${attribute}Default`) ?? '';
  return value === ''
    ? NO_DERIVATIONS
    : new Set(possible.filter((method) => value === '#all' || value.includes(method)));
}

// Schema Representation Constraints: Element Declaration Representation OK, clause 4, and its like for attributes
function checkTargetNamespace(node: SchemaNode, namespace: string): void {
  if (reportBoth(node, 'targetNamespace', 'form') || namespace === (node.document.targetNamespace || undefined)) return;
  let above = node.parent;
  while (above && above.kind !== 'restriction' && above.kind !== 'complexType') above = above.parent;
  const base = above?.kind === 'restriction' ? referenceIn(above, 'base')?.name : undefined;
  if (base !== undefined && !(base.namespace === XSD_NAMESPACE && base.localName === 'anyType')) return;
  const message = `A local <${node.kind}> can be in another namespace only in the restriction of a type that has it.`;
  report(node, 'targetNamespace', 'invalid-schema', message);
}

/** The namespace of the elements that an expression names without a prefix. */
export function xpathDefaultNamespace(node: SchemaNode): string {
  const value = node.get('xpathDefaultNamespace') ?? node.defaults?.get('xpathDefaultNamespace') ?? '##local';
  if (value === '##defaultNamespace') return node.scope.uriOf('') ?? '';
  return value === '##targetNamespace' ? node.document.targetNamespace : value === '##local' ? '' : value;
}

/** The name that an `element` or `attribute` declares. */
export function declaredName(node: SchemaNode): { namespace: string; localName: string } {
  const { targetNamespace } = node.document;
  const own = node.get('targetNamespace');
  if (own !== undefined) checkTargetNamespace(node, own);
  const isQualified =
    node.isGlobal || (node.get('form') ?? node.defaults?.get(`${node.kind}FormDefault`)) === 'qualified';
  return { namespace: own ?? (isQualified ? targetNamespace : ''), localName: node.get('name') ?? '' };
}

/** Reports unless a local declaration has just one of `name` and `ref`, and with `ref` nothing that it excludes. */
export function checkNameOrRef(node: SchemaNode, excluded: readonly string[]): void {
  if (!node.has('name') && !node.has('ref'))
    report(node, node, 'invalid-schema', `<${node.kind}> needs a name or a ref.`);
  else if (node.has('ref')) {
    const other = node.attributes.find(({ name }) => name === 'name' || excluded.includes(name));
    reportBoth(node, 'ref', other?.name ?? node.children.at(0));
  }
}

/** Whether an attribute of `node` holds a value of `type`. If not, that is reported. */
export function checkValue(node: SchemaNode, attribute: string, type: SimpleType, subject: string): boolean {
  const value = node.attribute(attribute)?.value ?? '';
  const refusal = type.refuse(value, node.scope);
  if (refusal === undefined) return true;
  const found = invalidValue(
    node.spanOf(attribute),
    subject,
    value,
    refusal.item === undefined ? refusal : { expected: refusal.expected },
  );
  if (!type.isBroken) record(node, declaredAt(found, type.source));
  return false;
}

/** The `default` or `fixed` of a node, if it suits `type`. Mixed content has no type. */
export function valueConstraintOf(node: SchemaNode, type: SimpleType | undefined): ValueConstraint | undefined {
  reportBoth(node, 'default', 'fixed');
  const attribute = node.attribute('fixed') ?? node.attribute('default');
  if (attribute === undefined) return undefined;
  if (type?.identity === 'id' && !node.is11) {
    report(
      node,
      attribute.nameSpan,
      'invalid-schema',
      `An ID must be unique, so it cannot have a ${attribute.name} value.`,
    );
  } else if (type === undefined || checkValue(node, attribute.name, type, `this ${node.kind}`)) {
    return { isFixed: attribute.name === 'fixed', value: attribute.value, scope: node.scope };
  }
  return undefined;
}
