// Loads the program's chunks as they are needed, from the bytecode that the build has kept. Compiling them would take
// most of a short run.
import { readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { Script } from 'node:vm';
import { withStandardFlags } from '../host/node/engine-flags';

/** Few runs use these, and each takes milliseconds to load. Import them with `* as`, since a named import is a use. */
const LOADED_ON_USE = /^(?:node:)?(?:child_process|crypto|stream\/consumers|timers\/promises|worker_threads)$/;
const CHUNK = /^\.\/([\w-]+)\.js$/;

type Exports = Record<string | symbol, unknown>;
type Chunk = (module: { exports: Exports }, require: (name: string) => Exports, file: string, folder: string) => void;

/** V8 itself notices another version or other flags, but not another machine. */
export const BYTECODE = `.${process.platform}-${process.arch}-${process.version}.bytecode`;

/** The files that have been read, by their paths without the extension. Each holds one chunk or more, by name. */
export const scripts = new Map<string, Script>();
const chunks = new Map<string, Chunk>();
const modules = new Map<string, { exports: Exports }>();

/** For the build, at the end of a run. */
export const bytecodeOf = (script: Script): Buffer => withStandardFlags(() => script.createCachedData());

function bytecodeAt(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function read(name: string): Chunk {
  const stem = `${__dirname}${sep}program${sep}${name}`;
  const filename = `${stem}.js`;
  const [source, cachedData] = [readFileSync(filename, 'utf8'), bytecodeAt(stem + BYTECODE)];
  const script = withStandardFlags(() => new Script(source, { filename, cachedData }));
  scripts.set(stem, script);
  const held = script.runInThisContext() as Record<string, Chunk>;
  for (const [each, chunk] of Object.entries(held)) chunks.set(each, chunk);
  return held[name];
}

function loadChunk(name: string): Exports {
  let loaded = modules.get(name);
  if (loaded === undefined) {
    loaded = { exports: {} };
    (chunks.get(name) ?? read(name))(loaded, load, __filename, __dirname);
    modules.set(name, loaded);
  }
  return loaded.exports;
}

function load(name: string): Exports {
  const chunk = CHUNK.exec(name)?.[1];
  if (chunk !== undefined) return loadChunk(chunk);
  const exports = (): Exports => module.require(name) as Exports;
  return LOADED_ON_USE.test(name) ? new Proxy({}, { get: (_, key) => exports()[key] }) : exports();
}

loadChunk('main');
