import assert from 'node:assert/strict';
import { check } from '../src/check/check';
import { applyChanges } from '../src/diagnostics/problem';
import { parse } from '../src/syntax/tree';
import { unmark } from './support/markers';

const problemsIn = (text, options = {}) => check(parse(text, options));

/** The marked ranges are the errors, all of `code`. `mended` is the text after the first one's best fix. */
function diagnoses(source, code, mended?) {
  it(`${code}: ${JSON.stringify(source)}`, () => {
    const { text, ranges } = unmark(source);
    const problems = problemsIn(text);
    assert.deepEqual(
      problems.map(({ code, start, end }) => ({ code, start, end })),
      ranges.map((range) => ({ code, ...range })),
    );
    if (mended === undefined) return;
    assert.equal(applyChanges(text, problems[0].fixes[0].changes), mended);
    if (ranges.length === 1) assert.deepEqual(problemsIn(mended), []);
  });
}

const says = (text, pattern) => it(`says ${pattern}`, () => assert.match(problemsIn(text)[0].message, pattern));

describe('well-formed documents', () => {
  for (const text of [
    '\ufeff<?xml version="1.0" encoding="UTF-8" standalone=\'yes\' ?>\n<a/>',
    '<a b = "1"\n  c=\'x="y"\' d="a>b" e="f=" ></a >',
    '<𐀀 𐀁="😀">😀&#x1F600;&lt;]]<![CDATA[<&]]]]>></𐀀>',
    '<!DOCTYPE a [<!-- it\'s ]> --><?pi ]>?><!ENTITY e "]>">]><a><!----><?pi?></a>',
    '<a xmlns:p="u" xmlns:q="v" p:x="1" q:x="2" xml:lang="en"><p:b xmlns=""/></a>',
    '<?xml version="1.1"?><a\u0085b="&#1;" xmlns:p="u"><c xmlns:p=""/></a>',
    '<a \u200cb = "1" \ufeff\u1680="2"/>',
    '<a>\n<b>\n      </b>\n  </a>',
    '<a><![CDATA[ <![CDATA[ ]]><?pi <? ?></a>',
  ]) {
    it(JSON.stringify(text), () => assert.deepEqual(problemsIn(text), []));
  }

  it('may use any colon without namespaces', () =>
    assert.deepEqual(problemsIn('<a:b:c x:="1"/>', { namespaces: false }), []));
});

