// The functions that XSLT adds to XPath, and those that a rule set defines.
import { excerpt } from '@xylem/parser/diagnostics';
import { finish, localNameOf, prefixOf, type Task } from '@xylem/parser/syntax';
import {
  atomize,
  type Context,
  fail,
  FN,
  type HostFunction,
  inDocumentOrder,
  type Item,
  QName,
  type Sequence,
  stringOf,
  XNode,
} from '@xylem/xpath/engine';
import { loadDocument, sameKey } from '@xylem/xpath/xslt';
import { contentOf } from './content';
import type { Environment } from './expressions';
import { baseUriOf, roleOf, tagOf } from './files';
import { Frame, type Run } from './frame';
import { matches } from './matching';
import type { Key, Variable } from './model';

type Index = Map<unknown, XNode[]>;

const runOf = ({ session }: Context): Run => session as Run;

/** In XPath 1.0 every key is a string. */
const keysIn = (values: Sequence, run: Run, isCompatible: boolean): unknown[] =>
  atomize(values, run).map(isCompatible ? stringOf : sameKey);

/** The nodes of a tree by their values for a key. It is made once in a run. */
export function* indexOf(name: string, keys: readonly Key[], root: XNode, run: Run): Task<Index> {
  const indexes = run.indexes.get(root) ?? new Map<string, Index | undefined>();
  run.indexes.set(root, indexes);
  if (indexes.has(name)) return indexes.get(name) ?? fail('XTDE0640', `The key ${excerpt(name)} depends on itself.`);
  indexes.set(name, undefined);
  const index: Index = new Map();
  try {
    for (const { match, use } of keys) {
      for (const node of match.get().code.candidates(root)) {
        if (run.isPauseDue()) yield;
        if (!matches(match, node, run)) continue;
        const values = use.get()(new Frame(run, run.globals, node));
        for (const value of keysIn(values, run, match.environment.globals.isCompatible)) {
          const nodes = index.get(value);
          if (nodes === undefined) index.set(value, [node]);
          else nodes.push(node);
        }
      }
    }
  } finally {
    indexes.delete(name);
  }
  indexes.set(name, index);
  return index;
}

const nodeIn = (item: Item | undefined, name: string): XNode =>
  item instanceof XNode ? item : fail('XPTY0004', `${name}() needs a node here.`);

function keyFunction(keys: ReadonlyMap<string, readonly Key[]>): HostFunction['call'] {
  return (args, context) => {
    const { statics } = context;
    const written = args[0].map(stringOf).join('').trim();
    const prefix = prefixOf(written);
    const name = prefix === '' ? written : new QName(statics.namespaceOf?.(prefix) ?? '', localNameOf(written)).key;
    const declared = keys.get(name) ?? fail('XTDE1260', `No xsl:key has the name "${excerpt(written)}".`);
    const top = args.length > 2 ? nodeIn(args[2][0], 'key') : nodeIn(context.item, 'key').root;
    const run = runOf(context);
    const index = finish(indexOf(name, declared, top.root, run));
    const found = keysIn(args[1], run, statics.isCompatible ?? false).flatMap((value) => index.get(value) ?? []);
    run.spend(found.length);
    return inDocumentOrder(found).filter((node) => node.index >= top.index && node.index < top.after);
  };
}

/** An address in a node counts from that node's file, and one in a string from the rule set's. */
const documentFunction: HostFunction['call'] = (args, context) =>
  inDocumentOrder(
    args[0].map((item) => {
      const from = args.length > 1 ? nodeIn(args[1][0], 'document') : item;
      const [location] = stringOf(item).trim().split('#');
      const base = (from instanceof XNode && baseUriOf(from)) || context.statics.baseUri;
      return (
        loadDocument(context, location, base) ??
        fail('FODC0002', `The document at "${excerpt(location)}" is not available.`)
      );
    }),
  );

export const signatureOf = ({ key }: QName, arity: number): string => `${key}#${arity}`;

/** By `signatureOf`. */
export function xsltFunctions(keys: ReadonlyMap<string, readonly Key[]>): Map<string, () => HostFunction> {
  const functions: [string, number[], HostFunction['call']][] = [
    ['current', [0], (_, { current }) => [current ?? fail('XTDE1360', 'There is no current item in a function.')]],
    ['key', [2, 3], keyFunction(keys)],
    ['document', [1, 2], documentFunction],
  ];
  return new Map(
    functions.flatMap(([name, arities, call]) =>
      arities.map((arity) => [signatureOf(new QName(FN, name), arity), () => ({ call })] as const),
    ),
  );
}

export const parametersOf = (element: XNode): XNode[] =>
  element.children().filter((child) => roleOf(child) === 'xsl:param');

/** Of an `xsl:function`. Its body is compiled at the first call, so that it may call itself. */
export function definedFunction(element: XNode, outer: Environment): HostFunction {
  const environment = outer.inner();
  const declared = parametersOf(element);
  const variables = declared.map((parameter): Variable => {
    const name = parameter.attribute('name');
    if (name === undefined)
      throw outer.globals.files.fault('invalid-schema', parameter, `${tagOf(parameter)} needs the attribute name.`);
    return { key: environment.nameIn(name).key, name, depth: environment.depth, body: undefined };
  });
  const body = environment.lazily(() =>
    contentOf(
      element.children().filter((child) => roleOf(child) !== 'xsl:param'),
      environment.with(new Map(variables.map((variable) => [variable.key, variable]))),
    ),
  );
  return {
    parameters: declared.map((parameter) => environment.typeOf(parameter)),
    result: environment.typeOf(element),
    // It has no focus, and global variables are the same throughout a run.
    isPure: true,
    call: (args, context) => {
      const run = runOf(context);
      const frame = new Frame(run, run.globals, undefined);
      variables.forEach((variable, at) => frame.bind(variable, args[at]));
      run.spend(10);
      return body.get()(frame);
    },
  };
}
