import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { finish } from '../../../shared-parser/src/task';
import { bindSchemaChanges } from '../../src/features/bind-schema';
import { mixedContentOf, schemaCompletions, schemaDefinition, schemaHover } from '../../src/lsp/schema-help';
import { neighboursOf, schemaReferences } from '../../src/lsp/code-help';
import type { Place } from '../../src/semantics/document';
import { Project, xsd, XSI } from '../project/binding-support';
import { inserted, plain } from './editing-support';

const note = (text: string) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;

const KIT = xsd(
  `<xs:import namespace="urn:tools" schemaLocation="tools.xsd"/>
  <xs:element name="kit">${note('A set\n   of things.\n\nPacked.')}<xs:complexType xmlns:t="urn:tools">
    <xs:sequence>
      <xs:element name="note" minOccurs="0"><xs:complexType mixed="true"><xs:sequence><xs:element name="em" minOccurs="0"/></xs:sequence></xs:complexType></xs:element>
      <xs:element name="lamp" type="Lamp" maxOccurs="2"/>
      <xs:element ref="t:saw" minOccurs="0"/>
      <xs:element name="extra" minOccurs="0"><xs:complexType><xs:sequence><xs:any processContents="skip"/></xs:sequence></xs:complexType></xs:element>
    </xs:sequence>
    <xs:attribute ref="t:brand"/>
  </xs:complexType></xs:element>
  <xs:complexType name="Lamp">
    <xs:sequence><xs:element name="colour" type="Colour"/></xs:sequence>
    <xs:attribute name="tint" type="Colour" default="red"/>
    <xs:attribute name="watts" type="xs:int" use="required">${note('Power.')}</xs:attribute>
  </xs:complexType>
  <xs:complexType name="Torch"><xs:complexContent><xs:extension base="Lamp"><xs:attribute name="cells"/></xs:extension></xs:complexContent></xs:complexType>
  <xs:simpleType name="Colour"><xs:restriction base="xs:string">
    <xs:enumeration value="red">${note('Like a rose.')}</xs:enumeration><xs:enumeration value="b&amp;w"/>
  </xs:restriction></xs:simpleType>`,
  'urn:kit',
);

const FILES = {
  'kit.xsd': KIT,
  'tools.xsd': xsd(
    '<xs:element name="saw"><xs:complexType/></xs:element><xs:attribute name="brand"/>',
    'urn:tools',
  ).replace('xmlns=', 'xmlns:tool='),
  'plain.xsd': xsd('<xs:element name="kit"/>'),
  'kit.dtd': `<!-- A set. --><!ELEMENT kit (lamp+, m:saw?)><!ELEMENT lamp (#PCDATA | lamp)*><!ELEMENT m:saw EMPTY>
    <!ATTLIST lamp tint (red | blue) #REQUIRED v CDATA #FIXED "1">`,
};

const kit = (content: string, attributes = '') => `<kit xmlns="urn:kit"${attributes}>${content}</kit>`;
const LAMP = '<lamp watts="1"><colour>red</colour></lamp>';

