// Whatever a skeleton tells of a document, the XPath engine must tell of its nodes.
import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { randomBelow } from '../../../shared-parser/test/fuzz/fuzzer';
import { compileCondition, compilePattern } from '../../../shared-xpath/src/engine';
import { Kind } from '../../../shared-xpath/src/model/node';
import { fromSyntaxTree } from '../../../shared-xpath/src/nodes/syntax-tree';
import { Screen } from '../../../shared-xpath/src/skeleton/screen';
import { Undecided } from '../../../shared-xpath/src/skeleton/skeleton';
import { AXES } from '../../../shared-xpath/src/syntax/ast';
import { Skimmer } from '../../../shared-parser/src/stream/skimmer';
import { validateSkimmed } from '../../src/feed/skimmed';
import { isQuietOn } from '../../src/schematron/screen';
import { compile, running, schema } from './support';

export function skeletonOf(text: string) {
  let found;
  const validation = validateSkimmed(parse(text), [], [{ isQuietOn: (skeleton) => !!(found = skeleton) }]);
  const options = { namespaces: true, maxDepth: 1e6, unsureAttributes: [], unsureWords: [] };
  assert.equal(new Skimmer(options, false, validation.listener).read(text, text.length, 0, true), text.length);
  validation.areChecksQuiet();
  return found;
}

function generator(seed: number) {
  const below = randomBelow(seed);
  const pick = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make).join('');
  const element = (depth, more = '') => {
    const name = pick(['a', 'b', 'c', 'f:a']);
    const attributes = ['x', 'a', 'f:x'].map((each) =>
      below(3) ? '' : ` ${each}="${pick(['1', 'v', '', '&#118;'])}"`,
    );
    const content = some(4 - depth, () => (below(4) ? element(depth + 1) : pick(['v', ' ', '<!--c-->', '<?a?>'])));
    return `<${name}${more}${attributes.join('')}>${content}</${name}>`;
  };
  const name = () => pick(['a', 'b', 'c', 'f:a', 'absent', '*', 'f:*', '*:a']);
  const attribute = () => `@${pick(['x', 'a', 'f:x', '*'])}`;
  const predicates = (depth) => (depth < 3 && below(3) === 0 ? `[${below(12) ? test(depth + 1) : '2'}]` : '');
  const step = (depth) =>
    pick([
      name,
      name,
      attribute,
      attribute,
      () => pick(['.', '..']),
      () => `${pick(AXES)}::${below(5) ? name() : pick(['node()', 'text()'])}`,
      () => `${pick(AXES)}::${name()}`,
    ])() + predicates(depth);
  const path = (depth) => {
    const steps = `${pick(['', '', '', '', '/', '//'])}${step(depth)}${some(below(3), () => pick(['/', '/', '//']) + step(depth))}`;
    return depth < 3 && below(6) === 0 ? `(${steps} | ${path(depth + 1)})${predicates(depth)}` : steps;
  };
  const operator = () => pick(['=', '=', '!=', 'eq', 'ne', '>', 'le']);
  const test = (depth) =>
    depth > 2
      ? `(${step(depth)})`
      : pick([
          () => `(${path(depth)})`,
          () => `(${test(depth + 1)} ${pick(['and', 'or'])} ${test(depth + 1)})`,
          () => `${pick(['not', 'boolean'])}(${test(depth + 1)})`,
          () => `${pick(['exists', 'empty'])}(${path(depth)})`,
          () => `count(${path(depth)}) ${operator()} ${below(3) ? below(3) : `count(${path(depth)})`}`,
          () =>
            `(${below(2) ? attribute() : path(depth)}) ${operator()} ${pick(["'v'", "'v'", "''", "('1', 'v')", '1', '()'])}`,
          () =>
            pick(['true()', 'false()', `(${path(depth)})`, `(${path(depth)})`, 'position() = 1', 'boolean(error())']),
        ])();
  const down = () => (below(4) ? name() : attribute()) + predicates(1);
  const pattern = () =>
    below(6) === 0
      ? pick(['/', `${pattern()} | ${pattern()}`, `(${down()} | ${down()})/${down()}`, 'text()'])
      : `${pick(['', '', '/', '//'])}${down()}${some(1, () => pick(['/', '//']) + down())}`;
  return { below, pick, some, test, pattern, text: element(0, ' xmlns:f="urn:f"') };
}

function decided(ask) {
  try {
    return ask();
  } catch (error) {
    if (error instanceof Undecided) return undefined;
    throw error;
  }
}

/** Gives how much was decided. */
export function fuzzSkeleton(seed: number) {
  const { below, pick, some, test, pattern, text } = generator(seed);
  const counts = { conditions: 0, patterns: 0, quiet: 0 };
  const root = fromSyntaxTree(parse(text));
  const nodes = root.tree.nodes.flatMap((node) => (node.kind <= Kind.Element ? [node, ...node.attributes] : []));
  const skeleton = skeletonOf(text);
  const screen = new Screen(skeleton);
  const statics = { namespaceOf: (prefix) => (prefix === 'f' ? 'urn:f' : undefined), isCompatible: below(3) === 0 };

  const condition = compileCondition(test(0), statics);
  const holds = screen.condition(condition);
  for (const [number, node] of nodes.entries()) {
    const verdict = decided(() => holds(number));
    if (verdict === undefined) continue;
    counts.conditions = 1;
    assert.equal(verdict, condition.test(node), `seed ${seed}: ${condition.source} at ${number} of ${text}`);
  }

  const context = compilePattern(pattern().replace('/ |', '(/) |'), statics);
  const matched = new Set();
  if (decided(() => [screen.forEachMatch(context, (number) => matched.add(number))])) {
    counts.patterns = 1;
    assert.deepEqual(
      matched,
      new Set(context.select(root).map((node) => nodes.indexOf(node))),
      `seed ${seed}: ${context.source} in ${text}`,
    );
  }

  const assertion = (kind = pick(['assert', 'report'])) => `<${kind} test="${test(1)}"/>`;
  const rule = () => `<rule context="${pattern().replace('/ |', '(/) |')}">${some(1, () => assertion())}</rule>`;
  const holder = pick(['pattern', 'pattern', 'group']);
  const source = schema(`<${holder}>${rule()}${some(2, rule)}</${holder}>`);
  if (isQuietOn(compile(source).rules, skeleton)) {
    counts.quiet = 1;
    assert.deepEqual(
      finish(running(source, text)),
      { findings: [], faults: new Set() },
      `seed ${seed}: ${source} on ${text}`,
    );
  }
  return counts;
}
