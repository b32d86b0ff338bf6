import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { proxyFor } from '../../src/host/node/proxy';
import { accept } from '../../src/project/reply';
import { catalog, loopback, Project, redirect, withoutProxy, xsd, XSI } from '../project/binding-support';
import { CLI, Client } from '../support/client';
import { folderWith } from '../support/files';

const NUMBER = xsd('<xs:element name="n" type="xs:int"/>');
const LOGIN = '<!-- portal --><!DOCTYPE html><html><body>Sign in</body></html>';
const hinted = (location: string, content = '«x»') =>
  `<n ${XSI} xsi:noNamespaceSchemaLocation="${location}">${content}</n>`;
const allowing = (host: string) => ({ downloads: { allowedHosts: [host] } });
const sending = (headers, body) => (_, response) => response.writeHead(200, headers).end(body);
const cached = (url: string, extension: string) =>
  `../cache/downloads-v1/${createHash('sha256').update(url).digest('hex')}${extension}`;

describe('judging a reply', () => {
  const verdict = (text: string, wanted) => {
    const result = accept({ bytes: Buffer.from(text), contentType: 'text/html' }, wanted);
    return typeof result === 'string' ? result : 'taken';
  };
  for (const [wanted, text, expected] of [
    ['schema', NUMBER, /taken/],
    ['schema', `<!DOCTYPE xs:schema SYSTEM "s.dtd">${xsd('<xs:element name="&n;"/>')}`, /taken/],
    ['schema', LOGIN, /a web page, not a schema/],
    ['schema', '<Error>Denied</Error>', /the root <Error>/],
    ['schema', '{"error":1}', /other text/],
    ['schema', NUMBER.slice(0, -5), /line 1 is not well-formed/],
    ['schema', '', /nothing/],
    ['catalog', catalog(''), /taken/],
    ['catalog', NUMBER, /not a catalog/],
    ['dtd', '\ufeff<?xml encoding="UTF-8"?>\n<!-- <html> --><!ELEMENT n EMPTY>\n', /taken/],
    ['dtd', LOGIN, /a web page, not a DTD/],
    ['dtd', 'Not found;', /other text/],
    ['dtd', '<!ELEMENT n (a,', /ends in the middle/],
    ['dtd', ' ', /nothing/],
    ['module', '<![%draft;[<!ELEMENT %n; %content;>]]>', /taken/],
    ['module', '%other;', /taken/],
    ['module', '', /taken/],
    ['module', LOGIN, /a web page/],
  ] as const) {
    it(`says ${expected} of ${JSON.stringify(text.slice(-40))} as ${wanted}`, () =>
      assert.match(verdict(text, wanted), expected));
  }

  it('goes by the byte order mark, then the charset, then the declaration', () => {
    const dtd = (encoding: string) => `<?xml encoding="${encoding}"?><!ENTITY e "é">`;
    const kept = (bytes: Buffer, charset: string) =>
      Buffer.from(accept({ bytes, contentType: `text/plain; charset=${charset}` }, 'dtd'));
    const [marked, latin] = [Buffer.from(`\ufeff${dtd('UTF-8')}`), Buffer.from(dtd('ISO-8859-1'), 'latin1')];
    assert.deepEqual(kept(marked, 'ISO-8859-1'), marked);
    assert.deepEqual(kept(Buffer.from(dtd('ISO-8859-1')), '"utf-8"'), Buffer.from(dtd('UTF-8')));
    for (const charset of ['latin1', 'utf-8', 'unheard-of']) assert.deepEqual(kept(latin, charset), latin);
  });
});

describe('choosing a proxy', () => {
  const url = new URL('https://www.a.test/s.xsd');

  it('reaches one without a scheme by HTTP', () => {
    assert.equal(proxyFor(url, {}, { HTTPS_PROXY: 'p.test:3128' }), 'http://p.test:3128');
    assert.equal(proxyFor(url, { proxy: 'e.test:1' }, { HTTPS_PROXY: 'p.test:3128' }), 'http://e.test:1');
    assert.equal(proxyFor(url, {}, { HTTP_PROXY: 'p.test:3128' }), undefined);
  });

  it('takes an exception for a host, its subdomains and its port', () => {
    const isDirect = (entry: string) => proxyFor(url, { proxy: 'p.test', noProxy: [entry] }, {}) === undefined;
    assert.ok(['*', 'a.test', '.a.test', '*.A.test', 'www.a.test:443', 'b.test, a.test'].every(isDirect));
    assert.ok(!['', 'w.a.test', 'a.test:80', 'b.test'].some(isDirect));
    assert.equal(proxyFor(new URL('http://[::1]/'), {}, { all_proxy: 'p.test', no_proxy: '::1' }), undefined);
  });
});

