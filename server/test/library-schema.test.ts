// `compileSchema` against the built command line: the two must find the same problems in the same files.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileSchema } from '../../shared-schema/src/public';

const CLI = join(__dirname, '../../dist/cli.js');
const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** Each describes `<list xmlns="urn:l">`, with one `<n>` or more. */
const SCHEMAS = {
  'list.xsd': `<xs:schema ${XS} targetNamespace="urn:l" xmlns="urn:l"><xs:include schemaLocation="parts/n.xsd"/>
    <xs:element name="list"><xs:complexType><xs:sequence><xs:element ref="n" maxOccurs="unbounded"/></xs:sequence>
    </xs:complexType></xs:element></xs:schema>`,
  'list.dtd': `<!-- A list --><!ENTITY % n SYSTEM "parts/n.ent">%n;
    <!ELEMENT list (n+)><!ATTLIST list xmlns CDATA #FIXED "urn:l">`,
  'list.rng': `<element name="list" ns="urn:l" xmlns="http://relaxng.org/ns/structure/1.0">
    <oneOrMore><externalRef href="parts/n.rng"/></oneOrMore></element>`,
  'list.rnc': '# A list\ndefault namespace = "urn:l"\nelement list { external "parts/n.rnc"+ }',
  'list.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
    <ns prefix="l" uri="urn:l"/><include href="parts/n.sch"/></schema>`,
};

const PARTS = {
  'parts/n.xsd': `<xs:schema ${XS} targetNamespace="urn:l"><xs:include schemaLocation="../list.xsd"/>
    <xs:element name="n" type="xs:int"/></xs:schema>`,
  'parts/n.ent': '<!ELEMENT n (#PCDATA)><!ENTITY seven "7">',
  'parts/n.rng': `<element name="n" xmlns="http://relaxng.org/ns/structure/1.0">
    <data type="int" datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"/></element>`,
  'parts/n.rnc': 'element n { xsd:int }',
  'parts/n.sch': `<pattern xmlns="http://purl.oclc.org/dsdl/schematron"><rule context="l:n">
    <assert id="whole" test=". castable as xs:int">No number.</assert>
    <report role="warning" test="@a">An attribute.</report></rule></pattern>`,
  'docs/own.dtd': '<!ENTITY eight "8">',
  'docs/item.txt': '<m/>',
};

const list = (content: string, attributes = '') => `<list xmlns="urn:l"${attributes}>${content}</list>`;
const DOCUMENTS = {
  valid: list('<n>1</n>'),
  invalid: list('\r\n<n>one</n>\n<m/>', ' size="2"'),
  'wrong-namespace': '<list xmlns="urn:other"><n>1</n></list>',
  'no-namespace': '<list><n>1</n></list>',
  malformed: list('<n>1 & 2</n><m/><n>'),
  empty: '',
  marked: `\ufeff${list('<m/>')}`,
  entities: `<!DOCTYPE list [<!ENTITY one "<n>1</n><m/>">]>${list('&one;<n>&seven;</n>')}`,
  'external-subset': `<!DOCTYPE list SYSTEM "own.dtd">${list('<n>&eight;</n>')}`,
  'external-entity': `<!DOCTYPE list [<!ENTITY item SYSTEM "item.txt">]>${list('<n>1</n>&item;')}`,
  'own-elements': `<!DOCTYPE list [<!ELEMENT list EMPTY>]>${list('<n>1</n>')}`,
  hinted: list('<m/>', ` ${XSI} xsi:schemaLocation="urn:l absent.xsd"`),
  deep: '<list xmlns="urn:l">'.repeat(100_000),
  many: list('<n a="1">1</n>'.repeat(3000)),
  'utf-16': Buffer.from(`\ufeff${list('<é/>')}`, 'utf16le'),
  undecodable: Buffer.from(list('\n<n>\xff</n>'), 'latin1'),
  'unknown-encoding': `<?xml version="1.0" encoding="none"?>${list('')}`,
};

describe('compileSchema beside xylem check', () => {
  let folder: string;
  const read = (name: string) => readFileSync(join(folder, name));
  const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
  const resolver = ({ systemId, baseUri }) => readFileSync(new URL(systemId, baseUri));
  const documents = Object.entries(DOCUMENTS).map(([name, content]) => [`docs/${name}.xml`, content] as const);

  before(() => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'xylem-schema-')));
    for (const [name, content] of [...Object.entries({ ...SCHEMAS, ...PARTS }), ...documents]) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
  });

  after(() => rmSync(folder, { recursive: true }));

  for (const name of Object.keys(SCHEMAS)) {
    it(`finds the same by ${name}`, () => {
      const args = [CLI, 'check', '--reporter', 'json', '--schema', name, ...documents.map(([file]) => file)];
      const report = JSON.parse(spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }).stdout);
      assert.equal(report.length, documents.length);
      const schema = compileSchema(read(name), { uri: uriOf(name), resolver });
      for (const { file, diagnostics } of report) {
        const found = schema.validate(read(file), { uri: uriOf(file) });
        assert.deepEqual(
          [file, found.map(({ severity, code, message, range }) => ({ severity, code, message, range }))],
          [file, diagnostics],
        );
      }
      assert.deepEqual(schema.validate(DOCUMENTS.valid), []);
      assert.notDeepEqual(schema.validate(DOCUMENTS.invalid), []);
    });
  }
});
