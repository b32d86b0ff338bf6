import type * as Crypto from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isHttp } from '@xylem/schema/core';
import { storeAtomically } from './regular-file';

/** A release that stores downloads in another way takes another folder. */
const FORMAT = 'downloads-v1';

export interface CachedFile {
  /** Where the content came from, after redirects. */
  readonly url: string;
  readonly path: string;
}

/**
 * Downloads on disk, named by the SHA-256 of their address, so that no address can choose a path. Content is kept
 * under its final address, and `HASH.redirect` holds the final address of one that was redirected.
 */
export class DownloadCache {
  private readonly folder: string;

  constructor(cacheFolder: string) {
    this.folder = join(cacheFolder, FORMAT);
  }

  find(url: string): CachedFile | undefined {
    const final = this.redirectOf(url) ?? url;
    const path = this.contentPath(final);
    return existsSync(path) ? { url: final, path } : undefined;
  }

  store(url: string, finalUrl: string, bytes: Uint8Array): void {
    storeAtomically(this.contentPath(finalUrl), bytes);
    rmSync(this.pathOf(finalUrl, '.redirect'), { force: true });
    if (finalUrl !== url) storeAtomically(this.pathOf(url, '.redirect'), finalUrl);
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
    return this.pathOf(url, /\.(dtd|ent|mod)$/i.test(new URL(url).pathname) ? '.dtd' : '.xsd');
  }

  private pathOf(url: string, extension: string): string {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it would slow every start
    const { createHash } = require('node:crypto') as typeof Crypto;
    return join(this.folder, createHash('sha256').update(url).digest('hex') + extension);
  }
}
