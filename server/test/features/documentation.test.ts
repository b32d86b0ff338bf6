import assert from 'node:assert/strict';
import { toMarkup } from '../../src/lsp/markup';
import { schemaCompletions, schemaHover } from '../../src/lsp/schema-help';
import { documentationParagraphs } from '../../src/semantics/schema/documentation';
import { Project, xsd } from '../project/binding-support';
import { fuzzProse } from './prose-fuzzer';

const markdown = (paragraphs, locale?: string) => toMarkup(paragraphs, 'markdown', () => undefined, locale).value;
const rendered = (text: string) => markdown(documentationParagraphs(text));
const note = (text: string) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';

function ask(schema: string, text: string, source: string, feature) {
  const project = new Project({ [schema]: text });
  project.with({ schemas: [{ schema: project.uri(schema) }] });
  const { document, cursor } = project.open(source);
  return feature(document, cursor, project.service.bind(document));
}
const hover = (schema: string, text: string, source = '<‸r/>', locale?: string) =>
  markdown(ask(schema, text, source, schemaHover).paragraphs, locale).replace(
    /\n\n(?:Type|Content|Declared in|Optional)[^]*/,
    '',
  );
const ofXsd = (content: string) => hover('s.xsd', xsd(`<xs:element name="r">${note(content)}</xs:element>`));
const rng = (notes: string) =>
  `<element name="r" xmlns="http://relaxng.org/ns/structure/1.0" xmlns:a="http://relaxng.org/ns/compatibility/annotations/1.0">${notes}<empty/></element>`;
const ofRng = (content: string) => hover('s.rng', rng(`<a:documentation>${content}</a:documentation>`));

describe('documentation as text', () => {
  it('has paragraphs and lists', () => {
    assert.equal(rendered('One\n  line.\n\n  Two.'), 'One line.\n\nTwo.');
    assert.equal(
      rendered('Modes:\n  - fast,\n    very\n    * sub\n  - safe\n  Pick one.'),
      'Modes:\n\n- fast, very\n    - sub\n- safe\n\nPick one.',
    );
    assert.equal(rendered('1. a\n    2) b'), '1. a\n2. b');
    assert.equal(rendered('Up to\n12. Not more.'), 'Up to 12. Not more.');
  });

  it('keeps examples whole, and mentions of tags as text', () => {
    assert.equal(rendered('Write <r><a>1</a><b>2</b></r> here.'), 'Write `<r><a>1</a><b>2</b></r>` here.');
    assert.equal(
      rendered('As in\n  <r>\n    <p/>\n  </r>\n  <s/>\n  or so.'),
      'As in\n\n```xml\n<r>\n  <p/>\n</r>\n<s/>\n```\n\nor so.',
    );
    assert.equal(rendered('Like <p> or <code>.'), 'Like \\<p\\> or \\<code\\>.');
    assert.equal(rendered("Set `a<b` or `this' and `that'."), "Set `a<b` or \\`this' and \\`that'.");
  });

  it('may be HTML', () => {
    assert.equal(
      rendered('Use <code>&lt;a></code>:<ol><li>one,<ul><li><b>x</b></ul><li><i>two</i></ol>Done<p>Next'),
      'Use `<a>`:\n\n1. one,\n    - **x**\n2. *two*\n\nDone\n\nNext',
    );
    assert.equal(rendered('<pre>\n  a\n    b\n</pre>'), '```xml\na\n  b\n```');
  });

  it('links only to the web', () => {
    assert.equal(
      rendered('See <a href="https://h.example/a(1)">the <b>guide</b></a>.'),
      'See [the guide](https://h.example/a%281%29)\\.',
    );
    assert.equal(rendered('At http://h.example/a.'), 'At [http\\://h.example/a](http://h.example/a)\\.');
    assert.equal(
      rendered('<a href="command:run">x</a> <a href="file:///etc">y</a> [z](command:run)'),
      'x y \\[z\\](command:run)',
    );
    const link = documentationParagraphs('<a href="https://h.example/">it</a>');
    assert.equal(toMarkup(link, 'plaintext', () => undefined).value, 'it (https://h.example/)');
  });

  it('is cut short', () => assert.match(rendered('word '.repeat(5000)), /^.{3000}…$/));

  it('never makes markup of its own', () => {
    for (let number = 0; number < 2000; number++) fuzzProse(number);
  });

  it('is read in a DTD and in a compact grammar', () => {
    const expected = 'Modes:\n\n- fast\n- safe';
    assert.equal(hover('s.dtd', '<!-- Modes:\n  - fast\n  - safe -->\n<!ELEMENT r EMPTY>'), expected);
    assert.equal(hover('s.rnc', '## Modes:\n## - fast\n## - safe\nelement r { empty }'), expected);
  });
});

