import assert from 'node:assert/strict';
import { finish } from '../../../shared-parser/src/task';
import { highlights } from '../../src/features/highlights';
import { linkedRanges } from '../../src/features/linked-editing';
import { matchingTag } from '../../src/features/tag-matching';
import { finds, open } from './editing-support';

const lights = (source: string) => finds(source, (document, offset) => finish(highlights(document, offset)));
const links = (source: string) => finds(source, linkedRanges);
const jumps = (source: string) =>
  finds(source, (document, offset) => {
    const start = matchingTag(document, offset);
    return start === undefined ? [] : [{ start, end: start }];
  });

describe('tag matching', () => {
  it('lights the two names of a pair', () => {
    lights('<a><«‸b»>text</«b»></a>');
    lights('<«a»><b/></«a‸»>');
    lights('<«‸p:𐐀» xmlns:p="u">😀<p:x/></«p:𐐀»>');
    lights('<a><«b‸»/></a>');
    lights('<box>\n  <«b‸ox»>\n    <box/>\n    <!-- </box> -->\n  </«box»>\n  <box>lid</box>\n</box>\n');
  });

  it('lights nothing in text or attributes', () => {
    lights('<a>‸text</a>');
    lights('<a b‸="1"></a>');
  });

  it('finds the partner in a broken document', () => {
    lights('<train>\n  <«co‸ach»>\n    <seat>\n  </«coach»>\n  <coach></coach>\n</train>\n');
    lights('<r><«wi‸nd»>west</«wnid»></r>');
    lights('<r><«‸b»><i></«b»></i></r>');
    lights('<r>\n  <«‸a»>\n</r>');
  });

  it('answers for a tag without a pause', () => {
    const { document, cursor } = open('<‸a></a>');
    assert.equal(highlights(document, cursor).next().done, true);
  });

  it('goes to the other tag, or from content to the start tag', () => {
    jumps('<a x="‸1">😀</«»a>');
    jumps('<«»a><b></a‸>');
    jumps('<a><«»b>te‸xt</b></a>');
    jumps('<a‸/>');
  });
});

describe('linked editing', () => {
  it('links the names of a pair', () => {
    links('<r><«a‸» x="1">😀</«a»></r>');
    links('<«𐐀»></«‸𐐀»>');
    links('<r>\n  <«a‸»>\n    <b>\n  </«a»>\n</r>');
    links('<r><a‸/></r>');
    links('<a x‸="1"></a>');
  });

  it('stays linked while the name is invalid or empty', () => {
    links('<r><«p:‸»></«p:»></r>');
    links('<r><«1‸»></«1»></r>');
    links('<r><«‸»>text<b/></«»></r>');
    links('<r><«‸» x="1"><b></b></«»></r>');
    links('<r><«»>text<b>1</b></«‸»></r>');
    links('<«‸»>\n  <b/>\n</«»>');
  });

  it('never links a pair that is in doubt', () => {
    links('<r><a‸></b></r>');
    links('<a><a‸></a>');
    links('<div>\n  <div‸\n</div>');
    links('<div>\n  <div‸>\n</div>');
    links('<r><a‸></a></a></r>');
    links('<r><b‸><i></b></i></r>');
    links('<r><‸></r>');
  });

  it('trusts indentation beside an unclosed namesake', () => {
    links('<r>\n  <a>\n  <«a‸»>x</«a»>\n</r>');
    links('<«div‸»>\n  <div>\n</«div»>');
  });
});