describe('what is downloaded', () => {
  const serve = loopback();

  it('is not stored if it is a login page, and does not replace a good copy', async () => {
    const { url, host, routes } = await serve({ '/n.xsd': redirect('/login'), '/login': LOGIN });
    const source = hinted(`${url}/n.xsd`);
    const project = await new Project().with(allowing(host)).download(source);
    assert.match(project.problems(source)[0].message, /the server sent a web page/);
    assert.throws(() => readdirSync(project.path('../cache')));
    for (const reply of [NUMBER, LOGIN, '']) {
      routes['/n.xsd'] = reply;
      project.service.refresh();
      (await project.download(source)).finds(source, 'invalid-value');
    }
  });

  it('replaces a bad copy in the cache, and leaves a good one alone', async () => {
    const { url, host, requests } = await serve({ '/n.xsd': NUMBER, '/n.dtd': '<!ELEMENT n EMPTY>' });
    const project = new Project({
      [cached(`${url}/n.xsd`, '.redirect')]: `${url}/login`,
      [cached(`${url}/login`, '.xsd')]: LOGIN,
      [cached(`${url}/n.dtd`, '.dtd')]: gzipSync('<!ELEMENT n EMPTY>'),
      [cached(`${url}/good.xsd`, '.xsd')]: NUMBER,
    });
    project.finds(hinted(`«${url}/n.xsd»`, 'x'), 'information download-not-allowed');
    project.with(allowing(host));
    for (const source of [hinted(`${url}/n.xsd`), hinted(`${url}/good.xsd`)])
      (await project.download(source)).finds(source, 'invalid-value');
    const source = `<!DOCTYPE n SYSTEM "${url}/n.dtd"><n>«x»</n>`;
    (await project.download(source)).finds(source, 'unexpected-text');
    assert.deepEqual(requests, ['/n.xsd', '/n.dtd']);
  });

  it('still serves as a schema after a document has asked for it as a DTD', async () => {
    const { url, host } = await serve({ '/n.xsd': NUMBER });
    const project = await new Project().with(allowing(host)).download(`<!DOCTYPE n SYSTEM "${url}/n.xsd"><n/>`);
    (await project.download(hinted(`${url}/n.xsd`))).finds(hinted(`${url}/n.xsd`), 'invalid-value');
  });

  it('is decompressed, up to the limit', async () => {
    const { url, host } = await serve({
      '/gzip': sending({ 'content-encoding': 'gzip' }, gzipSync(NUMBER)),
      '/deflate': sending({ 'content-encoding': 'deflate' }, deflateSync(NUMBER)),
      '/br': sending({ 'content-encoding': 'br' }, brotliCompressSync(NUMBER)),
      '/large': sending({ 'content-encoding': 'gzip' }, gzipSync(NUMBER + ' '.repeat(5000))),
      '/damaged': sending({ 'content-encoding': 'gzip' }, NUMBER),
    });
    const project = new Project({}, { downloadLimits: { maxBytes: 1000, milliseconds: 30_000, maxRedirects: 0 } }).with(
      allowing(host),
    );
    const first = async (path: string) => (await project.download(hinted(url + path))).problems(hinted(url + path))[0];
    for (const path of ['/gzip', '/deflate', '/br']) assert.equal((await first(path)).code, 'invalid-value');
    assert.match((await first('/large')).message, /larger than the limit/);
    assert.match((await first('/damaged')).message, /compression is damaged/);
  });

  it('is read by its charset', async () => {
    const schema = xsd('<xs:element name="n" fixed="Köln"/>');
    const { url, host } = await serve({
      '/n.xsd': sending({ 'content-type': 'text/xml; charset=ISO-8859-1' }, Buffer.from(schema, 'latin1')),
    });
    const source = hinted(`${url}/n.xsd`, 'Köln');
    const project = await new Project().with(allowing(host)).download(source);
    project.finds(source);
    assert.equal(readFileSync(project.path(cached(`${url}/n.xsd`, '.xsd')), 'utf8'), schema);
  });

  it('comes with no deprecation warning', async () => {
    const { url, host, requests } = await serve({ '/n.xsd': NUMBER });
    const cwd = folderWith({ 'a.xml': hinted(`${url}/n.xsd`, '1') });
    const args = ['--pending-deprecation', '--throw-deprecation', CLI, 'check', '--allow-host', host];
    const { stderr } = await promisify(execFile)(process.execPath, args, {
      cwd,
      env: { ...process.env, XDG_CACHE_HOME: cwd },
    });
    assert.deepEqual([stderr, requests], ['Checked 1 file: no errors. 1 validated.\n', ['/n.xsd']]);
  });

  it("goes by the editor's proxy, exceptions and authorization", async () => {
    const seen: unknown[] = [];
    const noting = (request, response) => (seen.push(request.headers['proxy-authorization']), response.end(NUMBER));
    const [near, far] = [await serve({ '/n.xsd': noting }), await serve({})];
    const proxy = await serve({ [`${far.url}/n.xsd`]: noting });
    const initializationOptions = {
      xylem: { downloads: { allowedHosts: [near.host, far.host] } },
      http: { proxy: proxy.host, noProxy: [near.host], proxyAuthorization: 'Basic dGVzdA==' },
    };
    const env = { ...withoutProxy(), XDG_CACHE_HOME: folderWith({}) };
    const client = await Client.start({ initializationOptions }, { env });
    try {
      for (const { url } of [near, far])
        await client.diagnostics(client.open(hinted(`${url}/n.xsd`)).uri, (found) => found.length > 0);
    } finally {
      client.stop();
    }
    assert.deepEqual([seen, far.requests], [[undefined, 'Basic dGVzdA=='], []]);
  });
});