describe('tags that do not pair', () => {
  diagnoses('<kit>\n  <«lamp»>\n</kit>', 'unclosed-element', '<kit>\n  <lamp/>\n</kit>');
  diagnoses('<r>\n  <«a»>x\n  <b/>\n</r>', 'unclosed-element', '<r>\n  <a>x</a>\n  <b/>\n</r>');
  diagnoses(
    '<r>\r\n  <«a»>\r\n    <c/>\r\n  <!-- b -->\r\n  <b/>\r\n</r>',
    'unclosed-element',
    '<r>\r\n  <a>\r\n    <c/>\r\n  </a>\r\n  <!-- b -->\r\n  <b/>\r\n</r>',
  );
  diagnoses('<a>\n  <«a»>\n    <c/>\n</a>', 'unclosed-element', '<a>\n  <a>\n    <c/>\n  </a>\n</a>');
  diagnoses('<«r»>\n<a/>\n<b/>\n', 'unclosed-element', '<r>\n<a/>\n<b/>\n</r>\n');
  diagnoses('<r><«a»>1<b>2</b></r>', 'unclosed-element', '<r><a>1</a><b>2</b></r>');
  diagnoses('<r><«a»><x/><a><x/></a></r>', 'unclosed-element', '<r><a><x/></a><a><x/></a></r>');
  diagnoses('<ul>\n  <«li»>a\n  <«li»>b\n</ul>', 'unclosed-element');
  diagnoses('<p>a<«br»>b<«br»>c<«br»>d</p>', 'unclosed-element');
  diagnoses('<r>\n  x</«a»>\n</r>', 'stray-end-tag', '<r>\n  <a>x</a>\n</r>');
  diagnoses('<r>\n  <b/>\n    <c/>\n  </«a»>\n</r>', 'stray-end-tag', '<r>\n  <b/>\n  <a>\n    <c/>\n  </a>\n</r>');
  diagnoses('<a>\n    <c/>\n  </«a»>\n</a>', 'stray-end-tag', '<a>\n  <a>\n    <c/>\n  </a>\n</a>');
  diagnoses(
    '<?xml version="1.0"?>\n  <a/>\n  <b/>\n</«r»>',
    'stray-end-tag',
    '<?xml version="1.0"?>\n<r>\n  <a/>\n  <b/>\n</r>',
  );
  diagnoses('<r><a/>x</«a»></r>', 'stray-end-tag', '<r><a>x</a></r>');
  diagnoses('<r>\n</r>\n</«r»>\n', 'stray-end-tag', '<r>\n</r>\n');
  diagnoses('<r><wind>w</«wnid»></r>', 'mismatched-end-tag', '<r><wind>w</wind></r>');
  diagnoses('<r><«itme»>1</item><item/></r>', 'mismatched-end-tag', '<r><item>1</item><item/></r>');
  diagnoses('<r>\n  <first>\n    <c/>\n  </«other»>\n</r>', 'mismatched-end-tag');
  diagnoses('<r xmlns:p="u"><«q:a»></p:a></r>', 'mismatched-end-tag', '<r xmlns:p="u"><p:a></p:a></r>');
  diagnoses('<p><b><i>x</«b»></i></p>', 'crossed-tags', '<p><b><i>x</i></b></p>');
  diagnoses('<r><a>x<«a»></r>', 'missing-slash', '<r><a>x</a></r>');
  diagnoses('<r>\n  <a>\n    <c/>\n  <«a»>\n</r>', 'missing-slash');
  diagnoses('<r></«a»>x</a></r>', 'extra-slash', '<r><a>x</a></r>');
  diagnoses('<r>\n  <a>x«/a»>\n</r>', 'missing-less-than', '<r>\n  <a>x</a>\n</r>');
  diagnoses(
    '<r>\n  «a» b="1">\n    <c/>\n  </a>\n</r>',
    'missing-less-than',
    '<r>\n  <a b="1">\n    <c/>\n  </a>\n</r>',
  );
  diagnoses('«r» xmlns:p="u">\n  <p:a/>\n</r>', 'missing-less-than', '<r xmlns:p="u">\n  <p:a/>\n</r>');
  diagnoses('<r xmlns:p="u"/>\n  <p:a/>\n</«r»>', 'stray-end-tag', '<r xmlns:p="u">\n  <p:a/>\n</r>');
  diagnoses('</«r»>', 'stray-end-tag', '<r></r>');
  says('<Rain></rain>', /letter case/);

  it('links to the other tag', () => {
    const [{ related }] = problemsIn('<r><wind></wnid></r>');
    assert.deepEqual(related, [{ start: 4, end: 8, message: '<wind> starts here.' }]);
  });

  it('blames no other pair in a document whose end tags are all indented like children', () => {
    const notes = '  <note>\n    <step>C</step>\n    </note>\n'.repeat(200);
    const text = `<part>\n${notes}  x</type>\n${notes}  </part>`;
    assert.deepEqual(
      problemsIn(text).map(({ start }) => start),
      [text.indexOf('type')],
    );
  });

  it('finds each of many mistakes of one kind', () => {
    const codes = problemsIn(`<r>\n${'  <a>x<a>\n'.repeat(300)}</r>`).map(({ code }) => code);
    assert.deepEqual(codes, Array(300).fill('missing-slash'));
  });
});

