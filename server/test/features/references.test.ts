import assert from 'node:assert/strict';
import { finish } from '../../../shared-parser/src/task';
import { definition } from '../../src/features/definition';
import { highlights } from '../../src/features/highlights';
import { references } from '../../src/features/references';
import { finds, limits, open } from './editing-support';

const defines = (source: string) => finds(source, (document, offset) => finish(definition(document, offset)));
function refers(source: string) {
  finds(source, (document, offset) => finish(references(document, offset, true)));
  finds(source, (document, offset) => finish(highlights(document, offset)));
}

describe('definition', () => {
  it('goes to the declaration of a prefix, an entity or an id', () => {
    defines('<a xmlns:p="u"><b xmlns:«p»="v">😀<‸p:c></b></a>');
    defines('<!-- 😀 --><!DOCTYPE a [<!ENTITY «𐐀» "v">]><a>&‸𐐀;</a>');
    defines('<a><b href="#t‸op"/><c xml:id="«top»"></a>');
    defines('<a><b href="#t‸op"/></a>');
  });
});

describe('references and highlights', () => {
  it('finds a prefix in its scope', () => {
    refers('<«p»:a xmlns:«‸p»="u" «p»:x="«p»:y"><p:b xmlns:p="v" t="p:c"/><pp:d/><!-- p:e --></«p»:a>');
    refers('<r><a xmlns:«𐐀»="u"><b «‸𐐀»:x=""></a><𐐀:c/></r>');
    refers('<a xmlns:«d‸»="u" mc:Ignorable="e «d»"><b>«d»:x</b><c>see d:x here</c><e>/«d»:x/«d»:*</e></a>');
  });

  it('takes no URI, style or Android package for a prefix', () => {
    refers('<a xmlns:«u‸rn»="urn:a" b="urn:x:y" href="urn:z" style="urn:q"/>');
    refers('<a xmlns:«an‸droid»="http://schemas.android.com/apk/res/android" «android»:c="@android:color/red"/>');
  });

  it('finds an entity in text, values and the DTD', () => {
    refers(
      '<!DOCTYPE a [<!ENTITY «e» "1"><!ENTITY f "&«e»;"><!--&e;-->]><a b="&«e»;">&«‸e»;&ee;<![CDATA[&e;]]><c></a>',
    );
    refers('<!DOCTYPE a [<!ENTITY «‸e» SYSTEM "e.png" NDATA n><!ATTLIST a s ENTITY #IMPLIED>]><a s="«e»" t="e"/>');
  });

  it('finds an id by convention', () => {
    refers(
      '<r><a id="«𐐀‸»"/><b href="#«𐐀»" fill="url(#«𐐀»)" linkend="«𐐀»" target="#x #«𐐀»" title="𐐀"><c href="o.xml#𐐀"/></r>',
    );
    refers('<svg><style>#«fff» { fill: #fff; mask: url("#«fff»") }</style><g id="«f‸ff»" fill="#fff"/></svg>');
    refers('<r><a android:id="@+id/«ok»"/><b android:layout_below="@id/«o‸k»"/></r>');
    refers('<p><flow id="«f‸»"/><task><incoming>«f»</incoming><name>f</name></task><e targetRef="«f»"/></p>');
    refers('<xs:schema><xs:element id="«a‸»" name="a"/><xs:element ref="a"/></xs:schema>');
  });

  it('finds an id by the DTD', () => {
    refers(
      '<!DOCTYPE r [<!ATTLIST a key ID #IMPLIED to IDREFS #IMPLIED>]><r><a key="«k»"/><a to="j «‸k»"/><b to="k"/></r>',
    );
  });

  it('leaves out the declaration on request, and stops at the limit', () => {
    finds('<r><a id="x‸"/><b ref="«x»"/></r>', (document, offset) => finish(references(document, offset, false)));
    const { document, cursor } = open(`<r id="x‸">${'<b ref="x"/>'.repeat(20)}</r>`, limits({ maxSymbols: 5 }));
    assert.equal(finish(references(document, cursor, false)).length, 5);
  });

  it('highlights no use under a redeclaration that began far above the cursor', () => {
    const filler = `<!--${'.'.repeat(300_000)}-->`;
    const source = `<r xmlns:p="u"><a xmlns:p="v">${filler}<b p:x=""/></a><b «‸p»:x=""/></r>`;
    finds(source, (document, offset) => finish(highlights(document, offset)));
  });
});
