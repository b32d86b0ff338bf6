// Tells writers that their Node stream has failed or closed. However many share a stream, they listen to it once.

/** As much of a Node `Writable` as the writer uses. */
export interface NodeWritable {
  write(chunk: Uint8Array, done: (error?: Error | null) => void): boolean;
  on(event: 'error' | 'close', listener: (error: Error) => void): unknown;
  off?(event: 'error' | 'close', listener: (error: Error) => void): unknown;
}

type Watcher = (error: Error) => void;

interface Watch {
  readonly watchers: Set<Watcher>;
  readonly onError: Watcher;
  readonly onClose: () => void;
}

const watches = new WeakMap<NodeWritable, Watch>();

export function watchStream(stream: NodeWritable, watcher: Watcher): void {
  let watch = watches.get(stream);
  if (watch === undefined) {
    const watchers = new Set<Watcher>();
    const onError = (error: Error): void => watchers.forEach((tell) => tell(error));
    watch = {
      watchers,
      onError,
      onClose: () => onError(new Error('The stream was closed before it took everything.')),
    };
    watches.set(stream, watch);
    stream.on('error', watch.onError);
    stream.on('close', watch.onClose);
  }
  watch.watchers.add(watcher);
}

export function unwatchStream(stream: NodeWritable, watcher: Watcher): void {
  const watch = watches.get(stream);
  if (!watch?.watchers.delete(watcher) || watch.watchers.size > 0 || stream.off === undefined) return;
  watches.delete(stream);
  stream.off('error', watch.onError);
  stream.off('close', watch.onClose);
}
