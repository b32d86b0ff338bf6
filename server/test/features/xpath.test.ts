import assert from 'node:assert/strict';
import { finish } from '../../../shared-parser/src/task';
import { xpathAt } from '../../src/features/copy-xpath';
import { open } from './editing-support';

function isAt(source: string, expected: string | undefined) {
  const { document, cursor } = open(source);
  assert.equal(finish(xpathAt(document, cursor)), expected);
}

describe('XPath', () => {
  it('gives a position only among namesakes', () => {
    isAt('<r><a><b/></a><c/><a><𐐀>😀‸</𐐀></a></r>', '/r/a[2]/𐐀');
    isAt('<r><a‸/><b><a/></b><a/></r>', '/r/a[1]');
    isAt('<r><a><b/></a><a><b k="‸"/></a><a><b/></a></r>', '/r/a[2]/b/@k');
    isAt('<r><a/>‸<b/></r>', '/r/b');
    isAt('<!-- ‸ --><r/>', undefined);
  });

  it('counts by namespace, and uses the prefixes of the root', () => {
    isAt('<r xmlns:p="u" xmlns:q="u"><q:a/><a/><p:a xmlns:p="v"/><p:a‸/></r>', '/r/p:a[2]');
    isAt('<r xmlns="u" xmlns:p="u"><a xml:lang‸="en"/></r>', '/p:r/p:a/@xml:lang');
    isAt('<r><a/><a‸ xmlns="u"/></r>', "/r/*[local-name()='a' and namespace-uri()='u']");
    isAt(`<r xmlns:p="u"><p:a‸ xmlns:p="it's"/></r>`, `/r/*[local-name()='a' and namespace-uri()="it's"]`);
  });

  it('sees a namesake however far on it stands', () => {
    isAt(`<r><a><b‸/><b/></a>${'<c/>'.repeat(5000)}<a/></r>`, '/r/a[1]/b[1]');
  });

  it('follows the repair in a broken document', () => isAt('<r>\n  <a>\n  <a>‸1</a>\n</r>', '/r/a[2]'));
});
