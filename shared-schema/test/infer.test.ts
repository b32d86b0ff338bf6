import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from '../../shared-parser/src/syntax/tree';
import { finish } from '../../shared-parser/src/task';
import { Inexpressible, Inference } from '../src/entries/infer';
import { compileSchema } from '../src/public';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

function infer(language, texts, fileName?) {
  const inference = new Inference(language);
  for (const text of texts) finish(inference.add(parse(text)));
  return inference.write(fileName);
}

const written = (language, ...texts) => infer(language, texts).files[0].text;
const modelOf = (...contents) =>
  /<!ELEMENT r (.*)>/.exec(written('dtd', ...contents.map((names) => `<r>${names.replace(/\w/g, '<$&/>')}</r>`)))[1];
const typeOf = (name, ...values) =>
  /type="xs:(\w+)"/.exec(written('xsd', ...values.map((value) => `<${name}>${value}</${name}>`)))[1];

function checker(language, texts, fileName?) {
  const { files } = infer(language, texts, fileName);
  const resolver = ({ systemId }) => files.find(({ name }) => name && systemId.endsWith(name))?.text;
  const schema = compileSchema(files[0].text, { uri: `file:///s/${fileName ?? `s.${language}`}`, resolver });
  return (text) => schema.validate(text).map(({ message }) => message);
}

function assertValid(texts) {
  for (const form of [['xsd'], ['xsd', 'set.xsd'], ['rnc'], ['dtd']]) {
    const check = checker(form[0], texts, form[1]);
    for (const text of texts) assert.deepEqual(check(text), [], `${form}: ${text}`);
  }
}

