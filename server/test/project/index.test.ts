import assert from 'node:assert/strict';
import { check, finish, parse } from '@xylem/parser/syntax';
import { URI } from 'vscode-uri';
import { diskFiles } from '../../src/host/node/disk-files';
import { Key } from '../../src/project/index/keys';
import { INDEX_LIMITS, ProjectIndex } from '../../src/project/index/project-index';
import { parseInSteps } from '../../src/project/index/read';
import { DEFAULT_SETTINGS } from '../../src/settings/settings';
import { folderWith } from '../support/files';

function indexOf(files, limits = {}) {
  const folder = URI.file(folderWith(files)).toString();
  const reads = [];
  const read = (uri, maxBytes) => (reads.push(uri.slice(folder.length + 1)), diskFiles.read(uri, maxBytes));
  const index = new ProjectIndex({
    host: { files: { ...diskFiles, read } },
    folders: () => [folder],
    settings: () => async () => DEFAULT_SETTINGS,
    run: finish,
    limits: { ...INDEX_LIMITS, ...limits },
  });
  return { index, folder, reads };
}

const stylesheet = (content) =>
  `<x:stylesheet xmlns:x="http://www.w3.org/1999/XSL/Transform">${content}</x:stylesheet>`;

describe('the index', () => {
  it('reads only schemas at first, and no file again that has not changed', async () => {
    const { index, reads } = indexOf({ 'a.dtd': '', 'b.xml': '<b/>', 'c.txt': '' });
    await index.ready('schemas');
    assert.deepEqual(reads, ['a.dtd']);
    await index.ready('all');
    await index.update([], true);
    assert.deepEqual(reads, ['a.dtd', 'b.xml']);
  });

  it('sketches a schema from its start, until it is asked for', async () => {
    const text = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:a">${' '.repeat(9000)}<element name="r"/></schema>`;
    const { index, reads } = indexOf({ 'a.xsd': text, 'late.xsd': `<!--${'é'.repeat(9000)}-->${text}` });
    await index.ready('sketches');
    assert.deepEqual(reads, ['late.xsd']);
    await index.complete(index.find(Key.namespace('urn:a')));
    assert.deepEqual(
      index.find(Key.namespace('urn:a')).map(({ schema }) => schema.elements),
      [['r'], ['r']],
    );
  });

  it('knows which stylesheets import or include a file', async () => {
    const { index, folder } = indexOf({
      'a.xsl': stylesheet('<x:import href="lib/c.xsl"/>'),
      'b.xsl': stylesheet('<x:include xml:base="lib/" href="c.xsl"/>'),
      'd.xsl': stylesheet('<!-- <x:import href="lib/c.xsl"/> --><import href="lib/c.xsl"/>'),
    });
    await index.ready('all');
    const importers = index.includersOf(`${folder}/lib/c.xsl`, 'stylesheet').map(({ uri }) => uri);
    assert.deepEqual(importers, [`${folder}/a.xsl`, `${folder}/b.xsl`]);
  });

  it('knows the namespaces in use, the most used first', async () => {
    const { index, folder } = indexOf({
      'a.xml': '<a xmlns:p="urn:p"/>',
      'b.xml': '<a xmlns:p="urn:p"/>',
      'c.xml': '<a xmlns:q="urn:p"/>',
      's.rnc': 'default namespace = "urn:s" element s { empty }',
    });
    await index.ready('all');
    assert.deepEqual(index.namespaces(), [
      { uri: 'urn:p', prefix: 'p', schema: undefined },
      { uri: 'urn:s', prefix: undefined, schema: `${folder}/s.rnc` },
    ]);
  });

  for (const limits of [{ filesSeen: 2 }, { filesKept: 2 }, { charactersRead: 5 }]) {
    it(`stops at ${JSON.stringify(limits)}, and says so`, async () => {
      const { index } = indexOf({ 'a.xml': '<a/>', 'b.xml': '<a/>', 'c.xml': '<a/>' }, limits);
      await index.ready('all');
      assert.equal([...index.all()].length, 2);
      assert.match(index.shortfall, /more than \d/);
    });
  }

  it('parses in steps as it would at once', () => {
    const text = `<r>${'<a b="&c;">\r\n</a>'.repeat(9000)}<!--${'<x>'.repeat(50_000)}--></q>`;
    const tree = finish(parseInSteps(text));
    assert.equal(tree.toString(), text);
    assert.deepEqual(check(tree), check(parse(text)));
  });
});
