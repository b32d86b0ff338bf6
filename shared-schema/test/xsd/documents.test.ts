import assert from 'node:assert/strict';
import { checks, choice, compile, elements, root, schemaOf, sequence, target, validator, xsd } from './support';

const restriction = (base: string, facets: string, name = 'T') =>
  `<simpleType name="${name}"><restriction base="${base}">${facets}</restriction></simpleType>`;
const derived = (method: string, base: string, content: string) => `<complexType name="B">${base}</complexType>
  <complexType name="D"><complexContent><${method} base="B">${content}</${method}></complexContent></complexType>`;
const marked = (source: string, name: string) =>
  source.replace(new RegExp(`(.*)(name|base)="${name}"`, 's'), `$1$2="«${name}»"`);

describe('Checking schema documents', () => {
  it('checks the structure, with no further error for what a misspelling hides', () => {
    checks(
      '<«elemnt» name="a"/><group name="g"><sequence><element ref="a"/></sequence></group>',
      /Did you mean <xs:element>/,
    );
    checks('<element «nmae»="a"/>', /Did you mean name/);
    checks(root('<sequence maxOccurs="«unbouned»"/>'), /Did you mean "unbounded"/);
    checks(root('<attribute name="a"/><«sequence»/>'), 'misplaced-element');
    checks('<annotation><appinfo><element/></appinfo></annotation>');
  });

  it('reports attributes that exclude each other', () => {
    checks('<element name="a" default="1" «fixed»="1"/>', 'invalid-schema');
    checks('<element name="a" type="xs:int"><«complexType»/></element>', 'invalid-schema');
    checks(root('<sequence minOccurs="«2»"/>'), /maxOccurs is 1 unless/);
    checks('<attribute name="a" type="xs:int" default="«x»"/>', 'invalid-value');
  });

  it('resolves references', () => {
    assert.match(
      checks('<element name="a" type="«xs:strnig»"/>', /Did you mean xs:string/).fixed(),
      /type="xs:string"/,
    );
    checks('<element name="a" type="«string»"/>', /Did you mean xs:string/);
    checks('<simpleType name="U"><union memberTypes="xs:int «Nothing»"/></simpleType>', 'unknown-component');
    checks(
      '<element xmlns:o="urn:o" name="a" type="«o:T»"/><element xmlns:o="urn:o" name="b" type="o:U"/>',
      /does not import/,
    );
    checks('<element name="a"/><element name="«a»"/>', 'duplicate-declaration');
  });

  it('finds circles, but not in recursive content', () => {
    checks(restriction('U', '') + restriction('«T»', '', 'U'), 'circular-definition');
    checks('<group name="g"><sequence><group ref="«g»"/></sequence></group>', 'circular-definition');
    checks('<element name="a" substitutionGroup="«a»"/>', 'circular-definition');
    checks(
      '<group name="g"><sequence><element name="a" minOccurs="0"><complexType><group ref="g"/></complexType></element></sequence></group>',
    );
  });

  it('checks facets', () => {
    checks(restriction('xs:int', '<«length» value="1"/>'), /does not apply to xs:int/);
    checks(restriction('xs:byte', '<maxInclusive value="«200»"/>'), /at most 127/);
    checks(restriction('xs:string', '<minLength value="«3»"/><maxLength value="2"/>'), 'invalid-facet');
    checks(restriction('xs:token', '<whiteSpace value="«preserve»"/>'), 'invalid-facet');
    checks(restriction('xs:integer', '<fractionDigits value="«1»"/>'), /fixes fractionDigits/);
    checks(restriction('xs:date', '<enumeration value="«soon»"/>'), 'invalid-value');
    checks(restriction('xs:string', '<pattern value="«(?i)a»"/>'), 'invalid-pattern');
  });

  it('finds ambiguity, with counts in mind, and validates all the same', () => {
    checks(marked(root(sequence('a? a')), 'a'), 'ambiguous-content');
    checks(marked(root(sequence('a{1000,1001} a')), 'a'), 'ambiguous-content');
    checks(root(sequence('a{1000,1000} a')));
    checks(root(`<choice>${elements('a')}<«any»/></choice>`), 'ambiguous-content');
    checks(root(`<sequence>${elements('a b')}<element name="«a»" type="xs:int"/></sequence>`), /two types/);
    assert.equal(compile(root(sequence('a? a'))).usable, true);
  });

  it('checks that a restriction allows less', () => {
    checks(derived('restriction', sequence('a b? c*'), sequence('a c{1,3}')));
    checks(derived('restriction', choice('a b', 'maxOccurs="2"'), sequence('b a')));
    checks(derived('restriction', '<sequence><any maxOccurs="2"/></sequence>', sequence('a b')));
    checks(marked(derived('restriction', sequence('a b'), sequence('a b+')), 'b'), /<b> once, not 1 or more times/);
    checks(marked(derived('restriction', sequence('a b c'), sequence('a c')), 'c'), /requires <b>/);
    checks(marked(derived('restriction', sequence('a b?'), sequence('a x')), 'x'), /does not allow <x>/);
    checks(derived('restriction', '<attribute name="a" use="required"/>', '<attribute name="«a»"/>'), /is required/);
    checks(derived('restriction', '', '<«anyAttribute»/>'), 'invalid-restriction');
  });

  it('checks extensions', () => {
    checks(marked(derived('extension', `<all>${elements('a')}</all>`, sequence('b')), 'B'), /<all> group/);
    checks(derived('extension', '<attribute name="a"/>', '<attribute name="«a»"/>'), 'duplicate-declaration');
    checks(marked(xsd(derived('extension', '', ''), 'finalDefault="extension"'), 'B'), /is final/);
  });

  it('checks identity constraints', () => {
    const key = (selector: string, more = '') =>
      `<element name="r"><key name="k"><selector xpath="${selector}"/><field xpath="@a"/></key>${more}</element>`;
    checks(key('.//a/* | child::b'));
    for (const path of ['/a', 'a//b', '@a', 'a[1]', '../a', 'p:a']) checks(key(`«${path}»`), 'invalid-xpath');
    checks(
      key('a', '<keyref name="f" refer="«k»"><selector xpath="b"/><field xpath="c"/><field xpath="d"/></keyref>'),
      /as many fields/,
    );
  });

  it('gives one message for a schema that needs 1.1, when the version is 1.0', () => {
    const as10 = (schema: string, expected: string | RegExp) => checks(schema, expected, {}, [], '1.0');
    as10(root('<«assert» test="a"/><assert test="b"/>'), 'unsupported-schema-version');
    as10('<element name="a" type="«xs:dateTimeStamp»"/>', 'unsupported-schema-version');
    as10(root('<all><element name="a" «maxOccurs»="2"/><any/></all>'), /needs XML Schema 1.1, for a maxOccurs above 1/);
    assert.equal(compile(root('<assert test="a"/>'), {}, '1.0').needs11, true);
    checks(
      xsd(
        root('<assert vc:minVersion="1.1" test="a"/>'),
        'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"',
      ),
    );
  });

  it('refuses what would exhaust the stack or the memory', () => {
    const repeat = (count: number, make: (i: number) => string) =>
      Array.from({ length: count }, (_, i) => make(i)).join('');
    const bombs = [
      repeat(
        60,
        (i) => `<group name="g${i}"><sequence><group ref="g${i + 1}"/><group ref="g${i + 1}"/></sequence></group>`,
      ) + `<group name="g60">${sequence('a')}</group>`,
      repeat(60, (i) => `<simpleType name="u${i}"><union memberTypes="u${i + 1} u${i + 1}"/></simpleType>`) +
        restriction('xs:int', '', 'u60'),
      repeat(5000, (i) => restriction(`t${i + 1}`, '', `t${i}`)) + restriction('xs:int', '', 't5000'),
      root('<sequence>'.repeat(20000) + '</sequence>'.repeat(20000)),
    ];
    for (const bomb of bombs) assert.equal(compile(bomb).problems.get('main.xsd')![0].code, 'invalid-schema');
  });
});

