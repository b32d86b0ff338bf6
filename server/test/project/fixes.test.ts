import assert from 'node:assert/strict';
import fc from 'fast-check';
import { check } from '../../../shared-parser/src/check/check';
import { applyChanges, type Problem } from '../../../shared-parser/src/diagnostics/problem';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { validate } from '../../../shared-schema/src/validate';
import { elements, root, schemaOf, sequence, target, xsd } from '../../../shared-schema/test/xsd/support';
import { Project, XSI } from './binding-support';

const RUNS = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 1500) };

const listed = (...values: string[]) =>
  `<simpleType><restriction base="xs:string">${values.map((value) => `<enumeration value="${value}"/>`).join('')}</restriction></simpleType>`;

const xsdProblems = (body: string, files = {}) => {
  const schema = schemaOf(body, files);
  return (text: string) => finish(validate(parse(text), schema));
};

/** The text after each fix of the first problem, with `!` before one that is sure. */
const offers = (problemsOf: (text: string) => Problem[], text: string) =>
  problemsOf(text)[0].fixes!.map(({ isSure, changes }) => (isSure ? '!' : '') + applyChanges(text, changes));

const LINKS = { 'l.xsd': xsd('<attribute name="href"/>', target('urn:link')) };
const linking = (body: string) =>
  xsd(`<import namespace="urn:link" schemaLocation="l.xsd"/>${body}`, 'xmlns:l="urn:link"');

describe('a fix for a validity error', () => {
  it('is sure of a value only when case or white space is all that is wrong', () => {
    const flag = xsdProblems('<element name="r" type="xs:boolean"/>');
    assert.deepEqual(offers(flag, '<r> True </r>'), ['!<r> true </r>']);
    assert.deepEqual(offers(flag, '<r>no</r>'), ['<r>false</r>']);
    assert.deepEqual(offers(flag, '<r>${flag}</r>'), ['<r>true</r>', '<r>false</r>']);
    const mode = xsdProblems(`<element name="r">${listed('allowed', 'mb', 'MB')}</element>`);
    assert.deepEqual(offers(mode, '<r>\n allowed </r>'), ['!<r>allowed</r>']);
    assert.deepEqual(offers(mode, '<r>disallowed </r>'), ['<r>allowed</r>']);
    assert.deepEqual(offers(mode, '<r>Mb</r>'), ['<r>mb</r>', '<r>MB</r>']);
  });

  it('is sure of a name only after one slip that has no other reading', () => {
    const names = xsdProblems(root(sequence('version? maxSize? line1? cart? card?')));
    assert.deepEqual(offers(names, '<r><versoin/></r>'), ['!<r><version/></r>']);
    assert.deepEqual(offers(names, '<r><minSize/></r>'), ['<r><maxSize/></r>']);
    assert.deepEqual(offers(names, '<r><line2/></r>'), ['<r><line1/></r>']);
    assert.deepEqual(offers(names, '<r><carp/></r>'), ['<r><cart/></r>']);
  });

  it('is sure of a move that puts all in order, and offers none that fails', () => {
    const order = xsdProblems(root(sequence('aa? bb? cc?')));
    assert.deepEqual(offers(order, '<r><cc/><aa/></r>'), ['!<r><aa/><cc/></r>', '<r><cc/></r>']);
    assert.deepEqual(offers(order, '<r><aa/><bb/><aa/></r>'), ['<r><aa/><bb/></r>']);
  });

  it('qualifies a required attribute, and does not offer to remove it', () => {
    const link = xsdProblems(linking(root('<attribute ref="l:href" use="required"/>')), LINKS);
    assert.deepEqual(offers(link, '<r href="x"/>'), ['!<r xmlns:link="urn:link" link:href="x"/>']);
    assert.deepEqual(offers(link, '<r xmlns:link="u"/>'), ['<r xmlns:link="u" xmlns:ns1="urn:link" ns1:href=""/>']);
  });

  it('is sure of a schema location only where the word is one', () => {
    const project = new Project({ 's.xsd': xsd('<element name="r"/>') });
    const isSure = (word: string) =>
      project.problems(`<r ${XSI} xsi:schemaLocation="${word}"/>`).find(({ fixes }) => fixes?.length)!.fixes![0].isSure;
    assert.deepEqual([isSure('s.xsd'), isSure('urn:shop')], [true, false]);
  });
});

