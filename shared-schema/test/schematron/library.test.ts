import assert from 'node:assert/strict';
import { compileSchema, SchemaError } from '../../src/public';
import { rule, SCH, schema } from './support';

describe('compileSchema, for Schematron', () => {
  it('throws for a broken expression that no document need reach', () => {
    assert.throws(() => compileSchema(schema(rule('never', '<assert test="1 +"/>'))), SchemaError);
  });

  it('reads parts and documents through the resolver', () => {
    const files = {
      'p.sch': `<pattern ${SCH}><rule context="a"><assert test=". = document('codes.xml')//code"/></rule></pattern>`,
      'codes.xml': '<codes><code>EUR</code></codes>',
    };
    for (const uri of [undefined, 'rules/r.sch', 'file:///rules/r.sch']) {
      const resolver = ({ systemId }) => files[systemId.replace(/.*\//, '')];
      const rules = compileSchema(schema('<include href="p.sch"/>'), { uri, resolver });
      const codes = (document: string) => rules.validate(document).map(({ code }) => code);
      assert.deepEqual([codes('<a>EUR</a>'), codes('<a>EURO</a>')], [[], ['failed-rule']]);
    }
  });
});
