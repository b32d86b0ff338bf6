import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { PatternError } from '../../../shared-xpath/src/datatypes/pattern/parse';
import { Pattern } from '../../../shared-xpath/src/datatypes/pattern/pattern';
import { validate } from '../../src/validate';
import { schemaOf, validator } from './support';

const simple = (content: string) => `<element name="r"><simpleType>${content}</simpleType></element>`;

/** `facets` reads `name=value`. Values are separated by `|`. */
function takes(base: string, facets: string[], valid: string, invalid: string) {
  const content = facets.map((facet) => facet.replace(/(\w+)=(.*)/, '<$1 value="$2"/>')).join('');
  const schema = schemaOf(simple(`<restriction base="xs:${base}">${content}</restriction>`));
  const isValid = (value: string) => finish(validate(parse(`<r xmlns:p="urn:p">${value}</r>`), schema)).length === 0;
  assert.deepEqual(`${valid}|${invalid}`.split('|').filter(isValid), valid.split('|'));
}

describe('XSD built-in types', () => {
  const types: [string, string, string][] = [
    ['boolean', 'true|0| false ', 'True|yes|'],
    ['decimal', '1|-.5|+1.|0012.500', '.|1e3|1,5|1.2.3|\u00a01'],
    ['integer', '-0|123456789012345678901234567890', '1.0|+|1 2'],
    ['long', '9223372036854775807|-9223372036854775808', '9223372036854775808|-9223372036854775809'],
    ['unsignedByte', '0|255', '256|-1'],
    ['double', '1E-3|INF|-INF|NaN|.5', '+INF|nan|1e|0x10'],
    [
      'date',
      '2024-02-29|-0001-01-01|12345-01-01Z|2000-02-29+14:00',
      '2023-02-29|1900-02-29|0000-01-01|2024-4-1|2024-04-31|2024-01-01+14:01',
    ],
    [
      'dateTime',
      '2024-01-01T24:00:00|2024-01-01T00:00:00.123Z',
      '2024-01-01T24:00:00.1|2024-01-01 00:00:00|2024-01-01T00:00',
    ],
    ['gMonthDay', '--02-29', '--02-30|--13-01'],
    ['duration', 'P1Y|-PT0.5S|P1DT2M', 'P|PT|P1YT|P1S|P-1D|P1.5D'],
    ['hexBinary', '|0aFF', 'F|0g'],
    ['base64Binary', '|QQ==|QU I=|QUJD', 'QR==|QUJ|Q===|QQ==QUJD'],
    ['anyURI', '|a b|http://a/b#c|../x%20y', '%zz|a#b#c|:a'],
    ['QName', 'a|p:a', 'q:a|1a|a:'],
    ['language', 'en|pt-BR', 'en_GB|toolonglanguage|'],
    ['NMTOKENS', 'a 1', '|a,b'],
  ];
  for (const [type, valid, invalid] of types) it(type, () => takes(type, [], valid, invalid));
});

describe('XSD facets', () => {
  it('compares decimals exactly', () => {
    takes(
      'decimal',
      ['maxExclusive=0.10000000000000000002'],
      '0.10000000000000000001|-5',
      '0.100000000000000000020|0.10000000000000000003',
    );
    takes('decimal', ['totalDigits=3', 'fractionDigits=1'], '012.50|100', '1000|1.25');
  });

  it('orders dates across time zones, and refuses what has no order', () => {
    takes(
      'dateTime',
      ['minInclusive=2000-01-01T12:00:00Z'],
      '2000-01-01T07:00:00-05:00|2000-01-02T02:00:01',
      '2000-01-01T12:59:59+01:00|2000-01-01T20:00:00',
    );
    takes('duration', ['maxInclusive=P1M'], 'P27D|P1M', 'P30D|P32D');
    takes('float', ['minInclusive=0'], '0|INF', 'NaN|-1');
  });

  it('enumerates values rather than spellings', () => {
    takes('decimal', ['enumeration=1.0'], '1|+01.00', '1.1');
    takes('duration', ['enumeration=P1D'], 'PT24H', 'P1M');
    takes('token', ['enumeration=a b'], ' a\n b', 'ab');
    takes('string', ['enumeration=a'], 'a', ' a');
  });

  it('measures characters, bytes and items', () => {
    takes('string', ['length=2'], 'ab|😀😀', '😀|abc');
    takes('base64Binary', ['maxLength=2'], 'QUI=', 'QUJD');
    takes('NMTOKENS', ['minLength=2'], 'a b', 'ab');
  });

  it('takes any pattern of one step', () => takes('string', ['pattern=a+', 'pattern=b'], 'aa|b', 'ab'));

  it('points at the item of a list, and explains a union', () => {
    validator(simple('<list itemType="xs:int"/>'))('<r>1 «x» 3</r>', /Expected a whole number/);
    validator(simple('<restriction base="xs:boolean"/>'))('<r>«True»</r>', /Did you mean "true"/);
    validator(simple('<union memberTypes="xs:int xs:boolean"/>'))('<r> «x» </r>', /a whole number or true or false/);
  });

  it('joins a value that comments and CDATA cut up, and applies defaults', () => {
    const check = validator('<element name="r" type="xs:int" fixed="12"/>');
    check('<r>1<!-- c --><![CDATA[2]]></r>');
    check('<r>+0&#49;2</r>');
    check('<r/>');
    check('<r>«13»</r>', /"12"/);
    validator('<element name="r" type="xs:int"/>')('<«r»/>', /is empty/);
  });
});

describe('XSD patterns', () => {
  const cases: [string, string[], string[]][] = [
    ['^a$', ['^a$'], ['a']],
    ['a|', ['a', ''], ['aa']],
    ['(ab){2,3}c?', ['abab', 'abababc'], ['ab', 'abababab']],
    ['[a-z-[aeiou]]+', ['xyz'], ['xaz']],
    ['[^\\d-]', ['a'], ['-', '٣']],
    ['\\i\\c*', ['a:1'], ['1a']],
    ['\\p{Lu}\\P{IsBasicLatin}.', ['AΩ😀'], ['aΩx', 'Aax', 'AΩ\n']],
    ['\\w\\s', ['é\t'], ['_ ', 'a\u00a0']],
    ['a{0}b', ['b'], ['ab']],
    ['x{20000}', ['x'.repeat(20000)], ['x'.repeat(19999), 'x'.repeat(20001)]],
  ];
  for (const [source, valid, invalid] of cases) {
    it(source, () =>
      assert.deepEqual(
        [...valid, ...invalid].filter((text) => new Pattern(source).matches(text)),
        valid,
      ),
    );
  }

  it('refuses what is no pattern of XML Schema', () => {
    for (const source of [
      '(?:a)',
      'a**',
      'a+?',
      '\\b',
      '\\/',
      '[]',
      '[b-a]',
      '[a',
      '(a',
      'a)',
      'a{2,1}',
      'a{,1}',
      '\\p{IsNothing}',
      '[a-c-e]',
    ]) {
      assert.throws(() => new Pattern(source), PatternError, source);
    }
  });

  it('does not backtrack', () => {
    for (const source of ['(a+)+b', '(a|aa)*b', '(a{1,1000}){1,1000}b', '(.*a){20}b']) {
      assert.equal(new Pattern(source).matches('a'.repeat(3000)), false);
    }
  });
});