describe('every fix for one mistake in a valid document', () => {
  const CHILDREN = [
    '<title>Tides 1</title>',
    '<state>open</state>',
    '<author>Ann</author>',
    '<author>Bo</author>',
    '<cover kind="soft" l:href="x"/>',
    '<parts><part>One</part></parts>',
    '<price>12</price>',
  ];
  const REQUIRED = ['<title>', '<state>', '<cover', '<price>', ' kind=', 'href='];
  const XSD = linking(
    root(`<sequence>${elements('title')}<element name="state">${listed('open', 'shut')}</element>${elements('author+')}
      <element name="cover"><complexType><attribute name="kind" use="required">${listed('soft', 'hard')}</attribute>
        <attribute ref="l:href" use="required"/></complexType></element>
      <element name="parts" minOccurs="0"><complexType>${sequence('part+')}</complexType></element>
      <element name="price" type="xs:int"/></sequence>`),
  );
  const DTD = `<!ELEMENT r (title, state, author+, cover, parts?, price)><!ATTLIST r xmlns:l CDATA #IMPLIED>
    <!ELEMENT cover EMPTY><!ATTLIST cover kind (soft|hard) #REQUIRED l:href CDATA #REQUIRED><!ELEMENT parts (part+)>
    ${['title', 'state', 'author', 'part', 'price'].map((name) => `<!ELEMENT ${name} (#PCDATA)>`).join('')}`;

  const place = fc.nat(CHILDREN.length - 1);
  const respelt = (word: string) =>
    fc.constantFrom(word.toUpperCase(), `${word}x`, word.slice(1), `un${word}`, 'zzz').map((other) => [word, other]);
  const replacements = fc.oneof(
    fc.constantFrom('title', 'author', 'cover', 'parts', 'kind', 'open', 'soft').chain(respelt),
    fc.constantFrom(
      ['open', ' open\n'],
      ['soft', 'soft '],
      ['open', ' opne '],
      ['l:href', 'href'],
      [' kind="soft"', ''],
      [' l:href="x"', ''],
      ['"x"/>', '"x"> text </cover>'],
      ['"x"/>', '"x">\n</cover>'],
      ['"x"/>', '"x"><title/></cover>'],
      ['<price>', 'stray words <price>'],
      [CHILDREN[5], '<part>One</part>'],
      ['<part>One</part>', ''],
    ),
  );
  const mistaken = fc.oneof(
    replacements.map(([from, to]) => CHILDREN.map((child) => child.replaceAll(from, to))),
    place.map((at) => CHILDREN.toSpliced(at, 1)),
    fc.tuple(place, place).map(([from, to]) => CHILDREN.toSpliced(to, 0, CHILDREN[from])),
    fc.tuple(place, place).map(([from, to]) => CHILDREN.toSpliced(from, 1).toSpliced(to, 0, CHILDREN[from])),
  );
  const documents = fc
    .tuple(mistaken, fc.constantFrom('', '\n  '))
    .map(([children, gap]) => `<r xmlns:l="urn:link">${gap}${children.join(gap)}${gap}</r>`);

  function holds(prolog: string, problemsOf: (text: string) => Problem[]) {
    const tried = { sure: 0, guesses: 0 };
    const property = fc.property(documents, (body) => {
      const text = prolog + body;
      const problems = problemsOf(text);
      const countIn = (all: Problem[], { message }: Problem) => all.filter((other) => other.message === message).length;
      for (const found of problems) {
        for (const { title, changes, isSure } of found.fixes ?? []) {
          const fixed = applyChanges(text, changes);
          const [left, told] = [problemsOf(fixed), `${found.message} ${title}: ${fixed}`];
          tried[isSure ? 'sure' : 'guesses']++;
          assert.deepEqual(check(parse(fixed.slice(prolog.length))), [], told);
          assert.ok(countIn(left, found) < countIn(problems, found), told);
          for (const part of REQUIRED) assert.ok(fixed.includes(part) || !text.includes(part), told);
          if (!isSure) continue;
          assert.ok(left.length < problems.length, told);
          for (const word of text.match(/Tides 1|Ann|Bo|One|12|stray|text/g) ?? [])
            assert.ok(fixed.includes(word), told);
        }
      }
    });
    fc.assert(property, RUNS);
    assert.ok(tried.sure > 0 && tried.guesses > 0);
  }

  it('removes its error and nothing that is required, by XML Schema', () => holds('', xsdProblems(XSD, LINKS)));

  it('does so by a DTD', () => {
    const project = new Project({ 's.dtd': DTD });
    const prolog = '<!DOCTYPE r SYSTEM "s.dtd">';
    const [schema] = project.service.bind(project.open(`${prolog}<r/>`).document).validators;
    holds(prolog, (text) => finish(validate(parse(text), schema)));
  });
});
