// The files of a rule set, as nodes, and the mistakes in them.
import { excerpt, isError, problem, type Problem, type Severity, span, type Span } from '@xylem/parser/diagnostics';
import { check, type SyntaxTree, XML_NAMESPACE, XSLT_NAMESPACE } from '@xylem/parser/syntax';
import { fromSyntaxTree, Kind, type XNode } from '@xylem/xpath/engine';
import { resolveAddress } from '../sources/address';
import { DEEPEST_NESTING, MOST_ELEMENTS } from './limits';
import { isSchematronNamespace } from './namespaces';

export interface Place extends Span {
  readonly uri: string;
}

export interface RuleSource {
  readonly uri: string;
  readonly tree: SyntaxTree;
}

/** A `failure` is a sentence with the cause. */
export type RuleLoader = (request: {
  readonly location: string;
  readonly baseUri: string;
}) => RuleSource | { readonly failure: string };

export type RuleSetCode =
  | 'circular-definition'
  | 'duplicate-declaration'
  | 'invalid-xpath'
  | 'invalid-schema'
  | 'schema-not-loaded'
  | 'unknown-component'
  | 'unsupported-schema';

/** A mistake in a rule set. It is thrown where it is found only when the part is first needed. */
export class Fault extends Error {
  constructor(
    readonly code: RuleSetCode,
    readonly place: Place,
    message: string,
  ) {
    super(message);
  }

  get problem(): Problem {
    const severity: Severity = this.code === 'unsupported-schema' ? 'warning' : 'error';
    return { ...problem(this.code, this.place, this.message), severity };
  }
}

export const uriOf = (node: XNode): string => node.tree.uri ?? '';
export const valueOf = (element: XNode, name: string): string | undefined => element.attribute(name)?.value.trim();
export const tagOf = (element: XNode): string => `<${excerpt(String(element.name))}>`;
export const isSchematron = ({ kind, name }: XNode): boolean =>
  kind === Kind.Element && isSchematronNamespace(name.uri);

/** The local name of one of Schematron's elements, `xsl:` and that of one of XSLT's, and otherwise empty. */
export function roleOf(node: XNode): string {
  if (isSchematron(node)) return node.name.local;
  return node.kind === Kind.Element && node.name.uri === XSLT_NAMESPACE ? `xsl:${node.name.local}` : '';
}

export function baseUriOf(node: XNode): string {
  const bases: string[] = [];
  for (let at: XNode | undefined = node; at !== undefined; at = at.parent) {
    const base = at.attribute(`Q{${XML_NAMESPACE}}base`);
    if (base !== undefined) bases.push(base.value);
  }
  return bases.reduceRight((outer, base) => resolveAddress(base, outer) ?? outer, uriOf(node));
}

/** Of an element, the name in its start tag. What comes out of an entity has the place of the reference. */
export function nameSpanOf(node: XNode, tree: SyntaxTree | undefined): Span {
  const isTag = node.kind === Kind.Element && tree?.slice(node.start, node.start + 1) === '<';
  return isTag ? span(node.start + 1, node.start + 1 + String(node.name).length) : span(node.start, node.end);
}

/** Where an offset in an attribute's value is in what is written for it. */
function rawOffset(raw: string, offset: number): number {
  let longer = 0;
  for (const { 0: written, index } of raw.matchAll(/&[^;]*;|\r\n/g)) {
    if (index - longer >= offset) break;
    longer += written.length - 1;
  }
  return Math.min(raw.length, offset + longer);
}

export class RuleFiles {
  readonly faults: Fault[] = [];
  /** For each file that is included, the attribute that first led to it. */
  readonly entrances = new Map<string, XNode>();
  readonly trees = new Map<string, SyntaxTree>();
  /** Whether something could not be included, so that a name may be declared unseen. */
  hasGaps = false;
  private readonly documents = new Map<string, XNode | undefined>();
  private readonly reported = new Set<string>();
  private elementCount = 0;

  constructor(private readonly load: RuleLoader) {}

  /** The document node, if the file is well-formed. */
  read({ uri, tree }: RuleSource): XNode | undefined {
    if (!this.documents.has(uri)) {
      const error = check(tree).find(isError);
      if (error) this.add(new Fault('invalid-schema', { uri, start: error.start, end: error.end }, error.message));
      this.trees.set(uri, tree);
      this.documents.set(uri, error ? undefined : fromSyntaxTree(tree, uri));
    }
    return this.documents.get(uri);
  }