describe('mistyped tags', () => {
  diagnoses('<r><a>x«<\\»a></r>', 'unexpected-in-tag', '<r><a>x</a></r>');
  diagnoses('<r><a>x«< /»a></r>', 'unexpected-in-tag', '<r><a>x</a></r>');
  diagnoses('<r>a «<» /2 and «<»\\w+</r>', 'bare-less-than');
  diagnoses('<a x="1"\n  «<!-- y="2" -->»\n  z="3"/>', 'unexpected-in-tag', '<!-- y="2" --><a x="1"\n  z="3"/>');
  diagnoses('<a «<!--x--> <!--y-->»>t</a>', 'unexpected-in-tag', '<!--x--> <!--y--><a>t</a>');
  diagnoses('<r>\n  «<a» x="1"\n  <!-- b -->\n  <b/>\n</r>', 'unclosed-tag');
  diagnoses(
    '<r><«date of birth» x="1">2</date of birth></r>',
    'invalid-name',
    '<r><date_of_birth x="1">2</date_of_birth></r>',
  );
  diagnoses('<r><«line 1»>x</line 1></r>', 'invalid-name', '<r><line_1>x</line_1></r>');
  diagnoses('<r>\n  «<a» x="1"\n    <b/>\n  </a>\n</r>', 'unclosed-tag', '<r>\n  <a x="1">\n    <b/>\n  </a>\n</r>');
  diagnoses('<r>«<url»http://x/ y</url></r>', 'unclosed-tag', '<r><url>http://x/ y</url></r>');
  diagnoses('<r>«<path»/</path></r>', 'unclosed-tag', '<r><path>/</path></r>');
  diagnoses('<r>\n  «<draft»\n  <b/>\n</r>', 'unclosed-tag', '<r>\n  <draft/>\n  <b/>\n</r>');
  diagnoses('<r>\n  «<a» b="c\n  <b/>\n</r>', 'unclosed-tag', '<r>\n  <a b="c"/>\n  <b/>\n</r>');
  diagnoses('<r>\n  «<a» b=\n</r>', 'unclosed-tag', '<r>\n  <a b=""/>\n</r>');
  diagnoses('<r>«<a»/\n</r>', 'unclosed-tag', '<r><a/>\n</r>');
  diagnoses('<r><a>«</a»\n<b/></r>', 'unclosed-tag', '<r><a></a>\n<b/></r>');
  diagnoses('<r><name>x«</na»\n</r>', 'unclosed-tag', '<r><name>x</name>\n</r>');
  diagnoses('<r><name>x«</»\n</r>', 'unclosed-tag', '<r><name>x</name>\n</r>');
  diagnoses('<p><b>x«</b»and so on</p>', 'unclosed-tag', '<p><b>x</b>and so on</p>');
  diagnoses('<a «hot»/>', 'missing-attribute-value', '<a hot=""/>');
  diagnoses('<a «android:» b="1"/>', 'missing-attribute-value', '<a b="1"/>');
  diagnoses('<r><a b=«http://x/»>x</a></r>', 'unquoted-value', '<r><a b="http://x/">x</a></r>');
  diagnoses('<r><a b=«"http://x/»>x</a></r>', 'missing-quote', '<r><a b="http://x/">x</a></r>');
  diagnoses('<a b=«1» c=«2»/>', 'unquoted-value');
  diagnoses('<a b=«text/html; charset=utf-8"»/>', 'missing-quote', '<a b="text/html; charset=utf-8"/>');
  diagnoses('<a b=«“x,\n  y”»/>', 'typographic-quote', '<a b="x,\n  y"/>');
  diagnoses('<a «b»= c="1"/>', 'missing-attribute-value', '<a b="" c="1"/>');
  diagnoses('<a «b»"1"/>', 'missing-equals', '<a b="1"/>');
  diagnoses('<a b="1"«c»="2"/>', 'missing-space', '<a b="1" c="2"/>');
  diagnoses('<a b=«4» c="x"/>', 'unquoted-value', '<a b="4" c="x"/>');
  diagnoses('<a b=«two words»></a>', 'unquoted-value', '<a b="two words"></a>');
  diagnoses('<a b=«/x/y»/>', 'unquoted-value', '<a b="/x/y"/>');
  diagnoses('<r><a b=«"oak»>cider</a><a b="elm"/></r>', 'missing-quote', '<r><a b="oak">cider</a><a b="elm"/></r>');
  diagnoses('<a b=«"1» c="2"/>', 'missing-quote', '<a b="1" c="2"/>');
  diagnoses('<a b=«"1» c=""/>', 'missing-quote', '<a b="1" c=""/>');
  diagnoses('<a b=«"1»>say "hi"</a>', 'missing-quote', '<a b="1">say "hi"</a>');
  diagnoses('<a b=«"1\'»/>', 'missing-quote', '<a b="1"/>');
  diagnoses('<a b=«1 2"» c="3"/>', 'missing-quote', '<a b="1 2" c="3"/>');
  diagnoses('<a b="say «"»hi" now"/>', 'quote-in-value', '<a b="say &quot;hi&quot; now"/>');
  diagnoses("<a b='it«'»s'/>", 'quote-in-value', "<a b='it&apos;s'/>");
  diagnoses('<a b=«“x y”» c="1"/>', 'typographic-quote', '<a b="x y" c="1"/>');
  diagnoses('<a b=«"x”»/>', 'typographic-quote', '<a b="x"/>');
  diagnoses('<a«\u00a0»b="1"\u00a0c="2"/>', 'unexpected-in-tag', '<a b="1" c="2"/>');
  diagnoses('<a «\'» b="1"/>', 'unexpected-in-tag', '<a b="1"/>');
  diagnoses('<a b="1"«"»/>', 'unexpected-in-tag', '<a b="1"/>');
  diagnoses('<a b="1"«,» c="2"/>', 'unexpected-in-tag', '<a b="1" c="2"/>');
  diagnoses('<a/« »>', 'unexpected-in-tag', '<a/>');
  diagnoses('<« »a></a>', 'unexpected-in-tag', '<a></a>');
  diagnoses('<a></a «b="1"»>', 'unexpected-in-tag', '<a></a>');
  diagnoses('<r><«2nd»>x</2nd></r>', 'invalid-name');
  diagnoses('<a b="1" «b»="2"/>', 'duplicate-attribute', '<a b="1"/>');
  says('<a\u00a0b="1"/>', /no-break space \(U\+00A0\)/);
});

