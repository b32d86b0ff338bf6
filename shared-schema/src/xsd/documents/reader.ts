// Reads a schema document into nodes, and checks its structure in the same walk.
import { excerpt, isError, problem, type Problem, span } from '@xylem/parser/diagnostics';
import { check, finish, XSD_NAMESPACE } from '@xylem/parser/syntax';
import { valueSpan } from '../../problems';
import type {
  AllowedElement,
  AttributeEvent,
  ElementEvent,
  SchemaState,
  TextEvent,
  ValidationContext,
} from '../../schema';
import { validate } from '../../validate';
import { schemaForSchemas } from '../meta';
import { needsVersion11 } from '../problems';
import { type NodeAttribute, type SchemaDocument, SchemaNode } from './node';
import { faultOfCondition, findExclusion, findVersion11 } from './versions';

/** Compiling recurses on the nodes. */
const DEEPEST_NESTING = 400;

/** Fills in the root and the problems of `document`, and gives its syntax errors. */
export function readDocument(document: SchemaDocument): Problem[] {
  const { tree } = document;
  const syntaxErrors = check(tree).filter(isError);
  const start = (context: ValidationContext): SchemaState => new Reader(document, context);
  document.problems.push(...finish(validate(tree, { usesNamespaces: true, start })));
  markFaults(document.root, [...document.problems, ...syntaxErrors]);
  return syntaxErrors;
}

function markFaults(root: SchemaNode | undefined, problems: readonly Problem[]): void {
  const tops = root?.children.flatMap((child) => (child.holdsGlobals ? [child, ...child.children] : child)) ?? [];
  for (const { start } of problems) {
    const top = tops.findLast((node) => node.start <= start + 1);
    if (top !== undefined) top.isFaulty = top.hasErrors = true;
  }
}

function nodeAttribute(attribute: AttributeEvent): NodeAttribute {
  const { start, end } = valueSpan(attribute);
  return {
    name: attribute.name.key,
    nameSpan: span(attribute.start, attribute.end),
    value: attribute.value,
    start,
    end,
  };
}

/** Stands between the walk and the schema for schemas, from which it hides what is meant for other processors. */
class Reader implements SchemaState {
  readonly element = undefined;
  private readonly structure: SchemaState;
  private node: SchemaNode | undefined;
  private depth = 0;
  /** The depths of the outermost open elements that are hidden, and that give no node, or 0. */
  private hiddenAt = 0;
  private unbuiltAt = 0;
  /** Whether the root is meant for other processors, which leaves an empty schema. */
  private isExcluded = false;

  constructor(
    private readonly document: SchemaDocument,
    private readonly context: ValidationContext,
  ) {
    this.structure = schemaForSchemas(document.version).start(context);
  }

  startElement(element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    this.depth++;
    if (this.hiddenAt > 0) return;
    if (this.isHidden(element, attributes)) {
      this.hiddenAt = this.depth;
      return;
    }
    if (this.isExcluded) attributes = attributes.filter(({ name }) => name.key === 'targetNamespace');
    this.structure.startElement(element, attributes);
    if (this.unbuiltAt > 0) return;
    const { node: parent, document } = this;
    const { namespace, localName } = element.name;
    if (namespace !== XSD_NAMESPACE || localName === 'annotation' || (parent === undefined && localName !== 'schema')) {
      if (parent !== undefined && parent.annotationStart < 0) parent.annotationStart = element.start;
      this.unbuiltAt = this.depth;
      return;
    }
    if (document.version === '1.0') document.needs11 ??= findVersion11(element, attributes);
    this.node = new SchemaNode(
      document,
      parent,
      localName,
      element.start,
      element.end,
      element.scope,
      attributes.map(nodeAttribute),
    );
    if (parent === undefined) document.root = this.node;
    else parent.children.push(this.node);
  }

  text(text: TextEvent): void {
    if (this.hiddenAt === 0) this.structure.text(text);
  }

  skipContent(): void {
    if (this.hiddenAt === 0) this.structure.skipContent();
  }

  endElement(element: ElementEvent): void {
    if (this.hiddenAt === 0) {
      this.structure.endElement(element);
      if (this.unbuiltAt === 0) this.node = this.node?.parent;
      else if (this.unbuiltAt === this.depth) this.unbuiltAt = 0;
    } else if (this.hiddenAt === this.depth) this.hiddenAt = 0;
    this.depth--;
  }

  endDocument(): void {
    this.structure.endDocument();
  }

  allowedElements(): AllowedElement[] {
    return this.structure.allowedElements();
  }

  private isHidden(element: ElementEvent, attributes: readonly AttributeEvent[]): boolean {
    if (this.unbuiltAt === 0 && this.depth > DEEPEST_NESTING) {
      const message = `The schema is nested more than ${DEEPEST_NESTING} deep here. Name this type or group, and refer to it.`;
      this.context.report(problem('invalid-schema', element, message));
      this.structure.skipContent();
      return true;
    }
    if (this.isExcluded) return true;
    const { version } = this.document;
    const fault = version === '1.1' ? faultOfCondition(element, attributes) : undefined;
    if (fault !== undefined) this.context.report(fault);
    const exclusion = fault ? undefined : findExclusion(element, attributes, version);
    if (exclusion === undefined || element.parent !== undefined) return exclusion !== undefined;
    this.isExcluded = version === '1.1';
    if (this.isExcluded) return false;
    // Editors put this on every new schema, so it counts only if the schema then fails as 1.0.
    this.document.claims11 = needsVersion11(exclusion, `its ${excerpt(exclusion.name.qualifiedName)}`);
    return false;
  }
}
