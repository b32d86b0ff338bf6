import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { CancellationTokenSource } from 'vscode-languageserver';
import { CLI, Client } from './support/client';

const OPTIONS = { tabSize: 2, insertSpaces: true };
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

describe('the server', () => {
  let client;
  before(async () => (client = await Client.start()));
  after(() => client.stop());

  const ask = (method, source, extra = {}, uri?) => {
    const opened = client.open(source, uri);
    return client
      .request(method.includes('/') ? method : `textDocument/${method}`, { ...opened.at, ...extra })
      .then((result) => ({ ...opened, result }));
  };

  it('pushes every mistake with its range, version and link to the manual', async () => {
    const { uri, ranges } = client.open('<a>\n  <b «hot»>😀 «&» x</b>\n  <«c»>\n</a>');
    const diagnostics = await client.diagnostics(uri);
    assert.deepEqual(codes(diagnostics), ['missing-attribute-value', 'bare-ampersand', 'unclosed-element']);
    assert.deepEqual(
      diagnostics.map(({ range }) => range),
      ranges,
    );
    const link = new URL(diagnostics[1].codeDescription.href);
    assert.equal(link.hash, '#bare-ampersand');
    assert.ok(existsSync(fileURLToPath(link)));
  });

  it('follows edits, links a pair, and clears on close', async () => {
    const { uri, textDocument, ranges } = client.open('<«a»>\r\n</a>');
    client.replace(uri, '</a', '</ab');
    const [found] = await client.diagnostics(uri);
    assert.deepEqual(found.relatedInformation[0].location, { uri, range: ranges[0] });
    await client.notify('textDocument/didClose', { textDocument });
    const cleared = await client.next(
      'textDocument/publishDiagnostics',
      (message) => message.uri === uri && message.version === undefined,
    );
    assert.deepEqual(cleared.diagnostics, []);
  });

  it('takes the whole text as a change', async () => {
    const { uri } = client.open('<a><b/></a>');
    await client.notify('textDocument/didChange', {
      textDocument: { uri, version: 2 },
      contentChanges: [{ text: '<a><b></a>' }],
    });
    const { diagnostics } = await client.next(
      'textDocument/publishDiagnostics',
      (message) => message.uri === uri && message.version === 2,
    );
    assert.deepEqual(codes(diagnostics), ['unclosed-element']);
  });

  it('fades an unused declaration', async () => {
    const [hint] = await client.diagnostics(client.open('<a xmlns:p="u"/>').uri);
    assert.deepEqual([hint.code, hint.severity, hint.tags], ['unused-namespace', 4, [1]]);
  });

  it('keeps the results of a long analysis in place while it runs again', async () => {
    const { uri } = client.open(`<r>\n<a xmlns:p="u"/>${'<b>filler</b>'.repeat(60_000)}</r>`);
    await client.diagnostics(uri, (found) => found.length === 1);
    client.replace(uri, '<r>', '<r>\n');
    const [first] = await client.diagnostics(uri);
    assert.deepEqual([first.code, first.range.start.line], ['unused-namespace', 2]);
  });

  it('highlights a pair in a broken document', async () => {
    const { result, ranges } = await ask('documentHighlight', '<r>\n  <«‸a»>\n    <b>\n  </«a»>\n</r>');
    assert.deepEqual(
      result.map(({ range }) => range),
      ranges,
    );
  });

  it('goes to the matching tag', async () => {
    const { result } = await ask('xylem/matchingTag', '<‸a>\n</a>');
    assert.equal(result.line, 1);
  });

  it('hovers a prefix, with a link to its declaration', async () => {
    const { result, uri } = await ask('hover', '<a\n xmlns:p="urn:x"><‸p:b/></a>');
    assert.match(result.contents.value, /urn:x/);
    assert.ok(result.contents.value.includes(`(${uri}#L2,2)`), result.contents.value);
  });

  it('formats with small edits, by the options of the client', async () => {
    const { result, uri } = await ask('formatting', '<a>\n<b>  x </b>\n\t<c/></a>', {
      options: { tabSize: 4, insertSpaces: false },
    });
    assert.equal(client.applied(uri, result), '<a>\n\t<b>  x </b>\n\t<c/>\n</a>');
    assert.ok(result.every(({ newText }) => newText.trim() === ''));
  });

  it('formats a range, and on type', async () => {
    const { uri, textDocument, ranges } = client.open('<a>\n«<b/>»\n<c/>\n</a>');
    const edits = await client.request('textDocument/rangeFormatting', {
      textDocument,
      range: ranges[0],
      options: OPTIONS,
    });
    assert.equal(client.applied(uri, edits), '<a>\n  <b/>\n<c/>\n</a>');
    const typed = await ask('onTypeFormatting', '<a>\n  <b/>\n    </a>‸', { ch: '>', options: OPTIONS });
    assert.equal(client.applied(typed.uri, typed.result), '<a>\n  <b/>\n</a>');
  });

  it('leaves a broken document unformatted, and logs why', async () => {
    const { result, uri } = await ask('formatting', '<a>\n<b>\n</a>', { options: OPTIONS });
    assert.deepEqual(result, []);
    assert.match((await client.next('window/logMessage', ({ message }) => message.includes(uri))).message, /line 2/);
    assert.ok(!client.received.some(({ method }) => method === 'window/showMessage'));
  });

  it('offers a preferred fix with its edit, and one for all of the kind', async () => {
    const { uri, textDocument } = client.open('<a>x & y & z</a>');
    const [diagnostic] = await client.diagnostics(uri);
    const context = { diagnostics: [diagnostic], only: ['quickfix'] };
    const actions = await client.request('textDocument/codeAction', { textDocument, range: diagnostic.range, context });
    assert.deepEqual(
      actions.map(({ isPreferred, edit }) => [isPreferred === true, client.applied(uri, edit)]),
      [
        [true, '<a>x &amp; y & z</a>'],
        [false, '<a>x &amp; y &amp; z</a>'],
      ],
    );
  });

  it('offers refactorings by kind', async () => {
    const { uri, textDocument, ranges } = client.open('<r><«a»/></r>');
    const actions = await client.request('textDocument/codeAction', {
      textDocument,
      range: ranges[0],
      context: { diagnostics: [], only: ['refactor'] },
    });
    assert.ok(actions.some(({ edit }) => client.applied(uri, edit) === '<r><a></a></r>'));
  });

  it('renames, links the pair, and refuses an invalid name', async () => {
    const { result, uri, at, ranges } = await ask('rename', '<«‸a»></«a»>', { newName: 'b' });
    assert.equal(client.applied(uri, result), '<b></b>');
    assert.deepEqual(await client.request('textDocument/prepareRename', at), ranges[0]);
    assert.deepEqual((await client.request('textDocument/linkedEditingRange', at)).ranges, ranges);
    await assert.rejects(client.request('textDocument/rename', { ...at, newName: '1 x' }), { code: -32803 });
  });

  it('finds definitions and references', async () => {
    const { result, at } = await ask('definition', '<r>\n<a id="x"/>\n<b href="#‸x"/></r>');
    assert.deepEqual(
      result.map(({ range }) => range.start.line),
      [1],
    );
    const uses = await client.request('textDocument/references', { ...at, context: { includeDeclaration: false } });
    assert.deepEqual(
      uses.map(({ range }) => range.start.line),
      [2],
    );
  });

  it('completes and auto-closes, keeping text from the document as text', async () => {
    const { result } = await ask('completion', '<r><a v="${x}"/><a v="‸"/></r>');
    const item = result.items.find(({ label }) => label === '${x}');
    assert.equal(item.textEdit.newText, item.insertTextFormat === 2 ? '\\${x\\}' : '${x}');
    assert.equal((await ask('xylem/autoInsert', '<r><a>‸</r>')).result.snippet, '$0</a>');
  });

  it('gives outline, folding, selection ranges, links, colours and symbols', async () => {
    const source =
      '<?xml-stylesheet href="s.css"?>\n<svg xmlns="http://www.w3.org/2000/svg">\n<g id="moon">\n<pa‸th fill="#ff0000"/>\n</g>\n</svg>';
    const { result, at, textDocument } = await ask('documentSymbol', source, {}, 'file:///nowhere/picture.svg');
    const view = (method, extra = {}) => client.request(`textDocument/${method}`, { textDocument, ...extra });
    assert.match(result.at(-1).children[0].name, /moon/);
    assert.deepEqual((await view('foldingRange')).map(({ startLine }) => startLine).sort(), [1, 2]);
    assert.ok((await view('selectionRange', { positions: [at.position] }))[0].parent.parent);
    assert.equal((await view('documentLink'))[0].target, 'file:///nowhere/s.css');
    const [{ color, range }] = await view('documentColor');
    assert.deepEqual(color, { red: 1, green: 0, blue: 0, alpha: 1 });
    assert.equal((await view('colorPresentation', { range, color: { ...color, blue: 1 } }))[0].label, '#ff00ff');
    assert.equal((await client.request('workspace/symbol', { query: 'moon' }))[0].location.uri, textDocument.uri);
  });

  it('gives the XPath, and minifies', async () => {
    const { result, uri } = await ask('xylem/xpath', '<r>\n  <a/>\n  <‸a/>\n</r>');
    assert.equal(result, '/r/a[2]');
    await client.request('workspace/executeCommand', { command: 'xylem.minifyDocument', arguments: [uri] });
    assert.equal(client.applied(uri, (await client.next('workspace/applyEdit')).edit), '<r><a/><a/></r>');
  });

  it('works on an untitled document and on a DTD', async () => {
    assert.deepEqual(codes(await client.diagnostics(client.open('<a>', 'untitled:Untitled-1').uri)), [
      'unclosed-element',
    ]);
    assert.deepEqual(await client.diagnostics(client.open('<!ELEMENT a EMPTY>', 'memory:/a.dtd').uri), []);
  });

  describe('comes to no harm from', () => {
    afterEach(async () => assert.equal((await ask('documentHighlight', '<‸a></a>')).result.length, 2));

    it('edits out of range', async () => {
      const { uri } = client.open('<a>');
      const range = { start: { line: 9, character: 9 }, end: { line: 7, character: -1 } };
      await client.notify('textDocument/didChange', {
        textDocument: { uri, version: 2 },
        contentChanges: [{ range, text: '</a>' }],
      });
      const { diagnostics } = await client.next(
        'textDocument/publishDiagnostics',
        (message) => message.uri === uri && message.version === 2,
      );
      assert.deepEqual(diagnostics, []);
    });

    it('unknown documents', async () => {
      const textDocument = { uri: 'file:///nowhere/unknown.xml' };
      await client.notify('textDocument/didChange', { textDocument, contentChanges: [] });
      assert.equal(
        await client.request('textDocument/hover', { textDocument, position: { line: 0, character: 0 } }),
        null,
      );
    });

    it('malformed messages', async () => {
      await client.notify('textDocument/didOpen', {});
      client.child.stdin.write('Content-Length: 5\r\n\r\n{oops');
      await assert.rejects(client.request('textDocument/hover', {}), { code: -32602 });
    });

    it('a request that fails, which it logs', async () => {
      await assert.rejects(ask('selectionRange', '<a/>', { positions: 7 }), { code: -32603 });
      await client.next(
        'window/logMessage',
        ({ type, message }) => type === 1 && message.startsWith('A request failed'),
      );
    });

    it('a cancelled request, or one that an edit outdates', async () => {
      const { uri, textDocument } = client.open(`<r>${'<a>\n<b/></a>'.repeat(200_000)}</r>`);
      const source = new CancellationTokenSource();
      const cancelled = client.request('textDocument/formatting', { textDocument, options: OPTIONS }, source.token);
      source.cancel();
      await assert.rejects(cancelled, { code: -32800 });
      const outdated = client.request('textDocument/formatting', { textDocument, options: OPTIONS });
      client.replace(uri, '<r>', '<r> ');
      await assert.rejects(outdated, { code: -32801 });
    });
  });
});

