// The only code that opens a connection. It is loaded when the first download starts.
import * as http from 'node:http';
import * as https from 'node:https';
import { getProxyForUrl } from 'proxy-from-env';
import { isHttp } from '../schema/binding/address';
import { megabytes } from './regular-file';

export interface DownloadLimits {
  readonly maxBytes: number;
  /** For the whole download, redirects included. */
  readonly milliseconds: number;
  readonly maxRedirects: number;
}

export interface DownloadOptions extends DownloadLimits {
  /** The editor's proxy, which wins over the environment's. */
  readonly proxy?: string;
  readonly allows: (url: string) => boolean;
}

export type Download =
  | { readonly kind: 'done'; readonly url: string; readonly bytes: Uint8Array }
  /** The redirect to `url` was not followed. */
  | { readonly kind: 'not-allowed'; readonly url: string }
  | { readonly kind: 'failed'; readonly reason: string };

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
    if (statusCode === 200) return { kind: 'done', url: url.href, bytes: await body(response, options.maxBytes) };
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

async function get(url: URL, editorProxy: string | undefined, signal: AbortSignal): Promise<http.IncomingMessage> {
  const agent = await agentFor(url, editorProxy || getProxyForUrl(url.href), signal);
  const headers = { 'user-agent': 'xylem', accept: 'application/xml, application/xml-dtd, text/xml, */*;q=0.5' };
  return new Promise((resolve, reject) => {
    // A request that still waits for its proxy does not notice the signal.
    signal.addEventListener('abort', () => reject(new Error('aborted')), { once: true });
    (url.protocol === 'https:' ? https : http).get(url, { agent, headers, signal }, resolve).on('error', reject);
  });
}

/** False asks for a connection that is not kept, so that nothing holds the process open. */
async function agentFor(url: URL, proxy: string, signal: AbortSignal): Promise<http.Agent | false> {
  if (proxy === '') return false;
  const address = proxy.includes('://') ? proxy : `http://${proxy}`;
  // The message leaves the address out, since it may hold a password.
  if (!isHttp(address) || !URL.canParse(address)) throw new Error('the proxy setting is not an HTTP or HTTPS address');
  return url.protocol === 'https:'
    ? new (await import('https-proxy-agent')).HttpsProxyAgent(address, { signal })
    : new (await import('http-proxy-agent')).HttpProxyAgent(address, { signal });
}

async function body(response: http.IncomingMessage, maxBytes: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw new Error(`it is larger than the limit of ${megabytes(maxBytes)}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