describe('a schema from examples', () => {
  it('finds order, occurrences, choices and rounds', () => {
    assert.equal(modelOf('abbc', 'ac'), '(a, b*, c)');
    assert.equal(modelOf('abd', 'acd', 'ad'), '(a, (b | c)?, d)');
    assert.equal(modelOf('ac', 'bc', 'abc'), '(a?, b?, c)');
    assert.equal(modelOf('kskdks', ''), '(k, (s | d))*');
    assert.equal(modelOf('tabba'), '(t, (a | b)+)');
    assert.equal(modelOf(''), 'EMPTY');
  });

  it('lets children that come once come in any order, but not twice', () => {
    for (const language of ['xsd', 'rnc']) {
      const check = checker(language, ['<r><a/><b/></r>', '<r><b/><c/><a/></r>']);
      assert.deepEqual(check('<r><c/><b/><a/></r>'), []);
      assert.equal(check('<r><a/><b/><a/></r>').length, 1);
      assert.equal(check('<r><a/></r>').length, 1);
    }
  });

  it('takes the narrowest type of all values', () => {
    const cases = {
      boolean: ['true', 'false'],
      integer: ['0', '1', '-12'],
      decimal: ['1', '2.50'],
      double: ['1', '2.5e-3'],
      date: ['2024-02-29'],
      dateTime: ['2024-01-01T10:00:00Z'],
      time: ['10:00:00'],
      duration: ['PT5M'],
      anyURI: ['https://example.org/a?b=c'],
    };
    for (const [type, values] of Object.entries(cases)) assert.equal(typeOf('v', ...values), type);
    for (const values of [['007'], ['1', ''], ['2023-02-29'], ['1', 'true'], ['P'], ['1'.repeat(30)]])
      assert.equal(typeOf('v', ...values), 'string');
    assert.equal(typeOf('modelVersion', '1.0'), 'string');
  });

  it('writes each language as a person would', () => {
    const order = '<order xmlns="urn:o" id="1"><line unit="kg">2.5</line><line>1</line><note>x</note></order>';
    assert.equal(
      written('rnc', order),
      `default namespace = "urn:o"

start = order

order = element order { attribute id { xsd:integer }, line+, element note { text } }

line = element line { attribute unit { text }?, xsd:decimal }
`,
    );
    assert.equal(
      written('dtd', order),
      `<!ELEMENT order (line+, note)>
<!ATTLIST order
  xmlns CDATA #FIXED "urn:o"
  id CDATA #REQUIRED>

<!ELEMENT line (#PCDATA)>
<!ATTLIST line unit CDATA #IMPLIED>

<!ELEMENT note (#PCDATA)>
`,
    );
    assert.match(
      written('xsd', order),
      /<xs:element name="order" type="OrderType"\/>\n\n {2}<xs:complexType name="OrderType">\n {4}<xs:sequence>\n {6}<xs:element name="line" type="LineType" maxOccurs="unbounded"\/>/,
    );
  });

  it('checks other namespaces only where they get XSD files of their own', () => {
    const text = '<r xmlns="urn:r" xmlns:p="urn:p" p:n="1"><p:v>1</p:v></r>';
    assert.deepEqual(infer('xsd', [text]).skipped, ['urn:p']);
    assert.deepEqual(
      infer('xsd', [text], 'r.xsd').files.map(({ name }) => name),
      ['r.xsd', 'r-p.xsd'],
    );
    assert.equal(checker('xsd', [text])(text.replaceAll('1', 'x')).length, 0);
    assert.equal(checker('xsd', [text], 'r.xsd')(text.replaceAll('1', 'x')).length, 2);
  });

  it('fits xsi:type and xsi:nil, and says where XSD cannot', () => {
    const xs = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
    const typed = `<r ${XSI} ${xs}><a xsi:type="T" n="1"><b/></a><a xsi:type="xs:int">1</a><c xsi:nil="true"/><c>1</c></r>`;
    assertValid([typed]);
    assert.equal(checker('xsd', [typed])(typed.replace('<b/>', '')).length, 1);
    const wrong = `<r ${XSI} ${xs}><a xsi:type="xs:int">x</a></r>`;
    assertValid([wrong]);
    assert.match(infer('xsd', [wrong], 'r.xsd').notes[0], /^No XSD can describe the xsi: attributes of <a>/);
    assert.throws(() => infer('xsd', [`<r ${XSI} xsi:nil="true">x</r>`]), Inexpressible);
    assert.throws(() => infer('xsd', ['<a xmlns="urn:a"/>', '<b/>']), /one XSD file describes one namespace/);
  });

  it('lets a standalone document be indented', () => {
    const text = '<?xml version="1.0" standalone="yes"?><r>\n<a/>\n</r>';
    assertValid([text]);
    assert.match(infer('dtd', [text]).notes[0], /standalone="yes"/);
  });

  it('spells any namespace', () => {
    assertValid([`<r xmlns="a &quot;b' \\x{41}" xmlns:p="c d" p:n="1"><p:v/></r>`]);
  });

  it('takes any depth, and refuses too many names', () => {
    assert.match(written('dtd', '<a>'.repeat(20_000) + '</a>'.repeat(20_000)), /<!ELEMENT a \(a\?\)>/);
    const names = (count) => Array.from({ length: count }, (_, at) => `n${at}`);
    const chain = names(9000);
    const nested = `${chain.map((name) => `<${name}>`).join('')}${chain
      .toReversed()
      .map((name) => `</${name}>`)
      .join('')}`;
    const flat = (count) =>
      `<r>${names(count)
        .map((name) => `<${name}/>`)
        .join('')}</r>`;
    for (const language of ['xsd', 'rnc', 'dtd']) assert.match(written(language, nested, flat(9000)), /n8999/);
    assert.throws(() => written('rnc', flat(10_001)), /more than 10000 different names/);
  });

  it('is satisfied by any examples', () => {
    const name = fc.constantFrom('a', 'b', 'c', 'text', 'p:a', 'p:start', 'q:b');
    const value = fc.constantFrom('', ' ', '1', '2.5', 'true', '2024-01-01', ' 3 ', 'x', '&#32;', '&lt;');
    const attributes = fc
      .uniqueArray(
        fc.oneof(
          fc.tuple(fc.constantFrom('n', 'm', 'p:n', 'q:n', 'xml:lang'), value),
          fc.constantFrom(
            ['xmlns', ''],
            ['xmlns', 'urn:p'],
            ['xsi:nil', 'true'],
            ['xsi:type', 'T'],
            ['xsi:type', 'q:T'],
          ),
        ),
        { maxLength: 2, selector: ([key]) => key },
      )
      .map((pairs) => pairs.map(([key, text]) => ` ${key}="${text}"`).join(''));
    const between = fc.constantFrom('\n', '<!--c-->', '<![CDATA[]]>', 'words');
    const contentAt = (depth) => {
      if (depth === 0) return value;
      const element = fc
        .tuple(name, fc.oneof(fc.constant(''), attributes), contentAt(depth - 1))
        .map(([tag, given, content]) => `<${tag}${given}>${content}</${tag}>`);
      const child = fc.oneof({ weight: 15, arbitrary: element }, { weight: 1, arbitrary: between });
      return fc.oneof(value, ...[2, 6].map((maxLength) => fc.array(child, { maxLength }).map((each) => each.join(''))));
    };
    const examples = fc
      .tuple(fc.constantFrom('', ' xmlns="urn:r"'), fc.array(contentAt(2), { minLength: 1, maxLength: 4 }))
      .map(([own, contents]) =>
        contents.map((content) => `<r${own} xmlns:p="urn:p" xmlns:q="urn:q" ${XSI}>${content}</r>`),
      );
    fc.assert(fc.property(examples, assertValid), { seed: 1, numRuns: 60 });
  });

  it('is satisfied by any orders of children', () => {
    const words = fc.array(fc.stringMatching(/^[a-e]{0,6}$/), { minLength: 1, maxLength: 4 });
    const asDocument = (word) => `<r>${word.replace(/\w/g, '<$&/>')}</r>`;
    fc.assert(
      fc.property(words, (each) => assertValid(each.map(asDocument))),
      { seed: 1, numRuns: 60 },
    );
  });
});
