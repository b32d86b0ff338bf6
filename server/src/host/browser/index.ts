import { normalizeHost } from '@xylem/schema/core';
import type { AllowedHosts, Engine, Files, Host } from '../host';
import { routedFiles } from '../routed-files';
import { download } from './download';
import { GRAMMAR_FOLDER, type MemoryCache } from './memory-cache';

/** Until the server ends. The extension keeps them in the user's settings instead. */
function allowedHosts(): AllowedHosts {
  const hosts: string[] = [];
  return {
    hosts,
    add(written) {
      const host = normalizeHost(written);
      if (host === undefined) throw new Error(`${JSON.stringify(written)} is not a host name, such as example.org.`);
      if (!hosts.includes(host)) hosts.push(host);
    },
    forget: () => undefined,
  };
}

/** Turns are messages, since a browser makes each timer in a chain wait 4 ms, which is longer than a task's slice. */
function engine(): Engine {
  const { port1, port2 } = new MessageChannel();
  const queue: { work?: () => void }[] = [];
  port1.addEventListener('message', () => queue.shift()?.work?.());
  port1.start();
  return {
    nextTurn(work) {
      const turn: { work?: () => void } = { work };
      queue.push(turn);
      port2.postMessage(null);
      return () => void (turn.work = undefined);
    },
    tune: () => undefined,
    release: () => undefined,
  };
}

export function browserHost(editorFiles: Files, cache: MemoryCache): Host {
  return {
    files: routedFiles((uri) => (cache.bytesAt(uri) === undefined ? editorFiles : cache.files)),
    cache,
    allowedHosts: allowedHosts(),
    engine: engine(),
    grammarFolder: GRAMMAR_FOLDER,
    download,
  };
}
