import { hostOf, isHostAllowed } from '../schema/binding/address';
import { Failure } from '../schema/binding/sources';
import type * as Network from './download';
import type { Download, DownloadLimits } from './download';
import { type CachedFile, DownloadCache } from './download-cache';
import { reasonOf } from './regular-file';

export const DOWNLOAD_LIMITS: DownloadLimits = { maxBytes: 50_000_000, milliseconds: 30_000, maxRedirects: 5 };
/** Schemas that include further schemas without end would otherwise fill the disk. */
const MOST_DOWNLOADS = 2000;
const MOST_AT_ONCE = 6;

export interface DownloadsOptions {
  readonly cacheFolder: string;
  readonly limits: DownloadLimits;
  readonly proxy: () => string | undefined;
  /** A download has ended, well or badly. */
  readonly onEnded: (url: string) => void;
}

export function notAllowed(url: string, reason = `downloads from ${hostOf(url)} are not allowed`): Failure {
  return new Failure('not-allowed', url, reason, hostOf(url));
}

/** Answers at once from the cache, and otherwise starts a download. Each address is tried once until `refresh`. */
export class Downloads {
  readonly cache: DownloadCache;
  private readonly running = new Map<string, Promise<void>>();
  private readonly outcomes = new Map<string, Exclude<Download, { kind: 'done' }> | { readonly kind: 'done' }>();
  private readonly lanes: Promise<void>[] = Array.from({ length: MOST_AT_ONCE }, () => Promise.resolve());
  private started = 0;
  /** Whether a cached copy is to be downloaded again when it is next used. */
  private refreshing = false;

  constructor(private readonly options: DownloadsOptions) {
    this.cache = new DownloadCache(options.cacheFolder);
  }

  get(url: string, allowedHosts: readonly string[]): CachedFile | Failure {
    const cached = this.cache.find(url);
    // Permission is for contacting a host. So the command line can use what the editor has downloaded.
    if (!isHostAllowed(url, allowedHosts)) return cached ?? notAllowed(url);
    const outcome = this.outcomes.get(url);
    const isNowAllowed = outcome?.kind === 'not-allowed' && isHostAllowed(outcome.url, allowedHosts);
    const isDue = outcome === undefined ? cached === undefined || this.refreshing : isNowAllowed;
    if (isDue && !this.running.has(url) && this.started < MOST_DOWNLOADS) this.start(url, allowedHosts);
    if (cached !== undefined) return cached;
    if (this.running.has(url)) return new Failure('downloading', url, 'it is being downloaded');
    if (outcome?.kind === 'not-allowed') return redirected(outcome.url);
    if (outcome?.kind === 'failed') return new Failure('unreadable', url, outcome.reason);
    const reason = outcome ? 'it is gone from the cache' : `the limit of ${MOST_DOWNLOADS} downloads is reached`;
    return new Failure('unreadable', url, reason);
  }

  /** Settles when all that are running have ended. Undefined when none is. */
  get pending(): Promise<unknown> | undefined {
    return this.running.size === 0 ? undefined : Promise.all(this.running.values());
  }

  /** A cached copy stays in use until a new one has arrived. */
  refresh(): void {
    this.outcomes.clear();
    this.started = 0;
    this.refreshing = true;
  }

  private start(url: string, allowedHosts: readonly string[]): void {
    const lane = this.started++ % MOST_AT_ONCE;
    const ended = this.lanes[lane].then(async () => {
      await this.fetch(url, allowedHosts);
      this.running.delete(url);
      this.options.onEnded(url);
    });
    this.lanes[lane] = ended.catch(() => undefined);
    this.running.set(url, ended);
  }

  private async fetch(url: string, allowedHosts: readonly string[]): Promise<void> {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never download
    const { download } = require('./download') as typeof Network;
    const allows = (target: string): boolean => isHostAllowed(target, allowedHosts);
    const result = await download(url, { ...this.options.limits, proxy: this.options.proxy(), allows });
    try {
      if (result.kind === 'done') this.cache.store(url, result.url, result.bytes);
      this.outcomes.set(url, result.kind === 'done' ? { kind: 'done' } : result);
    } catch (error) {
      this.outcomes.set(url, { kind: 'failed', reason: `the download cache cannot be written (${reasonOf(error)})` });
    }
  }
}

const redirected = (target: string): Failure =>
  notAllowed(target, `it redirects to ${hostOf(target)}, from which downloads are not allowed`);
