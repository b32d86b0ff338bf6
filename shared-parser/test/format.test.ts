import assert from 'node:assert/strict';
import { Audit } from '../src/format/audit';
import { ChangeList } from '../src/format/change-list';
import { format, type FormatRefusal } from '../src/format/format';
import { formatDtd } from '../src/format/format-dtd';
import { formatTree } from '../src/format/format-tree';
import { DEFAULT_STYLE } from '../src/format/options';
import { parse } from '../src/syntax/tree';
import { TreeWalker } from '../src/syntax/walker';
import { finish } from '../src/task';
import { formats, keeps } from './support/formatting';
import { unmark } from './support/markers';

const style = DEFAULT_STYLE;

describe('format', () => {
  describe('structure', () => {
    it('indents it', () => formats('<a><b><c/></b>\n\t<d>t</d></a>', '<a>\n  <b>\n    <c/>\n  </b>\n  <d>t</d>\n</a>'));
    it('gives the prolog lines', () =>
      formats(
        '<?xml  version="1.0" ?><!DOCTYPE  a> <?p  q?><a/>',
        '<?xml  version="1.0" ?>\n<!DOCTYPE  a>\n<?p  q?>\n<a/>',
      ));
    it('trims the start and the ends of lines', () =>
      formats('\ufeff \n <a> \n \n<b/></a> \n ', '\ufeff<a>\n\n  <b/>\n</a>\n'));
    it('keeps two blank lines', () => formats('<a>\n\n\n\n\n<b/>\n</a>', '<a>\n\n\n  <b/>\n</a>'));
    it('takes several roots', () => formats('<a/><b><c/></b>', '<a/>\n<b>\n  <c/>\n</b>'));
    it('leaves an empty text', () => ['', ' \n'].forEach((text) => keeps(text)));

    it("uses the file's line end, and keeps those that are there", () => {
      formats('<a>\r\n<b/><c/>\n</a>', '<a>\r\n  <b/>\r\n  <c/>\n</a>');
      formats('<a>\r<b/><c/></a>', '<a>\r  <b/>\r  <c/>\r</a>');
    });

    it('keeps a comment at the end of its line', () => {
      keeps('<a> <!-- 1 -->\n  <b/>    <!-- 2 --> <!-- 3 -->\n</a><!-- 4 -->');
      formats('<a><!--1--><b/><!--2--><c/></a>', '<a>\n  <!--1-->\n  <b/>\n  <!--2-->\n  <c/>\n</a>');
    });

    it('stops at a depth of 256, so that the result stays linear', () => {
      const deep = '<a>'.repeat(20_000) + '</a>'.repeat(20_000);
      const lines = format(deep).split('\n');
      assert.equal(lines.length, 2 * 256 + 1);
      assert.equal(lines.map((line) => line.trim()).join(''), deep);
    });
  });

  describe('content', () => {
    it('keeps all that is inside an element with text', () => {
      keeps('<p>\n<b><i  x = "1" /><i/></b >\n  and</p>');
      keeps('<p><b/><![CDATA[]]></p>');
      keeps('<p><b/>&#32;<b/></p>');
      keeps('<p><b/>\u00a0<b/></p>');
      keeps('<?xml version="1.1"?>\n<p\x85x="1"><b/>\x85<b/></p>');
    });

    it('keeps xml:space="preserve", also from the DTD', () => {
      keeps('<a xml:space="preserve"><b xml:space="default"><c/></b></a>');
      keeps('<!DOCTYPE a [<!ATTLIST a xml:space (preserve) #FIXED "preserve">]>\n<a><b/></a>');
      formats('<a xml:space="default"><b/></a>', '<a xml:space="default">\n  <b/>\n</a>');
    });

    it('keeps white space that is a value, and moves what is layout', () => {
      keeps('<a>\n  <b> </b>\n  <c>\n</c>\n  <d><!-- none --></d>\n</a>');
      formats('<a>\n    <b>\n\n    </b>\n</a>', '<a>\n  <b>\n\n  </b>\n</a>');
      formats('<a><b>\n</b></a>', '<a>\n  <b>\n</b>\n</a>');
    });

    it('keeps an element that has text elsewhere, before or after', () => {
      keeps('<a>\n  <p><b/><b/></p>\n  <p>t</p>\n  <p><b/></p>\n</a>');
      keeps('<a xmlns="u" xmlns:q="u">\n  <p><b/></p>\n  <x>t<q:p>t</q:p></x>\n</a>');
      keeps('<p><p>t</p></p>');
      formats('<e><e xmlns="u">t</e></e>', '<e>\n  <e xmlns="u">t</e>\n</e>');
    });

    it('keeps what a schema calls mixed', () => {
      keeps('<!DOCTYPE p [<!ELEMENT p (#PCDATA|b)*>]>\n<p><b/><b/></p>');
      const text = '<a xmlns="u"><p><b/></p></a>';
      const { changes } = finish(formatTree(parse(text), { style, isMixed: (uri, name) => uri + name === 'up' }));
      assert.equal(changes.applyTo(text), '<a xmlns="u">\n  <p><b/></p>\n</a>');
    });

    it('keeps the elements that a setting names', () => {
      for (const name of ['p', 'q:p']) keeps('<q:p xmlns:q="u"><b/></q:p>', { preserve: [name] });
    });

    it('keeps regions that are turned off', () => {
      for (const [off, on] of [
        ['<!-- xylem-format off -->', '<!-- xylem-format on -->'],
        ['<!--@formatter:off-->', '<!--@formatter:on-->'],
      ]) {
        const region = `${off}<b  x="1"/> <c>\n${on}`;
        formats(`<a>\n${region}<d/></c></a>`, `<a>\n  ${region}\n    <d/>\n  </c>\n</a>`);
        keeps(`${off}<a><b/></a>  `, { finalNewline: 'insert' });
      }
    });
  });

  describe('vocabularies', () => {
    const runs = [
      ['html', '', '<p><x/><x/></p>'],
      ['body', 'http://www.w3.org/1999/xhtml', '<div><b/> <i/><!--\n    --><img/></div>'],
      ['svg', 'http://www.w3.org/2000/svg', '<text><tspan/><tspan/></text>'],
      ['Page', 'https://github.com/avaloniaui', '<TextBlock><Run Text="a"/><Run Text="b"/></TextBlock>'],
      ['template', 'http://www.w3.org/1999/XSL/Transform', '<text>\n</text>'],
      ['chapter', '', '<para><xref/><xref/></para>'],
      ['x', 'http://docbook.org/ns/docbook', '<entry><literal/><literal/></entry>'],
      ['concept', '', '<li><ph/><ph/></li>'],
      ['TEI', 'http://www.tei-c.org/ns/1.0', '<l><w/><pc/></l>'],
      ['article', '', '<mixed-citation><name/><year/></mixed-citation>'],
      ['xliff', 'urn:oasis:names:tc:xliff:document:1.2', '<source><x/><g/></source>'],
      ['section', 'urn:oasis:names:tc:opendocument:xmlns:text:1.0', '<p><span/><s/></p>'],
      ['resources', '', '<string><b/><i/></string>'],
    ];
    for (const [root, uri, run] of runs) {
      it(`keeps ${run.replace(/\s+/g, ' ')} in ${uri || root}`, () =>
        formats(`<${root} xmlns="${uri}">${run}</${root}>`, `<${root} xmlns="${uri}">\n  ${run}\n</${root}>`));
    }

    it('indents inline elements that are on lines of their own already', () =>
      formats('<html>\n<a/><a/>\n<a/>\n</html>', '<html>\n  <a/><a/>\n  <a/>\n</html>'));
    it('knows a vocabulary by its DOCTYPE', () =>
      keeps('<!DOCTYPE p PUBLIC "-//X//DTD DITA Own//EN" "x">\n<p><x/></p>'));
    it('knows a namespace that an entity names', () =>
      keeps('<!DOCTYPE text [<!ENTITY ns "http://www.w3.org/2000/svg">]>\n<text xmlns="&ns;"><x/></text>'));
    it('takes the same names elsewhere for structure', () => formats('<seg><ph/></seg>', '<seg>\n  <ph/>\n</seg>'));
  });

  describe('tags', () => {
    it('tidies their spaces, and keeps values and the form of empty elements', () =>
      formats(`<a \t x = " 1\n 2 "   y='>' ><b   /><c></c\n></a >`, `<a x=" 1\n 2 " y='>'>\n  <b />\n  <c></c>\n</a>`));

    it("moves the author's lines with the tag", () => {
      formats('<a>\n<b x="1"\n   y="2"\n/>\n</a>', '<a>\n  <b x="1"\n     y="2"\n  />\n</a>');
      formats('<a>\n    <b\n        x="1"/>\n</a>', '<a>\n  <b\n      x="1"/>\n</a>');
      formats('<a><b x="1"\ny="2"/></a>', '<a>\n  <b x="1"\n     y="2"/>\n</a>');
      formats('<a   x="1"\n     y="2"/>', '<a x="1"\n   y="2"/>');
    });

    it('converts the indentation of those lines', () => {
      formats('<a>\n\t<b\n\t\tx="1"/>\n</a>', '<a>\n  <b\n    x="1"/>\n</a>');
      formats('<a>\n\t<long x="1"\n\t\t  y="2"/>\n</a>', '<a>\n  <long x="1"\n        y="2"/>\n</a>');
      formats('<a>\n    <b\n        x="1"/>\n</a>', '<a>\n\t<b\n\t\tx="1"/>\n</a>', { indent: 'tab' });
    });

    it('wraps exactly at the width', () => {
      keeps('<a x="1" y="2"/>', { attributes: 'wrap', lineWidth: 16 });
      formats('<a x="1" y="2"/>', '<a x="1"\n  y="2"/>', { attributes: 'wrap', lineWidth: 15 });
    });

    it('changes no quote that the value holds', () =>
      formats(`<a x='"' y='1'/>`, `<a x='"' y="1"/>`, { quotes: 'double' }));
    it('collapses only what is empty', () =>
      formats('<a><b></b ><c> </c></a>', '<a>\n  <b/>\n  <c> </c>\n</a>', { emptyElements: 'collapse' }));
  });

  describe('minifying', () => {
    it('takes out only free white space', () =>
      formats(
        '<?xml version="1.0"?>\n<a\n  x="1">\n  <!-- c -->\n  <p>t <b/>\n  </p>\n  <s> </s>\n</a>\n',
        '<?xml version="1.0"?><a x="1"><!-- c --><p>t <b/>\n  </p><s> </s></a>\n',
        { minify: true },
      ));
    it('keeps the space between inline elements', () => keeps('<html>\n  <b/>\n  <i/>\n</html>', { minify: true }));
  });

  describe('broken documents', () => {
    function refuses(text: string, code: string, line: number) {
      const refusals: FormatRefusal[] = [];
      assert.equal(format(text, { onRefusal: (refusal) => refusals.push(refusal) }), text);
      assert.deepEqual([refusals.length, refusals[0].code, refusals[0].line], [1, code, line]);
    }

    it('changes nothing where the structure is in doubt, and says why', () => {
      refuses('<a><p:x/>\n<b></a>', 'unclosed-element', 2);
      refuses('<a>\n<b x="1/>\n<c/></a>', 'missing-quote', 2);
      refuses('<a>\n<b/><!-- c\n</a>', 'unclosed-comment', 2);
      refuses('<a><b/></a>\ntext', 'text-outside-root', 2);
      refuses('<a><b/></a>\n\x1a', 'illegal-character', 2);
      refuses('<a>\n<<<<<<< ours\n<b/>\n=======\n<c/>\n>>>>>>> theirs\n</a>', 'merge-conflict', 2);
    });

    it('refuses a result that no string could hold', () => {
      const wide = '<a>'.repeat(250) + '<b/>'.repeat(130_000) + '</a>'.repeat(250);
      const { changes, refusal } = finish(formatTree(parse(wide), { style: { ...style, indent: 16 } }));
      assert.deepEqual([changes.size, refusal?.code], [0, 'not-formatted']);
    });

    it('goes on where it is clear', () =>
      formats('<p:a><b x="&" x="">&e;</b><!-- -- --></p:a>', '<p:a>\n  <b x="&" x="">&e;</b>\n  <!-- -- -->\n</p:a>'));
  });

  it('names a wrong option', () => {
    assert.throws(() => format('', { indent: -1 }), /indent must be/);
    assert.throws(() => format('', { quotes: 'curly' as never }), /quotes must be one of "keep"/);
    assert.throws(() => format('', { indnet: 1 } as never), /no format option indnet/);
  });
});

