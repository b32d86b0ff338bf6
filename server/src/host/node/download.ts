// The only code that opens a connection. It is loaded when the first download starts.
import * as http from 'node:http';
import * as https from 'node:https';
import { promisify } from 'node:util';
import * as zlib from 'node:zlib';
import { isHttp } from '@xylem/schema/core';
import { type Download, type DownloadOptions, type ProxySettings, tooLarge } from '../host';
import { proxyFor } from './proxy';

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

const REASONS: Readonly<Record<string, string>> = {
  ENOTFOUND: 'the host was not found',
  EAI_AGAIN: 'the host was not found',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was broken off',
  ENETUNREACH: 'the network cannot be reached',
};

export async function download(address: string, options: DownloadOptions): Promise<Download> {
  const signal = AbortSignal.timeout(options.milliseconds);
  try {
    return await follow(new URL(address), options, signal);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const slow = `the download took more than ${options.milliseconds / 1000} seconds`;
    return { kind: 'failed', reason: signal.aborted ? slow : (REASONS[code] ?? message) };
  }
}

async function follow(url: URL, options: DownloadOptions, signal: AbortSignal): Promise<Download> {
  for (let redirects = 0; redirects <= options.maxRedirects; redirects++) {
    if (!options.allows(url.href)) return { kind: 'not-allowed', url: url.href };
    const response = await get(url, options.proxy, signal);
    const { statusCode = 0, headers } = response;
    if (statusCode === 200)
      return {
        kind: 'done',
        url: url.href,
        bytes: await body(response, options.maxBytes),
        contentType: headers['content-type'],
      };
    response.destroy();
    if (!REDIRECTS.has(statusCode) || headers.location === undefined) {
      throw new Error(`the server answered ${statusCode} ${http.STATUS_CODES[statusCode] ?? ''}`.trim());
    }
    url = redirectTarget(headers.location, url);
  }
  throw new Error(`it redirects more than ${options.maxRedirects} times`);
}

function redirectTarget(location: string, from: URL): URL {
  const target = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (target === undefined || !isHttp(target.href)) throw new Error('it redirects to an address that is not HTTP');
  if (from.protocol === 'https:' && target.protocol === 'http:') throw new Error('it redirects from HTTPS to HTTP');
  target.hash = '';
  return target;
}

async function get(url: URL, proxy: ProxySettings, signal: AbortSignal): Promise<http.IncomingMessage> {
  const agent = await agentFor(url, proxy, signal);
  const headers = {
    'user-agent': 'xylem',
    accept: 'application/xml, application/xml-dtd, text/xml, */*;q=0.5',
    'accept-encoding': 'gzip',
  };
  return new Promise((resolve, reject) => {
    // A request that still waits for its proxy does not notice the signal.
    signal.addEventListener('abort', () => reject(new Error('aborted')), { once: true });
    (url.protocol === 'https:' ? https : http).get(url, { agent, headers, signal }, resolve).on('error', reject);
  });
}

/** False asks for a connection that is not kept, so that nothing holds the process open. */
async function agentFor(url: URL, settings: ProxySettings, signal: AbortSignal): Promise<http.Agent | false> {
  const address = proxyFor(url, settings, process.env);
  if (address === undefined) return false;
  // The message leaves the address out, since it may hold a password.
  if (!isHttp(address) || !URL.canParse(address)) throw new Error('the proxy setting is not an HTTP or HTTPS address');
  const headers = settings.authorization ? { 'Proxy-Authorization': settings.authorization } : {};
  return url.protocol === 'https:'
    ? new (await import('https-proxy-agent')).HttpsProxyAgent(address, { signal, headers })
    : new (await import('http-proxy-agent')).HttpProxyAgent(address, { signal, headers });
}

async function body(response: http.IncomingMessage, maxBytes: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return decompressed(Buffer.concat(chunks), response.headers['content-encoding'] ?? '', maxBytes);
}

/** Servers that keep their files compressed send them so, whatever was asked for. */
async function decompressed(bytes: Buffer, contentEncoding: string, maxBytes: number): Promise<Uint8Array> {
  const coding = contentEncoding.trim().toLowerCase();
  const decompress = /^(?:(?:x-)?gzip|deflate)$/.test(coding)
    ? zlib.unzip
    : coding === 'br'
      ? zlib.brotliDecompress
      : undefined;
  // Some servers put a character encoding here. What is not understood is judged as it is.
  if (decompress === undefined) return bytes;
  try {
    return await promisify<Buffer, zlib.ZlibOptions, Buffer>(decompress)(bytes, { maxOutputLength: maxBytes });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(maxBytes);
    throw new Error(`its ${coding} compression is damaged`, { cause: error });
  }
}