describe('the server, by the capabilities of the client', () => {
  let client;
  afterEach(() => client.stop());

  it('answers a client that pulls diagnostics, and pushes none', async () => {
    client = await Client.start({
      capabilities: { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } },
    });
    const { textDocument } = client.open('<a>');
    assert.ok(client.capabilities.diagnosticProvider);
    assert.deepEqual(codes((await client.request('textDocument/diagnostic', { textDocument })).items), [
      'unclosed-element',
    ]);
    assert.deepEqual(client.received, []);
  });

  it('gives a plain client plain text, a flat outline and commands', async () => {
    client = await Client.start({ capabilities: {} });
    const { uri, at, textDocument } = client.open('<r xmlns="u"><a b="1"/><a ‸/>&</r>');
    const [{ range }] = await client.diagnostics(uri);
    const { items } = await client.request('textDocument/completion', at);
    assert.equal(items.find(({ label }) => label === 'b').textEdit.newText, 'b=""');
    assert.equal(
      (await client.request('textDocument/hover', { textDocument, position: { line: 0, character: 1 } })).contents.kind,
      'plaintext',
    );
    assert.equal((await client.request('textDocument/documentSymbol', { textDocument }))[1].containerName, 'r');
    const [fix] = await client.request('textDocument/codeAction', {
      textDocument,
      range,
      context: { diagnostics: [] },
    });
    await client.request('workspace/executeCommand', fix);
    assert.match(client.applied(uri, (await client.next('workspace/applyEdit')).edit), /&amp;/);
  });
});

describe('the server over Node IPC', () => {
  it('answers, and exits when told to', async () => {
    const child = fork(CLI, ['lsp', '--node-ipc', `--clientProcessId=${process.pid}`], { execArgv: [] });
    const request = (id, method, params?) =>
      new Promise((resolve) => child.once('message', resolve).send({ jsonrpc: '2.0', id, method, params }));
    assert.equal((await request(1, 'initialize', { capabilities: {} })).result.serverInfo.name, 'xylem');
    await request(2, 'shutdown');
    child.send({ jsonrpc: '2.0', method: 'exit' });
    assert.equal(await new Promise((resolve) => child.on('exit', resolve)), 0);
  });
});