describe('text', () => {
  diagnoses('<a b="?x=1«&»y=2"/>', 'bare-ampersand', '<a b="?x=1&amp;y=2"/>');
  diagnoses('<a>x «&&» y</a>', 'bare-ampersand', '<a>x &amp;&amp; y</a>');
  diagnoses('<a>«&amp» y</a>', 'missing-semicolon', '<a>&amp; y</a>');
  diagnoses('<a>x «<» 3</a>', 'bare-less-than', '<a>x &lt; 3</a>');
  diagnoses('<a>if x«<»y then</a>', 'bare-less-than', '<a>if x&lt;y then</a>');
  diagnoses('<a>Mail «<»me@example.org></a>', 'bare-less-than', '<a>Mail &lt;me@example.org></a>');
  diagnoses('<a b="x «<» 3" c="1"/>', 'bare-less-than', '<a b="x &lt; 3" c="1"/>');
  diagnoses('<a>«]]>»</a>', 'cdata-end-in-text', '<a>]]&gt;</a>');
  diagnoses('<a>x«\x1b»</a>', 'illegal-character', '<a>x</a>');
  diagnoses('<a>«\ud83d»</a>', 'illegal-character');
  diagnoses('<a/>«\0\0\0»', 'illegal-character', '<a/>');
  diagnoses('<a>«&#0;»</a>', 'invalid-character-reference');
  diagnoses('<a>«&#X41;»</a>', 'invalid-character-reference', '<a>&#x41;</a>');
  diagnoses('<a>«&#55357;&#56832;»</a>', 'invalid-character-reference', '<a>&#x1F600;</a>');
  says('<a b="?x=1&y=2"/>', /^[^;]*&amp;\.$/);
  says('<a>\x0c</a>', /form feed \(U\+000C\)/);
});

