import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { validate } from '../../src/validate';
import { choice, compile, elements, root, sequence, target, validator, xsd, XSI } from './support';

describe('XSD content models', () => {
  const dependency = validator(root(sequence('group artifact version? scope? exclusion*')));

  it('accepts what fits', () => {
    dependency('<r><group/><artifact/></r>');
    dependency('<r> <group/><!-- c --><artifact/><scope/><exclusion/><exclusion/> </r>');
  });

  it('corrects a misspelt element, in both tags, and links to the declaration', () => {
    const { fixed, problems } = dependency(
      '<r><group/><artifact/><«versoin»>1</versoin></r>',
      /^<versoin> is not allowed in <r>\. Did you mean <version>\?$/,
    );
    assert.equal(fixed(), '<r><group/><artifact/><version>1</version></r>');
    assert.equal(problems[0].related![0].uri, 'main.xsd');
    dependency('<r><«gruop»/><artifact/></r>', /Did you mean <group>/);
  });

  it('checks the content of a misspelt element as that of the one meant', () => {
    dependency('<r><«gruop»><«b»/></gruop><artifact/></r>', 'unexpected-element', /takes only text/);
  });

  it('reports a missing child once, and adds it', () => {
    assert.equal(
      dependency('<r>\n  <«artifact»/>\n</r>', /needs <group> before/).fixed(),
      '<r>\n  <group></group>\n  <artifact/>\n</r>',
    );
    assert.equal(
      dependency('<«r»>\n  <group/>\n</r>', /Add <artifact>/).fixed(),
      '<r>\n  <group/>\n  <artifact></artifact>\n</r>',
    );
    assert.equal(
      dependency('<«r»/>', /Add <group> and <artifact>/).fixed(),
      '<r><group></group><artifact></artifact></r>',
    );
    dependency('<r><«scope»/><exclusion/></r>', /needs <group> and <artifact> before <scope>/);
  });

  it('gives one error for a child in the wrong place', () => {
    const early = dependency('<r>\n <«artifact»/>\n <group/>\n</r>', /must come after <group>/);
    assert.equal(early.fixed(), '<r>\n <group/>\n <artifact/>\n</r>');
    dependency('<r><«scope»/><group/><artifact/><version/></r>', 'misplaced-element');
    const { fixed } = dependency('<r><group/><artifact/><scope/> <«version»/></r>', /cannot come after <scope>/);
    assert.equal(fixed(), '<r><group/><artifact/><version/> <scope/></r>');
  });

  it('tells a repeated, an excluded, an unknown and a wrong child apart', () => {
    dependency('<r><group/><«group»/><artifact/></r>', /only once/);
    dependency('<r><group/><«colour»><x/></colour><artifact/></r>', /not allowed here in <r>\. Expected <artifact>\./);
    dependency('<r><«colour»/><artifact/></r>', /Expected <group>\./);
    validator(root(choice('a b')))('<r><a/><«b»/></r>', /not both/);
  });

  it('tells a missing wrapper from a misspelt one', () => {
    const check = validator(
      root(`<sequence><element name="goals"><complexType>${sequence('goal+')}</complexType></element></sequence>`),
    );
    check('<r><«goal»>a</goal><goal>b</goal></r>', /Put it and the element after it inside <goals>/);
    check('<r><«goal»><goal>a</goal></goal></r>', /Did you mean <goals>/);
  });

  it('gives one error for children that stand a level too high, and wraps them', () => {
    const holder = `<element name="author"><complexType>${sequence('first last')}</complexType></element>`;
    const check = validator(root(`<sequence>${holder}${elements('title')}</sequence>`));
    const { fixed } = check('<r><«first»/><last/><title/></r>', /after it inside <author>/);
    assert.equal(fixed(), '<r><author><first/><last/></author><title/></r>');
    const { problems } = check('<r><«last»/><author><first/><last/></author><title/></r>', /Put it inside <author>/);
    assert.deepEqual(problems[0].fixes, []);
  });

  it('keeps long lists short', () => {
    validator(root(choice('a b c d e f g h i')))('<«r»/>', /one of <a>, <b>, <c>, <d>, <e> or 4 others\.$/);
  });

  it('blames the namespace once for an element and its content', () => {
    const check = validator(
      xsd(
        root(`<sequence><element name="a"><complexType>${sequence('b')}</complexType></element></sequence>`),
        target('urn:t'),
      ),
    );
    const { fixed } = check(
      '<r xmlns="urn:t"><«a» xmlns=""><b/></a></r>',
      /is in no namespace, but the schema expects it in the namespace urn:t/,
    );
    check(fixed());
  });

  it('reports text where there must be none', () => {
    dependency('<r><group/> «stray» <artifact/></r>', 'unexpected-text');
    dependency('<r>«stray»</r>', 'unexpected-text');
    const empty = validator(root(''));
    empty('<r><!-- c --></r>');
    empty('<r>« »</r>', /must be empty/);
    empty('<r> <«a»/> </r>', /must be empty/);
    validator(root(sequence('a'), 'mixed="true"'))('<r>x<a/>y</r>');
  });

  it('takes an all group in any order', () => {
    const check = validator(root(`<all>${elements('a b c?')}</all>`));
    check('<r><c/><b/><a/></r>');
    check('<«r»><c/></r>', /Add <a> and <b>/);
    check('<r><a/><b/><«a»/></r>', /only once/);
  });

  it('counts large limits', () => {
    const check = validator(root(sequence('a{5000,6000} b{0,999999999999}')));
    check(`<r>${'<a/>'.repeat(6000)}<b/></r>`);
    check(`<«r»>${'<a/>'.repeat(4999)}</r>`, 'missing-element');
    check(`<r>${'<a/>'.repeat(6000)}<«a»/></r>`, /only 6000 times/);
  });

  it('agrees with a regular expression on any model', () => {
    const counts = fc.tuple(fc.nat(2), fc.nat(2), fc.boolean()).map(([min, more, open]) => {
      const max = Math.max(1, min + more);
      return {
        xsd: `minOccurs="${min}" maxOccurs="${open ? 'unbounded' : max}"`,
        regex: `{${min},${open ? '' : max}}`,
      };
    });
    const leaf = fc
      .tuple(fc.constantFrom('a', 'b'), counts)
      .map(([name, n]) => ({ xsd: `<element name="${name}" ${n.xsd}/>`, regex: name + n.regex }));
    const group = (part: typeof leaf) =>
      fc
        .tuple(fc.constantFrom('sequence', 'choice'), fc.array(part, { minLength: 1, maxLength: 2 }), counts)
        .map(([kind, parts, n]) => ({
          xsd: `<${kind} ${n.xsd}>${parts.map((each) => each.xsd).join('')}</${kind}>`,
          regex: `(?:${parts.map((each) => each.regex).join(kind === 'choice' ? '|' : '')})${n.regex}`,
        }));
    const words = fc.array(fc.array(fc.constantFrom('a', 'b'), { maxLength: 7 }), { minLength: 10, maxLength: 10 });
    const property = fc.property(group(fc.oneof(leaf, group(leaf))), words, (model, all) => {
      const { schema } = compile(root(model.xsd));
      for (const word of all) {
        const problems = finish(validate(parse(`<r>${word.map((name) => `<${name}/>`).join('')}</r>`), schema));
        assert.equal(problems.length === 0, new RegExp(`^${model.regex}$`).test(word.join('')), word.join(''));
      }
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });

  it('processes wildcards strictly, laxly or not at all', () => {
    const any = (process: string) =>
      validator(`${root(`<sequence><any processContents="${process}"/></sequence>`)}<element name="n" type="xs:int"/>`);
    any('strict')('<r><«other»/></r>', 'undeclared-element');
    any('lax')('<r><other><n>«x»</n></other></r>', 'invalid-value');
    any('skip')('<r><n>x</n></r>');
    validator(xsd(root('<sequence><any namespace="##other" processContents="skip"/></sequence>'), target('urn:t')))(
      '<r xmlns="urn:t"><«a»/></r>',
      /another namespace/,
    );
  });

  it('follows substitution groups, unless they are blocked', () => {
    const schema = (head: string) => `${root('<sequence><element ref="shape"/></sequence>')}
      <element name="shape" type="xs:decimal" ${head}/><element name="box" substitutionGroup="shape"/>
      <element name="cube" type="xs:int" substitutionGroup="box"/>`;
    validator(schema(''))('<r><cube>1</cube></r>');
    validator(schema(''))('<r><box>«x»</box></r>', 'invalid-value');
    validator(schema('abstract="true"'))('<r><«shape»/></r>', /Use <box> or <cube>/);
    validator(schema('block="restriction"'))('<r><«cube»>1</cube></r>', 'unexpected-element');
  });

  it('names the root that was meant', () => {
    validator('<element name="project"/>')('<«projet»/>', /Did you mean <project>/);
  });
});

describe('XSD attributes', () => {
  const check = validator(
    root('<attribute name="width" type="xs:int" use="required"/><attribute name="unit" fixed="cm"/>'),
  );

  it('gives one error for a misspelt required attribute', () => {
    assert.equal(check('<r «widht»="1"/>', /Did you mean width/).fixed(), '<r width="1"/>');
  });

  it('reports unknown, missing and wrong ones, with fixes', () => {
    assert.equal(check('<r width="1" «x»="1"/>', 'unknown-attribute').fixed(), '<r width="1"/>');
    assert.equal(check('<«r»/>', 'missing-attribute').fixed(), '<r width=""/>');
    assert.equal(check('<r width="1" unit="«inch»"/>', /fixed value "cm"/).fixed(), '<r width="1" unit="cm"/>');
    check('<r width=«""»/>', /is empty\. Expected a whole number/);
  });

  it('knows the xml and xsi attributes without any file', () => {
    const lang =
      validator(`<import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
      ${root('<attribute ref="xml:space"/>')}`);
    lang(`<r xml:space="preserve" ${XSI} xsi:noNamespaceSchemaLocation="a.xsd"/>`);
    lang('<r xml:space="«presreve»"/>', /Did you mean "preserve"/);
    lang(`<r ${XSI} «xsi:schemalocation»="a b"/>`, /Did you mean xsi:schemaLocation/);
  });
});

describe('xsi:type and xsi:nil', () => {
  const types = `<complexType name="Shape" abstract="true">${sequence('name')}</complexType>
    <complexType name="Circle"><complexContent><extension base="Shape">${sequence('radius')}</extension></complexContent></complexType>`;
  const check = validator(`<element name="r" type="Shape" nillable="true"/>${types}`);

  it('validates by the type that is named', () => {
    check(`<r ${XSI} xsi:type="Circle"><name/><radius/></r>`);
    check(`<«r» ${XSI} xsi:type="Circle"><name/></r>`, /Add <radius>/);
  });

  it('gives one error for a type that cannot be used', () => {
    check('<«r»><name/><radius/></r>', /Add xsi:type with Circle/);
    check(`<r ${XSI} xsi:type="«Cirlce»"><name/><radius/></r>`, /Did you mean Circle/);
    validator(`<element name="r" type="Shape" block="extension"/>${types}`)(
      `<r ${XSI} xsi:type="«Circle»"/>`,
      /is blocked/,
    );
    validator(`<element name="r" type="xs:int"/>${types}`)(
      `<r ${XSI} xsi:type="«Circle»"/>`,
      /not derived from xs:int/,
    );
  });

  it('lets a nillable element be empty, and no other', () => {
    check(`<r ${XSI} xsi:type="Circle" xsi:nil="true"/>`);
    check(`<r ${XSI} xsi:type="Circle" xsi:nil="true"> <«name»/> <radius/> </r>`, 'invalid-nil');
    validator('<element name="r" type="xs:int"/>')(`<r ${XSI} «xsi:nil»="true"/>`, /not nillable/);
  });
});
