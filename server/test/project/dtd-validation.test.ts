import assert from 'node:assert/strict';
import { finish } from '../../../shared-parser/src/task';
import { Project, REQUIRED } from './binding-support';

describe('validation by DTD', () => {
  const project = new Project();
  const invalid = (subset: string, body: string, ...codes: string[]) =>
    project.finds(`<!DOCTYPE a [${subset}]>${body}`, ...codes);
  const valid = invalid;
  const A = '<!ELEMENT a ANY>';
  const BC = '<!ELEMENT b EMPTY><!ELEMENT c (#PCDATA)>';

  describe('of content', () => {
    it('follows sequences, choices and repetition, deterministic or not', () => {
      valid(`<!ELEMENT a (b?, (c | b)+)>${BC}`, '<a> <b/><!-- --><c>x</c><?p?><b></b></a>');
      invalid(`<!ELEMENT a (b, c)>${BC}`, '<«a»><b/></a>', 'missing-element');
      invalid(`<!ELEMENT a (b | c)>${BC}`, '<a><b/><«c»/></a>', 'unexpected-element');
      invalid(`<!ELEMENT a (#PCDATA | b)*>${BC}`, '<a>x<b/>y<«c»/></a>', 'unexpected-element');
    });

    it('gives a misspelt element one error and a fix, and checks it as what was meant', () => {
      const subset = '<!ELEMENT a (version)><!ELEMENT version EMPTY><!ATTLIST version n CDATA #REQUIRED>';
      const [{ message, related }] = invalid(subset, '<a><«versoin» n=""/></a>', 'unexpected-element');
      assert.equal(message, '<versoin> is not allowed in <a>. Did you mean <version>?');
      assert.equal(related![0].start, '<!DOCTYPE a [<!ELEMENT a (version)><!ELEMENT '.length);
      assert.match(project.mended(`<!DOCTYPE a [${subset}]><a><versoin n=""/></a>`), /<a><version n=""\/><\/a>$/);
    });

    it('allows nothing at all in EMPTY', () => {
      for (const content of ['« »', '«<!---->»', '«<?p?>»', '«&e;»', '«&amp;»', '«<![CDATA[]]>»'])
        invalid('<!ELEMENT a EMPTY><!ENTITY e "">', `<a>${content}</a>`, 'unexpected-text');
      invalid('<!ELEMENT a EMPTY>', '<a><«a»/><a/></a>', 'unexpected-element');
    });

    it('allows only plain white space in element content', () => {
      const subset = '<!ELEMENT a (a?)><!ENTITY space "&#32;"><!ENTITY escaped "&#38;#32;">';
      valid(subset, '<a>&space;</a>');
      for (const content of ['x', '&#32;', '<![CDATA[ ]]>', '&escaped;'])
        invalid(subset, `<a>«${content}»</a>`, 'unexpected-text');
    });

    it('validates what comes out of an entity, at the reference', () => {
      valid(`<!ELEMENT a (b)>${BC}<!ENTITY e "<b/>">`, '<a>&e;</a>');
      invalid(`<!ELEMENT a (b?)>${BC}<!ENTITY e "<c/>">`, '<a>«&e;»</a>', 'unexpected-element');
    });

    it('reports a missing declaration once', () => {
      invalid('<!ELEMENT a (b*)>', '<a><«b» x=""><z/></b><b/></a>', 'undeclared-element');
      invalid(A, '<a><«z»/></a>', 'undeclared-element');
    });

    it('compares the root with the DOCTYPE', () => {
      invalid(A + BC, '<«b»/>', 'doctype-mismatch');
      assert.match(project.mended(`<!DOCTYPE a [${A}${BC}]><b/>`), /^<!DOCTYPE b /);
      assert.match(project.mended(`<!DOCTYPE a [${A}]><z></z>`), /<a><\/a>$/);
    });

    it('goes on after a syntax error, without blaming what it may have hidden', () => {
      invalid(`<!ELEMENT a (c, c)>${BC}`, '<a><c>«&» </c><c «x»=""/></a>', 'bare-ampersand', 'unknown-attribute');
      const codes = project
        .problems(`<!DOCTYPE a [<!ELEMENT a (b, c)><!ELEMNT b EMPTY>]><a><b x=""/></a>`)
        .map(({ code }) => code);
      assert.deepEqual(codes, ['dtd-syntax', 'missing-element']);
    });

    it('still judges by lists that are too long to guess from', () => {
      const names = Array.from({ length: 1001 }, (_, i) => `e${i}`).join('|');
      const subset = `<!ELEMENT a (#PCDATA|b|${names})*>${BC}<!ATTLIST a x (${names}) #IMPLIED>`;
      valid(subset, '<a x="e1000"><b/></a>');
      invalid(subset, '<a x="«e1001»"><«c»/></a>', 'invalid-value', 'unexpected-element');
    });

    it('does not recurse on depth', () => {
      const deep = new Project().open(
        `<!DOCTYPE a [<!ELEMENT a (a?)>]>${'<a>'.repeat(20_000)}x${'</a>'.repeat(20_000)}`,
      );
      assert.deepEqual(
        finish(project.service.problems(deep.document)).map(({ code }) => code),
        ['unexpected-text'],
      );
    });
  });

  describe('of attributes', () => {
    const withType = (type: string) =>
      `${A}<!NOTATION n SYSTEM "n"><!ENTITY u SYSTEM "u" NDATA n><!ENTITY p "p"><!ATTLIST a x ${type} #IMPLIED>`;
    for (const [type, right, ...wrong] of [
      ['ID', ' i ', '1', 'a b', 'a:b'],
      ['ENTITY', 'u', 'p', 'z'],
      ['ENTITIES', 'u  u', 'u p'],
      ['NMTOKEN', '1:.', 'a b', '@'],
      ['NMTOKENS', '1\n2', 'a&#9;b', 'a,b'],
      ['NOTATION (n)', 'n', 'm'],
      ['(one | two)', ' two', 'One'],
    ]) {
      it(`checks values of ${type}`, () => {
        valid(withType(type), `<a x="${right}"/>`);
        for (const value of wrong) invalid(withType(type), `<a x="«${value}»"/>`, 'invalid-value');
      });
    }

    it('allows colons in names without namespaces', () => {
      new Project().with({ namespaces: false }).finds(`<!DOCTYPE a [${withType('ID')}]><a x="a:b"/>`);
    });

    it('wants them declared, namespace declarations too', () => {
      invalid(A, '<a «xml:lang»="en" «xmlns»="urn:a"/>', 'unknown-attribute', 'unknown-attribute');
    });

    it('wants required and fixed ones, and does not count a misspelt one as missing too', () => {
      const subset = `${A}<!ATTLIST a name CDATA #REQUIRED v CDATA #FIXED "1">`;
      invalid(subset, '<«a»/>', 'missing-attribute');
      invalid(subset, '<a «nmae»=""/>', 'unknown-attribute');
      invalid(subset, '<a name="" v="«2»"/>', 'invalid-value');
    });

    it('keeps IDs unique and references resolved', () => {
      const subset = `${A}<!ATTLIST a id ID #IMPLIED to IDREFS #IMPLIED>`;
      valid(subset, '<a to="x y"><a id="x"/><a id="y"/></a>');
      invalid(subset, '<a id="x"><a id="«x»"/></a>', 'duplicate-id');
      invalid(subset, '<a id="x" to="x «z»"><a to="z"/></a>', 'unresolved-reference');
      invalid(subset, '<a to="x"><a id="«x x»"/></a>', 'invalid-value');
      invalid(subset, '<a to="x"><a «ic»="x"/></a>', 'unknown-attribute');
    });

    it('checks what a default refers to only where it is used', () => {
      valid(`${A}${BC}<!ATTLIST b to IDREF "nowhere">`, '<a/>');
      invalid(`${A}${BC}<!ATTLIST b to IDREF "nowhere">`, '<a><«b»/></a>', 'unresolved-reference');
    });
  });

  describe('of declarations', () => {
    const N = '<!NOTATION n SYSTEM "n">';
    for (const [constraint, subset] of Object.entries({
      'Unique Element Type Declaration': '<!ELEMENT «a» ANY>',
      'No Duplicate Types': '<!ELEMENT b (#PCDATA | a | «a»)*>',
      'No Duplicate Tokens': '<!ATTLIST a «x» (y | y) #IMPLIED>',
      'One ID per Element Type': '<!ATTLIST a x ID #IMPLIED><!ATTLIST a x ID #IMPLIED «y» ID #IMPLIED>',
      'ID Attribute Default': '<!ATTLIST a «x» ID #FIXED "i">',
      'Attribute Default Value Syntactically Correct': '<!ATTLIST a «x» NMTOKEN "a b">',
      'Notation Attributes': '<!ATTLIST a «x» NOTATION (m) #IMPLIED>',
      'One Notation Per Element Type': `${N}<!ATTLIST a x NOTATION (n) #IMPLIED «y» NOTATION (n) #IMPLIED>`,
      'No Notation on Empty Element': `${N}<!ATTLIST b «x» NOTATION (n) #IMPLIED><!ELEMENT b EMPTY>`,
      'Notation Declared': '<!ENTITY «u» SYSTEM "u" NDATA m>',
      'Unique Notation Name': `${N}<!NOTATION «n» SYSTEM "other">`,
    })) {
      it(`checks ${constraint}`, () => void invalid(A + subset, '<a/>', 'invalid-dtd'));
    }

    it('tells of flaws in a DTD file once, and still validates', () => {
      const flawed = new Project({ 'a.dtd': `${A}\n${A}<!ENTITY % open "(a"><!ELEMENT b %open;)>` });
      const source = '<!DOCTYPE a SYSTEM "«a.dtd»"><a «x»=""/>';
      assert.match(
        flawed.finds(source, 'warning entity-nesting', 'unknown-attribute')[0].message,
        /^In a.dtd, line 2: .* 1 more/,
      );
      flawed.with(REQUIRED).finds(source, 'entity-nesting', 'unknown-attribute');
    });
  });

  describe('of a standalone document', () => {
    const external = new Project({ 'a.dtd': '<!ELEMENT a (a*)><!ATTLIST a t NMTOKEN #IMPLIED d CDATA "1">' });
    const PROLOG = '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd">';

    it('finds each way of relying on external declarations, and says it once', () => {
      external.finds(`${PROLOG}<a d="" t="x"/>`);
      external.finds(`${PROLOG}<«a»><a/></a>`, 'not-standalone');
      external.finds(`${PROLOG}<a d="" t="« x»"/>`, 'not-standalone');
      external.finds(`${PROLOG}<«a» d=""> </a>`, 'not-standalone');
      assert.match(external.mended(`${PROLOG}<a/>`), /standalone="no"/);
    });
  });
});
