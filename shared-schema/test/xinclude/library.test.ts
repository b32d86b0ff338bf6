import assert from 'node:assert/strict';
import { compileSchema } from '../../src/public';
import { XI } from './support';

describe('XInclude in compileSchema', () => {
  const grammar = 'element a { element b { empty }+ }';
  const document = `<a ${XI}><xi:include href="d/b.xml"/></a>`;
  const problemsWith = (files) =>
    compileSchema(grammar, { resolver: ({ systemId }) => files[systemId] }).validate(document, { uri: 'x/a.xml' });

  it('validates the assembled document', () => assert.deepEqual(problemsWith({ 'd/b.xml': '<b/>' }), []));

  it('puts a mistake of a part on the include, with its place', () => {
    const [found, ...rest] = problemsWith({ 'd/b.xml': '<b>\n<c/></b>' });
    assert.deepEqual(
      [found.code, found.related[0].uri, found.related[0].start, rest],
      ['included-problem', 'x/d/b.xml', 5, []],
    );
  });
});