describe('help from a schema', () => {
  let project: Project;
  const bindTo = (schema: string) => project.with({ schemas: [{ schema: project.uri(schema) }] });
  beforeEach(() => {
    project = new Project(FILES);
    bindTo('kit.xsd');
  });

  function ask<Result>(source: string, feature: (document, offset, binding) => Result, name?: string) {
    const { document, cursor } = project.open(source, name);
    return feature(document, cursor, project.service.bind(document));
  }
  const offers = (source: string, labels: string[] | undefined) =>
    assert.deepEqual(
      ask(source, schemaCompletions)?.map(({ label }) => label),
      labels,
      source,
    );
  const completed = (source: string, label: string) =>
    inserted(
      source.replace('‸', ''),
      ask(source, schemaCompletions)!.find((each) => each.label === label)!,
    );
  const hover = (source: string) => plain(ask(source, schemaHover)?.paragraphs);
  /** Each place as its file and its text, with what comes just before. */
  const shown = (places: Place[]) =>
    places.map(({ uri, start, end }) => {
      const { tree } = uri ? project.service.locate(uri)! : project.opened.get(project.uri('test.xml'))!;
      return `${uri?.replace(/.*\//, '') ?? 'here'} ${tree.slice(start - 6, end)}`;
    });

  describe('in completion', () => {
    it('offers what is valid at the cursor, required things first', () => {
      offers(kit('<‸'), ['lamp', 'note']);
      offers(kit(`<‸${LAMP}`), ['note', 'lamp']);
      offers(kit(`${LAMP}${LAMP}\n<e‸\n`), ['tool:saw', 'extra']);
      offers(kit(`${LAMP}<extra><a/></extra>‸`), []);
      offers(kit(`‸${LAMP}${LAMP}`), ['note']);
      offers(kit('<lamp ‸/>'), ['watts', 'tint', 'xsi:type']);
      offers(kit('<lamp watts="" ‸/>'), ['tint', 'xsi:type']);
    });

    it('writes required attributes and children, laid out as the document is', () => {
      assert.equal(
        completed(kit('\n  <la‸\n'), 'lamp'),
        kit('\n  <lamp watts="‸">\n  <colour>‸red</colour>\n</lamp>\n'),
      );
      assert.equal(completed(kit('‸'), 'lamp'), kit('<lamp watts="‸"><colour>‸red</colour></lamp>'));
      assert.equal(completed(kit('<lamp ‸/>'), 'tint'), kit('<lamp tint="‸red"/>'));
    });

    it('changes only the names of an element that is there', () => {
      assert.equal(completed(kit('<la‸ a="😀">x</la>'), 'lamp'), kit('<lamp a="😀">x</lamp>'));
      assert.equal(completed(kit('<lamp wa‸="1"/>'), 'watts'), kit('<lamp watts="1"/>'));
    });

    it('starts an empty document', () => {
      for (const source of ['‸', '<k‸'])
        assert.match(completed(source, 'kit'), /^<kit xmlns="urn:kit">\n\t<lamp watts=/);
      offers(`${kit('')}<‸`, []);
    });

    it('uses the prefixes in scope, and declares a missing one', () => {
      assert.equal(
        completed(kit(`${LAMP}<‸`, ' xmlns:x="urn:tools"'), 'x:saw'),
        kit(`${LAMP}<x:saw/>`, ' xmlns:x="urn:tools"'),
      );
      assert.equal(completed(kit(`${LAMP}<‸`), 'tool:saw'), kit(`${LAMP}<tool:saw/>`, ' xmlns:tool="urn:tools"'));
      assert.equal(completed(kit('', ' ‸'), 'tool:brand'), kit('', ' xmlns:tool="urn:tools" tool:brand="‸"'));
      offers(kit('', ' xmlns:tool="urn:other" ‸'), ['ns1:brand']);
    });

    it('offers enumerations, escaped', () => {
      assert.equal(completed(kit('<lamp tint="r‸x"/>'), 'b&w'), kit('<lamp tint="b&amp;w"/>'));
      assert.equal(completed(kit('<lamp tint=‸ />'), 'red'), kit('<lamp tint="red" />'));
      assert.equal(
        completed(kit('<lamp><colour>b&amp;‸</colour></lamp>'), 'red'),
        kit('<lamp><colour>red</colour></lamp>'),
      );
    });

    it('follows xsi:type', () => {
      offers(kit('<lamp xsi:type="‸"/>', ` ${XSI}`), ['Lamp', 'Torch']);
      offers(kit('<lamp xsi:type="Torch" watts="" tint="" ‸/>', ` ${XSI}`), ['cells']);
    });

    it('works in a broken document', () => {
      offers(kit('<note>a & b</nte>\n<lamp watts="1" ‸\n'), ['tint', 'xsi:type']);
    });

    it('has no say under a wildcard, in an unknown element or on free text', () => {
      offers(kit(`${LAMP}<extra><‸</extra>`), undefined);
      offers(kit('<unheard-of><‸</unheard-of>'), undefined);
      offers(kit('<lamp watts="‸"/>'), undefined);
    });

    it('does the same by a DTD', () => {
      project.with({ schemas: [] });
      const DOCTYPE = '<!DOCTYPE kit SYSTEM "kit.dtd">';
      offers(`${DOCTYPE}<‸`, ['kit']);
      offers(`${DOCTYPE}<kit><lamp/><‸</kit>`, ['lamp', 'm:saw']);
      offers(`${DOCTYPE}<kit><lamp v="‸"/></kit>`, ['1']);
      assert.equal(
        completed(`${DOCTYPE}<kit xmlns="urn:k"><‸</kit>`, 'lamp'),
        `${DOCTYPE}<kit xmlns="urn:k"><lamp tint="‸red">‸</lamp></kit>`,
      );
    });

    it('ends for an element that requires itself', () => {
      project.with({ schemas: [] });
      assert.match(completed('<!DOCTYPE a [<!ELEMENT a (a)>]><a><‸</a>', 'a'), /<a><a><a>‸<\/a><\/a><\/a>$/);
    });
  });

  describe('in hover and definition', () => {
    it('shows documentation and types', () => {
      assert.equal(hover('<kit xmlns="urn:kit"></k‸it>'), 'A set of things.\nPacked.\nDeclared in kit.xsd');
      assert.equal(hover(kit('<lamp wa‸tts=""/>')), 'Power.\nRequired, of type xs:int\nDeclared in kit.xsd');
      assert.match(hover(kit('<lamp ti‸nt=""/>')), /Values: red, b&w\nDefault: red/);
      assert.match(hover(kit('<lamp><colour>r‸ed</colour></lamp>')), /^Like a rose/);
      assert.equal(hover(kit('<unheard‸-of/>')), '');
      bindTo('kit.dtd');
      assert.equal(hover('<k‸it/>'), 'A set.\nContent: (lamp+, m:saw?)\nDeclared in kit.dtd');
    });

    it('goes to declarations', () => {
      const definition = (source: string) => shown(ask(source, schemaDefinition));
      assert.deepEqual(definition(kit('<la‸mp/>')), ['kit.xsd name="lamp']);
      assert.deepEqual(definition(kit('<lamp w‸atts=""/>')), ['kit.xsd name="watts']);
      assert.deepEqual(definition(kit('<lamp xsi:type="To‸rch"/>', ` ${XSI}`)), ['kit.xsd name="Torch']);
      project.with({ schemas: [] });
      assert.deepEqual(definition('<!-- --><!DOCTYPE a [<!ELEMENT a ANY>]><‸a/>'), ['here EMENT a']);
    });
  });

  describe('within schema documents', () => {
    const IMPORT = '<xs:import xmlns:k="urn:kit" namespace="urn:kit" schemaLocation="kit.xsd"/>';
    const schema = (body: string) => xsd(IMPORT + body).replace('<xs:schema', '<xs:schema xmlns:k="urn:kit"');
    const labels = (body: string) => ask(schema(body), schemaCompletions)!.map(({ label }) => label);

    it('completes the names of components that fit, and that the schema imports', () => {
      assert.deepEqual(
        labels('<xs:element name="own"/><xs:group name="g"><xs:choice><xs:element ref="‸"/></xs:choice></xs:group>'),
        ['own', 'k:kit'],
      );
      const simple = labels('<xs:attribute name="a" type="‸"/>');
      assert.deepEqual(
        ['k:Colour', 'xs:date', 'k:Lamp'].map((label) => simple.includes(label)),
        [true, true, false],
      );
      const extending =
        '<xs:complexType name="Own"><xs:complexContent><xs:extension base="‸"/></xs:complexContent></xs:complexType>';
      assert.deepEqual(labels(extending), ['k:Lamp', 'k:Torch', 'xs:anyType']);
    });

    it("completes XML Schema's own elements and attributes", () => {
      assert.ok(labels('<xs:complexType name="T"><‸</xs:complexType>').includes('xs:sequence'));
      assert.ok(!labels('<xs:complexType name="T"><‸</xs:complexType>').includes('xs:element'));
      assert.ok(labels('<xs:element name="e" ‸/>').includes('nillable'));
    });

    it('goes to components and files', () => {
      const definition = (source: string) => shown(ask(source, schemaDefinition));
      assert.deepEqual(definition(schema('<xs:element name="Lamp" type="k:La‸mp"/>')), ['kit.xsd name="Lamp']);
      assert.deepEqual(
        definition(schema('<xs:element name="e"><xs:key name="id"/><xs:keyref refer="i‸d"/></xs:element>')),
        ['here name="id'],
      );
      assert.match(definition(schema('').replace('kit.xsd', 'k‸it.xsd'))[0], /^kit.xsd/);
      assert.match(hover(schema('<xs:element name="e" substitutionGroup="k:k‸it"/>')), /^element kit\nA set of things/);
    });

    it('finds references across files, by namespace and kind', () => {
      const source = schema(
        '<xs:element name="Colour" type="k:Col‸our"/><xs:simpleType name="U"><xs:union memberTypes="Colour k:Colour"/></xs:simpleType>',
      );
      const found = shown(
        ask(source, (document, offset, binding) =>
          finish(schemaReferences(document, offset, binding, true, neighboursOf(document, project.service))),
        ),
      );
      assert.deepEqual(found, [
        'here type="k:Colour',
        'here olour k:Colour',
        'kit.xsd type="Colour',
        'kit.xsd type="Colour',
        'kit.xsd name="Colour',
      ]);
    });

    it('finds the uses of a chameleon in an open schema that includes it', () => {
      project.open(
        xsd('<xs:include schemaLocation="test.xml"/><xs:element name="e" type="T"/>', 'urn:main'),
        'main.xsd',
      );
      const found = ask(xsd('<xs:complexType name="‸T"/>'), (document, offset, binding) =>
        finish(schemaReferences(document, offset, binding, false, neighboursOf(document, project.service))),
      );
      assert.deepEqual(shown(found), ['main.xsd type="T']);
    });
  });

  it('tells the formatter of mixed content', () => {
    const mixed = (namespace: string) =>
      ['note', 'lamp'].filter((name) => ask(kit(''), (_, __, binding) => mixedContentOf(binding)!(namespace, name)));
    assert.deepEqual(mixed('urn:kit'), ['note']);
    bindTo('kit.dtd');
    assert.deepEqual(mixed(''), ['lamp']);
  });

  describe('in binding a schema', () => {
    const bound = (source: string, schema: string) => {
      const { document } = project.open(source, 'docs/test.xml');
      return applyChanges(
        source,
        bindSchemaChanges(document, project.uri(schema), project.service.sourcesFor(document)),
      );
    };

    it('adds what is missing', () => {
      assert.equal(bound('<kit/>', 'plain.xsd'), `<kit ${XSI} xsi:noNamespaceSchemaLocation="../plain.xsd"/>`);
      assert.equal(
        bound('<kit\n  a=""/>', 'kit.xsd'),
        `<kit\n  a=""\n  xmlns="urn:kit"\n  ${XSI}\n  xsi:schemaLocation="urn:kit ../kit.xsd"/>`,
      );
      assert.equal(bound('<?p?>\r\n<kit/>', 'kit.dtd'), '<?p?>\r\n<!DOCTYPE kit SYSTEM "../kit.dtd">\r\n<kit/>');
    });

    it('replaces what is there for the same purpose', () => {
      const located = (pairs: string) => kit('', ` ${XSI} xsi:schemaLocation='${pairs}'`);
      assert.equal(bound(located('urn:kit old.xsd a b'), 'kit.xsd'), located('urn:kit ../kit.xsd a b'));
      assert.equal(bound(located('a b'), 'kit.xsd'), located('a b urn:kit ../kit.xsd'));
      assert.equal(
        bound('<!DOCTYPE kit PUBLIC "p" "s" []><kit/>', 'kit.dtd'),
        '<!DOCTYPE kit SYSTEM "../kit.dtd" []><kit/>',
      );
    });

    it('refuses with the reason', () => {
      assert.throws(() => bound('', 'kit.xsd'), /no root element/);
      assert.throws(() => bound('<kit/>', 'gone.xsd'), /no such file/);
      assert.throws(() => bound('<kit xmlns="urn:other"/>', 'kit.xsd'), /is in the namespace urn:other/);
    });
  });
});
