import type { Host } from '../host/host';
import { tune } from '../host/node/engine-flags';

/** Below this many bytes, little is optimised. From the other on, the fastest code repays its compiling. */
const [LEAST_WORTH_TUNING, LONG_RUN] = [150_000, 30_000_000];

/** Counts the bytes that a run reads, schemas included, and tunes the engine once that is worth its cost. */
export class Workload {
  private bytes = 0;

  add(bytes: number): void {
    const isCrossed = this.bytes < LEAST_WORTH_TUNING && this.bytes + bytes >= LEAST_WORTH_TUNING;
    this.bytes += bytes;
    if (isCrossed && this.bytes < LONG_RUN) tune('strings', 'inlining');
    else if (isCrossed) tune('strings');
  }

  watching(host: Host): Host {
    const read: Host['files']['read'] = (uri, maxBytes) => {
      const content = host.files.read(uri, maxBytes);
      if (content instanceof Uint8Array) this.add(content.length);
      return content;
    };
    return { ...host, files: { ...host.files, read } };
  }
}
