// RFC 3986, 5: Reference Resolution. The platform's URL would also normalise, which XPath forbids.
import { excerpt } from '@xylem/parser/diagnostics';
import { fail } from '../model/errors';

const PARTS = /^([^:/?#]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;

function partsOf(uri: string): (string | undefined)[] {
  const [, ...parts] = PARTS.exec(uri) ?? [];
  const isWrong =
    /%(?![0-9A-Fa-f]{2})/.test(uri) ||
    !/^[A-Za-z][A-Za-z0-9+.-]*:$/.test(parts.at(0) ?? 'a:') ||
    parts.at(4)?.includes('#', 1);
  return isWrong ? fail('FORG0002', `"${excerpt(uri)}" is not a URI.`) : parts;
}

function withoutDots(path: string): string {
  const segments = path.split('/');
  const kept: string[] = [];
  segments.forEach((segment, at) => {
    if (segment === '..' && (kept.length > 1 || kept[0] !== '')) kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (at === segments.length - 1) kept.push('');
  });
  return kept.join('/');
}

export function resolveUri(reference: string, base: string | undefined): string {
  const [scheme, authority, path = '', query, fragment = ''] = partsOf(reference);
  if (scheme !== undefined) return reference;
  const [baseScheme, baseAuthority, basePath = '', baseQuery, baseFragment] = partsOf(
    base ?? fail('FONS0005', 'There is no base URI.'),
  );
  if (
    baseScheme === undefined ||
    baseFragment !== undefined ||
    (baseAuthority === undefined && !basePath.startsWith('/'))
  )
    fail('FORG0002', `"${excerpt(base ?? '')}" cannot be a base URI.`);
  const start = baseScheme + (authority ?? baseAuthority ?? '');
  if (authority === undefined && path === '') return start + basePath + (query ?? baseQuery ?? '') + fragment;
  const folder =
    authority !== undefined || path.startsWith('/') ? '' : basePath.slice(0, basePath.lastIndexOf('/') + 1) || '/';
  return start + withoutDots(folder + path) + (query ?? '') + fragment;
}

/** The reference as it is, where it cannot be resolved. */
export function resolveLoosely(reference: string, base: string | undefined): string {
  try {
    return resolveUri(reference, base?.split('#')[0]);
  } catch {
    return reference;
  }
}
