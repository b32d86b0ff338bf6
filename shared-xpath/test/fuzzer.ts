// Random paths against a walk that follows the specification word for word, and random expressions against crashes.
import assert from 'node:assert/strict';
import { parseDocument } from '../../shared-parser/src';
import { parse } from '../../shared-parser/src/syntax/tree';
import { randomBelow } from '../../shared-parser/test/fuzz/fuzzer';
import { compileExpression } from '../src/engine';
import { LIBRARY } from '../src/functions/library';
import { Session } from '../src/model/context';
import { XPathError } from '../src/model/errors';
import { fromDom } from '../src/nodes/dom';
import { fromSyntaxTree } from '../src/nodes/syntax-tree';
import { parseXPath } from '../src/syntax/parser';

/** An element of the model. `n` is its place in document order, and its attribute. */
interface Model {
  n: number;
  name: string;
  parent?: Model;
  children: Model[];
}

const below = (node: Model): Model[] => node.children.flatMap((child) => [child, ...below(child)]);
const above = (node: Model): Model[] => (node.parent ? [node.parent, ...above(node.parent)] : []);
const all = (node: Model) => below(above(node).at(-1) ?? node);
const siblings = (node: Model) => node.parent?.children ?? [];

/** Each in its own direction. */
const AXES: Record<string, (node: Model) => Model[]> = {
  child: (node) => node.children,
  descendant: below,
  'descendant-or-self': (node) => [node, ...below(node)],
  self: (node) => [node],
  parent: (node) => above(node).slice(0, 1),
  ancestor: above,
  'ancestor-or-self': (node) => [node, ...above(node)],
  'following-sibling': (node) => siblings(node).filter(({ n }) => n > node.n),
  'preceding-sibling': (node) =>
    siblings(node)
      .filter(({ n }) => n < node.n)
      .reverse(),
  following: (node) => all(node).filter((other) => other.n > node.n && !below(node).includes(other)),
  preceding: (node) =>
    all(node)
      .filter((other) => other.n < node.n && !above(node).includes(other))
      .reverse(),
};

const PREDICATES: Record<string, (node: Model, index: number, nodes: Model[]) => boolean> = {
  '1': (_, index) => index === 0,
  '2': (_, index) => index === 1,
  'last()': (_, index, { length }) => index === length - 1,
  'position() > 1': (_, index) => index > 0,
  '@n mod 2 = 0': ({ n }) => n % 2 === 0,
  "@n = ('3', '5')": ({ n }) => n === 3 || n === 5,
  'count(*)': ({ children }, index) => children.length === index + 1,
  'not(b)': ({ children }) => !children.some(({ name }) => name === 'b'),
  './/a': (node) => below(node).some(({ name }) => name === 'a'),
};

const VALUES = `0 1 -1 3 2.5 1e308 -0e0 99999999999999999999 xs:double('NaN') xs:float('INF') '' 'a' '(a|b)*' '$1' '😀'
  '[Y]-[M01]' '#,##0.0' '{"a":[1]}' '<a/>' () (1,'a') true() . / //a //@n //text() [] [1,()] map{} map{1:'a'} abs#1
  concat#2 function($x){$x} xs:date('2024-02-29') xs:time('24:00:00Z') xs:dateTime('0001-01-01T00:00:00+14:00')
  xs:dayTimeDuration('-PT1.5S') xs:yearMonthDuration('P1M') xs:QName('xs:a') xs:hexBinary('0f') xs:anyURI('a:b')
  xs:untypedAtomic('1')`.split(/\s+/);
const OPERATORS = '+ - * div idiv mod = < eq lt is << to || | intersect except and or , ! /'.split(' ');
const TYPES = 'integer decimal double float string boolean date duration gDay QName byte base64Binary'.split(' ');
const DAMAGE = [...'()[]{}\'"$@:/?#.,*e ', '(:', 'Q{', '=>', '::', '\ud800', ' if ', ' for $x in ', ''];

