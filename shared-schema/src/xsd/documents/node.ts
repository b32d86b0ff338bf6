// Schema documents, reduced to what compiling them needs.
import type { Problem, Span } from '@xylem/parser/diagnostics';
import type { Scope, SyntaxTree } from '@xylem/parser/syntax';
import {
  collapse,
  type Documentation,
  type Documented,
  isTrue,
  type SchemaPlace,
  type XsdVersion,
} from '@xylem/xpath/datatypes';
import { documentationAt } from './documentation';

/** One reading of a file. A file without a target namespace is read once for each namespace that includes it. */
export class SchemaDocument {
  /** Undefined when the file holds no schema. */
  root: SchemaNode | undefined;
  targetNamespace = '';
  /** Whether it takes its namespace from the document that includes it. */
  isChameleon = false;
  readonly imports = new Set<string>();
  /** What it includes, redefines or overrides. */
  readonly parts = new Set<SchemaDocument>();
  readonly problems: Problem[] = [];
  /** The first thing in it that only XML Schema 1.1 has. */
  needs11: Problem | undefined;
  /** Set when its root says that it is not meant for XML Schema 1.0. */
  claims11: Problem | undefined;

  constructor(
    readonly uri: string,
    readonly tree: SyntaxTree,
    /** The directive that first led to it. */
    readonly via: SchemaNode | undefined,
    readonly version: XsdVersion,
  ) {}
}

/** The span is that of the value. */
export interface NodeAttribute extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  readonly value: string;
}

/** An element of XML Schema other than an annotation. The span is that of its name. */
export class SchemaNode implements Span, Documented {
  readonly children: SchemaNode[] = [];
  /** The global declaration or definition that it is or is part of. */
  readonly top: SchemaNode;
  /** Set on a `top` with a mistake in its structure. What is then made of it is a guess, and no ground for errors. */
  isFaulty = false;
  /** Set on a `top` that has any error. */
  hasErrors = false;
  annotationStart = -1;
  /** Set on a `top` that overrides another: the document in which it takes that one's place. */
  host: SchemaDocument | undefined;

  constructor(
    readonly document: SchemaDocument,
    readonly parent: SchemaNode | undefined,
    readonly kind: string,
    readonly start: number,
    readonly end: number,
    readonly scope: Scope,
    readonly attributes: readonly NodeAttribute[],
  ) {
    this.top = parent === undefined || parent.parent === undefined || parent.holdsGlobals ? this : parent.top;
  }

  get holdsGlobals(): boolean {
    return this.kind === 'redefine' || this.kind === 'override';
  }

  get is11(): boolean {
    return this.document.version === '1.1';
  }

  /** The `schema` element whose defaults apply to it. */
  get defaults(): SchemaNode | undefined {
    return (this.top.host ?? this.document).root;
  }

  get isGlobal(): boolean {
    return this.top === this;
  }

  get place(): SchemaPlace {
    const { start, end } = this.attribute('name') ?? this.attribute('ref') ?? this.attribute('value') ?? this;
    return { uri: this.document.uri, start, end };
  }

  get documentation(): Documentation | undefined {
    return this.annotationStart < 0 ? undefined : documentationAt(this.document.tree, this.annotationStart);
  }

  attribute(name: string): NodeAttribute | undefined {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute;
    return undefined;
  }

  has(name: string): boolean {
    return this.attribute(name) !== undefined;
  }

  /** With its white space collapsed. */
  get(name: string): string | undefined {
    const value = this.attribute(name)?.value;
    return value === undefined ? undefined : collapse(value);
  }

  flag(name: string): boolean {
    return isTrue(this.get(name));
  }

  child(...kinds: string[]): SchemaNode | undefined {
    return this.children.find(({ kind }) => kinds.includes(kind));
  }

  childrenOf(...kinds: string[]): SchemaNode[] {
    return this.children.filter(({ kind }) => kinds.includes(kind));
  }

  /** Where an attribute's value stands, or the node's name if it has no such attribute. */
  spanOf(name: string): Span {
    return this.attribute(name) ?? this;
  }
}
