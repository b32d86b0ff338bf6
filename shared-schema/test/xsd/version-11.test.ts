import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { allowedAt } from '../../src/state-at';
import { validate } from '../../src/validate';
import { apparentVersion } from '../../src/xsd/documents/recognize';
import { schemaForSchemas } from '../../src/xsd/meta';
import { fuzzRestriction } from './fuzzer';
import { checks, compile, elements, root, schemaOf, sequence, target, validator, xsd, XSI } from './support';

const checks11 = (schema: string, expected?: string | RegExp, files = {}) => checks(schema, expected, files, [], '1.1');
const validator11 = (schema: string, files = {}) => validator(schema, files, '1.1');
const simple = (base: string, facets: string) =>
  `<element name="r"><simpleType><restriction base="${base}">${facets}</restriction></simpleType></element>`;
const derived = (method: string, base: string, own: string) =>
  `<complexType name="B">${base}</complexType>` +
  root(`<complexContent><${method} base="B">${own}</${method.replace(/\W/g, '')}></complexContent>`);
const offered = (schema, text: string) =>
  allowedAt(schema, parse(text.replace('‸', '')), text.indexOf('‸')).map(({ element }) => element.name.localName);

describe('XML Schema 1.1', () => {
  describe('choosing the version', () => {
    it('is 1.0 unless the schema needs 1.1', () => {
      assert.equal(schemaOf(root('')).version, '1.0');
      assert.equal(schemaOf(root('<assert test="true()"/>')).version, '1.1');
      assert.equal(schemaOf(root(''), {}, '1.1').version, '1.1');
      const part = xsd('<element name="t" type="xs:dateTimeStamp"/>');
      assert.equal(schemaOf('<include schemaLocation="p.xsd"/>', { 'p.xsd': part }).version, '1.1');
    });

    it('includes what is meant for 1.1, and nothing else', () => {
      const vc = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';
      const body = '<element name="r" type="xs:int" vc:maxVersion="1.1"/><element name="r" vc:minVersion="1.1"/>';
      validator11(xsd(`${body}<future vc:minVersion="1.2"/>`, vc))('<r>x</r>');
      validator(xsd(body, vc))('<r>«x»</r>', 'invalid-value');
      checks11(xsd('<element name="r" vc:minVersion="«new»"/>', vc), 'invalid-value');
    });

    it('offers the vocabulary of 1.1 in a schema that uses it', () => {
      assert.equal(apparentVersion(parse(xsd(root('<assert test="1"/>')))), '1.1');
      assert.equal(apparentVersion(parse(xsd('<element name="assert" type="xs:int"/>'))), '1.0');
      assert.ok(offered(schemaForSchemas('1.1'), xsd(root('‸'))).includes('assert'));
      assert.ok(!offered(schemaForSchemas('1.0'), xsd(root('‸'))).includes('assert'));
    });

    it('loads XPath only for a schema with expressions', () => {
      const script = `
        const { validator, root } = require(${JSON.stringify(require.resolve('./support'))});
        const isLoaded = () => Object.keys(require.cache).some((file) => file.endsWith('compiler.ts'));
        validator(root('<anyAttribute notQName="a"/>'))('<r/>');
        const before = isLoaded();
        validator(root('<assert test="true()"/>'))('<r/>');
        console.log(before, isLoaded());`;
      assert.equal(
        String(execFileSync(process.execPath, ['-r', 'tsx/cjs', '-e', script]))
          .replace(/\W\[\d+m/g, '')
          .trim(),
        'false true',
      );
    }).timeout(60_000);
  });

  describe('assertions', () => {
    const range = '<attribute name="min" type="xs:int"/><attribute name="max" type="xs:int" default="10"/>';

    it('see typed values and defaults', () => {
      const check = validator(root(`${range}<assert test="@min le @max"/>`));
      check('<r min="9"/>');
      check('<«r» min="10" max="9"/>', /^<r> does not meet the assertion @min le @max\.$/);
    });

    it('wait until the other errors in the element are mended', () => {
      validator(root(`${range}<assert test="@min le @max"/>`))('<r min="«x»"/>', 'invalid-value');
      validator(root(`${sequence('item')}<assert test="item"/>`))('<r><«iten»/></r>', 'unexpected-element');
    });

    it('see the content of their element, and nothing around it', () => {
      const line = '<element name="n" type="xs:decimal" maxOccurs="9"/>';
      const inner = `<complexType><sequence>${line}</sequence><assert test="sum(n) eq 0.3 and not(..)"/></complexType>`;
      const check = validator(
        root(
          `<sequence><element name="g" maxOccurs="9">${inner}</element></sequence><assert test="count(.//n) lt 4"/>`,
        ),
      );
      check('<r><g><n>0.1</n> <n>0.2</n></g></r>');
      check('<«r»><«g»><n>0.1</n><n>0.1</n></g><g><n>0.1</n><n>0.2</n></g></r>', /count/, /sum/);
    });

    it('say what their author says, or why they could not be evaluated', () => {
      const note = '<annotation><documentation>Give a minimum.</documentation></annotation>';
      validator(root(`${range}<assert test="@min">${note}</assert>`))('<«r»/>', /@min\. Give a minimum\.$/);
      validator(root('<assert test="@a" xmlns:x="urn:x" x:message="No a."/>'))('<«r»/>', /No a\.$/);
      validator(root(`${range}<assert test="1 idiv @min"/>`))('<«r» min="0"/>', /zero/);
    });

    it('have $value, as facets too, and are inherited', () => {
      const even = validator(simple('xs:int', '<assertion test="$value mod 2 eq 0"/>'));
      even('<r> 4 </r>');
      even('<r>«3»</r>', /a value that meets the assertion \$value mod 2 eq 0/);
      const short =
        '<simpleContent><extension base="xs:NMTOKENS"><assert test="count($value) eq 2"/></extension></simpleContent>';
      validator(root(short))('<r>a b</r>');
      validator(root(short))('<«r»>a</r>', 'failed-assertion');
      validator(derived('extension', '<assert test="@min"/>', range))('<«r»/>', 'failed-assertion');
    });

    it('are checked in the schema, at the mistake', () => {
      checks(root('<assert test="@a = $«limit»"/>'), 'invalid-xpath');
      checks(root('<assert test="«p:a»"/>'), /prefix p is not declared/);
    });

    it('stop at a limit, and say so once', () => {
      const endless = '<assert test="every $a in 1 to 99999, $b in 1 to 99999 satisfies $a + $b gt 0"/>';
      const schema = root(
        `<sequence><element name="a" maxOccurs="9"><complexType>${endless}</complexType></element></sequence>`,
      );
      validator(schema)('<r><«a»/><a/></r>', /could not be checked/);
      const nested = schemaOf(
        root('<sequence><element ref="r" minOccurs="0"/></sequence><assert test="count(r) lt 2"/>'),
      );
      const problems = finish(validate(parse('<r>'.repeat(5000) + '</r>'.repeat(5000)), nested));
      assert.deepEqual(
        problems.map(({ message }) => /nested too deeply/.test(message)),
        [true],
      );
    }).timeout(60_000);
  });

  describe('type alternatives', () => {
    const text = (type: string) =>
      `<complexType><simpleContent><extension base="${type}"><attribute name="kind"/></extension></simpleContent></complexType>`;
    const value = `<element name="v"><alternative test="@kind = 'n'">${text('xs:int')}</alternative><alternative test="@kind = 'old'" type="xs:error"/></element>`;
    const check = validator(
      value + root('<sequence><element ref="v"/></sequence><attribute name="kind" inheritable="true"/>'),
    );

    it('choose the type by attributes, inherited ones too', () => {
      check('<r><v>x</v></r>');
      check('<r><v kind="n">«x»</v></r>', 'invalid-value');
      check('<r kind="n"><v>«x»</v></r>', 'invalid-value');
      check('<r kind="n"><v kind="other">x</v></r>');
      check('<r><«v» kind="old"/></r>', /not allowed when @kind = 'old'/);
    });

    it('hold xsi:type to the chosen type', () => {
      check(`<v kind="n" ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xsi:type="«xs:string»"/>`, 'invalid-type');
    });

    it('must derive from the declared type', () => {
      checks(
        '<element name="r" type="xs:int"><alternative test="@a" type="«xs:date»"/></element>',
        'invalid-derivation',
      );
      checks('<element name="r"><«alternative» type="xs:int"/><alternative type="xs:int"/></element>', /Only the last/);
    });
  });

  describe('content models', () => {
    const open = (mode: string) =>
      `<openContent mode="${mode}"><any processContents="lax" notQName="##definedSibling"/></openContent>`;

    it('take open content', () => {
      validator(root(open('interleave') + sequence('a b')))('<r><x/><a/><y/><b/></r>');
      const suffix = validator(root(open('suffix') + sequence('a b?')));
      suffix('<r><a/><x/><y/></r>');
      suffix('<r><«xyz»/><a/></r>', /must come after <a>/);
      suffix('<r><a/><xyz/><«b»/></r>', /cannot come after <xyz>/);
      assert.deepEqual(offered(schemaOf(root(open('interleave') + sequence('a'))), '<r>‸</r>'), ['a', 'r']);
    });

    it('take the defaults of their document', () => {
      const defaults =
        '<defaultOpenContent><any processContents="skip"/></defaultOpenContent><attributeGroup name="g"><attribute name="id"/></attributeGroup>';
      validator(xsd(defaults + root(sequence('a')), 'defaultAttributes="g"'))('<r id="1"><x/><a/></r>');
      const bare = validator(xsd(defaults + root('', 'defaultAttributesApply="false"'), 'defaultAttributes="g"'));
      bare('<r «id»="1"><«x»/></r>', 'unknown-attribute', 'unexpected-element');
    });

    it('prefer an element to a wildcard', () => {
      const any = '<any processContents="skip" minOccurs="0"/>';
      const check = validator11(root(`<sequence>${any}<element name="a" type="xs:int"/></sequence>`));
      check('<r><x/><a>1</a></r>');
      check('<r><a>1</a><«a»>1</a></r>', 'unexpected-element');
      checks11(root(`<sequence>${any}<«any»/></sequence>`), 'ambiguous-content');
    });

    it('keep a wildcard from giving a declared name another type', () => {
      const local = '<sequence><element name="a" type="xs:int"/><any/></sequence>';
      validator11(`<element name="a"/>${root(local)}`)('<r><a>1</a><«a»/></r>', 'invalid-type');
    });

    it('exclude names and namespaces', () => {
      const wildcard = '<anyAttribute notNamespace="urn:x" notQName="a ##defined" processContents="skip"/>';
      const check = validator(`<attribute name="g"/>${root(wildcard)}`);
      check('<r b="" «a»="" «g»="" xmlns:x="urn:x" «x:c»=""/>', ...Array(3).fill('unknown-attribute'));
      checks(root('<anyAttribute namespace="urn:x" notQName="«a»"/>'), /does not allow the namespace/);
    });

    it('count in all groups, and extend them', () => {
      const check = validator(derived('extension', `<all>${elements('a{2,3}')}</all>`, `<all>${elements('b*')}</all>`));
      check('<r><b/><a/><b/><a/><b/></r>');
      check('<«r»><b/><a/></r>', /Add <a>/);
      check('<r><a/><a/><a/><«a»/></r>', /only 3 times/);
    });

    it('never accept a restriction that takes more than its base', () => {
      const verdicts = Array.from({ length: 150 }, (_, seed) => fuzzRestriction(seed));
      assert.ok(verdicts.includes(true) && verdicts.includes(false));
    }).timeout(60_000);

    it('are restricted by whatever allows less', () => {
      const all = `<all>${elements('a{1,3} b?')}</all>`;
      checks11(derived('restriction', all, sequence('b a{2,3}')));
      checks11(derived('restriction', sequence('a? b?'), `<choice>${elements('a b')}</choice>`));
      checks11(
        derived(
          'restriction',
          sequence('a? b?'),
          `${sequence('b')}`.replace('</sequence>', '<element name="«a»" type="xs:string"/></sequence>'),
        ),
        /does not allow <a> here/,
      );
      checks11(
        derived('restriction', all, sequence('b')).replace(/(<restriction base="B"><)sequence/, '$1«sequence»'),
        /requires <a>/,
      );
      const many = (max: number) => sequence(`a{0,${max}}`);
      assert.equal(compile(derived('restriction', many(90_000), many(90_001)), {}, '1.1').problems.size, 1);
      assert.equal(compile(derived('restriction', sequence('a'), open('suffix') + sequence('a'))).problems.size, 1);
    });
  });

  describe('declarations', () => {
    it('are overridden, also in what the other document includes', () => {
      const files = {
        'a.xsd': xsd('<include schemaLocation="b.xsd"/><element name="r" type="T"/>'),
        'b.xsd': xsd('<simpleType name="T"><restriction base="xs:string"/></simpleType>'),
      };
      const type = '<simpleType name="T"><restriction base="xs:int"/></simpleType>';
      const check = validator(`<override schemaLocation="a.xsd">${type}<element name="new"/></override>`, files);
      check('<r>«x»</r>', 'invalid-value');
      check('<«new»/>', 'undeclared-element');
      checks(`<override schemaLocation="a.xsd">${type}${type.replace('T"', '«T»"')}</override>`, /twice/, files);
    });

    it('may have several heads', () => {
      const heads = '<element name="a"/><element name="b"/><element name="m" substitutionGroup="a b"/>';
      validator(heads + root('<sequence><element ref="a"/><element ref="b"/></sequence>'))('<r><m/><m/></r>');
    });

    it('may share an identity constraint', () => {
      const key =
        '<unique name="u" ><selector xpath="a" xpathDefaultNamespace="##targetNamespace"/><field xpath="."/></unique>';
      const body = `<complexType name="T">${sequence('a*')}</complexType><element name="s" type="T">${key}</element>`;
      const check = validator(xsd(`${body}<element name="r" type="T"><unique ref="u"/></element>`, target('urn:t')));
      check('<r xmlns="urn:t"><a>1</a><a>«1»</a></r>', 'duplicate-key');
      checks(xsd(`${body}<element name="r"><key ref="«u»"/></element>`, target('urn:t')), /is a <unique>/);
    });

    it('may be local to another namespace only in a restriction', () => {
      const local = (namespace: string) => `<sequence><element name="a" targetNamespace="${namespace}"/></sequence>`;
      validator(derived('restriction', '<sequence><any/></sequence>', local('urn:x')))('<r><a xmlns="urn:x"/></r>');
      checks(root(local('«urn:x»')), /only in the restriction/);
    });

    it('may give an element several IDs', () => {
      validator11(root('<attribute name="a" type="xs:ID"/><attribute name="b" type="xs:ID"/>'))('<r a="x" b="x"/>');
    });
  });

  describe('datatypes', () => {
    for (const [type, valid, invalid] of [
      ['dateTimeStamp', '2024-01-01T00:00:00Z', '2024-01-01T00:00:00'],
      ['yearMonthDuration', '-P1Y2M', 'P1D'],
      ['dayTimeDuration', 'P1DT2M', 'P1M'],
      ['date', '0000-02-29', '0001-02-29'],
      ['double', '+INF', '+NaN'],
    ]) {
      it(`has xs:${type}`, () => {
        const check = validator11(`<element name="r" type="xs:${type}"/>`);
        check(`<r>${valid}</r>`);
        check(`<r>«${invalid}»</r>`, 'invalid-value');
      });
    }

    it('has explicitTimezone', () => {
      validator(simple('xs:date', '<explicitTimezone value="prohibited"/>'))(
        '<r>«2024-01-01Z»</r>',
        /without a time zone/,
      );
      checks(simple('xs:dateTimeStamp', '<explicitTimezone value="«optional»"/>'), 'invalid-facet');
      checks(simple('xs:int', '<«explicitTimezone» value="required"/>'), 'invalid-facet');
    });

    it('lets a - follow a range in a pattern', () => {
      validator11(simple('xs:string', '<pattern value="[a-c-x]+"/>'))('<r>b-x</r>');
      checks11(simple('xs:string', '<pattern value="«[--z]»"/>'), 'invalid-pattern');
    });
  });
});
