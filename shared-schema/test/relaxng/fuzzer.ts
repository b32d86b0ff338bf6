// Random grammars are judged against a matcher that tries every split, and damaged ones must never throw.
import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { outlineOf } from '../../src/relaxng/navigation';
import { allowedAt } from '../../src/state-at';
import { validate } from '../../src/validate';
import { compile, isProved, RNG, sourceOf } from './support';

type Random = (below: number) => number;
type Shape = {
  kind: 'empty' | 'text' | 'element' | 'group' | 'choice' | 'interleave' | 'oneOrMore';
  name: string;
  parts: Shape[];
};
/** Without a name, it is text. */
type Item = { name: string; children: Item[] };

const KINDS = [
  'empty',
  'text',
  'element',
  'element',
  'element',
  'group',
  'choice',
  'choice',
  'interleave',
  'oneOrMore',
] as const;
const SIGNS = { group: ', ', choice: ' | ', interleave: ' & ' };
const SLIPS = [
  '{',
  '}',
  '(',
  ')',
  '[',
  ']',
  '"',
  '##',
  '\n',
  '\\x{',
  ' - ',
  '=',
  ' div ',
  ' x = ',
  ' grammar ',
  '<',
  '/>',
  '<ref/>',
  ' xsd:int ',
  '>>',
  '*',
  ' attribute ',
  ' include "main" ',
];

function shapeOf(random: Random, depth: number): Shape {
  const kind = KINDS[random(depth === 0 ? 2 : KINDS.length)];
  const length = kind in SIGNS ? 2 : Number(kind === 'element' || kind === 'oneOrMore');
  return { kind, name: 'abc'[random(3)], parts: Array.from({ length }, () => shapeOf(random, depth - 1)) };
}

function compact({ kind, name, parts }: Shape): string {
  if (kind === 'empty' || kind === 'text') return kind;
  const inner = parts.map(compact);
  return kind === 'element'
    ? `element ${name} { ${inner[0]} }`
    : kind === 'oneOrMore'
      ? `(${inner[0]})+`
      : `(${inner.join(SIGNS[kind])})`;
}

const xml = ({ kind, name, parts }: Shape): string =>
  `<${kind}${kind === 'element' ? ` name="${name}"` : ''}>${parts.map(xml).join('')}</${kind}>`;

function itemsOf(random: Random, depth: number): Item[] {
  const names = Array.from({ length: depth === 0 ? 0 : random(4) }, () => ['a', 'b', 'c', ''][random(4)]);
  return names
    .filter((name, i) => name !== '' || names[i - 1] !== '')
    .map((name) => ({ name, children: name && random(2) ? itemsOf(random, depth - 1) : [] }));
}

const print = (items: Item[]): string =>
  items.map(({ name, children }) => (name ? `<${name}>${print(children)}</${name}>` : 'x')).join('');

function matches(shape: Shape, items: Item[]): boolean {
  const [a, b] = shape.parts;
  const upTo = (length: number) => Array.from({ length }, (_, i) => i);
  switch (shape.kind) {
    case 'empty':
      return items.length === 0;
    case 'text':
      return items.every(({ name }) => name === '');
    case 'element':
      return items.length === 1 && items[0].name === shape.name && matches(a, items[0].children);
    case 'choice':
      return matches(a, items) || matches(b, items);
    case 'group':
      return upTo(items.length + 1).some((i) => matches(a, items.slice(0, i)) && matches(b, items.slice(i)));
    case 'oneOrMore':
      return (
        matches(a, items) ||
        upTo(items.length).some((i) => i > 0 && matches(a, items.slice(0, i)) && matches(shape, items.slice(i)))
      );
    case 'interleave':
      return upTo(2 ** items.length).some((mask) =>
        [a, b].every((part, side) =>
          matches(
            part,
            items.filter((_, i) => ((mask >> i) & 1) === side),
          ),
        ),
      );
  }
}

/** Gives how many documents were valid. */
export function fuzzGrammar(seed: number): number {
  let state = Math.imul(seed, 0x9e3779b1);
  const random: Random = (below) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 12) % below;
  const shape = shapeOf(random, 4);
  let valid = 0;
  for (const text of [`start = element r { ${compact(shape)} }`, `<element name="r" ${RNG}>${xml(shape)}</element>`]) {
    const { schema, usable } = compile(text);
    for (let i = 0; usable && i < 8; i++) {
      const items = itemsOf(random, 3);
      const problems = finish(validate(parse(`<r>${print(items)}</r>`), schema));
      assert.equal(problems.length === 0, matches(shape, items), `seed ${seed}: ${text} on ${print(items)}`);
      assert.equal(isProved(`<r>${print(items)}</r>`, schema), problems.length === 0, `seed ${seed}: ${print(items)}`);
      valid += Number(problems.length === 0);
    }
    const at = random(text.length);
    const damaged = text.slice(0, at) + SLIPS[random(SLIPS.length)] + text.slice(at + random(4));
    const guess = compile(damaged, { main: damaged });
    for (const { start, end } of guess.problems.get('main') ?? [])
      assert.ok(start >= 0 && start <= end && end <= damaged.length, `seed ${seed}: ${damaged}`);
    const tree = parse(`<r>${print(itemsOf(random, 2))}</r>`);
    finish(validate(tree, guess.schema));
    allowedAt(guess.schema, tree, 3);
    outlineOf(sourceOf(damaged));
  }
  return valid;
}
