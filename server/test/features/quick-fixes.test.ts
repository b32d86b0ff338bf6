import assert from 'node:assert/strict';
import { check } from '../../../shared-parser/src/check/check';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { quickFixes } from '../../src/features/quick-fixes';
import { documentOf } from './editing-support';

async function fixesOf(text: string) {
  const document = documentOf(text);
  const problems = check(document.tree);
  const fixes = await quickFixes(document, problems[0], problems);
  return fixes.map((fix) => ({ ...fix, result: applyChanges(text, fix.changes) }));
}

async function mends(text: string, expected: string) {
  const [best] = await fixesOf(text);
  assert.deepEqual([best.result, best.isPreferred], [expected, true]);
}

async function mendsAll(text: string, expected: string | undefined) {
  assert.equal((await fixesOf(text)).find(({ title }) => title.startsWith('Fix all'))?.result, expected);
}

const XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"';

describe('quick fixes', () => {
  it('gives the fixes of the problem itself', () => mends('<r>😀 & b</r>', '<r>😀 &amp; b</r>'));

  it('declares a prefix as the document or convention has it', async () => {
    await mends('<r><a xmlns:𐐀="u&amp;"/><𐐀:b/></r>', '<r xmlns:𐐀="u&amp;"><a xmlns:𐐀="u&amp;"/><𐐀:b/></r>');
    await mends('<r><a xlink:href="x"><open></a></r>', `<r ${XLINK}><a xlink:href="x"><open></a></r>`);
    await mends('<r targetNamespace="t"><tns:a/></r>', '<r xmlns:tns="t" targetNamespace="t"><tns:a/></r>');
  });

  it('suggests a prefix that is near or means the same', async () => {
    const [near] = await fixesOf('<r xmlns:geo="u"><goe:a goe:b=""></goe:a></r>');
    assert.deepEqual([near.result, near.isPreferred], ['<r xmlns:geo="u"><geo:a geo:b=""></geo:a></r>', false]);
    const root = '<r xmlns:s="http://www.w3.org/2001/XMLSchema">';
    await mends(`${root}<xs:a/></r>`, `${root}<s:a/></r>`);
  });

  it('does not prefer a made-up URI', async () => {
    const [{ result, isPreferred }] = await fixesOf('<zz:a/>');
    assert.deepEqual([result, isPreferred], ['<zz:a xmlns:zz="urn:example:zz"/>', false]);
  });

  it('turns an HTML entity into character references', async () => {
    await mends('<r>a&nbsp;b</r>', '<r>a&#160;b</r>');
    await mends('<r a="&Afr;"/>', '<r a="&#120068;"/>');
    assert.ok((await fixesOf('<r>&constructor;</r>')).every(({ title }) => !title.startsWith('Replace')));
  });

  it('only offers that where other entities are declared elsewhere too', async () => {
    const [{ result, isPreferred }] = await fixesOf('<r>&nbsp;&one;&copy;</r>');
    assert.deepEqual([result, isPreferred], ['<r>&#160;&one;&copy;</r>', false]);
    await mendsAll('<r>&nbsp;&one;&copy;</r>', undefined);
  });

  it('fixes all of one kind', async () => {
    await mendsAll('<r>a & b & c<x y=1/></r>', '<r>a &amp; b &amp; c<x y=1/></r>');
    await mendsAll('<r>&nbsp;&copy;&nbsp;</r>', '<r>&#160;&#169;&#160;</r>');
    await mendsAll('<r>\n <a>\n  <b>x\n</r>', '<r>\n <a>\n  <b>x</b>\n </a>\n</r>');
    await mendsAll('<r>a & b</r>', undefined);
  });

  it('neither prefers a guess nor makes it part of fixing all', async () => {
    const fixes = await fixesOf('<r><a x="1" x="2"/><a x="1" x="3"/></r>');
    assert.ok(fixes.length > 0);
    assert.ok(fixes.every(({ title, isPreferred }) => !isPreferred && !title.startsWith('Fix all')));
  });

  it('declares each prefix once', async () => {
    const content = '<xlink:a/><xlink:b/><svg:c/><zz:d/></r>';
    await mendsAll(`<r>${content}`, `<r xmlns:svg="http://www.w3.org/2000/svg" ${XLINK}>${content}`);
  });
});
