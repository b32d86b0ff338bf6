// The only code that opens a connection from a browser, which chooses the proxy and undoes compression itself.
import { type Download, type DownloadOptions, tooLarge } from '../host';

const UNREACHABLE = 'the host cannot be reached, or does not let web pages read it (CORS)';

const REQUEST = {
  // A page is not told where a redirect leads, so to follow one could contact a host that is not allowed.
  redirect: 'manual',
  credentials: 'omit',
  referrerPolicy: 'no-referrer',
  // The browser may use its copy, once the host has said that it is current.
  cache: 'no-cache',
} as const;

export async function download(address: string, options: DownloadOptions): Promise<Download> {
  const url = secured(new URL(address));
  if (!options.allows(url)) return { kind: 'not-allowed', url };
  const signal = AbortSignal.timeout(options.milliseconds);
  try {
    const response = await fetch(url, { ...REQUEST, signal });
    if (response.type === 'opaqueredirect') throw new Error('it redirects, and a browser does not tell where to');
    if (response.status !== 200) {
      await response.body?.cancel();
      throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
    }
    const contentType = response.headers.get('content-type') ?? undefined;
    return { kind: 'done', url, bytes: await body(response, options.maxBytes), contentType };
  } catch (error) {
    const slow = `the download took more than ${options.milliseconds / 1000} seconds`;
    const reason = signal.aborted ? slow : error instanceof TypeError ? UNREACHABLE : (error as Error).message;
    return { kind: 'failed', reason };
  }
}

/** A page that came by HTTPS may not use HTTP, and most schemas have HTTP addresses. */
function secured(url: URL): string {
  const isSecurePage = (globalThis as { origin?: string }).origin?.startsWith('https:') === true;
  if (isSecurePage && url.port === '') url.protocol = 'https:';
  return url.href;
}

async function body(response: Response, maxBytes: number): Promise<Uint8Array> {
  const reader = (response.body as ReadableStream<Uint8Array> | null)?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let part; reader && !(part = await reader.read()).done; chunks.push(part.value)) {
    size += part.value.length;
    if (size <= maxBytes) continue;
    await reader.cancel();
    throw tooLarge(maxBytes);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