describe('comments, CDATA sections and instructions', () => {
  diagnoses('<r>«<!—» note –></r>', 'invalid-markup', '<r><!-- note --></r>');
  diagnoses(
    '<r>\n  «<!--» note\n  <a/>\n  <!-- b -->\n</r>',
    'unclosed-comment',
    '<r>\n  <!-- note -->\n  <a/>\n  <!-- b -->\n</r>',
  );
  diagnoses('<r>\n  «<!--» <old/>\n  <a/>\n</r>', 'unclosed-comment', '<r>\n  <!-- <old/> -->\n  <a/>\n</r>');
  diagnoses('<r><a>x«<!--» </a>\n</r>', 'unclosed-comment');
  diagnoses('<r>«<!--» note -></r>', 'unclosed-comment', '<r><!-- note --></r>');
  diagnoses('<r><!-- use «--»slow --><a/></r>', 'double-hyphen-in-comment', '<r><!-- use - - slow --><a/></r>');
  diagnoses('<r><!-- x «-»--></r>', 'double-hyphen-in-comment');
  diagnoses('<r><!-- <a> <!«--» x --> </a> --></r>', 'double-hyphen-in-comment');
  diagnoses('<r>«<!-» x --></r>', 'invalid-markup', '<r><!-- x --></r>');
  diagnoses('<r>«<![cdata[»<]]></r>', 'invalid-markup', '<r><![CDATA[<]]></r>');
  diagnoses('«<!doctype» r><r/>', 'invalid-markup', '<!DOCTYPE r><r/>');
  diagnoses('<r><a>«<![CDATA[»x < <b>y</b></a></r>', 'unclosed-cdata', '<r><a><![CDATA[x < <b>y</b>]]></a></r>');
  diagnoses(
    '<r><a>«<![CDATA[»x</a><b><![CDATA[y]]></b></r>',
    'unclosed-cdata',
    '<r><a><![CDATA[x]]></a><b><![CDATA[y]]></b></r>',
  );
  diagnoses('<r>«<?pi» x><a/></r>', 'unclosed-instruction', '<r><?pi x?><a/></r>');
  diagnoses('«<?pi» x\n<r><?pi y?></r>', 'unclosed-instruction', '<?pi x?>\n<r><?pi y?></r>');
  diagnoses('<r>«<? »pi?></r>', 'invalid-instruction', '<r><?pi?></r>');
  diagnoses(
    '<r>\n«<<<<<<<» ours\n<a x="1">\n=======\n<a x="2">\n>>>>>>> theirs\n</a></r>',
    'merge-conflict',
    '<r>\n<a x="1">\n</a></r>',
  );
  diagnoses(
    '«<<<<<<<» ours\n<r x="1">\n||||||| base\n<r>\n=======\n<r x="2">\n>>>>>>> theirs\n</r>',
    'merge-conflict',
    '<r x="1">\n</r>',
  );
  diagnoses('<r\n«<<<<<<<» ours\n  x="1"\n=======\n  x="2"\n>>>>>>> theirs\n/>', 'merge-conflict', '<r\n  x="1"\n/>');
});

describe('the top level', () => {
  diagnoses('«<xml» version="1.0"?>\n<r/>', 'invalid-markup', '<?xml version="1.0"?>\n<r/>');
  diagnoses('«?xml» version="1.0"?>\n<r/>', 'invalid-markup', '<?xml version="1.0"?>\n<r/>');
  diagnoses('«»', 'missing-root');
  diagnoses('<!-- only -->«»', 'missing-root');
  diagnoses('\n«<?xml» version="1.0"?><r/>', 'misplaced-declaration', '<?xml version="1.0"?><r/>');
  diagnoses('junk«<?xml» version="1.0"?><r/>', 'misplaced-declaration', '<?xml version="1.0"?><r/>');
  diagnoses(
    '<!-- c -->\n«<?xml» version="1.0"?>\n<r/>',
    'misplaced-declaration',
    '<?xml version="1.0"?>\n<!-- c -->\n<r/>',
  );
  diagnoses('«<?xml» version="1.0"><r/>', 'unclosed-instruction', '<?xml version="1.0"?><r/>');
  diagnoses('«<?xml» encoding="UTF-8"?><r/>', 'invalid-declaration', '<?xml version="1.0" encoding="UTF-8"?><r/>');
  diagnoses(
    '<?xml« encoding="x" version="1.0"»?><r/>',
    'invalid-declaration',
    '<?xml version="1.0" encoding="x"?><r/>',
  );
  diagnoses(
    '<?xml version="1.0" standalone=«"false"»?><r/>',
    'invalid-declaration',
    '<?xml version="1.0" standalone="no"?><r/>',
  );
  diagnoses('<?xml version=«"1.0»?>\n<r a="1"/>', 'missing-quote', '<?xml version="1.0"?>\n<r a="1"/>');
  diagnoses('<r/>\n«left over»\n', 'text-outside-root', '<r/>\n');
  diagnoses('<r>\n</r>\n<«b»/>\n<c/>', 'multiple-roots', '<r>\n<b/>\n<c/>\n</r>');
  diagnoses('<a/><«a»/>', 'multiple-roots', '<root><a/><a/></root>');
  diagnoses('<r/>\n«<!DOCTYPE» r>\n', 'misplaced-doctype', '<!DOCTYPE r>\n<r/>\n');
  says('<r/>\u200b', /zero-width space/);
});

