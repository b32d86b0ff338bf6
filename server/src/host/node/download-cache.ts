import type * as Crypto from 'node:crypto';
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { canonicalUri, fileNameOf, isHttp } from '@xylem/schema/core';
import type { CachedFile, DownloadCache } from '../host';
import { safeFileName } from './file-names';
import { storeAtomically, withReason } from './regular-file';

/** A release that stores downloads in another way takes another folder. */
const FORMAT = 'downloads-v1';

/**
 * Downloads on disk, named by the SHA-256 of their address, so that no address can choose a path. Content is kept
 * under its final address, and `HASH.redirect` holds the final address of one that was redirected.
 */
export class DiskCache implements DownloadCache {
  private readonly folder: string;

  constructor(cacheFolder: string) {
    this.folder = join(cacheFolder, FORMAT);
  }

  find(url: string): CachedFile | undefined {
    const final = this.redirectOf(url) ?? url;
    // Version 0.1.0 named every schema .xsd.
    const path = [this.contentPath(final), this.pathOf(final, '.xsd')].find((each) => existsSync(each));
    return path === undefined ? undefined : { url: final, uri: canonicalUri(pathToFileURL(path).href) };
  }

  /** It is only for showing, and is made again when the download is newer. */
  namedCopyOf(url: string): string | undefined {
    const cached = this.find(url);
    if (cached === undefined) return undefined;
    const stored = fileURLToPath(cached.uri);
    const own = safeFileName(fileNameOf(cached.url));
    // No address may choose a kind of file that something would run.
    const name = /\.(?:dtd|ent|mod|xsd|rn[cg]|sch|xml)$/i.test(own) ? own : own + extname(stored);
    const path = join(this.folder, 'named', basename(stored).slice(0, 16), name);
    try {
      const isCurrent = (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > statSync(stored).mtimeMs;
      if (!isCurrent) storeAtomically(path, readFileSync(stored));
      return canonicalUri(pathToFileURL(path).href);
    } catch {
      return undefined;
    }
  }

  store(url: string, finalUrl: string, bytes: Uint8Array): void {
    withReason(() => {
      storeAtomically(this.contentPath(finalUrl), bytes);
      rmSync(this.pathOf(finalUrl, '.redirect'), { force: true });
      if (finalUrl !== url) storeAtomically(this.pathOf(url, '.redirect'), finalUrl);
    });
  }

  private redirectOf(url: string): string | undefined {
    try {
      const target = readFileSync(this.pathOf(url, '.redirect'), 'utf8');
      return isHttp(target) && URL.canParse(target) ? target : undefined;
    } catch {
      return undefined;
    }
  }

  /** The extension tells an editor the language, when it goes to a declaration. */
  private contentPath(url: string): string {
    const extension = /\.(?:dtd|ent|mod|rng|rnc)$/.exec(new URL(url).pathname.toLowerCase())?.[0] ?? '.xsd';
    return this.pathOf(url, extension === '.ent' || extension === '.mod' ? '.dtd' : extension);
  }

  private pathOf(url: string, extension: string): string {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it would slow every start
    const { createHash } = require('node:crypto') as typeof Crypto;
    return join(this.folder, createHash('sha256').update(url).digest('hex') + extension);
  }
}
