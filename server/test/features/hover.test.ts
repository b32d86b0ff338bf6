import assert from 'node:assert/strict';
import { hover } from '../../src/features/hover';
import { open, plain } from './editing-support';

function shown(source: string, settings = {}) {
  const { document, cursor, ranges } = open(source, settings);
  const found = hover(document, cursor);
  if (found && ranges.length > 0) assert.deepEqual({ start: found.start, end: found.end }, ranges[0], source);
  return plain(found?.paragraphs);
}

const shows = (source: string, ...parts: string[]) => {
  for (const part of parts) assert.ok(shown(source).includes(part), `"${part}" is not in: ${shown(source)}`);
};

describe('namespace hover', () => {
  it('shows the URI, the expanded name and the declaration', () => {
    assert.equal(
      shown('<r\n xmlns:p="urn:p">😀<«‸p:𐐀»/></r>'),
      'Prefix p: urn:p\nExpanded name: {urn:p}𐐀\nDeclared on <r>, line 2.',
    );
    shows('<p:a xmlns:p="u"></«p‸:a»>', '{u}a');
    shows('<a xmlns:p="u" «p:b‸»="1"/>', '{u}b');
    shows('<a «xmlns:‸p="u"»/>', 'Prefix p: u');
    shows('<a xmlns="u"><«b‸»/></a>', 'Default namespace: u', '{u}b');
  });

  it('links to the declaration', () => {
    const { document, cursor, ranges } = open('<a «xmlns:p="u"»><p‸:b/></a>');
    const links = hover(document, cursor)!
      .paragraphs.flat()
      .filter((part) => typeof part === 'object' && 'link' in part);
    assert.deepEqual(links, [{ text: 'line 1', link: ranges[0] }]);
  });

  it('reads names in values and text', () => {
    const xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
    shows(`<a xmlns:t="u" ${xsi} xsi:type="«t‸:Cat»"/>`, '{u}Cat');
    shows(`<a xmlns="d" ${xsi} xsi:type="«C‸at»"/>`, '{d}Cat');
    shows(`<a ${xsi} xsi:type="t‸:Cat"/>`, 'not declared');
    shows('<a xmlns:t="u" select="x/child::«‸t:b»[1]"/>', '{u}b');
    shows('<a xmlns:t="u">«t:Ser‸ver»</a>', '{u}Server');
    assert.equal(shown('<a xmlns:http="u" b="ht‸tp://x"/>'), '');
    assert.equal(shown('<a b="mail‸to:x"/>'), '');
  });

  it('says what a declaration shadows', () => {
    shows('<a xmlns:p="u">\n<b xmlns:p="v"><p‸:c/></b></a>', 'Prefix p: v', 'Shadows u, declared on <a>, line 1.');
    shows('<a xmlns="u"><b‸ xmlns=""/></a>', 'b is in no namespace', 'Shadows u');
  });

  it('knows attributes without a prefix, xml and well-known namespaces', () => {
    shows('<a xmlns="u" b‸="1"/>', 'b is in no namespace', 'does not apply to attributes');
    shows('<a x‸ml:lang="en"/>', 'http://www.w3.org/XML/1998/namespace', 'predeclared');
    shows('<s‸vg xmlns="http://www.w3.org/2000/svg"/>', '(SVG)');
    shows('<!DOCTYPE a [<!ATTLIST a xmlns CDATA "u">]><a‸/>', '{u}a', 'DTD');
  });

  it('works in a broken document', () => {
    shows('<a xmlns:p="u"><b><p‸:c x=1></a>', '{u}c');
    shows('<a xmlns:p="u"></p‸:c></a>', '{u}c');
    shows('<p‸:a>', 'not declared');
  });

  it('is silent without namespaces', () => assert.equal(shown('<p‸:a/>', { namespaces: false }), ''));
});

describe('reference hover', () => {
  it('shows the text of an entity', () => {
    shows(
      '<!DOCTYPE n [<!ENTITY venue "Old Corn Hall">]>\n<n>Meet at «&ve‸nue;» at noon</n>',
      'Old Corn Hall',
      'line 1',
    );
    shows('<!DOCTYPE n [<!ENTITY a "😀 &b;"><!ENTITY b "B&amp;B">]><n x="&‸a;"><open></n>', '😀 B&B');
    shows('<!DOCTYPE n [<!ENTITY a SYSTEM "a.xml">]><n>&‸a;</n>', 'External entity in a.xml');
    shows('<!DOCTYPE n [<!ENTITY a "x&a;">]><n>&‸a;</n>', 'x&a;');
    assert.equal(shown('<n><!-- &a‸mp; --></n>'), '');
  });

  it('stays small for nested entities, even empty ones', () => {
    const levels = Array.from({ length: 30 }, (_, i) => `<!ENTITY d${i + 1} "${`&d${i};`.repeat(8)}">`).join('');
    for (const seed of ['drip', '']) {
      const text = shown(`<!DOCTYPE t [<!ENTITY d0 "${seed}">${levels}]><t>&d‸30;</t>`);
      assert.ok(text.includes(`${seed.repeat(2)}`) && text.includes('…') && text.length < 1200, text);
    }
  });

  it('shows a character, and names an invisible one', () => {
    shows('<a>«&#x1F‸600;»</a>', '😀 (U+1F600), decimal 128512');
    shows('<a b="&#1‸60;"/>', 'The no-break space (U+00A0)');
    shows('<a>&l‸t;</a>', '< (U+003C)');
    shows('<a>&#‸1;</a>', 'does not allow');
  });
});