describe('namespaces', () => {
  diagnoses('<r «xmnls»:x="urn:x"><x:a/><x:b/></r>', 'unbound-prefix', '<r xmlns:x="urn:x"><x:a/><x:b/></r>');
  diagnoses('<r><a xmlns:p="u"/><«p»:b>x</p:b></r>', 'unbound-prefix');
  diagnoses('<«p»:a p:x="1"><p:b/></p:a>', 'unbound-prefix');
  diagnoses('<r><a «p»:x="1"/><a p:x="1"/></r>', 'unbound-prefix');
  diagnoses('<?xml version="1.1"?><r xmlns:p="u"><a xmlns:p=""><«p»:b/></a></r>', 'unbound-prefix');
  diagnoses('<r «xmlns:p»=""><p:a/></r>', 'empty-namespace');
  diagnoses('<r «xmlns:xml»="u"/>', 'reserved-namespace', '<r/>');
  diagnoses('<r «xmlns»="http://www.w3.org/2000/xmlns/"/>', 'reserved-namespace');
  diagnoses('<r xmlns:p="u" xmlns:q="u" p:x="1" «q:x»="2"/>', 'duplicate-attribute');
  diagnoses('<«a:b:c»></a:b:c>', 'invalid-qualified-name');
});

describe('limits', () => {
  it('names the depth limit at the first element past it', () => {
    const [found, ...rest] = check(parse('<a><b><c>&</c></b></a>'), { maxDepth: 2 });
    assert.deepEqual([found.code, found.start, rest], ['limit-exceeded', 7, []]);
    assert.match(found.message, /limits\.maxDepth/);
  });

  it('shows the first problems, and says where the rest begin', () => {
    const problems = check(parse('<a>& & & &</a>'), { maxDiagnostics: 2 });
    assert.deepEqual(
      problems.map(({ code, start }) => `${code} ${start}`),
      ['bare-ampersand 3', 'bare-ampersand 5', 'too-many-diagnostics 7'],
    );
  });

  it('does not count codes that are turned off', () => {
    const problems = check(parse('<a>& & & <b></a>'), {
      maxDiagnostics: 1,
      ignores: (code) => code === 'bare-ampersand',
    });
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['unclosed-element'],
    );
  });
});

describe('a document too broken for a repair', () => {
  const many = 30_000;
  const firstCodes = (text) => check(parse(text), { maxDiagnostics: 2 }).map(({ code }) => code);

  it('still has its unclosed and stray tags named', () => {
    assert.deepEqual(firstCodes(`<r>${'<a>'.repeat(many)}</r>`), [
      'unclosed-element',
      'unclosed-element',
      'too-many-diagnostics',
    ]);
    assert.deepEqual(firstCodes(`<r/>${'</a>'.repeat(many)}`), [
      'stray-end-tag',
      'stray-end-tag',
      'too-many-diagnostics',
    ]);
  });

  it('has one error for one mistake deep down', () => {
    assert.deepEqual(firstCodes(`${'<a>'.repeat(many)}<b>${'</a>'.repeat(many)}`), ['unclosed-element']);
  });
});