describe('Schemas of several documents', () => {
  const part = xsd(`${restriction('xs:int', '', 'Size')}<element name="size" type="Size"/>`);

  it('gives an included document without a namespace that of the includer', () => {
    validator(xsd('<include schemaLocation="part"/>', target('urn:t')), { part })(
      '<size xmlns="urn:t">«x»</size>',
      'invalid-value',
    );
  });

  it('reads documents that refer to each other once', () => {
    const other = xsd('<import schemaLocation="main.xsd"/>', target('urn:o'));
    assert.deepEqual(compile('<import namespace="urn:o" schemaLocation="other"/>', { other }).uris, [
      'main.xsd',
      'other',
    ]);
  });

  it('lets the first of two imported copies count', () => {
    const copy = (type: string) => xsd(`<element name="a" type="xs:${type}"/>`, target('urn:o'));
    const imports = '<import namespace="urn:o" schemaLocation="one"/><import namespace="urn:o" schemaLocation="two"/>';
    assert.equal(
      schemaOf(imports, { one: copy('int'), two: copy('date') }).globalElement({ namespace: 'urn:o', localName: 'a' })
        ?.typeName,
      'xs:int',
    );
  });

  it('redefines for every user of a component', () => {
    const check = validator(
      `<redefine schemaLocation="part">${restriction('Size', '<maxInclusive value="5"/>', 'Size')}</redefine>`,
      { part },
    );
    check('<size>5</size>');
    check('<size>«6»</size>', /at most 5/);
    checks(
      `<redefine schemaLocation="part">${restriction('xs:int', '', '«Size»')}</redefine>`,
      /derived from the original/,
      { part },
    );
  });

  it('reports on the schemaLocation what is wrong elsewhere', () => {
    const { problems } = checks('<include schemaLocation="«bad»"/>', /bad has an error on line 1/, {
      bad: xsd('<element/>'),
    });
    assert.equal(problems[0].related![0].uri, 'bad');
    checks('<include schemaLocation="«bad»"/>', 'invalid-schema', { bad: '<a' });
    checks('<include schemaLocation="«other»"/>', /Use <import>/, { other: xsd('', target('urn:o')) });
    assert.equal(checks('<include schemaLocation="«absent»"/>', 'schema-not-loaded').problems[0].severity, 'warning');
  });

  it('checks a part as a part of its whole', () => {
    const whole = xsd(`<include schemaLocation="main.xsd"/>${restriction('xs:int', '')}`, target('urn:t'));
    checks('<element name="a" type="«T»"/>', 'unknown-component', { whole });
    checks('<element name="a" type="T"/>', undefined, { whole }, ['whole']);
  });
});
