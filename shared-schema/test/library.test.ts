import assert from 'node:assert/strict';
import { compileSchema, SchemaError } from '../src/public';

const xsd = (content: string) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</xs:schema>`;
const including = (location: string, content = '') => xsd(`<xs:include schemaLocation="${location}"/>${content}`);
const NUMBER = '<xs:element name="n" type="xs:int"/>';
const SCHEMATRON = 'http://purl.oclc.org/dsdl/schematron';
const codes = (problems) => problems.map(({ code }) => code);

function errorOf(...args: Parameters<typeof compileSchema>): SchemaError {
  try {
    compileSchema(...args);
  } catch (error) {
    assert.ok(error instanceof SchemaError, String(error));
    return error;
  }
  assert.fail('It compiled.');
}

describe('compileSchema', () => {
  const SOURCES = {
    XSD: `<?xml version="1.0"?><!-- n --><!DOCTYPE xs:schema>${xsd(NUMBER)}`,
    DTD: '\ufeff<?xml encoding="UTF-8"?>\n<!-- <n> -->\n<!ELEMENT n (#PCDATA)>',
    'RELAX NG': '<element name="n" xmlns="http://relaxng.org/ns/structure/1.0"><text/></element>',
    'the compact syntax': '\ufeff# <n>\nelement n { xsd:int }',
  };
  for (const [language, source] of Object.entries(SOURCES)) {
    it(`knows ${language} by its content, as text or bytes`, () => {
      for (const data of [source, Buffer.from(source), new TextEncoder().encode(source).buffer]) {
        for (const uri of [undefined, 'misnamed.sch', 'https://example.com/n']) {
          const schema = compileSchema(data, { uri });
          assert.deepEqual(schema.validate('<n>1</n>'), []);
          const [{ severity, line, column }, ...others] = schema.validate('<n\n a="1">1</n>');
          assert.deepEqual([severity, line, column, others], ['error', 2, 2, []]);
        }
      }
    });
  }

  it('throws the problems of a broken schema, in its own text', () => {
    const { problems, message } = errorOf(xsd('\n<xs:element name="n" type="xs:nit"/>'), { uri: 'n.xsd' });
    assert.deepEqual(codes(problems), ['unknown-component']);
    assert.match(message, /^n\.xsd:2:28: .*xs:nit/);
    assert.equal(errorOf('<!ELEMENT a EMPTY>\n<!ELEMENT n (a,>').problems[0].line, 2);
    assert.equal(errorOf('<!ELEMENT a EMPTY>\n<!ELEMENT a ANY>').problems[0].line, 2);
    assert.equal(errorOf('start =\n element n { missing }').problems[0].line, 2);
    assert.match(errorOf('<!ENTITY % m SYSTEM "m.ent">%m;').message, /m\.ent cannot be read: no resolver/);
    assert.deepEqual(codes(errorOf(xsd('<xs:element name="n">')).problems), ['unclosed-element']);
    assert.deepEqual(codes(errorOf(Buffer.from([0x3c, 0x61, 0xff])).problems), ['invalid-encoding']);
    assert.match(errorOf(including('b.xsd'), { resolver: () => xsd('<xs:element/>') }).message, /b\.xsd/);
  });

  it('places a part that it needs and cannot read on the reference', () => {
    const { problems } = errorOf(xsd('\n<xs:include schemaLocation="b.xsd"/>\n<xs:element name="n" type="t"/>'));
    assert.deepEqual([codes(problems), problems[0].line], [['unreadable-schema'], 2]);
  });

  it('runs the phase that is asked for, and refuses an unknown one', () => {
    const rule = (id) =>
      `<pattern id="${id}"><rule context="n"><assert test="@${id}">No ${id}.</assert></rule></pattern>`;
    const rules = `<schema xmlns="${SCHEMATRON}"><phase id="draft"><active pattern="a"/></phase>${rule('a')}${rule('b')}</schema>`;
    assert.equal(compileSchema(rules).validate('<n/>').length, 2);
    assert.equal(compileSchema(rules, { phase: 'draft' }).validate('<n/>').length, 1);
    assert.deepEqual(codes(errorOf(rules, { phase: 'final' }).problems), ['unknown-phase']);
  });

  it('keeps a grammar whose embedded rules are broken, with a warning', () => {
    const rules = `<pattern xmlns="${SCHEMATRON}"><rule context="n"><assert test="1 +"/></rule></pattern>`;
    const schema = compileSchema(
      `<element name="n" xmlns="http://relaxng.org/ns/structure/1.0">${rules}<empty/></element>`,
    );
    assert.deepEqual(
      schema.validate('<n/>').map(({ severity }) => severity),
      ['warning'],
    );
  });

  it('refuses what is no schema', () => {
    assert.match(errorOf('<html/>').message, /not a schema: its root is <html>/);
    assert.match(errorOf(' ').message, /no content/);
    assert.throws(() => compileSchema(undefined!), TypeError);
  });

  it('reads each file of a schema once, by relative names too, however many documents follow', () => {
    const files = { 's/parts/b.xsd': including('./c.xsd'), 's/parts/c.xsd': including('../a.xsd', NUMBER) };
    const asked: string[] = [];
    const resolver = ({ kind, systemId, baseUri }) => {
      asked.push(`${kind} ${systemId} ${baseUri}`);
      return files[new URL(systemId, `x:/${baseUri}`).pathname.slice(1)];
    };
    const schema = compileSchema(including('parts/b.xsd'), { uri: 's/a.xsd', resolver });
    for (let i = 0; i < 40; i++) {
      assert.deepEqual(codes(schema.validate(`<!DOCTYPE n [<!ENTITY e "x${i}">]><n>&e;</n>`)), ['invalid-value']);
    }
    assert.deepEqual(asked, ['schema parts/b.xsd s/a.xsd', 'schema ./c.xsd s/parts/b.xsd']);
  });

  it('keeps nothing that one document names for the next', () => {
    let text = '1';
    const schema = compileSchema(xsd(NUMBER), {
      resolver: ({ kind }) => (kind === 'subset' ? `<!ENTITY d "${text}">` : text),
    });
    const documents = ['<!DOCTYPE n [<!ENTITY e SYSTEM "e.txt">]><n>&e;</n>', '<!DOCTYPE n SYSTEM "n.dtd"><n>&d;</n>'];
    for (const document of documents) assert.deepEqual(schema.validate(document), []);
    text = 'one';
    for (const document of documents) assert.deepEqual(codes(schema.validate(document)), ['invalid-value']);
  });

  it('says why a file was not read', () => {
    const messageWith = (resolver) =>
      compileSchema(including('b.xsd', NUMBER), { resolver }).validate('<n>1</n>')[0].message;
    assert.match(messageWith(undefined), /b\.xsd cannot be read: no resolver was given/);
    assert.match(
      messageWith(() => ({ reason: 'It is private.' })),
      /cannot be read: It is private\.$/,
    );
    assert.match(
      messageWith(() => assert.fail('the disk is gone')),
      /cannot be read: the disk is gone/,
    );
  });
});
