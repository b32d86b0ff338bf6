// Editors spell one file in several ways. Whatever compares URIs or takes a path from one goes through here.
import { URI } from 'vscode-uri';

/** As `URI.parse`, with a drive letter in lower case, and the host of `file:////host/share` as its authority. */
export function parseUri(uri: string): URI {
  const parsed = URI.parse(uri.replace(/^file:\/\/(?:[/\\]|%2f|%5c){2,}(.*)/is, (_, share: string) => shareUri(share)));
  const path = parsed.scheme.toLowerCase() === 'file' ? withLowerDrive(parsed.path) : parsed.path;
  return parsed.with({ authority: parsed.scheme === 'file' ? parsed.authority.toLowerCase() : undefined, path });
}

const shareUri = (share: string): string => `file://${share.replace(/\\|%2f|%5c/gi, '/')}`;

export const withLowerDrive = (path: string): string => path.replace(/^\/?[A-Z]:/, (drive) => drive.toLowerCase());

/** The path of a URI from a folder, or undefined if it lies outside. */
export function pathWithin(uri: URI, folder: URI): string | undefined {
  const start = folder.path.replace(/\/?$/, '/');
  const isWithin = uri.authority === folder.authority && uri.path.startsWith(start);
  return isWithin ? uri.path.slice(start.length) : undefined;
}