/** One document, path and expression, fixed by the number. Gives how many of the last two had a result. */
export function fuzzXPath(number: number): number {
  const random = randomBelow(number);
  const pick = <T>(choices: readonly T[]): T => choices[random(choices.length)];
  let count = 0;
  const grow = (parent: Model, depth: number): string => {
    const node: Model = { n: ++count, name: pick(['a', 'b', 'c']), parent, children: [] };
    parent.children.push(node);
    const child = () => pick(['', 't', '<!--c-->']) + grow(node, depth + 1);
    const content = Array.from({ length: depth > 2 ? 0 : random(3) + Number(depth === 0) }, child).join('');
    return `<${node.name} n="${node.n}">${content}</${node.name}>`;
  };
  const document: Model = { n: 0, name: '', children: [] };
  const xml = grow(document, 0);
  const roots = [fromDom(parseDocument(xml)), fromSyntaxTree(parse(xml))];

  let [path, expected] = ['', [document]];
  for (let steps = 1 + random(3); steps > 0; steps--) {
    const [isDeep, name] = [path === '' || random(3) === 0, pick(['a', 'b', '*', '*'])];
    const axis = random(3) ? pick(Object.keys(AXES)) : 'child';
    const predicates = Array.from({ length: random(5) >> 1 }, () => pick(Object.keys(PREDICATES)));
    // `//` also passes through text and comments, which the model lacks. They add only to the other axes.
    const isDownward = /^(child|desc|self)/.test(axis);
    path += isDeep ? (isDownward ? '//' : '/descendant-or-self::*/') : '/';
    path += `${axis === 'child' ? '' : `${axis}::`}${name}${predicates.map((each) => `[${each}]`).join('')}`;
    const named = (nodes: Model[], test: string) =>
      nodes.filter((node) => node.n > 0 && ['*', node.name].includes(test));
    const reached = (isDeep ? expected.flatMap(AXES['descendant-or-self']) : expected)
      .filter(({ n }) => n > 0 || isDownward)
      .flatMap((node) =>
        predicates.reduce((nodes, each) => nodes.filter(PREDICATES[each]), named(AXES[axis](node), name)),
      );
    expected = [...new Set(reached)].sort((a, b) => a.n - b.n);
  }

  const functions = [...LIBRARY.values()];
  const expression = (depth: number): string => {
    const inner = () => `(${expression(depth + 1)})`;
    const call = ({ name, minArity, parameters }) =>
      `${name}(${Array.from({ length: pick([minArity, parameters.length]) }, inner).join(',')})`;
    if (depth > random(3)) return pick(VALUES);
    return pick([
      () => call(pick(functions)),
      () => call(pick(functions)),
      () => `${inner()} ${pick(OPERATORS)} ${inner()}`,
      () => `${inner()} ${pick(['cast as', 'castable as', 'instance of', 'treat as'])} xs:${pick(TYPES)}`,
      () => `${pick(['for $v in', 'let $v :='])} ${inner()} return $v ${pick(OPERATORS)} ${inner()}`,
      () => pick([`${inner()}[${inner()}]`, `${inner()}?${inner()}`, `${inner()}${inner()}`]),
    ])();
  };
  const whole = expression(0);
  const at = random(whole.length);
  const damaged = whole.slice(0, at) + pick(DAMAGE) + whole.slice(at + random(4));

  let results = Number(expected.length > 0);
  let source = path;
  try {
    for (const root of roots) {
      const found = compileExpression(`(${path}) ! xs:integer(@n)`).evaluate(root);
      assert.deepEqual(
        found,
        expected.map(({ n }) => n),
      );
    }
    for (source of [whole, damaged]) {
      for (const { start, end } of parseXPath(source).problems)
        assert.ok(0 <= start && start <= end && end <= source.length);
      const [first, second] = roots.map((root) => outcomeOf(source, root));
      assert.equal(first, second);
      if (source === whole) results += Number(typeof first === 'number');
    }
  } catch (cause) {
    throw new Error(`XPath case ${number} fails for ${JSON.stringify(source)} on ${xml}`, { cause });
  }
  return results;
}

/** The number of items, or the code of the error. Any other error is a fault. */
function outcomeOf(source: string, root): number | string {
  try {
    const session = new Session({ now: new Date(0), limits: { maxSteps: 100_000, maxItems: 10_000 } });
    return compileExpression(source).evaluate(root, { session }).length;
  } catch (error) {
    if (error instanceof XPathError) return error.code;
    throw error;
  }
}
