// A grammar as it is written, in either syntax. The kinds of node are the elements of the XML syntax.
import type { Problem, Span } from '@xylem/parser/diagnostics';
import { type ExpandedName, isNCName, type Scope } from '@xylem/parser/syntax';
import type { SchemaPlace } from '@xylem/xpath/datatypes';

export { RELAX_NG_NAMESPACE } from '../recognize';
export const ANNOTATIONS_NAMESPACE = 'http://relaxng.org/ns/compatibility/annotations/1.0';
export const XSD_DATATYPES = 'http://www.w3.org/2001/XMLSchema-datatypes';
export const COMPATIBILITY_DATATYPES = 'http://relaxng.org/ns/compatibility/datatypes/1.0';

/** RELAX NG spells it without the final slash. */
export const isXmlnsNamespace = (uri: string): boolean => /^http:\/\/www\.w3\.org\/2000\/xmlns\/?$/.test(uri);

export const PATTERN_KINDS = [
  'element',
  'attribute',
  'group',
  'interleave',
  'choice',
  'optional',
  'zeroOrMore',
  'oneOrMore',
  'list',
  'mixed',
  'ref',
  'parentRef',
  'empty',
  'text',
  'value',
  'data',
  'notAllowed',
  'externalRef',
  'grammar',
] as const;
export const NAME_CLASS_KINDS = ['name', 'anyName', 'nsName', 'choice'] as const;
export const COMPONENT_KINDS = ['define', 'start', 'div', 'include'] as const;

/** `error` stands for what could not be read. Its children are the references that were seen in it. */
export type NodeKind =
  (typeof PATTERN_KINDS | typeof NAME_CLASS_KINDS | typeof COMPONENT_KINDS)[number] | 'param' | 'except' | 'error';

export class GrammarDocument {
  root: GrammarNode | undefined;
  /** The mistakes that are the reader's to find. */
  readonly problems: Problem[] = [];
  /** The first error in well-formedness. The reader's other problems are then only those that do not follow from it. */
  xmlError: Problem | undefined;
  /** Whether a mistake may have hidden a definition. */
  hasGaps = false;

  constructor(
    readonly uri: string,
    readonly syntax: 'xml' | 'compact',
  ) {}
}

/** The span is that of the value. */
export interface ForeignAttribute extends Span {
  readonly name: ExpandedName;
  readonly value: string;
}

/** An annotation, or an element in one. The span is that of its name. `##` gives an `a:documentation`. */
export interface ForeignElement extends Span {
  readonly name: ExpandedName;
  readonly scope: Scope;
  readonly attributes: readonly ForeignAttribute[];
  children: (ForeignElement | string)[];
}

const NONE: readonly never[] = [];

/** The span is the name of its tag, or its keyword or operator. */
export class GrammarNode implements Span {
  parent: GrammarNode | undefined = undefined;
  /** For an element or attribute, the first is its name class, however that is written. */
  children: readonly GrammarNode[] = NONE;
  /** Of a definition, reference, parameter or datatype, or the local part of a `name`. */
  name = '';
  nameSpan: Span | undefined = undefined;
  /** The text of a `value` or `param`, or the address of an `include` or `externalRef`. */
  value = '';
  valueSpan: Span | undefined = undefined;
  /** The namespace in force. Undefined when it is inherited from the file that includes this one. */
  namespace: string | undefined = undefined;
  library = '';
  combine: 'choice' | 'interleave' | undefined = undefined;
  /** Set under `xml:base`. */
  baseUri: string | undefined = undefined;
  annotations: readonly ForeignElement[] = NONE;
  foreignAttributes: readonly ForeignAttribute[] = NONE;
  /** All of it. In the compact syntax, this is known for components only. */
  extentStart: number;
  extentEnd: number;
  /** Whether it has a mistake that has been reported, so that nothing should be concluded from it. */
  isFaulty = false;

  constructor(
    readonly document: GrammarDocument,
    readonly kind: NodeKind,
    readonly start: number,
    readonly end: number,
    readonly scope: Scope,
  ) {
    this.extentStart = start;
    this.extentEnd = end;
  }

  /** Its name, if it has one. */
  get place(): SchemaPlace {
    const named = this.kind === 'element' || this.kind === 'attribute' ? this.children.at(0) : undefined;
    const { start, end } = named?.nameSpan ?? this.nameSpan ?? this.valueSpan ?? this;
    return { uri: this.document.uri, start, end };
  }

  add(child: GrammarNode): this {
    child.parent = this;
    // Most have one child or none, and `push` on an empty array makes room for seventeen.
    if (this.children.length === 0) this.children = [child];
    else (this.children as GrammarNode[]).push(child);
    return this;
  }
}

/** RELAX NG takes its names from the editions of XML in which none starts with a combining mark. */
export const isPatternName = (text: string): boolean =>
  /^[A-Za-z_][\w.-]*$/.test(text) || (isNCName(text) && !/^\p{M}/u.test(text));

/** Section 3: empty, or an absolute URI without a fragment. */
export const isLibraryUri = (uri: string): boolean =>
  uri === '' || (/^[A-Za-z][A-Za-z0-9+.-]*:[^#]+$/.test(uri) && !/%(?![0-9A-Fa-f]{2})/.test(uri));

export const LIBRARY_RULE = 'A datatype library is named by an absolute URI without a fragment.';

/** In document order. */
export function* descendantsOf(root: GrammarNode | undefined): Generator<GrammarNode> {
  const pending = root ? [root] : [];
  for (let node; (node = pending.pop());) {
    yield node;
    for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
  }
}
