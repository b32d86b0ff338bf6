// Addresses of schemas and entities. One resource has one spelling, so that addresses can be compared and used as keys.
import { parseUri } from './uris';

export const isHttp = (uri: string): boolean => /^https?:/i.test(uri);
export const isFile = (uri: string): boolean => /^file:/i.test(uri);

/** Most addresses are like this, and have only one spelling. */
const PLAIN_FILE = /^file:\/\/\/[\w.~-][\w.~/-]*$/;

/** Editors differ in which characters they escape, and in how they write a drive or a network share. */
export function canonicalUri(uri: string): string {
  if (PLAIN_FILE.test(uri)) return uri;
  try {
    return isHttp(uri) ? new URL(uri).href : parseUri(uri).toString();
  } catch {
    return uri;
  }
}

/** A document is bound again on each keystroke, and parsing its addresses would be half of that. */
const resolved = new Map<string, string | undefined>();
const [MOST_REMEMBERED, LONGEST_REMEMBERED] = [500, 1000];

/** Makes a system identifier or a schema location absolute. Windows paths count too. Undefined if it is no address. */
export function resolveAddress(reference: string, base: string): string | undefined {
  if (reference.length + base.length > LONGEST_REMEMBERED) return resolveAnew(reference, base);
  // This copies the reference, which would otherwise keep the whole text of its document alive.
  const key = JSON.stringify([reference, base]);
  if (resolved.size >= MOST_REMEMBERED) resolved.clear();
  if (!resolved.has(key)) resolved.set(key, resolveAnew(reference, base));
  return resolved.get(key);
}

function resolveAnew(reference: string, base: string): string | undefined {
  const written = reference.trim().replaceAll('\\', '/');
  const address = /^[a-z]:\//i.test(written) ? `file:///${written}` : written;
  const against = URL.canParse(address) ? undefined : base;
  if (!URL.canParse(address, against)) return undefined;
  const url = new URL(address, against);
  url.hash = '';
  // However it is spelt, a path that starts with two slashes names a host on Windows.
  const share = url.protocol === 'file:' && url.host === '' ? /^(?:\/|%2f|%5c){2,}(.*)/i.exec(url.pathname) : null;
  if (share === null) return canonicalUri(url.href);
  const remote = `file://${share[1].replace(/%2f|%5c/gi, '/')}`;
  return URL.canParse(remote) && new URL(remote).host !== '' ? canonicalUri(new URL(remote).href) : undefined;
}

/** The host, with its port if it has one, that reading an address would contact. */
export function hostOf(uri: string): string | undefined {
  if (PLAIN_FILE.test(uri) || !(isHttp(uri) || isFile(uri)) || !URL.canParse(uri)) return undefined;
  return new URL(uri).host || undefined;
}

/** A host as it is compared: in lower case and ASCII. Undefined for what is not a host with an optional port. */
export function normalizeHost(text: string): string | undefined {
  const [, name, port = ''] = /^(\[[^\]]+\]|[^\s/\\:@?#*]+)(:\d{1,5})?$/.exec(text.trim()) ?? [];
  return name !== undefined && URL.canParse(`http://${name}`) ? new URL(`http://${name}`).hostname + port : undefined;
}

/** Names match exactly, so a subdomain is another host. An entry without a port allows every port. */
export function isHostAllowed(uri: string, allowedHosts: readonly string[]): boolean {
  const { hostname, port, protocol } = new URL(uri);
  const withPort = `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`;
  return allowedHosts.map(normalizeHost).some((host) => host === hostname || host === withPort);
}

/** The last segment of an address, for messages. */
export function fileNameOf(uri: string): string {
  const name = uri
    .replace(/[?#].*/, '')
    .replace(/\/+$/, '')
    .replace(/.*\//, '');
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** How the document at `base` would refer to `target`: by a relative path where there is one. */
export function relativeAddress(target: string, base: string): string {
  const [to, from] = [canonicalUri(target).split('/'), canonicalUri(base).split('/')];
  let shared = 0;
  while (shared < to.length - 1 && shared < from.length - 1 && to[shared] === from[shared]) shared++;
  // Scheme, host and the first folder, which may be a drive.
  if (isHttp(target) || shared < Math.min(4, from.length - 1) || shared < 3) return canonicalUri(target);
  return '../'.repeat(from.length - 1 - shared) + to.slice(shared).join('/');
}

/** A local file as its path, for messages. */
export function displayAddress(uri: string): string {
  return isFile(uri) && hostOf(uri) === undefined && URL.canParse(uri) ? parseUri(uri).fsPath : uri;
}

/** One file must have one address, or files that include each other would never end. */
export function withoutDots(address: string): string {
  const kept: string[] = [];
  for (const segment of address.split('/')) {
    if (segment === '..' && !['..', '', undefined].includes(kept.at(-1))) kept.pop();
    else if (segment !== '.') kept.push(segment);
  }
  return kept.join('/');
}
