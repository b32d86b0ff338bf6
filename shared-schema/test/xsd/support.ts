import assert from 'node:assert/strict';
import { applyChanges, type Problem } from '../../../shared-parser/src/diagnostics/problem';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { unmark } from '../../../shared-parser/test/support/markers';
import { validate } from '../../src/validate';
import { checkSchemaDocument, compileXsd, type SchemaLoader, type VersionChoice } from '../../src/xsd/compile';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

type Files = Record<string, string>;

/** Elements of XML Schema go without a prefix in these tests, and get `xs:` here. */
export function xsd(body: string, attributes = '') {
  const prefixed = body.replace(/<(\/?«?)(?=[a-z])/g, '<$1xs:');
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${prefixed}</xs:schema>`;
}

export const target = (namespace: string) =>
  `targetNamespace="${namespace}" xmlns="${namespace}" elementFormDefault="qualified"`;

/** Declares `<r>` with this complex content. */
export const root = (content: string, attributes = '') =>
  `<element name="r"><complexType ${attributes}>${content}</complexType></element>`;

/** `a b? c* d+ e{2,5}` as element particles of type string. */
export function elements(list: string) {
  return list.replace(/(\w+)(?:([?*+])|\{(\d+),(\d+)\})?/g, (_, name, sign, min, max) => {
    min ??= sign === '?' || sign === '*' ? 0 : 1;
    max ??= sign === '*' || sign === '+' ? 'unbounded' : 1;
    return `<element name="${name}" type="xs:string" minOccurs="${min}" maxOccurs="${max}"/>`;
  });
}

export const sequence = (list: string) => `<sequence>${elements(list)}</sequence>`;
export const choice = (list: string, attributes = '') => `<choice ${attributes}>${elements(list)}</choice>`;

export const loaderOf =
  (files: Files): SchemaLoader =>
  ({ location = '' }) =>
    location in files ? { uri: location, tree: parse(files[location]) } : { failure: `${location} does not exist.` };

const whole = (schema: string) => (schema.includes('<xs:schema') ? schema : xsd(schema));

export const compile = (schema: string, files: Files = {}, version?: VersionChoice) =>
  compileXsd([{ location: 'main.xsd' }], loaderOf({ ...files, 'main.xsd': whole(schema) }), version);

export function schemaOf(schema: string, files: Files = {}, version?: VersionChoice) {
  const compiled = compile(schema, files, version);
  assert.deepEqual(
    [...compiled.problems.values()].flat().map(({ message }) => message),
    [],
  );
  return compiled.schema;
}

/** Each expectation is a code, or a pattern for the message. */
function expect(problems: Problem[], source: string, expected: (string | RegExp)[]) {
  const { text, ranges } = unmark(source);
  const told = problems.map(({ start, end, message }) => `${text.slice(start, end)}: ${message}`).join('\n');
  assert.deepEqual(
    problems.map(({ start, end }) => ({ start, end })),
    ranges,
    `${text}\n${told}`,
  );
  assert.equal(expected.length, problems.length);
  expected.forEach((each, i) =>
    typeof each === 'string' ? assert.equal(problems[i].code, each) : assert.match(problems[i].message, each),
  );
  /** The text after the first fix. */
  return { problems, fixed: () => applyChanges(text, problems[0].fixes![0].changes) };
}

/** Gives a check that a document has errors at its `«…»` ranges, and no others. */
export function validator(schema: string, files: Files = {}, version?: VersionChoice) {
  return (source: string, ...expected: (string | RegExp)[]) =>
    expect(finish(validate(parse(unmark(source).text), schemaOf(schema, files, version))), source, expected);
}

/** Checks that a schema document has errors at its `«…»` ranges, and no others. */
export function checks(
  schema: string,
  expected?: string | RegExp,
  files: Files = {},
  partOf: string[] = [],
  version?: VersionChoice,
) {
  const source = whole(schema);
  const { text } = unmark(source);
  const wholes = partOf.map((location) => ({ location }));
  const { problems } = checkSchemaDocument(
    { uri: 'main.xsd', tree: parse(text) },
    loaderOf({ ...files, 'main.xsd': text }),
    wholes,
    version,
  );
  return expect(problems, source, expected === undefined ? [] : [expected]);
}
