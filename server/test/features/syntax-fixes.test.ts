import assert from 'node:assert/strict';
import { check } from '../../../shared-parser/src/check/check';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { quickFixes } from '../../src/features/quick-fixes';
import { documentOf } from './editing-support';

/** The text has one error beside undeclared entities, and its first fix gives `expected`. */
const mends = (isSure: boolean) => (text: string, expected: string, judge?) =>
  it(`${isSure ? 'prefers' : 'offers'} ${JSON.stringify(expected)}`, async () => {
    const document = documentOf(text);
    const problems = check(document.tree).filter(({ code }) => code !== 'undeclared-entity');
    assert.equal(problems.length, 1, problems.map(({ message }) => message).join('\n'));
    const [{ changes, isPreferred }] = await quickFixes(document, problems[0], problems, judge);
    assert.deepEqual([applyChanges(text, changes), isPreferred], [expected, isSure]);
  });
const [prefers, offers] = [mends(true), mends(false)];

describe('the fix for a &', () => {
  const dtd = '<!DOCTYPE a [<!ENTITY shop "x">]>';
  prefers(`${dtd}<a>&shop too</a>`, `${dtd}<a>&shop; too</a>`);
  prefers(`${dtd}<a>at &shop.</a>`, `${dtd}<a>at &shop;.</a>`);
  prefers(`${dtd}<a>&shop ;</a>`, `${dtd}<a>&shop;</a>`);
  prefers(`${dtd}<a>&shopです</a>`, `${dtd}<a>&shop;です</a>`);
  prefers(`${dtd}<a b="?x=1&shop=2"/>`, `${dtd}<a b="?x=1&amp;shop=2"/>`);
  offers(`${dtd}<a>&other</a>`, `${dtd}<a>&amp;other</a>`);
  prefers('<a>&oacute; avi&oacuten</a>', '<a>&oacute; avi&oacute;n</a>');
  prefers('<a b="&url.home">&x;</a>', '<a b="&url.home;">&x;</a>');
  offers('<a>&x; &yes</a>', '<a>&x; &yes;</a>');
  prefers('<a>&x; R&D</a>', '<a>&x; R&amp;D</a>');
  offers('<a>&&amp;</a>', '<a>&amp;</a>');
});

describe('the fix for a <', () => {
  prefers('<a><b>7<</b></a>', '<a><b>7</b></a>');
  offers('<a><<b>7</b></a>', '<a><b>7</b></a>');
  offers('<a><op><</op></a>', '<a><op>&lt;</op></a>');
  offers('<a><<v>x</v>></a>', '<a>&lt;<v>x</v>></a>');
  prefers('<a>1 < 2</a>', '<a>1 &lt; 2</a>');
  prefers('<a><-- note --></a>', '<a><!-- note --></a>');
});

describe('the fix for a mistyped tag', () => {
  prefers('<a><n>x<\\/n></a>', '<a><n>x</n></a>');
  offers('<a><n>12<3/n></a>', '<a><n>123</n></a>');
  offers('<a>\n  <n>x<yz/n>\n</a>', '<a>\n  <n>xyz</n>\n</a>');
  prefers('<a><n>x</></a>', '<a><n>x</n></a>');
  prefers('<a><boxid="7 8"><c/></box></a>', '<a><box id="7 8"><c/></box></a>');
  prefers('<a><box/><boxid="7"/></a>', '<a><box/><box id="7"/></a>');
  offers('<a><w unit="cm"12/></a>', '<a><w unit="cm"/></a>');
  offers('<a t="x = 1"\n  or y = 2"/>', '<a t="x = 1\n  or y = 2"/>');
  offers('<a min="3" min="4"/>', '<a min="3"/>');
  offers('<a><2nd>x</2nd></a>', '<a><_2nd>x</_2nd></a>');
  offers('<x::a>x</a>', '<a>x</a>');
  prefers('<a><![CDATA]x]]></a>', '<a><![CDATA[x]]></a>');
});

describe('the fix for tags that do not pair', () => {
  prefers('<a>\n  <b>\n    <c/>\n    <d/>\n</a>', '<a>\n  <b>\n    <c/>\n    <d/>\n  </b>\n</a>');
  offers('<a>\n<l>\n<i>1</i>\n<i>2</i>\n</a>', '<a>\n<l>\n<i>1</i>\n<i>2</i>\n</l>\n</a>');
  prefers('<a>\n  <r>\n  <r>\n    <c/>\n  </r>\n</a>', '<a>\n  <r>\n    <c/>\n  </r>\n</a>');
  prefers('<a>\n  <b/>\n</a>\n  <c/>\n</a>\n', '<a>\n  <b/>\n  <c/>\n</a>\n');
  offers('<a>\n  <b>\n    <c>1</c>\n', '<a>\n  <b>\n    <c>1</c>\n  </b>\n</a>\n');
  offers('<a>\n  <b>\n    <c x="1', '<a>\n  <b>\n    <c x="1"/>\n  </b>\n</a>');
  offers('<a>\n  x</b>\n</a>', '<a>\n  <b>x</b>\n</a>');
  offers('<a><one>x</two></a>', '<a><one>x</one></a>');
  prefers('<a><itme>x</item><item>y</item></a>', '<a><item>x</item><item>y</item></a>');

  describe("by the document's other elements", () => {
    const after = (others: string) => (text: string) => `<a>${others}${text}</a>`;
    const breaks = after('<p>a<nl/>b</p>');
    offers(breaks('<p>c<nl>d</p>'), breaks('<p>c<nl/>d</p>'));
    const nested = after('<x><y>1</y></x>');
    prefers(nested('<y><x>2</y></x>'), nested('<x><y>2</y></x>'));
    const parts = after('<s><h/><p/><p/></s>');
    offers(parts('<s><h/><p/></s><p/></s>'), parts('<s><h/><p/><p/></s>'));
    const names = after('<p><n><w/></n> and</p>');
    offers(names('<p><n><w/> and</p>'), names('<p><n><w/></n> and</p>'));
  });

  describe('by the schema', () => {
    const allowing = (valid: string) => (tree) => Promise.resolve(tree.toString() === valid ? 0 : 1);
    prefers('<a><one>x</two></a>', '<a><two>x</two></a>', allowing('<a><two>x</two></a>'));
    offers('<a><one>x</two></a>', '<a><one>x</one></a>', allowing('<neither/>'));
  });
});

describe('the fix for other markup', () => {
  prefers('<a>\n<!-- <off>1</off> <!-- why -->\n</a>', '<a>\n<!-- <off>1</off> --> <!-- why -->\n</a>');
  offers('<a>\n<!--\n<off>\n1</off>\n<on/></a>', '<a>\n<!--\n<off>\n1</off> -->\n<on/></a>');
  offers('<a/>\nKeep this.\n', '<a/>\n');
  prefers('<a/>>', '<a/>');
  offers('<a>\n<<<<<<< ours\n<b/>\n</a>', '<a>\n<b/>\n</a>');
  offers('<a>\n<<<<<<< ours\n1\n=======\n2\n>>>>>>> theirs\n</a>', '<a>\n1\n</a>');
  offers('<?xml version="1.0" standalone="maybe"?><a/>', '<?xml version="1.0" standalone="yes"?><a/>');
});
