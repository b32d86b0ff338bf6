import { Failure, hostOf, isHostAllowed } from '@xylem/schema/core';
import type { Download, DownloadLimits, Host, ProxySettings } from '../host/host';
import { accept, type Wanted } from './reply';

export const DOWNLOAD_LIMITS: DownloadLimits = { maxBytes: 50_000_000, milliseconds: 30_000, maxRedirects: 5 };
/** Schemas that include further schemas without end would otherwise fill the disk. */
const MOST_DOWNLOADS = 2000;
const MOST_AT_ONCE = 6;

export interface DownloadsOptions {
  readonly limits: DownloadLimits;
  readonly proxy: () => ProxySettings;
  /** A download has ended, well or badly. */
  readonly onEnded: (url: string) => void;
}

export function notAllowed(url: string, reason = `downloads from ${hostOf(url)} are not allowed`): Failure {
  return new Failure('not-allowed', url, reason, hostOf(url));
}

type Outcome = Exclude<Download, { kind: 'done' }> | { readonly kind: 'done' };

/** Fills the cache. An address is tried once for each thing that it is wanted as, until `refresh`. */
export class Downloads {
  private readonly running = new Map<string, Promise<void>>();
  private readonly outcomes = new Map<string, Outcome>();
  private readonly lanes: Promise<void>[] = Array.from({ length: MOST_AT_ONCE }, () => Promise.resolve());
  private started = 0;
  /** Whether a cached copy is to be downloaded again when it is next used. */
  private refreshing = false;

  constructor(
    private readonly host: Host,
    private readonly options: DownloadsOptions,
  ) {}

  /** For an address that has a good copy in the cache. */
  renew(url: string, wanted: Wanted, allowedHosts: readonly string[]): void {
    if (this.refreshing && isHostAllowed(url, allowedHosts)) this.startIfDue(url, wanted, allowedHosts);
  }

  /** For an address that has none. Gives why it cannot be had now. */
  request(url: string, wanted: Wanted, allowedHosts: readonly string[]): Failure {
    if (!isHostAllowed(url, allowedHosts)) return notAllowed(url);
    this.startIfDue(url, wanted, allowedHosts);
    const outcome = this.outcomes.get(`${wanted} ${url}`);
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

  private startIfDue(url: string, wanted: Wanted, allowedHosts: readonly string[]): void {
    const outcome = this.outcomes.get(`${wanted} ${url}`);
    const isDue = outcome === undefined || (outcome.kind === 'not-allowed' && isHostAllowed(outcome.url, allowedHosts));
    if (!isDue || this.running.has(url) || this.started >= MOST_DOWNLOADS) return;
    const lane = this.started++ % MOST_AT_ONCE;
    const ended = this.lanes[lane].then(async () => {
      this.outcomes.set(`${wanted} ${url}`, await this.fetch(url, wanted, allowedHosts));
      this.running.delete(url);
      this.options.onEnded(url);
    });
    this.lanes[lane] = ended.catch(() => undefined);
    this.running.set(url, ended);
  }

  private async fetch(url: string, wanted: Wanted, allowedHosts: readonly string[]): Promise<Outcome> {
    const allows = (target: string): boolean => isHostAllowed(target, allowedHosts);
    const result = await this.host.download(url, { ...this.options.limits, proxy: this.options.proxy(), allows });
    if (result.kind !== 'done') return result;
    try {
      const bytes = accept(result, wanted);
      if (typeof bytes === 'string') return { kind: 'failed', reason: bytes };
      // An empty module may be meant, but is no reason to give up a copy.
      const { cache } = this.host;
      if (bytes.length > 0 || cache.find(url) === undefined) await cache.store(url, result.url, bytes);
      return { kind: 'done' };
    } catch (error) {
      return { kind: 'failed', reason: `the download cache cannot be written (${(error as Error).message})` };
    }
  }
}

const redirected = (target: string): Failure =>
  notAllowed(target, `it redirects to ${hostOf(target)}, from which downloads are not allowed`);
