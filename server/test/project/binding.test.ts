import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { locationHints, readLocationHints } from '@xylem/schema/binding';
import { catalog, Project, REQUIRED, xsd, XSI } from './binding-support';

const NUMBER = '<xs:element name="n" type="xs:int"/>';
const BOX =
  '<xs:element name="box"><xs:complexType><xs:sequence><xs:any namespace="##other" maxOccurs="9"/></xs:sequence></xs:complexType></xs:element>';
const FILES = {
  'plain.xsd': xsd(NUMBER),
  'text.xsd': xsd('<xs:element name="n" type="xs:string"/>'),
  'n.xsd': xsd(NUMBER, 'urn:n'),
  'box.xsd': xsd(BOX, 'urn:box'),
  'broken.xsd': xsd('\n<xs:element name="n" type="nothing"/>'),
  'n.dtd': '<!ELEMENT n EMPTY>',
};
const hinted = (location: string, content = '') =>
  `<n ${XSI} xsi:noNamespaceSchemaLocation="${location}">${content}</n>`;
const boxed = (pairs: string, content: string) =>
  `<box xmlns="urn:box" ${XSI} xsi:schemaLocation="${pairs}">${content}</box>`;

describe('binding', () => {
  let project: Project;
  beforeEach(() => (project = new Project(FILES)));
  const status = (source: string) =>
    project.service
      .bind(project.open(source).document)
      .schemas.map(({ uri, reason, failure }) => [uri.replace(/.*\//, ''), reason, ...(failure ? ['failed'] : [])]);
  const associate = (schema: string, namespace?: string) =>
    project.with({ schemas: [{ namespace, schema: project.uri(schema) }] });

  describe('by the document', () => {
    it('follows xsi:noNamespaceSchemaLocation and xsi:schemaLocation, under any prefix', () => {
      project.finds(hinted('plain.xsd', '«x»'), 'invalid-value');
      project.finds(
        boxed('urn:box box.xsd\n urn:n n.xsd', '<n xmlns="urn:n">«x»</n>').replaceAll('xsi', 'i'),
        'invalid-value',
      );
      project.finds('<n xmlns:xsi="urn:other" xsi:noNamespaceSchemaLocation="plain.xsd">x</n>');
    });

    it('follows locations below the root, also when the root has no schema', () => {
      const payload = `<n xmlns="urn:n" ${XSI} xsi:schemaLocation="urn:n n.xsd">«x»</n>`;
      project.finds(boxed('urn:box box.xsd', payload), 'invalid-value');
      project.finds(`<envelope><head/><body>${payload}${payload}</body></envelope>`, 'invalid-value', 'invalid-value');
    });

    it('leaves the locations that a stylesheet writes into its output', () => {
      const XSL = 'xmlns:x="http://www.w3.org/1999/XSL/Transform"';
      const output = (more = '') => hinted('plain.xsd', '<x:value-of select="."/>').replace('<n', `<n${more}`);
      project.finds(`<x:stylesheet ${XSL} version="1.0"><x:template>${output()}</x:template></x:stylesheet>`);
      project.finds(output(` ${XSL} x:version="1.0"`));
    });

    it('looks for locations in a long document with pauses', () => {
      const filler = '<b>Location</b>'.repeat(40_000);
      const { tree } = project.open(`<a ${XSI}>${filler}<c xsi:schemaLocation="c d"/></a>`).document;
      assert.ok([...readLocationHints(tree)].length >= 4);
      assert.deepEqual([...readLocationHints(tree)], []);
      assert.deepEqual(
        locationHints(tree).map(({ value }) => value),
        ['c d'],
      );
    });

    it('keeps track of locations through edits', () => {
      let { tree } = project.open(
        `<a ${XSI}>${'<b>text</b>'.repeat(50)}<!-- xsi:schemaLocation="c d" --></a>`,
      ).document;
      assert.deepEqual(locationHints(tree), []);
      tree = tree.edit(tree.length - 4, tree.length - 4, '<c xsi:schemaLocation="e f"/><c xsi:schemaLocation="e f"/>');
      assert.equal(locationHints(tree).length, 1);
      tree = tree.edit(2, 2, ' xsi:schemaLocation="g h"');
      assert.deepEqual(
        locationHints(tree).map(({ value }) => value),
        ['g h', 'e f'],
      );
    });

    it('follows xml-model to a schema or a DTD, and leaves other languages to other tools', () => {
      project.finds('<?xml-model href="plain.xsd"?><n>«x»</n>', 'invalid-value');
      project.finds('<?xml-model href="n.dtd" type="application/xml-dtd"?><n>«x»</n>', 'unexpected-text');
      project.finds('<?xml-model href="«n.nvdl»"?><n/>', 'information unsupported-schema');
      assert.deepEqual(status('<?xml-model href="n.nvdl"?><n/>'), [['n.nvdl', 'named by <?xml-model?>', 'failed']]);
      project.with(REQUIRED).finds('<?xml-model href="«n.nvdl»"?><n/>', 'unsupported-schema');
    });

    it('mentions an xml-model that it passes over, unless that schema is in force anyway', () => {
      project.finds('<?xml-model href="«plain.xsd»" group="strict"?><n>x</n>', 'information unused-schema');
      project.finds(
        '<?xml-model href="text.xsd"?><?xml-model href="«plain.xsd»"?><n>x</n>',
        'information unused-schema',
      );
      project.finds('<?xml-model href="«n.dtd»"?><!DOCTYPE n [<!ELEMENT n ANY>]><n>x</n>', 'information unused-schema');
      project.finds(`<?xml-model href="./plain.xsd"?>${hinted('plain.xsd', '1')}`);
    });

    it('is not turned on by a DOCTYPE that declares no elements', () => {
      for (const source of ['<n/>', '<!DOCTYPE html><n/>', '<!DOCTYPE n [<!ENTITY e "x">]><n a="">&e;</n>']) {
        assert.equal(project.service.hasSchema(project.open(source).document), false);
      }
      project.with(REQUIRED).finds('<!DOCTYPE n [<!ENTITY e "x">]><«n»/>', 'no-schema');
    });

    it('gives one error where a DTD and a schema find the same mistake', () => {
      const doctype = '<!DOCTYPE n [<!ELEMENT n ANY>]>';
      associate('plain.xsd').finds(`${doctype}<n «a»="">1</n>`, 'unknown-attribute');
    });

    it('uses one schema for a namespace, though another version is imported', () => {
      project = new Project({
        ...FILES,
        'old.xsd': FILES['n.xsd'],
        'box.xsd': xsd(`<xs:import namespace="urn:n" schemaLocation="old.xsd"/>${BOX}`, 'urn:box'),
      });
      project.finds(boxed('urn:box box.xsd urn:n n.xsd', '<n xmlns="urn:n">1</n>'));
    });
  });

  describe('by the settings', () => {
    it('associates a schema or a DTD', () => {
      associate('plain.xsd').finds('<n>«x»</n>', 'invalid-value');
      assert.deepEqual(status('<n/>'), [['plain.xsd', 'associated in the settings']]);
      associate('n.dtd').finds('<n>«x»</n>', 'unexpected-text');
    });

    it('associates by the namespace of the root, or one that it declares', () => {
      associate('n.xsd', 'urn:n').finds('<n xmlns="urn:n">«x»</n>', 'invalid-value');
      project.finds('<n>x</n>');
      project.finds(
        boxed('urn:box box.xsd', '<p:n>«x»</p:n>').replace('<box', '<box xmlns:p="urn:n"'),
        'invalid-value',
      );
    });

    it("lets the document's own schema win, and stands in where that cannot be read", () => {
      associate('plain.xsd').finds(hinted('text.xsd', 'x'));
      project.finds(hinted('gone.xsd', '«x»'), 'invalid-value');
      associate('n.dtd').finds('<!DOCTYPE n SYSTEM "gone.dtd"><n>«x»</n>', 'unexpected-text');
    });

    it('asks catalogs for locations, public identifiers and namespaces', () => {
      const entries =
        '<system systemId="urn:plain" uri="plain.xsd"/><public publicId="-//N//EN" uri="n.dtd"/><uri name="urn:n" uri="n.xsd"/>';
      project = new Project({ ...FILES, 'c.xml': catalog(entries) });
      project.with({ catalogs: [project.uri('c.xml')] }).finds(hinted('urn:plain', '«x»'), 'invalid-value');
      project.finds('<!DOCTYPE n PUBLIC "-//N//EN" "gone.dtd"><n>«x»</n>', 'unexpected-text');
      project.finds('<n xmlns="urn:n">«x»</n>', 'invalid-value');
    });

    it('names a catalog that cannot be read as a possible cause', () => {
      const [{ message }] = project.with({ catalogs: [project.uri('gone.xml')] }).problems(hinted('urn:plain'));
      assert.match(message, /The catalog .*gone\.xml cannot be read: there is no such file/);
    });
  });

  describe('by --schema', () => {
    const given = (...schemas: string[]) => new Project(FILES, { schemas });

    it("wins over the document's own", () => {
      given('plain.xsd').finds(hinted('text.xsd', '«x»'), 'invalid-value');
      given('plain.xsd').finds(`<!DOCTYPE n SYSTEM "gone.dtd">${hinted('gone.xsd', '1')}`);
      given('n.dtd').finds('<!DOCTYPE n SYSTEM "gone.dtd"><n>«x»</n>', 'unexpected-text');
    });

    it('takes several, and a DTD for a document without a DOCTYPE', () => {
      given('box.xsd', 'n.xsd').finds('<box xmlns="urn:box"><n xmlns="urn:n">«x»</n></box>', 'invalid-value');
      given('n.dtd').finds('<n>«x»</n>', 'unexpected-text');
    });

    it('lets the root have another schema only if the document also names the given one', () => {
      given('n.xsd').finds(boxed('urn:box box.xsd urn:n n.xsd', '<n xmlns="urn:n">«x»</n>'), 'invalid-value');
      given('n.xsd').finds(boxed('urn:box box.xsd', '').replace('<box', '<«box»'), 'schema-namespace-mismatch');
    });

    it('validates a root in another namespace by its xsi:type', () => {
      const typed = new Project({ 't.xsd': xsd('<xs:complexType name="T"/>', 'urn:t') }, { schemas: ['t.xsd'] });
      typed.finds(`<any ${XSI} xmlns:t="urn:t" xsi:type="t:T">«x»</any>`, 'unexpected-text');
    });

    it('makes it an error when the schema cannot be used', () => {
      given('gone.xsd').finds('<«n»/>', 'unreadable-schema');
      given('gone.dtd').finds('<«n»/>', 'unreadable-schema');
      given('broken.xsd').finds('<«n»/>', 'broken-schema');
      given('n.xsd').finds('<«n»/>', 'schema-namespace-mismatch');
    });
  });

  describe('that fails', () => {
    for (const [cause, source, code, message] of [
      [
        'a missing DTD',
        '<!DOCTYPE herbal SYSTEM "«not-on-disk.dtd»">\n<herbal><plant><leaf/></plant></herbal>',
        'unreadable-schema',
        /not-on-disk.dtd cannot be read: there is no such file/,
      ],
      ['a missing schema', hinted('«gone.xsd»', 'x'), 'unreadable-schema', /gone.xsd cannot be read/],
      ['a folder', hinted('«.»', 'x'), 'unreadable-schema', /not a regular file/],
      ['a broken schema', hinted('«broken.xsd»', 'x'), 'broken-schema', /broken.xsd is not used, because of line 2: /],
      ['a file that is no schema', hinted('«test.xml»', 'x'), 'broken-schema', /its root is <n>/],
      [
        'a schema for another namespace',
        hinted('«n.xsd»', 'x'),
        'schema-namespace-mismatch',
        /for the namespace urn:n/,
      ],
      [
        'a root in another namespace',
        `<«n» ${XSI} xsi:schemaLocation="urn:n n.xsd"><m/></n>`,
        'schema-namespace-mismatch',
        /xmlns="urn:n"/,
      ],
      [
        'a location without its namespace',
        `<n xmlns="urn:n" ${XSI} xsi:schemaLocation="«n.xsd»">x</n>`,
        'unpaired-schema-location',
        /Put urn:n before/,
      ],
      [
        'a misspelt hint',
        `<n xmlns="urn:n" ${XSI} xsi:«schemalocation»="urn:n n.xsd">x</n>`,
        'misspelt-schema-location',
        /Did you mean schemaLocation/,
      ],
      [
        'a hint in a misspelt namespace',
        `<n xmlns:xsi="«https://www.w3.org/2001/XMLSchema-instance»" xsi:schemaLocation="urn:n n.xsd">x</n>`,
        'misspelt-schema-location',
        /Did you mean http:/,
      ],
      [
        'a missing second schema',
        boxed('urn:box box.xsd urn:n «gone.xsd»', '<n xmlns="urn:n"><m/></n>'),
        'unreadable-schema',
        /gone.xsd/,
      ],
    ] as const) {
      it(`gives one warning for ${cause}, or one error when a schema is required`, () => {
        assert.match(project.finds(source, `warning ${code}`)[0].message, message);
        project.with(REQUIRED).finds(source, code);
      });
    }

    it('names a missing include rather than what follows from it', () => {
      project = new Project({ 'a.xsd': xsd('<xs:include schemaLocation="gone.xsd"/><xs:element name="n" type="T"/>') });
      assert.match(project.finds(hinted('«a.xsd»'), 'warning unreadable-schema')[0].message, /gone\.xsd/);
    });

    it('validates by XSD 1.1 when a schema needs it', () => {
      project = new Project({
        'a.xsd': xsd('<xs:element name="n"><xs:complexType><xs:assert test="@a"/></xs:complexType></xs:element>'),
      });
      project.finds(hinted('a.xsd').replace('<n', '<«n»'), 'failed-assertion');
    });

    it('offers fixes', () => {
      assert.match(project.mended(`<n ${XSI} xsi:schemaLocation="urn:n n.xsd"/>`), /^<n xmlns="urn:n" /);
      assert.match(
        project.mended(`<n ${XSI} xsi:schemaLocation="plain.xsd"/>`),
        /xsi:noNamespaceSchemaLocation="plain.xsd"/,
      );
    });
  });

  describe('over time', () => {
    it('compiles a schema or a DTD once for all documents', () => {
      for (const source of [hinted('plain.xsd'), '<!DOCTYPE n SYSTEM "n.dtd"><n/>']) {
        const [one, two] = ['one.xml', 'two.xml'].map((name) =>
          project.service.bind(project.open(source, name).document),
        );
        assert.equal(one.validators.length, 1);
        assert.equal(one.validators[0], two.validators[0]);
      }
    });

    it('does not share the DTDs of two folders', () => {
      project = new Project({ ...FILES, 'sub/n.dtd': '<!ELEMENT n ANY>' });
      project.finds('<!DOCTYPE n SYSTEM "n.dtd"><n>«x»</n>', 'unexpected-text');
      project.findsIn('sub/test.xml', '<!DOCTYPE n SYSTEM "n.dtd"><n>x</n>');
    });

    it('uses unsaved text, and tells which documents it touches', () => {
      project = new Project({ ...FILES, 'outer.xsd': xsd('<xs:include schemaLocation="plain.xsd"/>') });
      for (const name of ['one.xml', 'two.xml']) project.findsIn(name, hinted('outer.xsd', '«x»'), 'invalid-value');
      project.findsIn('other.xml', hinted('text.xsd'));
      assert.deepEqual(project.open(FILES['text.xsd'], 'plain.xsd').touched, [
        project.uri('one.xml'),
        project.uri('two.xml'),
      ]);
      project.finds(hinted('outer.xsd', 'x'));
    });

    it('does the same for a shared DTD', () => {
      const source = '<!DOCTYPE n SYSTEM "n.dtd"><n>x</n>';
      for (const name of ['one.xml', 'two.xml']) project.problems(source, name);
      project.service.forget(project.uri('one.xml'));
      assert.deepEqual(project.open('<!ELEMENT n ANY>', 'n.dtd').touched, [project.uri('two.xml')]);
      project.finds(source);
    });

    it('notices files that appear, change and go', () => {
      const changed = (second: number) => project.service.changedOnDisk(1000 * second);
      project.finds(hinted('«new.xsd»', 'x'), 'warning unreadable-schema');
      assert.deepEqual(changed(1), []);
      writeFileSync(project.path('new.xsd'), FILES['plain.xsd']);
      assert.deepEqual([changed(1.5), changed(2)], [[], [project.uri('test.xml')]]);
      project.finds(hinted('new.xsd', '«x»'), 'invalid-value');
      rmSync(project.path('new.xsd'));
      assert.deepEqual(changed(3), [project.uri('test.xml')]);
    });
  });

  it('checks a part of a schema as such while an open document uses the whole', () => {
    const part = xsd('<xs:element name="n" type="«T»"/>');
    const whole = xsd('<xs:include schemaLocation="part.xsd"/><xs:complexType name="T"/>');
    project = new Project({ 'whole.xsd': whole });
    project.findsIn('part.xsd', part, 'unknown-component');
    project.finds(hinted('whole.xsd'));
    project.findsIn('part.xsd', part.replace(/[«»]/g, ''));
  });

  it('tells a schema document what it could not read, and each host once', () => {
    const including = (...locations: string[]) =>
      xsd(locations.map((at) => `<xs:include schemaLocation="${at}"/>`).join(''));
    project.findsIn('a.xsd', including('«gone.xsd»'), 'warning unreadable-schema');
    project.findsIn(
      'a.xsd',
      including('«http://127.0.0.1:1/a»', 'http://127.0.0.1:1/b'),
      'information download-not-allowed',
    );
  });

  it('does not blame the names from a file that could not be read, unless a schema is required', () => {
    const source = xsd(
      '<xs:import namespace="urn:g" schemaLocation="«gone.xsd»"/><xs:element xmlns:g="urn:g" name="n" type="g:T"/>',
    );
    project.findsIn('a.xsd', source, 'warning unreadable-schema');
    const unlocated = source.replace(' schemaLocation="«gone.xsd»"', '').replace('g:T', '«g:T»');
    project.findsIn('a.xsd', unlocated, 'warning unknown-component');
    project
      .with(REQUIRED)
      .findsIn('a.xsd', source.replace('g:T', '«g:T»'), 'warning unreadable-schema', 'unknown-component');
  });

  it('checks a schema document as a schema, even when one is required', () => {
    project.with(REQUIRED).findsIn('a.xsd', FILES['plain.xsd']);
    assert.equal(project.problems(FILES['broken.xsd'], 'a.xsd').length, 1);
  });
});
