import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { bindSchemaChanges } from '../../src/features/bind-schema';
import { catalog, Project, REQUIRED, xsd } from './binding-support';

const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
const FILES = {
  'n.rnc': 'start = element n { xsd:int }',
  'n.rng': `<element name="n" ${RNG}><empty/></element>`,
  bare: `<element name="n" ${RNG}><empty/></element>`,
  'spaced.rnc': 'default namespace = "urn:n"\nstart = element n { xsd:int }',
  'whole.rnc': 'include "part.rnc"\nstart = element n { item* }\nlabel = text',
  'part.rnc': 'item = element item { label }',
  'broken.rnc': '\nstart = element n { nothing }',
  'lacking.rnc': 'include "absent.rnc"',
  'other.rng': '<html/>',
  'any.rnc': 'start = any\nany = element * { attribute * { text }*, any* }',
  'n.xsd': xsd('<xs:element name="n" type="xs:token"/>'),
  'catalog.xml': catalog('<uri name="urn:n" uri="spaced.rnc"/><uri name="http://x.invalid/n.rng" uri="n.rnc"/>'),
};
const model = (href: string, rest: string) => `<?xml-model href="${href}"?>${rest}`;

describe('binding RELAX NG', () => {
  let project: Project;
  beforeEach(() => (project = new Project(FILES)));

  it('follows xml-model to either syntax, and tells the language of a file without an extension', () => {
    project.finds(model('n.rnc', '<n>«x»</n>'), 'invalid-value');
    project.finds(model('n.rng', '<n>«x»</n>'), 'unexpected-text');
    project.finds(model('bare', '<n>«x»</n>'), 'unexpected-text');
    project.finds(model('whole.rnc', '<n><item>a</item></n>'));
  });

  it('follows associations, catalogs and --schema', () => {
    project.with({ catalogs: [project.uri('catalog.xml')] });
    project.finds('<n xmlns="urn:n">«x»</n>', 'invalid-value');
    project.finds(model('http://x.invalid/n.rng', '<n>«x»</n>'), 'invalid-value');
    project.with({ schemas: [{ schema: project.uri('n.rnc') }] }).finds('<n>«x»</n>', 'invalid-value');
    project.finds(model('n.rng', '<n/>'));
    project.finds(model('http://x.invalid/other.rng', '<n>«x»</n>'), 'invalid-value');
    new Project(FILES, { schemas: ['n.rnc'] }).finds(model('n.rng', '<n>«x»</n>'), 'invalid-value');
  });

  it('validates beside a DTD or an XSD, and tells a mistake once', () => {
    project.finds(model('n.xsd', model('n.rnc', '<n>«x»</n>')), 'invalid-value');
    project.finds(model('n.rnc', '<!DOCTYPE n [<!ELEMENT n (#PCDATA)>]><n «a»="">1</n>'), 'unknown-attribute');
  });

  it('says once why a grammar is not used', () => {
    const [broken] = project.finds(model('«broken.rnc»', '<x/>'), 'warning broken-schema');
    assert.match(broken.message, /line 2: .*nothing/);
    project.finds(model('«other.rng»', '<x/>'), 'warning broken-schema');
    project.finds(model('«part.rnc»', '<x/>'), 'warning broken-schema');
    assert.match(project.finds(model('«lacking.rnc»', '<x/>'), 'warning unreadable-schema')[0].message, /absent/);
    project.with(REQUIRED).finds(model('«absent.rng»', '<x/>'), 'unreadable-schema');
  });

  it('compiles a grammar once, and again when a part of it changes', () => {
    const source = model('whole.rnc', '<n><item/></n>');
    const validator = () => project.service.bind(project.open(source).document).validators[0];
    assert.equal(validator(), validator());
    assert.deepEqual(project.open('item = element thing { label }', 'part.rnc').touched, [project.uri('test.xml')]);
    assert.equal(project.problems(source).length, 1);
  });

  it('checks a grammar as a schema, unless a schema for grammars is given', () => {
    const source = `<grammar ${RNG}><start><element name="a"><ref name="«b»"/></element></start></grammar>`;
    project.findsIn('a.rng', source, 'unknown-component');
    new Project(FILES, { schemas: ['n.rnc'] }).findsIn('a.rng', source, 'unknown-component');
    new Project(FILES, { schemas: ['any.rnc'] }).findsIn('a.rng', source.replace(/[«»]/g, ''));
  });

  it('binds a grammar by an instruction, in place of an earlier one', () => {
    const bound = (source: string, schema: string) => {
      const { document } = project.open(source);
      return applyChanges(
        source,
        bindSchemaChanges(document, project.uri(schema), project.service.sourcesFor(document)),
      );
    };
    const compact = '<?xml-model href="n.rnc" type="application/relax-ng-compact-syntax"?>\n<n/>';
    assert.equal(bound('<n/>', 'n.rnc'), compact);
    assert.match(bound(compact, 'n.rng'), /^<\?xml-model href="n.rng" [^>]*structure\/1.0"\?>\n<n\/>$/);
    assert.throws(() => bound('<n/>', 'other.rng'), /not a RELAX NG schema/);
  });
});
