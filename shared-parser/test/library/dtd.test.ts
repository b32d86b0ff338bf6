import assert from 'node:assert/strict';
import { check, type EntityRequest, parse } from '../../src';
import { applyChanges } from '../../src/diagnostics/problem';
import { parseDtd } from '../../src/dtd/parser';
import { printContent } from '../../src/dtd/print';
import { parse as parseTree } from '../../src/syntax/tree';
import { unmark } from '../support/markers';
import { content, errorsOf, readerError, withFiles } from './support';

/** A DTD file has one problem, at the marked place. Its first fix gives `mended`, which has none. */
function diagnoses(source: string, code: string, mended?: string) {
  const { text, ranges } = unmark(source);
  const { problems } = parseDtd(`${text}\n<!ELEMENT last ANY>`);
  assert.deepEqual(
    problems.map(({ code, start, end }) => ({ code, start, end })),
    [{ code, ...ranges[0] }],
    source,
  );
  if (mended === undefined) return;
  assert.equal(applyChanges(text, problems[0].fixes![0].changes), mended);
  assert.deepEqual(parseDtd(mended).problems, []);
}

/** The same for a document, which the reader must refuse too. */
function refuses(source: string, code: string, options = withFiles({})) {
  const { text, ranges } = unmark(source);
  const problems = errorsOf(text, options);
  assert.deepEqual(
    problems.map(({ code, start, end }) => ({ code, start, end })),
    [{ code, ...ranges[0] }],
    source,
  );
  assert.ok(readerError(text, options), source);
  return problems[0];
}

const mended = (text: string, fix = 0) => applyChanges(text, check(parse(text))[0].fixes![fix].changes);

describe('DTD parser', () => {
  it('models every declaration, and binds the first of a name', () => {
    const text = `<!-- A note. --><!ELEMENT a (b, (c | d)+)?><!ELEMENT a ANY>
      <!ENTITY % type "(x | y)"><!ATTLIST a k %type; " x " k CDATA #IMPLIED><!NOTATION n PUBLIC " p  q ">`;
    const dtd = parseDtd(text);
    const a = dtd.elements.get('a')!;
    assert.deepEqual(
      [printContent(a.content!), a.comment, a.nameSpan],
      ['(b,(c|d)+)?', ' A note. ', { start: 26, end: 27 }],
    );
    assert.deepEqual(
      dtd.declarations.map(({ kind }) => kind),
      ['element', 'element', 'entity', 'attlist', 'notation'],
    );
    const { type, values, defaultValue } = dtd.attributes.get('a')!.get('k')!;
    assert.deepEqual([type, values, defaultValue], ['enumeration', ['x', 'y'], 'x']);
    assert.equal(dtd.notations.get('n')!.publicId, 'p q');
    assert.deepEqual(
      dtd.references.map(({ start, end }) => text.slice(start, end)),
      ['%type;'],
    );
  });

  it('gives the pieces of a file', () => {
    const text = '<?xml encoding="UTF-8"?><![INCLUDE[ <?p?> ]]><![IGNORE[ <![ ]]> ]]> %x;';
    const kinds = parseDtd(text).pieces.map(({ kind }) => kind);
    assert.deepEqual(kinds, [
      'text-declaration',
      'section-start',
      'instruction',
      'section-end',
      'ignored-section',
      'reference',
    ]);
  });

  it('leaves no gap after a declaration that began in a parameter entity', () => {
    const text = '<!ENTITY % p "ANY><!ELEMENT b"><!ELEMENT a %p; ANY>';
    assert.equal(parseDtd(text).pieces.at(-1)!.end, text.length);
  });

  it('gives one error and a fix for one mistake', () => {
    diagnoses('<!«element» a ANY>', 'dtd-syntax', '<!ELEMENT a ANY>');
    diagnoses('«<!ELEMENT» a ANY', 'unclosed-declaration', '<!ELEMENT a ANY>');
    diagnoses('<!ELEMENT a «(»b, c>', 'unclosed-declaration', '<!ELEMENT a (b, c)>');
    diagnoses('<!ELEMENT a (b, c «d»)>', 'dtd-syntax', '<!ELEMENT a (b, c, d)>');
    diagnoses('<!ELEMENT a (b, c «|» d)>', 'dtd-syntax', '<!ELEMENT a (b, c , d)>');
    diagnoses('<!ELEMENT a (#PCDATA | b«)»>', 'dtd-syntax', '<!ELEMENT a (#PCDATA | b)*>');
    diagnoses('<!ELEMENT a «#PCDATA»>', 'dtd-syntax', '<!ELEMENT a (#PCDATA)>');
    diagnoses('<!ELEMENT a (b)« »*>', 'dtd-syntax', '<!ELEMENT a (b)*>');
    diagnoses('<!ELEMENT a«(»b)>', 'missing-space', '<!ELEMENT a (b)>');
    diagnoses('<!ATTLIST a b CDATA «#REQUIERD»>', 'dtd-syntax', '<!ATTLIST a b CDATA #REQUIRED>');
    diagnoses('<!ATTLIST a b CDATA«>»', 'dtd-syntax', '<!ATTLIST a b CDATA #IMPLIED>');
    diagnoses('<!ATTLIST a b CDATA «x»>', 'unquoted-value', '<!ATTLIST a b CDATA "x">');
    diagnoses('<!ENTITY a «"x»>\n<!ENTITY b "y">', 'missing-quote', '<!ENTITY a "x">\n<!ENTITY b "y">');
    diagnoses('<!ENTITY a «“x”»>', 'typographic-quote', '<!ENTITY a "x">');
    diagnoses('<!ENTITY a "5«%»">', 'dtd-syntax', '<!ENTITY a "5&#37;">');
    diagnoses('<!ENTITY a "x «&» y">', 'bare-ampersand', '<!ENTITY a "x &amp; y">');
    diagnoses('<!ENTITY % p "b"><!ELEMENT a («%p»)>', 'missing-semicolon', '<!ENTITY % p "b"><!ELEMENT a (%p;)>');
    diagnoses('<!NOTATION n PUBLIC "a«{»">', 'dtd-syntax');
    diagnoses('«<![»INCLUDE[', 'unclosed-declaration');
    diagnoses('<!ENTITY % p "<!ELEMENT a">«%p;»', 'dtd-syntax');
    diagnoses('<!ENTITY % p "&#37;p;">«%p;»', 'recursive-entity');
  });

  it('keeps validity errors apart, and is silent where an unknown entity may explain the rest', () => {
    const codes = (text: string) => {
      const { problems, validityProblems } = parseDtd(text);
      return [problems, validityProblems.map(({ code }) => code)];
    };
    assert.deepEqual(codes('<!ENTITY % p "(b"><!ELEMENT a %p;)>'), [[], ['entity-nesting']]);
    assert.deepEqual(codes('<!ENTITY % p "ANY>"><!ELEMENT a %p;'), [[], ['entity-nesting']]);
    assert.deepEqual(codes('<!ENTITY % p "INCLUDE["><![%p; ]]>'), [[], ['entity-nesting']]);
    assert.deepEqual(codes('<!ELEMENT a (b | %p;)><!ATTLIST a %q;>'), [[], ['undeclared-entity', 'undeclared-entity']]);
  });

  it('tells the resolver what would become data, and which address was built from a file', () => {
    const asked: EntityRequest[] = [];
    const text = `<!ENTITY % module SYSTEM "module">%module;<!ENTITY % secret SYSTEM "secret">
      <!ENTITY % build "<!ENTITY &#37; leak SYSTEM 'to/%secret;'>">%build;%leak;`;
    parseDtd(text, { resolver: (request) => (asked.push(request), request.name === 'secret' ? 'key' : '') });
    assert.deepEqual(
      asked.map(({ systemId, inline, tainted }) => [systemId, inline, tainted]),
      [
        ['module', false, false],
        ['secret', true, false],
        ['to/key', false, true],
      ],
    );
  });
});

