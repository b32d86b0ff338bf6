import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { finish } from '../../../shared-parser/src/task';
import { prepareRename, rename } from '../../src/features/rename';
import { Refusal } from '../../src/semantics/document';
import { finds, open } from './editing-support';

function renamed(source: string, newName: string) {
  const { document, text, cursor } = open(source);
  return applyChanges(text, finish(rename(document, cursor, newName)));
}

const renames = (source: string, newName: string, expected: string) => assert.equal(renamed(source, newName), expected);
const refuses = (source: string, newName: string, why: RegExp) =>
  assert.throws(
    () => renamed(source, newName),
    (error) => error instanceof Refusal && why.test(error.message),
    source,
  );
const prepares = (source: string) => finds(source, (document, offset) => [finish(prepareRename(document, offset))]);

describe('rename', () => {
  it('offers the name that it would change', () => {
    prepares('<«p:‸a» xmlns:p="u"/>');
    prepares('<«‸p»:a xmlns:p="u"/>');
    prepares('<!DOCTYPE a [<!ENTITY e "">]><a>😀&«e‸»;</a>');
    prepares('<a id="x" href="‸#«x»"/>');
    assert.throws(() => prepares('<a>te‸xt</a>'), /nothing to rename/);
  });

  it('renames a pair of tags', () => {
    renames('<r><a‸ x="1">😀<a/></a></r>', '𐐀', '<r><𐐀 x="1">😀<a/></𐐀></r>');
    renames('<r xmlns:p="u"><a‸/></r>', 'p:b', '<r xmlns:p="u"><p:b/></r>');
    renames('<r>\n <a>\n  <open>\n </a‸>\n</r>', 'b', '<r>\n <b>\n  <open>\n </b>\n</r>');
    renames('<!DOCTYPE a><a‸></a>', 'b', '<!DOCTYPE b><b></b>');
  });

  it('refuses a bad name and a doubtful pair', () => {
    refuses('<a‸/>', '1 b', /not a valid element name/);
    refuses('<a‸/>', 'q:b', /prefix q is not declared/);
    refuses('<r><a‸></b></r>', 'c', /not clear/);
    refuses('<a><a‸></a>', 'c', /not clear/);
  });

  it('renames a prefix throughout its scope', () => {
    renames(
      '<‸p:a xmlns:p="u" p:x="p:y"><p:b xmlns:p="v"/><p:c t="/p:d[@p:e]"><open></p:c></p:a>',
      '𐐀',
      '<𐐀:a xmlns:𐐀="u" 𐐀:x="𐐀:y"><p:b xmlns:p="v"/><𐐀:c t="/𐐀:d[@𐐀:e]"><open></𐐀:c></𐐀:a>',
    );
    renames('<!DOCTYPE p:a><p:a xmlns:‸p="u">p:b p:c</p:a>', 'q', '<!DOCTYPE q:a><q:a xmlns:q="u">q:b q:c</q:a>');
    renames('<a xmlns:‸p="u"><b xmlns:q="v"/><p:c/></a>', 'q', '<a xmlns:q="u"><b xmlns:q="v"/><q:c/></a>');
  });

  it('refuses a prefix that would clash, or whose uses it cannot see', () => {
    refuses('<a xmlns:‸p="u" xmlns:q="v"/>', 'q', /already declared on line 1/);
    refuses('<a xmlns:‸p="u">\n<b xmlns:q="v"><p:c/></b></a>', 'q', /already declared on line 2/);
    refuses('<a xmlns:‸p="u"><q:b/></a>', 'q', /already used/);
    refuses('<a xmlns:‸p="u"/>', 'a:b', /not a valid prefix/);
    refuses('<a xmlns:‸p="u"/>', 'xmlns', /reserved/);
    refuses('<a ‸xml:lang="en"/>', 'x', /fixed/);
    refuses('<r><a xmlns:‸p="u"><p:b/></r>', 'q', /not clear where/);
    refuses('<!DOCTYPE a [<!ENTITY e "<p:b/>">]><a xmlns:‸p="u">&e;</a>', 'q', /entity may use/);
  });

  it('renames an entity', () => {
    renames(
      '<!DOCTYPE a [<!ENTITY e "1"><!ENTITY f "&e;">]><a b="&e;">😀&‸e;<c></a>',
      'g',
      '<!DOCTYPE a [<!ENTITY g "1"><!ENTITY f "&g;">]><a b="&g;">😀&g;<c></a>',
    );
    refuses('<!DOCTYPE a [<!ENTITY ‸e "1"><!ENTITY f "2">]><a/>', 'f', /already an entity/);
    refuses('<!DOCTYPE a [<!ENTITY ‸e "1"><!ENTITY f "&#38;e;">]><a/>', 'g', /by hand/);
    refuses('<!DOCTYPE a [<!ENTITY ‸e "1"><!ENTITY f SYSTEM "f.xml">]><a>&f;</a>', 'g', /by hand/);
    refuses('<a>&‸amp;</a>', 'g', /predefined/);
    refuses('<a>&‸e;</a>', 'g', /not declared/);
  });

  it('renames an id', () => {
    renames('<r><a id="x"/><b href="#‸x" fill="url(#x)">x</r>', '𐐀', '<r><a id="𐐀"/><b href="#𐐀" fill="url(#𐐀)">x</r>');
    renames('<r><a id="‸1"/><b ref="1"/></r>', '2', '<r><a id="2"/><b ref="2"/></r>');
    refuses('<r><a id="‸x"/><b id="y"/></r>', 'y', /already given/);
    refuses('<r><a id="‸x"/><b id="x"/></r>', 'y', /more than once/);
    refuses('<a id="‸x"/>', 'a"b', /not a valid id/);
    refuses('<a ref="‸x"/>', 'y', /No element/);
  });
});
