import type { XmlData, XmlDataStream } from './types';

export const isStream = (data: XmlData | XmlDataStream): data is XmlDataStream =>
  typeof data === 'object' && data !== null && (Symbol.asyncIterator in data || 'getReader' in data);

interface Tap {
  read(): Promise<{ done?: boolean; value?: XmlData }>;
  cancel(): Promise<unknown>;
}

/** The chunks of a stream, which can be closed at any time: before the first is read, or while one is awaited. */
export class Chunks {
  private tap: Tap | undefined;
  private isReading = false;
  private closing: Promise<unknown> | undefined;

  constructor(private readonly stream: XmlDataStream) {}

  /** Undefined at the end, and once closed. */
  async next(): Promise<XmlData | undefined> {
    if (this.closing !== undefined) return undefined;
    this.isReading = true;
    try {
      const { done, value } = await (this.tap ??= tapOf(this.stream)).read();
      return done ? undefined : (value ?? '');
    } catch (error) {
      if (this.closing === undefined) throw error;
      return undefined;
    } finally {
      this.isReading = false;
    }
  }

  /** Never rejects: nothing more is wanted from the stream, and often nobody waits for this. */
  close(): Promise<unknown> {
    return (this.closing ??= this.cancel().catch(() => undefined));
  }

  private async cancel(): Promise<unknown> {
    const { stream, tap } = this;
    // The iterator of a Node stream can close it only between two chunks.
    if ((tap === undefined || this.isReading) && 'destroy' in stream && typeof stream.destroy === 'function')
      return (stream.destroy as () => unknown)();
    return (tap ?? tapOf(stream)).cancel();
  }
}

/** Not every browser's streams can be iterated. */
function tapOf(stream: XmlDataStream): Tap {
  if ('getReader' in stream) {
    const reader = stream.getReader();
    const release = (): void => (reader as { releaseLock?: () => void }).releaseLock?.();
    return { read: () => reader.read(), cancel: () => reader.cancel().finally(release) };
  }
  const iterator = stream[Symbol.asyncIterator]();
  return { read: () => iterator.next(), cancel: async () => iterator.return?.() };
}
