import assert from 'node:assert/strict';
import { Client, RICH_CLIENT } from './support/client';

describe('the server, for an editor in which someone types', () => {
  let client;
  const capabilities = { ...RICH_CLIENT, experimental: { xylemFormatRefused: true } };
  before(async () => (client = await Client.start({ capabilities })));
  after(() => client.stop());

  it('answers about a key in text that the editor does not have yet', async () => {
    const { uri } = client.open('<r><a n=1></r>');
    const changes = [8, 9].map((at) => ({ start: at, end: at, text: '"' }));
    const ask = (version) => client.request('xylem/closing', { textDocument: { uri, version }, changes, offset: 12 });
    assert.deepEqual(await ask(1), { replaces: '', before: '', after: '</a>' });
    assert.equal(await ask(2), 'outdated');
  });

  it('says why it did not format', async () => {
    const { uri, textDocument } = client.open('<r>\n<a>\n</r>');
    await client.request('textDocument/formatting', { textDocument, options: { tabSize: 2, insertSpaces: true } });
    const { message } = await client.next('xylem/formatRefused', (notice) => notice.uri === uri);
    assert.match(message, /^Not formatted, because of line 2: .*<a>/);
  });

  it('warns of a Latin-1 file that was read as UTF-8', async () => {
    const { uri, ranges } = client.open('<?xml version="1.0" encoding="ISO-8859-1"?>\n<r>K«\ufffd»ln</r>\n');
    const [{ code, severity, range, message }, ...others] = await client.diagnostics(uri);
    assert.deepEqual([code, severity, range, others], ['encoding-mismatch', 2, ranges[0], []]);
    assert.match(message, /ISO-8859-1/);
  });
});
