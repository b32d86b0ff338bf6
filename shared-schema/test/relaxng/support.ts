import assert from 'node:assert/strict';
import { applyChanges, type Problem } from '../../../shared-parser/src/diagnostics/problem';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { unmark } from '../../../shared-parser/test/support/markers';
import {
  checkGrammarDocument,
  compileRelaxNg,
  type GrammarLoader,
  type GrammarSource,
} from '../../src/relaxng/compile';
import { isValidAsSkimmed } from '../../src/feed/skimmed';
import { TooComplex } from '../../src/relaxng/limits';
import { readPlainXml, readXml } from '../../src/relaxng/syntax/xml-reader';
import { validate } from '../../src/validate';

export type Files = Record<string, string>;

export const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';

/** Every grammar in the XML syntax is also read without its tree, which must give the same or nothing. */
export function sourceOf(text: string, uri = 'main'): GrammarSource {
  if (!text.startsWith('<')) return { uri, text };
  const tree = parse(text);
  const plain = readPlainXml({ uri, text, tree });
  if (plain !== undefined) assert.deepEqual(plain, readXml(uri, tree), text);
  return { uri, tree };
}

export const loaderOf =
  (files: Files): GrammarLoader =>
  ({ location }) =>
    location in files ? sourceOf(files[location], location) : { failure: 'It does not exist.' };

export const compile = (text: string, files: Files = {}) => compileRelaxNg(sourceOf(text), loaderOf(files));

export function schemaOf(text: string, files: Files = {}) {
  const { schema, usable, problems } = compile(text, files);
  assert.ok(usable, JSON.stringify([...problems]));
  return schema;
}

function expect(problems: Problem[], source: string, expected: RegExp[]) {
  const { text, ranges } = unmark(source);
  const told = problems.map(({ start, end, message }) => `${text.slice(start, end)}: ${message}`).join('\n');
  assert.deepEqual(
    problems.map(({ start, end }) => ({ start, end })),
    ranges,
    `${text}\n${told}`,
  );
  assert.equal(problems.length, expected.length);
  expected.forEach((each, i) => assert.match(problems[i].message, each));
  return { fixed: () => applyChanges(text, problems[0].fixes![0].changes) };
}

/** Without the tree, as a large file is validated. */
export function isProved(text: string, schema) {
  try {
    return isValidAsSkimmed(text, parse(text), schema);
  } catch (error) {
    if (error instanceof TooComplex) return false;
    throw error;
  }
}

/** Gives a check that a document has errors at its `«…»` ranges, and no others. */
export function validator(grammar: string, files: Files = {}) {
  return (source: string, ...expected: RegExp[]) => {
    const [{ text }, schema] = [unmark(source), schemaOf(grammar, files)];
    const problems = finish(validate(parse(text), schema));
    if (problems.length > 0) assert.ok(!isProved(text, schema), text);
    return expect(problems, source, expected);
  };
}

/** Checks that a grammar has problems at its `«…»` ranges, and no others. */
export function checks(source: string, expected: RegExp | RegExp[] = [], files: Files = {}, options = {}) {
  const { text } = unmark(source);
  const { problems } = checkGrammarDocument(sourceOf(text), loaderOf({ ...files, main: text }), options);
  return expect(problems, source, [expected].flat());
}
