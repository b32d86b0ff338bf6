import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { finish } from '../../../shared-parser/src/task';
import { bindSchemaChanges } from '../../src/features/bind-schema';
import { catalog, loopback, Project, REQUIRED, xsd } from './binding-support';

const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
const FILES = {
  'n.rnc': 'start = element n { xsd:int }',
  'n.rng': `<element name="n" ${RNG}><empty/></element>`,
  bare: `<element name="n" ${RNG}><empty/></element>`,
  compact: 'element n { empty }',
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
  const serve = loopback();
  let project: Project;
  beforeEach(() => (project = new Project(FILES)));

  it('follows xml-model to either syntax, and tells the language of a file without an extension', () => {
    project.finds(model('n.rnc', '<n>«x»</n>'), 'invalid-value');
    project.finds(model('n.rng', '<n>«x»</n>'), 'unexpected-text');
    project.finds(model('bare', '<n>«x»</n>'), 'unexpected-text');
    project.finds(model('compact', '<n>«x»</n>'), 'unexpected-text');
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

  it('takes a grammar without start as a module, and as a part of the grammars in use', () => {
    project.findsIn('part.rnc', 'item = element item { label }');
    project.findsIn('part.rnc', 'item = element item { label, «}»', 'invalid-schema');
    project.problems(model('whole.rnc', '<n/>'));
    project.findsIn('part.rnc', 'item = element item { label, «lable» }', 'unknown-component');
    assert.notDeepEqual(new Project().with(REQUIRED).problems('item = element item { text }', 'a.rnc'), []);
  });

  it('checks a grammar again when only a part of it has changed', () => {
    const { document } = project.open(FILES['whole.rnc'], 'whole.rnc');
    assert.deepEqual(finish(project.service.problems(document)), []);
    project.open('item = element item { nothing }', 'part.rnc');
    assert.match(finish(project.service.problems(document))[0].message, /part.rnc has an error on line 1/);
  });

  it('downloads grammars in both syntaxes, under names that tell an editor the language', async () => {
    const routes = { '/whole.rnc': FILES['whole.rnc'], '/part.rnc': FILES['part.rnc'], '/n.rng': FILES['n.rng'] };
    const { url, host } = await serve({ ...routes, '/busy.rnc': 'Busy', '/cut.rnc': 'start = element n {' });
    project.with({ downloads: { allowedHosts: [host] } });
    for (const name of ['whole.rnc', 'n.rng']) {
      const source = model(`${url}/${name}`, '<n><«x»/></n>');
      (await project.download(source)).finds(source, 'unexpected-element');
      assert.ok(project.service.locate(`${url}/${name}`).uri.endsWith(name.slice(-4)));
    }
    for (const name of ['busy.rnc', 'cut.rnc']) {
      const source = model(`«${url}/${name}»`, '<n/>');
      const [found] = (await project.download(source)).finds(source, 'warning unreadable-schema');
      assert.match(found.message, /not a schema/);
    }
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