describe('DOCTYPE and entities in a document', () => {
  it('reports mistakes in the DOCTYPE', () => {
    refuses('<!DOCTYPE a «"»a.dtd"><a/>', 'dtd-syntax');
    refuses('«<!DOCTYPE» a [<!ELEMENT a ANY>\n<a/>', 'unclosed-declaration');
    refuses('<!DOCTYPE a [<!ENTITY % p "ANY"><!ELEMENT a «%p;»>]><a/>', 'misplaced-parameter-entity');
    refuses('<!DOCTYPE a [<!ATTLIST a b CDATA "«&e;»"><!ENTITY e "">]><a/>', 'undeclared-entity');
    refuses('<!DOCTYPE a [<!«ENTTY» e "v">]><a>&e;</a>', 'dtd-syntax');
  });

  it('shows a mistake in another file at the reference, and links to it', () => {
    const found = refuses(
      '<!DOCTYPE a SYSTEM "«a.dtd»"><a/>',
      'dtd-syntax',
      withFiles({ 'a.dtd': '\n<!ELEMENT a x>' }),
    );
    assert.match(found.message, /^In a\.dtd, line 2: /);
    assert.deepEqual([found.related![0].uri, found.related![0].start], ['a.dtd', 13]);
  });

  it('applies every rule about references', () => {
    const using = (subset: string, root: string) => `<!DOCTYPE a [${subset}]>${root}`;
    refuses('<a>«&e;»</a>', 'undeclared-entity');
    refuses(using('<!ENTITY e "&f;">', '<a>«&e;»</a>'), 'undeclared-entity');
    refuses(using('<!ENTITY e "&f;"><!ENTITY f "&e;">', '<a b="«&e;»"/>'), 'recursive-entity');
    refuses(using('<!ENTITY e SYSTEM "x" NDATA n>', '<a>«&e;»</a>'), 'invalid-entity-reference');
    refuses(using('<!ENTITY e SYSTEM "x">', '<a b="«&e;»"/>'), 'invalid-entity-reference');
    refuses(using('<!ENTITY e "<b/>">', '<a b="«&e;»">&e;</a>'), 'invalid-entity-reference');
    refuses(using('<!ENTITY e "<b>">', '<a>«&e;»</a>'), 'malformed-entity');
    refuses(using('<!ENTITY e "<p:b/>">', '<a><b xmlns:p="u">&e;</b>«&e;»</a>'), 'malformed-entity');
    refuses(using(`<!ENTITY e "<b p:x='' q:x=''/>">`, '<a xmlns:p="u" xmlns:q="u">«&e;»</a>'), 'malformed-entity');
    const standalone = '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "d"><a>«&e;»</a>';
    refuses(standalone, 'invalid-entity-reference', withFiles({ d: '<!ENTITY e "">' }));
    refuses(
      using('<!ENTITY e SYSTEM "e">', '<a>«&e;»</a>'),
      'malformed-entity',
      withFiles({ e: '<?xml version="1.1" encoding="UTF-8"?>' }),
    );
  });

  it('offers the likely name, and a declaration', () => {
    assert.equal(
      mended('<!DOCTYPE a [<!ENTITY venue "">]><a>&venu;</a>'),
      '<!DOCTYPE a [<!ENTITY venue "">]><a>&venue;</a>',
    );
    assert.equal(mended('<a>&e;</a>'), '<!DOCTYPE a [\n  <!ENTITY e "">\n]>\n<a>&e;</a>');
    assert.equal(mended('<!DOCTYPE a><a>&e;</a>'), '<!DOCTYPE a [\n  <!ENTITY e "">\n]><a>&e;</a>');
    assert.equal(mended('<!DOCTYPE a [\n]><a>&e;</a>'), '<!DOCTYPE a [\n  <!ENTITY e "">\n]><a>&e;</a>');
  });

  it('judges an undeclared entity by how much of the DTD is known', () => {
    const text = '<!DOCTYPE a SYSTEM "d"><a>&e;</a>';
    const severities = (options) => check(parse(text, options)).map(({ severity = 'error' }) => severity);
    assert.deepEqual(severities({ ...withFiles({}), validating: true }), []);
    assert.deepEqual(severities(withFiles({ d: '' })), ['warning']);
    assert.deepEqual(severities({ ...withFiles({ d: '' }), validating: true }), ['error']);
  });

  it('ignores declarations after an entity that was not read', () => {
    const text = '<!DOCTYPE a [<!ENTITY % p SYSTEM "p">%p;<!ATTLIST a b CDATA "1"><!ENTITY e "v">]><a>&e;</a>';
    assert.deepEqual(content(text), ['<a>', '&e;', '</a>']);
    assert.deepEqual(content(text, withFiles({ p: '' })), ['<a b=1>', 'v', '</a>']);
  });

  it('bounds expansion and nesting', () => {
    const levels = (count: number, value: (below: string) => string) =>
      `<!DOCTYPE a [<!ENTITY e0 "x">${Array.from({ length: count }, (_, i) => `<!ENTITY e${i + 1} "${value(`&e${i};`)}">`).join('')}]>`;
    refuses(`${levels(40, (below) => below.repeat(8))}<a>«&e40;»</a>`, 'limit-exceeded');
    refuses(`${levels(2000, (below) => below)}<a>&e400;«&e2000;»</a>`, 'limit-exceeded');
    const long = `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(40)}"><!ENTITY s "x">]>`;
    refuses(`${long}<a b="&e;">${'&s;'.repeat(200)}&e;«&e;»&e;</a>`, 'limit-exceeded', { maxEntityExpansion: 100 });
  });

  it('reads no file again on an edit', () => {
    let reads = 0;
    const tree = parseTree('<!DOCTYPE a SYSTEM "d" [ ]><a>&e;</a>', {
      resolver: () => (reads++, '<!ENTITY e SYSTEM "e">'),
    });
    check(tree);
    const { doctype } = tree;
    assert.equal(tree.edit(30, 30, 'x').doctype, doctype);
    check(tree.edit(24, 24, '<!ELEMENT a ANY>'));
    assert.equal(reads, 2);
  });

  it('finds defaults risky only where they could break a rule', () => {
    const isRisky = (root: string) =>
      parseTree(`<!DOCTYPE a [<!ATTLIST b p:x CDATA "1">]>${root}`).doctype.hasRiskyDefaults;
    assert.equal(isRisky('<a xmlns:p="u"><b p:x="2"/></a>'), false);
    assert.equal(isRisky('<a><b/></a>'), true);
    assert.equal(isRisky('<a xmlns:p="u" xmlns:q="u"><b q:x="2"/></a>'), true);
  });
});
