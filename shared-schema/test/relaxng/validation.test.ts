import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { allowedAt, stateIn } from '../../src/state-at';
import { validate } from '../../src/validate';
import { schemaOf, validator } from './support';

const BOOK = `namespace a = "http://relaxng.org/ns/compatibility/annotations/1.0"
start = element book { title, element year { xsd:gYear }?, (para | element items { element item { text }+ })+ }
## The heading.
title = element title { text }
para = element para { attribute id { xsd:ID }?, mixed { link* } }
link = element link {
  [ a:defaultValue = "new" ] attribute show { ## In a new window.
    "new" | "here" }?,
  ((attribute to { xsd:IDREF }) | (attribute href { xsd:anyURI }, attribute type { text }?))
}`;

describe('RELAX NG validation', () => {
  const book = validator(BOOK);
  const inPara = (content: string) => `<book><title/><para id="p">${content}</para></book>`;

  it('gives one error for one mistake among children', () => {
    book('<book><title>T</title><year> 2020 </year><para>a<link to="x"/></para><para id="x"/></book>');
    assert.match(book('<book><«titel»/><para/></book>', /Did you mean <title>/).fixed(), /<title\/>/);
    assert.match(book('<book><«para»/><para/></book>', /needs <title> before/).fixed(), /<title><\/title><para/);
    book('<book><«para»/><title/></book>', /must come after <title>/);
    book('<book><title/><«title»/><para/></book>', /no more/);
    book('<book><title/><para/><«year»>2020</year></book>', /cannot come after <para>/);
    book('<book><title/><«item»/><item/></book>', /inside <items>/);
    book('<«book»><title/></book>', /Add one of <para> or <items>/);
    book('<book><title/><items>«words»</items></book>', /Text is not allowed/);
    book('<book><title/><year>20<«b»/>20</year><para/></book>', /only text/);
    book('<«bok»><title/><para/></bok>', /Did you mean <book>/);
  });

  it('gives one error for one mistake in attributes and values', () => {
    book(inPara('<link «hreff»="x"/>'), /Did you mean href/);
    book(inPara('<«link»/>'), /needs the attribute to or href/);
    book(inPara('<link to="p" «href»="x"/>'), /together with to/);
    book(inPara('<link to="p" show="«heer»"/>'), /Did you mean "here"/);
    book(inPara('<link to="«q»"/>'), /No element has the ID/);
    book('<book><title/><para id="p"/><para id="«p»"/></book>', /already used/);
    book('<book><title/><year>«soon»</year><para/></book>', /Expected a year/);
    validator('element a { list { xsd:int+ } }')('<a>1 «x» 3</a>', /whole number/);
  });

  it('is sure of a move only if it mends the order', () => {
    const isSure = (text: string) => finish(validate(parse(text), schemaOf(BOOK)))[0].fixes![0].isSure;
    assert.equal(isSure('<book><para/><title/></book>'), true);
    assert.equal(isSure('<book><title/><para/><year>2020</year></book>'), true);
    assert.equal(isSure('<book><title/><para/><year>2020</year><title/></book>'), false);
  });

  it('lets the content of a child decide what follows it', () => {
    const check = validator(
      'element r { (element a { xsd:int }, element b { empty }) | (element a { "x" }, element c { empty }) }',
    );
    check('<r><a>1</a><b/></r>');
    check('<r><a>x</a><«b»/></r>', /<c>/);
    check('<r><a>«y»</a><c/></r>', /not valid/);
  });

  it('uses a grammar whose ID-types conflict, without its IDs', () => {
    const check = validator(
      'element r { element a { attribute i { xsd:ID } }, element a { attribute i { text } }, element b { attribute j { xsd:ID } } }',
    );
    check('<r><a i="x"/><a i="x"/><b j="x"/></r>');
    check('<r><a i="«1»"/><a i="1"/><b j="x"/></r>', /not valid/);
  });

  it('counts the leap years before year 1 from -0001', () => {
    const check = validator('element a { xsd:date }');
    check('<a>-0001-02-29</a>');
    check('<a>«-0004-02-29»</a>', /a date/);
  });

  it('describes what may be written', () => {
    const schema = schemaOf(BOOK);
    const allowed = allowedAt(schema, parse('<book></book>'), 6);
    assert.deepEqual(
      allowed.map(({ element, required }) => [element.name.localName, element.documentation, required]),
      [['title', 'The heading.', true]],
    );
    const infoOf = (content: string, tag: string) =>
      stateIn(schema, parse(inPara(content)).elementAt(inPara(content).indexOf(tag) + 1)!).element!;
    const namesOn = (link: string) => infoOf(link, '<link').attributes.map(({ name }) => name.localName);
    assert.deepEqual(namesOn('<link/>'), ['show', 'to', 'href', 'type']);
    assert.deepEqual(namesOn('<link href=""/>'), ['href', 'show', 'type']);
    const { value } = infoOf('<link/>', '<link').attributes[0];
    assert.deepEqual([value.default, value.choices[0].documentation], ['new', 'In a new window.']);
    assert.equal(infoOf('', '<para').content, 'mixed');
    assert.deepEqual(
      infoOf('', '<book').requiredChildren.map(({ name }) => name.localName),
      ['title'],
    );
  });

  it('takes deep documents and long interleaves in its stride', () => {
    validator('start = a\na = element a { a? } | element a { a, a }')(
      `${'<a>'.repeat(20_000)}${'</a>'.repeat(20_000)}`,
    );
    const names = Array.from({ length: 500 }, (_, i) => `e${i}`);
    validator(`element r { ${names.map((name) => `element ${name} { empty }`).join(' & ')} }`)(
      `<r>${names
        .toReversed()
        .map((name) => `<${name}/>`)
        .join('')}</r>`,
    );
  });

  it('lets other work in while a contrived grammar takes many steps', () => {
    const optional = Array.from({ length: 300 }, (_, i) => `element e${i} { empty }?`);
    const schema = schemaOf(`start = element r { ${optional.join(' & ')} }`);
    const tree = parse(`<r>${optional.map((_, i) => `<e${(i * 7) % 300}/>`).join('')}</r>`);
    const slices = () => [...validate(tree, schema)].length;
    assert.ok(slices() > 5);
    // The derivatives are now known, and cost nothing.
    assert.equal(slices(), 1);
  });

  it('says so when a grammar has too many readings', () => {
    const doubling = Array.from({ length: 40 }, (_, i) => `p${i} = p${i + 1}?, p${i + 1}?`).join('\n');
    const schema = schemaOf(`start = element r { p0 }\n${doubling}\np40 = element a { empty }`);
    const problems = finish(validate(parse(`<r>${'<a/>'.repeat(5000)}</r>`), schema));
    assert.deepEqual(
      problems.map(({ message }) => /too many readings/.test(message)),
      [true],
    );
  });
});