for (const [language, of] of Object.entries({ XSD: ofXsd, 'RELAX NG': ofRng })) {
  describe(`documentation with elements, in ${language}`, () => {
    it('may be XHTML', () => {
      assert.equal(
        of(
          `<div ${XHTML}><p>A <em>b</em> <a href="https://h.example/">c</a></p><ul><li><p>d</p></li><li><code>e</code></li></ul></div>`,
        ),
        'A *b* [c](https://h.example/)\n\n- d\n- `e`',
      );
    });

    it('may be a record, with its definition first', () => {
      assert.equal(
        of(
          '<c:Component xmlns:c="urn:c">\n<c:Kind>BBIE</c:Kind>\n<c:Empty/>\n<c:Definition>A\n day.</c:Definition></c:Component>',
        ),
        '**Definition:** A day.  \n**Kind:** BBIE',
      );
    });

    it('may be an example', () =>
      assert.equal(of('Write <r><a k="v">1</a></r> here.'), 'Write `<r><a k="v">1</a></r>` here.'));
  });
}

describe('documentation in several languages', () => {
  const notes = (tag: string) =>
    Object.entries({ fr: 'Jour', en: 'Day', 'pt-BR': 'Dia' })
      .map(([language, text]) => `<${tag} xml:lang="${language}">${text}</${tag}>`)
      .join('');
  const schemas = {
    's.xsd': xsd(`<xs:element name="r"><xs:annotation>${notes('xs:documentation')}</xs:annotation></xs:element>`),
    's.rng': rng(notes('a:documentation')),
  };
  for (const [name, text] of Object.entries(schemas)) {
    it(`is shown in the editor's, or else in English, by ${name}`, () => {
      const shown = ['fr-CA', 'pt-br', 'ja', undefined].map((locale) => hover(name, text, '<‸r/>', locale));
      assert.deepEqual(shown, ['Jour', 'Dia', 'Day', 'Day']);
    });
  }
});

describe('the documentation of XML Schema', () => {
  const referring = (name: string, text: string) =>
    `<xs:element name="${name}"><xs:complexType><xs:sequence><xs:element ref="id">${note(text)}</xs:element></xs:sequence></xs:complexType></xs:element>`;
  const SCHEMA =
    xsd(`${referring('bill', 'Of the bill.')}${referring('line', 'Of the line.')}<xs:element name="id">${note('Short.')}</xs:element>
    <xs:simpleType name="Day">${note('A day.')}<xs:restriction base="xs:token">
      <xs:enumeration value="mo">${note('Monday.')}</xs:enumeration><xs:enumeration value="tu">${note('Tuesday.')}</xs:enumeration>
    </xs:restriction></xs:simpleType>
    <xs:element name="days"><xs:simpleType><xs:list itemType="Day"/></xs:simpleType></xs:element>
    <xs:element name="first"><xs:simpleType><xs:restriction base="Day"><xs:enumeration value="mo"/></xs:restriction></xs:simpleType></xs:element>`);

  it('is found on the reference that applies', () => {
    assert.equal(hover('s.xsd', SCHEMA, '<bill><i‸d/></bill>'), 'Of the bill.\n\nShort.');
    assert.equal(hover('s.xsd', SCHEMA, '<line><i‸d/></line>'), 'Of the line.\n\nShort.');
    assert.match(markdown(ask('s.xsd', SCHEMA, '<line><‸</line>', schemaCompletions)[0].documentation), /^Of the line/);
  });

  it('is found on base types, and on the items of a list', () => {
    assert.equal(hover('s.xsd', SCHEMA, '<fi‸rst/>'), 'A day.');
    assert.equal(hover('s.xsd', SCHEMA, '<first>m‸o</first>'), 'Monday.');
    assert.equal(hover('s.xsd', SCHEMA, '<da‸ys/>'), 'A day.');
    assert.equal(hover('s.xsd', SCHEMA, '<days>mo t‸u</days>'), 'Tuesday.');
  });

  it('takes a word in source for a label', () => {
    const notes =
      '<xs:documentation source="version">4+</xs:documentation><xs:documentation source="description">It.</xs:documentation>';
    assert.equal(
      hover('s.xsd', xsd(`<xs:element name="r"><xs:annotation>${notes}</xs:annotation></xs:element>`)),
      'It.\n\n**version:** 4\\+',
    );
  });
});
