// The front door for hosts: compile once, then evaluate any number of times.
import type { Code } from './compile/code';
import { Compiler } from './compile/compiler';
import { type Alternative, alternativesOf, anyOf, nameAlone, parsePattern } from './compile/patterns';
import { Resolver } from './compile/resolve';
import { type Bindings, Context, Session, type StaticContext } from './model/context';
import { asXPathError, fail } from './model/errors';
import type { Item, Sequence } from './model/items';
import { inDocumentOrder, Kind, type XNode } from './model/node';
import type { SequenceType } from './model/sequence-type';
import type { SyntaxProblem } from './syntax/ast';
import { type Parsed, parseSequenceType, parseXPath } from './syntax/parser';

export interface Evaluation extends Bindings {
  /** A new one by default. A host function passes on that of its caller, so that the limits hold for the whole. */
  readonly session?: Session;
  readonly position?: number;
  readonly size?: number;
}

export interface Expression {
  evaluate(item?: Item, evaluation?: Evaluation): Sequence;
}

/** What was compiled. */
export interface Written {
  readonly source: string;
  readonly statics: StaticContext;
}

export interface Condition extends Written {
  /** The effective boolean value. */
  test(item?: Item, evaluation?: Evaluation): boolean;
}

export interface Pattern extends Written {
  readonly alternatives: readonly Alternative[];
  matches(node: XNode, evaluation?: Evaluation): boolean;
  /** The nodes of the tree that may match, by kind, name and attribute names. They come in no order, and some more than once. */
  candidates(root: XNode): Iterable<XNode>;
  /** Every node of the tree that matches, in document order. Where the pattern has names, it reads the index. */
  select(root: XNode, evaluation?: Evaluation): readonly XNode[];
}

function refuse(problems: readonly SyntaxProblem[]): void {
  for (const problem of problems) fail(problem.code, problem.message, problem);
}

function compiled<T>({ problems }: Pick<Parsed, 'problems'>, compile: () => T): T {
  refuse(problems);
  try {
    return compile();
  } catch (error) {
    throw asXPathError(error);
  }
}

function runner<T>(code: Code<T>, statics: StaticContext): (item?: Item, evaluation?: Evaluation) => T {
  return (item, evaluation = {}) => {
    const { session = new Session(), current = item, position = 1, size = 1 } = evaluation;
    const context = new Context(session, statics, evaluation, item, current, []);
    context.position = position;
    context.size = size;
    const { depth } = session;
    try {
      session.enter();
      return code(context);
    } catch (error) {
      throw asXPathError(error);
    } finally {
      session.depth = depth;
    }
  };
}

/** Throws an `XPathError` for the first static error. For a value template, `parsed` comes from `parseEmbedded`. */
export function compileExpression(
  source: string,
  statics: StaticContext = {},
  parsed = parseXPath(source),
): Expression {
  return {
    evaluate: runner(
      compiled(parsed, () => new Compiler(source, statics).value(parsed.expr)),
      statics,
    ),
  };
}

export function compileCondition(source: string, statics: StaticContext = {}): Condition {
  const parsed = parseXPath(source);
  return {
    source,
    statics,
    test: runner(
      compiled(parsed, () => new Compiler(source, statics).test(parsed.expr)),
      statics,
    ),
  };
}

export function compileSequenceType(source: string, statics: StaticContext = {}): SequenceType {
  const parsed = parseSequenceType(source);
  return compiled(parsed, () => new Resolver(source, statics).sequenceType(parsed.type));
}

function alternativesIn(source: string, statics: StaticContext): Alternative[] {
  const parsed = compiled({ problems: [] }, () => parsePattern(source));
  return compiled(parsed, () => alternativesOf(new Compiler(source, statics), parsed.expr));
}

export function compilePattern(source: string, statics: StaticContext = {}): Pattern {
  const alone = nameAlone(source, statics);
  const alternatives = alone ? [alone] : alternativesIn(source, statics);
  const test = anyOf(alternatives);
  const matches = runner((context) => test(context.item as XNode, context), statics);
  function* candidates({ tree }: XNode): Generator<XNode> {
    for (const { kind, key, attribute, isTop } of alternatives) {
      const fits = (node: XNode): boolean =>
        (kind ?? node.kind) === node.kind && (key ?? node.name.key) === node.name.key;
      if (kind === Kind.Document) yield tree.nodes[0];
      else if (isTop) yield* tree.nodes[0].children().filter(fits);
      else if (attribute !== undefined && key === undefined) yield* tree.elementsWith(attribute).filter(fits);
      else if (kind === Kind.Attribute && key !== undefined) {
        for (const element of tree.elementsWith(key)) yield* element.attributes.filter(fits);
      } else if (kind === Kind.Element && key !== undefined) yield* tree.elementsNamed(key);
      else {
        for (const node of tree.nodes) {
          if (fits(node)) yield node;
          if (kind === undefined || kind === Kind.Attribute)
            for (const each of node.attributes) if (fits(each)) yield each;
        }
      }
    }
  }
  const select: Pattern['select'] = (root, evaluation) => {
    const shared = { ...evaluation, session: evaluation?.session ?? new Session() };
    const found = [...candidates(root)];
    shared.session.spend(found.length);
    return inDocumentOrder(found.filter((node) => matches(node, shared)));
  };
  return { source, statics, alternatives, matches, candidates, select };
}