describe('formatting a DTD', () => {
  const outcome = (text: string) => finish(formatDtd(parse(text), { style }));
  function formatsDtd(source: string, expected: string) {
    assert.equal(outcome(source).changes.applyTo(source), expected);
    assert.deepEqual([outcome(expected).changes.size, outcome(expected).refusal], [0, undefined]);
  }

  it('puts each declaration on a line, as it is', () =>
    formatsDtd(
      ' <!ENTITY % e ""><!ELEMENT  a\n    EMPTY> <!-- c -->\n\n  %e; %unknown;\n',
      '<!ENTITY % e "">\n<!ELEMENT  a\n    EMPTY> <!-- c -->\n\n%e;\n%unknown;\n',
    ));

  it('goes into included sections, and leaves ignored ones', () =>
    formatsDtd(
      '<![INCLUDE[<!ELEMENT a ANY>]]><![IGNORE[<!x><!y>]]>',
      '<![INCLUDE[\n<!ELEMENT a ANY>\n]]>\n<![IGNORE[<!x><!y>]]>',
    ));

  it('refuses a broken one', () =>
    assert.equal(outcome('<!ELEMENT a ANY <!ELEMENT b ANY>').refusal?.code, 'unclosed-declaration'));
});

describe('the check before a result is handed out', () => {
  /** Puts `text` in place of each range. */
  function passes(source: string, text: string) {
    const changes = new ChangeList();
    const marked = unmark(source);
    for (const { start, end } of marked.ranges) changes.add(start, end, text);
    const walker = new TreeWalker(parse(marked.text));
    const audit = new Audit(walker, changes);
    while (walker.next()) audit.read();
    audit.finish();
    return audit.faultAt < 0;
  }

  it('passes layout', () => {
    assert.ok(passes('«»<a«»>«»<b>t</b>« »</a>«»', '\n'));
    assert.ok(passes(`<a x=«"»1«"»/>`, "'"));
    assert.ok(passes('<a«></a>»', '/>'));
  });

  const faults = [
    ['<a>t«»t</a>', ' '],
    ['<a><b/>«»<b/>t</a>', ' '],
    ['<a>t<b>«»<c/></b></a>', ' '],
    ['<a xml:space="preserve">«»<b/></a>', ' '],
    ['<a>«»<b/></a>', 'x'],
    ['<a x="1« »2"/>', ''],
    ['<a x="1"« »y="2"/>', ''],
    [`<a x=«"»1"/>`, "'"],
    ['<a><!--« »--></a>', ''],
    ['<a«> </a>»', '/>'],
    ['<a> «<b/>» </a>', ''],
  ];
  for (const [source, text] of faults) it(`stops ${source}`, () => assert.ok(!passes(source, text)));
});
