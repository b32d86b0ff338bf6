// Makes a type and a restriction of it in XML Schema 1.1, and holds the check of the restriction to what validation does.
import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { validate } from '../../src/validate';
import { compile } from './support';

const COUNTS = ['', '', 'minOccurs="0"', 'minOccurs="0" maxOccurs="unbounded"', 'maxOccurs="2"'];
const NAMES = ['a', 'b', 'c'];
const longer = (words: string[]) => words.flatMap((word) => [...NAMES, 'x'].map((name) => `${word}<${name}/>`));
const CONTENTS = ['', ...longer(['']), ...longer(longer([''])), ...longer(longer(longer([''])))];

/** Gives whether the restriction was accepted, or undefined if a type was not valid by itself. */
export function fuzzRestriction(seed: number): boolean | undefined {
  let state = seed;
  const below = (count: number) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) % count;
  const pick = (choices: string[]) => choices[below(choices.length)];
  const wildcard = () => `any processContents="skip" notQName="${pick(['', 'a', 'x', '##definedSibling'])}"`;
  const leaf = (name: string) => `<${below(8) === 0 ? wildcard() : `element name="${name}"`} ${pick(COUNTS)}/>`;
  const content = () => {
    const compositor = pick(['sequence', 'choice', 'all']);
    const from = below(3);
    const leaves = [...NAMES, ...NAMES].slice(from, from + 1 + below(3)).map(leaf);
    const open =
      below(4) === 0 ? `<openContent mode="${pick(['interleave', 'suffix'])}"><${wildcard()}/></openContent>` : '';
    const count = pick(compositor === 'all' ? COUNTS.slice(0, 3) : COUNTS);
    return `${open}<${compositor} ${count}>${leaves.join('')}</${compositor}>`;
  };
  const source =
    `<complexType name="B">${content()}</complexType><element name="base" type="B"/><element name="own" type="R"/>` +
    `<complexType name="R"><complexContent><restriction base="B">${content()}</restriction></complexContent></complexType>`;
  const { schema, problems } = compile(source, {}, '1.1');
  const codes = [...problems.values()].flat().map(({ code }) => code);
  if (codes.some((code) => code !== 'invalid-restriction')) return undefined;
  const takes = (name: string, children: string) =>
    finish(validate(parse(`<${name}>${children}</${name}>`), schema)).length === 0;
  const excess = codes.length > 0 ? undefined : CONTENTS.find((each) => takes('own', each) && !takes('base', each));
  assert.equal(excess, undefined, `Case ${seed}: only the restriction takes "${excess}" in\n${source}`);
  return codes.length === 0;
}
