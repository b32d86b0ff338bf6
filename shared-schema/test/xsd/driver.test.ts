import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { unmark } from '../../../shared-parser/test/support/markers';
import { allowedAt, stateIn } from '../../src/state-at';
import { validate } from '../../src/validate';
import { choice, elements, root, schemaOf, sequence, validator, XSI } from './support';

const PEOPLE = root(`<sequence><element name="person" maxOccurs="unbounded"><complexType>
  <sequence>${elements('name')}<element name="age" type="xs:int"/></sequence><attribute name="id" type="xs:int" use="required"/>
</complexType></element></sequence>`);

describe('Validating a broken document', () => {
  const check = validator(PEOPLE);
  const mistakes = {
    'a missing end tag': '<person id="1">\n    <name>A\n    <age>1</age>\n  </person>',
    'an unclosed parent': '<person id="1">\n    <name/>\n    <age>1</age>',
    'a missing start tag': '<person id="1">\n    A</name>\n    <age>1</age>\n  </person>',
    'a misspelt start tag': '<person id="1"><nmae>A</name><age>1</age></person>',
    'a misspelt end tag': '<person id="1"><name>A</nmae><age>1</age></person>',
    'a tag being typed': '<person id="1">\n    <na\n    <age>1</age>\n  </person>',
    'a missing quote': '<person id="1><name/><age>1</age></person>',
    'an attribute without a value': '<person id><name/><age>1</age></person>',
    'an unbound prefix': '<person p:id="1"><p:name/><age>1</age></person>',
    'a bare ampersand': '<person id="1"><name/><age>1 & 2</age></person>',
    'an undeclared entity': '<person id="&one;">&name;<age>&one;</age></person>',
    'a start tag that closes itself': '<person id="1"/>\n    <name/>\n    <age>1</age>\n  </person>',
    'crossed tags': '<person id="1"><name/><age>1</person></age>',
  };
  for (const [mistake, text] of Object.entries(mistakes)) {
    it(`adds nothing to ${mistake}, and goes on`, () => {
      check(`<r>\n  ${text}\n  <person id="2"><name/><age>«x»</age></person>\n</r>`, 'invalid-value');
    });
  }
});

describe('Validating with a DTD', () => {
  const check = validator(PEOPLE);

  it('expands entities with their markup, and blames the reference', () => {
    const doctype = (age: string) => `<!DOCTYPE r [<!ENTITY n "${age}"><!ENTITY all "<name/><age>&n;</age>">]>`;
    check(`${doctype('1')}<r><person id="&n;">&all;</person></r>`);
    assert.deepEqual(
      check(`${doctype('x')}<r><person id="1">«&all;»</person></r>`, 'invalid-value').problems[0].fixes,
      [],
    );
  });

  it('applies attribute defaults', () =>
    check('<!DOCTYPE r [<!ATTLIST person id CDATA "1">]><r><person><name/><age>1</age></person></r>'));

  it('stops expanding at the limit', () => {
    const laughs = Array.from({ length: 30 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join('');
    const tree = parse(`<!DOCTYPE r [<!ENTITY e0 "x">${laughs}]><r>&e30;</r>`, { maxEntityExpansion: 10_000 });
    assert.deepEqual(finish(validate(tree, schemaOf('<element name="r" type="xs:int"/>'))), []);
  });
});

describe('Validating a large document', () => {
  it('stops at one problem more than is asked for, and does not count ignored ones', () => {
    const tree = parse(`<r>${'<person id="x"/>'.repeat(500)}</r>`);
    const problems = finish(
      validate(tree, schemaOf(PEOPLE), { maxProblems: 10, ignores: (code) => code === 'missing-element' }),
    );
    assert.deepEqual(
      problems.map(({ code }) => code),
      Array(11).fill('invalid-value'),
    );
  });

  it('pauses, and does not recurse on depth', () => {
    const schema = schemaOf(root('<sequence><element ref="r" minOccurs="0"/></sequence>'));
    const task = validate(parse(`${'<r>'.repeat(50_000)}x${'</r>'.repeat(50_000)}`), schema);
    for (let i = 0; i < 10; i++) assert.equal(task.next().done, false);
    assert.deepEqual(
      finish(task).map(({ code }) => code),
      ['unexpected-text'],
    );
  });
});

describe('The state at a cursor', () => {
  /** Required elements are marked with `!`. */
  function allows(schema: string, source: string, expected: string, isTyped = false) {
    const { text, cursor } = unmark(source);
    const allowed = allowedAt(schemaOf(schema), parse(text), cursor, !isTyped);
    assert.equal(
      allowed.map(({ element, required }) => element.name.localName + (required ? '!' : '')).join(' '),
      expected,
    );
  }

  it('offers what fits between the siblings', () => {
    const schema = root(sequence('a b? c d*'));
    allows(schema, '‸', 'r');
    allows(schema, '<r>‸</r>', 'a!');
    allows(schema, '<r><a/>‸</r>', 'b c!');
    allows(schema, '<r><a/> ‸ <c/></r>', 'b');
    allows(schema, '<r><a/>‸<d/></r>', 'b c!');
    allows(schema, '<r>\n  <a/>\n  ‸<\n  <c/>\n</r>', 'b', true);
    allows(schema, '<r><a/>‸<b></b><c/></r>', 'b', true);
    allows(root(`<all>${elements('a b? c')}</all>`), '<r>‸<c/></r>', 'a! b');
    allows(root(choice('a b')), '<r>‸</r>', 'a! b!');
  });

  it('needs only the nearest of many siblings', () => {
    allows(root(sequence('head a{2,100000} tail')), `<r><head/>${'<a/>'.repeat(5000)}‸</r>`, 'a tail!');
  });

  it('describes an element whose xsi:type is still to be written', () => {
    const schema = schemaOf('<element name="r" type="B"/><complexType name="B" abstract="true"/>');
    assert.equal(stateIn(schema, parse(`<r ${XSI} xsi:type=""/>`).root!).element?.typeName, 'B');
  });

  it('describes an element, by its xsi:type', () => {
    const schema =
      schemaOf(`<element name="r" type="B"><annotation><documentation>The\n root.\n\nMore &amp; more.</documentation></annotation></element>
      <complexType name="B"/><complexType name="D"><complexContent><extension base="B">${sequence('a b?')}
      <attribute name="on" type="xs:boolean" use="required"/></extension></complexContent></complexType>`);
    const info = stateIn(schema, parse(`<r ${XSI} xsi:type="D"/>`).root!).element!;
    assert.deepEqual(
      [info.typeName, info.content, info.documentation],
      ['D', 'elements', 'The\n root.\n\nMore & more.'],
    );
    assert.deepEqual(
      info.requiredChildren.map(({ name }) => name.localName),
      ['a'],
    );
    assert.deepEqual(
      info.attributes[0].value.choices.map(({ value }) => value),
      ['true', 'false'],
    );
    assert.deepEqual(
      info.typeChoices!.map(({ value }) => value),
      ['B', 'D'],
    );
  });
});
