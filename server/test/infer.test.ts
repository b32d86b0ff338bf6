import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from './support/client';
import { folderWith, xylem } from './support/files';

const FILES = {
  'a.xml': '<r xmlns="urn:r" xmlns:p="urn:p"><p:n>1</p:n><v/></r>',
  'b.xml': '<r xmlns="urn:r"><v/></r>',
  'other.xml': '<o/>',
  'broken.xml': '<r><v></r>',
  'book.xml': '<book xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="other.xml"/></book>',
};

describe('xylem infer', () => {
  it('prints one XSD, and says what that leaves unchecked', () => {
    const { status, stdout, stderr } = xylem(folderWith(FILES), ['infer', 'a.xml', 'b.xml']);
    assert.equal(status, 0);
    assert.match(stdout, /<xs:any namespace="urn:p" processContents="skip" minOccurs="0"\/>/);
    assert.match(stderr, /names in urn:p are allowed but not checked\. Add --output/);
  });

  it('writes schemas that check accepts, and replaces no file', () => {
    const folder = folderWith(FILES);
    const examples = ['a.xml', 'b.xml', 'other.xml', 'book.xml'];
    for (const output of ['s.xsd', 's.rnc', 's.dtd']) {
      assert.equal(xylem(folder, ['infer', ...examples, '--output', output]).status, 0);
      const checked = xylem(folder, ['check', '--schema', output, '--require-schema', ...examples]);
      assert.equal(checked.status, 0, checked.stdout);
    }
    const before = readFileSync(join(folder, 's-p.xsd'), 'utf8');
    const again = xylem(folder, ['infer', 'a.xml', '--output', 's.xsd']);
    assert.equal(again.status, 2);
    assert.match(again.stderr, /so as not to replace s\.xsd and s-p\.xsd/);
    assert.equal(readFileSync(join(folder, 's-p.xsd'), 'utf8'), before);
  });

  it('reads standard input', () => {
    const { stdout } = xylem(folderWith({}), ['infer', '-', '--to', 'dtd'], { input: '<a/>' });
    assert.equal(stdout, '<!ELEMENT a EMPTY>\n');
  });

  it('prints nothing where an example is broken or missing, or beyond the language', () => {
    const folder = folderWith(FILES);
    const refuses = (args, status, message) => {
      const result = xylem(folder, ['infer', ...args]);
      assert.deepEqual([result.status, result.stdout], [status, '']);
      assert.match(result.stderr, message);
    };
    refuses(['a.xml', 'broken.xml'], 1, /broken\.xml/);
    refuses(['a.xml', 'none.xml'], 2, /none\.xml/);
    refuses(['a.xml', 'other.xml'], 2, /one XSD file describes one namespace\. Add --output/);
    refuses(['a.xml', '--to', 'dtd', '--output', 's.xsd'], 2, /does not go with/);
  });
});

describe('xylem/inferSchema', () => {
  let client;
  before(async () => (client = await Client.start()));
  after(() => client.stop());

  it('answers with the files for the open documents', async () => {
    const [{ textDocument }, { uri }] = [client.open(FILES['a.xml']), client.open(FILES['b.xml'])];
    const { files } = await client.request('xylem/inferSchema', { textDocument, others: [uri], fileName: 'r.xsd' });
    assert.deepEqual(
      files.map(({ name }) => name),
      ['r.xsd', 'r-p.xsd'],
    );
    assert.match(files[0].text, /<xs:element ref="p:n" minOccurs="0"\/>/);
  });

  it('says why it cannot', async () => {
    const ask = (text, fileName) =>
      client.request('xylem/inferSchema', { textDocument: client.open(text).textDocument, fileName });
    await assert.rejects(ask(FILES['broken.xml'], 'r.rnc'), /Mend line 1 of/);
    await assert.rejects(ask('<a/>', '../r.rnc'), /needs a file name/);
    await assert.rejects(ask('', 'r.rnc'), /The document is empty/);
  });
});