  /** Of an attribute, its value, or the part of that which is `within`. */
  placeOf(node: XNode, within?: Span): Place {
    const uri = uriOf(node);
    const tree = this.trees.get(uri);
    const quoted = node.kind === Kind.Attribute ? /^[^"'<]*=\s*(["'])([^]*)\1$/.exec(tree?.textOf(node) ?? '') : null;
    if (quoted === null) return { uri, ...nameSpanOf(node, tree) };
    const raw = quoted[2];
    const base = node.end - 1 - raw.length;
    const [start, end] = within ? [rawOffset(raw, within.start), rawOffset(raw, within.end)] : [0, raw.length];
    // What is missing at the end is shown on the closing quote.
    return { uri, start: base + start, end: base + Math.max(end, start + 1) };
  }

  fault(code: RuleSetCode, node: XNode, message: string, within?: Span): Fault {
    return new Fault(code, this.placeOf(node, within), message);
  }

  report(code: RuleSetCode, node: XNode, message: string): void {
    this.add(this.fault(code, node, message));
  }

  /** Keeps one for each place, since a part may be used many times. */
  add(fault: Fault): void {
    const key = `${fault.place.start} ${fault.place.uri}`;
    if (this.reported.size < this.reported.add(key).size) this.faults.push(fault);
  }

  required(element: XNode, name: string): XNode | undefined {
    const attribute = element.attribute(name);
    if (attribute === undefined)
      this.report('invalid-schema', element, `${tagOf(element)} needs the attribute ${name}.`);
    return attribute;
  }

  checkDepth(element: XNode, depth: number): void {
    if (depth > DEEPEST_NESTING)
      throw this.fault('invalid-schema', element, `The rules are nested more than ${DEEPEST_NESTING} deep here.`);
  }

  /** The elements of Schematron and XSLT in `parent`, with what `include` and `extends href` stand for in their place. */
  childrenOf(parent: XNode): XNode[] {
    return this.expanded(parent.children(), [parent]);
  }

  expanded(nodes: readonly XNode[], open: readonly XNode[] = []): XNode[] {
    return nodes.flatMap((node) => {
      const role = roleOf(node);
      if (role === '') return [];
      this.checkDepth(node, open.length);
      // Parts that use each other twice over would grow without bound.
      if (++this.elementCount > MOST_ELEMENTS)
        throw this.fault('invalid-schema', node, `Written out, the rules have more than ${MOST_ELEMENTS} elements.`);
      if (role !== 'include' && !(role === 'extends' && node.attribute('href'))) return node;
      const href = this.required(node, 'href');
      const target = href && this.follow(href);
      if (href === undefined || target === undefined) {
        this.hasGaps = true;
        return [];
      }
      if (open.includes(target)) {
        this.report('circular-definition', href, `${excerpt(href.value)} includes itself. Remove this ${tagOf(node)}.`);
        return [];
      }
      const isUnwrapped = role === 'extends' || roleOf(target) === 'schema';
      return this.expanded(isUnwrapped ? target.children() : [target], [...open, target]);
    });
  }

  private follow(href: XNode): XNode | undefined {
    const [location, id = ''] = href.value.trim().split('#');
    let document: XNode | undefined = href.root;
    if (location !== '') {
      const source = this.load({ location, baseUri: baseUriOf(href) });
      if ('failure' in source)
        return void this.report('schema-not-loaded', href, `${excerpt(location)} cannot be read. ${source.failure}`);
      if (!this.documents.has(source.uri)) this.entrances.set(source.uri, href);
      document = this.read(source);
    }
    if (document === undefined) return undefined;
    const target =
      document.tree.nodes.find((node) => node.kind === Kind.Element && (id === '' || valueOf(node, 'id') === id)) ??
      document.tree.elementWithId(id);
    if (target === undefined) this.report('unknown-component', href, `Nothing there has the id "${excerpt(id)}".`);
    else if (roleOf(target) === '')
      this.report('invalid-schema', href, `This leads to ${tagOf(target)}, which is not in Schematron's namespace.`);
    else return target;
    return undefined;
  }
}
