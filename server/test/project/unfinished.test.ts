import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { Project, xsd, XSI } from './binding-support';

const sequence = (name: string, particles: string) =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${particles}</xs:sequence></xs:complexType></xs:element>`;
const empty = (...names: string[]) =>
  names.map((name) => `<xs:element name="${name}"><xs:complexType/></xs:element>`).join('');
const restricted = (facet: string) =>
  xsd(
    `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string">${facet}</xs:restriction></xs:simpleType></xs:element>`,
  );

const BILLS = {
  's.xsd': xsd(
    sequence(
      'bill',
      `${empty('id')}${sequence('seller', empty('name'))}${empty('buyer', 'total')}
      <xs:choice>${empty('cash')}<xs:sequence>${empty('card', 'pin')}</xs:sequence></xs:choice>${empty('line')}`,
    ),
  ),
  's.rnc': `element bill { element id { empty }, element seller { element name { empty } }, element buyer { empty },
    element total { empty }, (element cash { empty } | (element card { empty }, element pin { empty })), element line { empty } }`,
  's.dtd': `<!ELEMENT bill (id, seller, buyer, total, (cash | (card, pin)), line)><!ELEMENT seller (name)>
    ${'id name buyer total cash card pin line'.replace(/\w+/g, '<!ELEMENT $& EMPTY>')}`,
};

function by(files: Record<string, string>, schema = Object.keys(files)[0]) {
  const project = new Project(files);
  project.with({ schemas: [{ schema: project.uri(schema) }] });
  return {
    messages: (text: string) => project.problems(text).map(({ message }) => message),
    fixed: (text: string, index = 0) =>
      project
        .problems(text)
        .at(index)!
        .fixes!.map(({ changes }) => applyChanges(text, changes)),
  };
}

for (const schema of Object.keys(BILLS)) {
  describe(`an unfinished document, by ${schema}`, () => {
    const START = '<id/><seller><name/></seller><buyer/><total/>';

    it('is told once what is missing before a required element', () => {
      assert.deepEqual(by(BILLS, schema).messages('<bill><id/><total/></bill>'), [
        '<bill> is incomplete. Add one of <cash> or <card> and <line>.',
        '<bill> needs <seller> and <buyer> before <total>.',
      ]);
    });

    it('is not told to add what it has too early', () => {
      const [incomplete] = by(BILLS, schema).messages('<bill><total/><id/></bill>');
      assert.match(incomplete, /Add <seller>, <buyer>, (?!<total>)/);
    });

    it('gets required children with a new element, laid out as it is', () => {
      assert.deepEqual(by(BILLS, schema).fixed('<bill>\n\t<id/>\n\t<total/>\n</bill>', 1), [
        '<bill>\n\t<id/>\n\t<seller>\n\t\t<name/>\n\t</seller>\n\t<buyer/>\n\t<total/>\n</bill>',
      ]);
    });

    it('has an empty element opened onto lines for its new children', () => {
      const bill = (seller: string) => `<bill>\n\t<id/>\n\t${seller}\n</bill>`;
      for (const seller of ['<seller/>', '<seller></seller>'])
        assert.deepEqual(by(BILLS, schema).fixed(bill(seller), 1), [bill('<seller>\n\t\t<name/>\n\t</seller>')]);
    });

    it('gets a fix for each alternative, with what that needs in turn', () => {
      assert.deepEqual(by(BILLS, schema).fixed(`<bill>${START}</bill>`), [
        `<bill>${START}<cash/><line/></bill>`,
        `<bill>${START}<card/><pin/><line/></bill>`,
      ]);
      assert.deepEqual(by(BILLS, schema).fixed(`<bill>${START}<pin/><line/></bill>`), [
        `<bill>${START}<card/><pin/><line/></bill>`,
      ]);
    });
  });
}

describe('a fix that adds to a document', () => {
  it('declares the usual prefix of a namespace on the root', () => {
    const SVG = 'http://www.w3.org/2000/svg';
    const { fixed, messages } = by({
      's.rnc': `namespace s = "${SVG}"\nelement r { element s:svg { element s:g { empty } } }`,
    });
    assert.deepEqual(messages('<r/>'), ['<r> is incomplete. Add <svg:svg>.']);
    assert.deepEqual(fixed('<r></r>'), [`<r xmlns:svg="${SVG}"><svg:svg><svg:g/></svg:svg></r>`]);
    assert.deepEqual(fixed('<r/>'), [`<r xmlns:svg="${SVG}"><svg:svg><svg:g/></svg:svg></r>`]);
  });

  it('offers each type for xsi:type, and declares what that needs', () => {
    const derived = (name: string) =>
      `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="Pet"/></xs:complexContent></xs:complexType>`;
    const pets = `<xs:element name="r" type="Pet"/><xs:complexType name="Pet" abstract="true"/>${derived('Cat')}${derived('Dog')}`;
    assert.deepEqual(by({ 's.xsd': xsd(pets) }).fixed('<r/>'), [
      `<r ${XSI} xsi:type="Cat"/>`,
      `<r ${XSI} xsi:type="Dog"/>`,
    ]);
  });
});

describe('the cause of an error', () => {
  it('is not what only one branch of a choice needs', () => {
    const { messages } = by({
      's.dtd': '<!ELEMENT r ((a, b) | (c, d, e))>' + 'abcde'.replace(/./g, '<!ELEMENT $& EMPTY>'),
    });
    assert.deepEqual(messages('<r/>'), ['<r> is incomplete. Add one of <a> or <c>.']);
  });

  const CODES = {
    's.xsd': restricted('<xs:maxLength value="3"/>'),
    's.rnc': 'element r { xsd:string { maxLength = "3" } }',
  };
  const DIGITS = {
    's.xsd': restricted('<xs:pattern value="^\\d+$"/>'),
    's.rnc': 'element r { xsd:string { pattern = "^\\d+$" } }',
  };

  for (const schema of Object.keys(CODES)) {
    it(`may be white space, by ${schema}`, () => {
      const { messages, fixed } = by(CODES, schema);
      assert.match(messages('<r>\n EUR\n</r>')[0], /^The white space around "EUR" counts/);
      assert.deepEqual(fixed('<r>\n EUR\n</r>'), ['<r>EUR</r>']);
      assert.match(messages('<r> EURO </r>')[0], /at most 3 characters/);
    });

    it(`may be what looks like an anchor, by ${schema}`, () => {
      assert.match(by(DIGITS, schema).messages('<r>12</r>')[0], /\^ and \$ are ordinary characters/);
    });
  }

  it('is no anchor in a negated class', () => {
    assert.doesNotMatch(by({ 's.xsd': restricted('<xs:pattern value="[^1]"/>') }).messages('<r>1</r>')[0], /ordinary/);
  });

  it('names the namespace of an attribute where no prefix does', () => {
    const { messages } = by({ 's.rnc': 'namespace l = "urn:l"\nelement r { attribute l:to { text } }' });
    assert.deepEqual(messages('<r/>'), ['<r> needs the attribute to in the namespace urn:l.']);
    assert.deepEqual(messages('<r xmlns:k="urn:l"/>'), ['<r> needs the attribute k:to.']);
  });
});
