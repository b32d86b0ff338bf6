// What the files of a project are, and what they draw in. It goes by what is saved.
import type { Task } from '@xylem/parser/syntax';
import { canonicalUri, fileNameOf } from '@xylem/schema/core';
import { folderOf } from '../../host/host';
import { isExcluded, type Settings } from '../../settings/settings';
import type { SearchHost } from '../files/places';
import { filesBelow } from '../files/walk';
import { isXmlFile } from '../files/xml-files';
import { type Facts, factsOf, type LinkKind, NO_FACTS, sketchOf } from './facts';
import { includersOf } from './includers';
import { isSchemaFile, Key } from './keys';
import { readHead, readText } from './read';

export interface IndexLimits {
  /** Of any kind. */
  readonly filesSeen: number;
  readonly filesKept: number;
  readonly fileBytes: number;
  readonly charactersRead: number;
}

export const INDEX_LIMITS: IndexLimits = {
  filesSeen: 200_000,
  filesKept: 50_000,
  fileBytes: 10_000_000,
  charactersRead: 1_000_000_000,
};

/**
 * The schemas and catalogs come first, since they are few and most questions are about them. To learn that none fits
 * a document, `sketches` of them are enough.
 */
export type Stage = 'sketches' | 'schemas' | 'all';

export interface IndexAccess {
  readonly host: SearchHost;
  readonly folders: () => readonly string[];
  /** Gives a reader of settings for one pass over the files. */
  readonly settings: () => (uri: string) => Promise<Settings>;
  readonly run: <Result>(task: Task<Result>) => Result | Promise<Result>;
  /** The answers for these keys have changed, and these files are new, changed or gone. */
  readonly onChanged?: (keys: readonly string[], uris: readonly string[]) => void;
  readonly limits?: IndexLimits;
}

export interface IndexedFile extends Facts {
  readonly uri: string;
  /** Whether `xylem check` would come upon it. */
  readonly isXml: boolean;
  /** Kept only where they are needed: for a file that draws in or refers to others, or that is to be checked while closed. */
  readonly settings: Settings | undefined;
}

const FILES_PER_STEP = 50;
const SKETCH_BYTES = 8192;

function keysOf({ uri, schema, links, isXml, settings }: IndexedFile): string[] {
  const keys = links.flatMap(({ target, publicId }) => [Key.target(target), publicId && Key.publicId(publicId)]);
  if (schema) keys.push(Key.name(fileNameOf(uri)));
  keys.push(schema?.namespace && Key.namespace(schema.namespace), schema?.publicId && Key.publicId(schema.publicId));
  for (const { id, spansFiles } of settings?.references ?? []) if (spansFiles && isXml) keys.push(Key.references(id));
  return keys.filter((key): key is string => Boolean(key));
}

function* pause(): Task<void> {
  yield;
}

export class ProjectIndex {
  /** Why some files are left out, if a limit was reached. */
  shortfall: string | undefined;
  private readonly files = new Map<string, IndexedFile>();
  private readonly byKey = new Map<string, Set<IndexedFile>>();
  /** The state in which each file was looked at, whether or not it was kept. */
  private readonly seen = new Map<string, { stamp: string | undefined; size: number }>();
  private charactersRead = 0;
  private knownFolders: Set<string> | undefined;
  private listed: readonly string[] | undefined;
  private readonly passes = new Map<Stage, Promise<void>>();
  private readonly reached = new Set<Stage>();
  /** One pass runs at a time. */
  private queue: Promise<unknown> = Promise.resolve();
  private readonly limits: IndexLimits;

  constructor(private readonly access: IndexAccess) {
    this.limits = access.limits ?? INDEX_LIMITS;
  }

  /** Builds it that far, or waits for the update that is under way. */
  ready(stage: Stage): Promise<void> {
    if (stage === 'all') void this.ready('schemas').catch(() => undefined);
    const pass = this.passes.get(stage) ?? this.enqueue(() => this.read(stage));
    this.passes.set(stage, pass);
    return pass;
  }

  get folders(): string[] {
    return this.access.folders().map(canonicalUri);
  }

  has(stage: Stage): boolean {
    return this.reached.has(stage);
  }

  /** These files have changed. With `relists`, files may also have come or gone; with `all`, settings have changed. */
  update(uris: Iterable<string> | 'all', relists: boolean): Promise<void> {
    const forgetting = this.enqueue(() => {
      for (const uri of uris === 'all' ? [...this.seen.keys()] : uris) this.forget(uri);
      if (relists) this.listed = undefined;
    });
    const stages = [...this.passes.keys()];
    this.passes.clear();
    return Promise.all([forgetting, ...stages.map((stage) => this.ready(stage))]).then(() => undefined);
  }

  /** Reads these files whole. */
  complete(sketches: readonly IndexedFile[]): Promise<void> {
    return this.enqueue(async () => {
      const settingsOf = this.access.settings();
      const changes = new Map<string, IndexedFile | undefined>();
      for (const { uri } of sketches)
        if (this.files.get(uri)?.isSketch) changes.set(uri, await this.readFile(uri, settingsOf, true, false));
      this.commit(changes);
    });
  }

  get(uri: string): IndexedFile | undefined {
    return this.files.get(uri);
  }

  /** Whether it has a file somewhere in this folder. */
  reachesInto(folderUri: string): boolean {
    if (this.knownFolders === undefined) {
      const folders = (this.knownFolders = new Set());
      for (const uri of this.files.keys())
        for (let folder = folderOf(uri); folder !== undefined && !folders.has(folder); folder = folderOf(folder))
          folders.add(folder);
    }
    return this.knownFolders.has(folderUri);
  }

  all(): Iterable<IndexedFile> {
    return this.files.values();
  }

  /** In order of their URIs. */
  find(key: string): IndexedFile[] {
    return [...(this.byKey.get(key) ?? [])].sort((a, b) => (a.uri < b.uri ? -1 : 1));
  }

  /** The files that draw in the one at a canonical URI directly. For `stylesheet`, those that import or include it. */
  includersOf(uri: string, ...kinds: LinkKind[]): IndexedFile[] {
    return includersOf(this, uri, ...kinds);
  }

  /** Those that roots declare or schemas define, the most used first, each with its most usual prefix and a schema. */
  namespaces(): { uri: string; prefix: string | undefined; schema: string | undefined }[] {
    const uses = new Map<string, Map<string, number>>();
    for (const { bindings, schema } of this.files.values()) {
      for (const { prefix, uri } of [...bindings, { prefix: '', uri: schema?.namespace ?? '' }]) {
        if (uri === '') continue;
        const prefixes = uses.get(uri) ?? new Map<string, number>();
        uses.set(uri, prefixes.set(prefix, (prefixes.get(prefix) ?? 0) + 1));
      }
    }
    const counted = [...uses].map(([uri, prefixes]) => ({
      uri,
      prefix: [...prefixes].sort((a, b) => b[1] - a[1]).find(([prefix]) => prefix !== '')?.[0],
      schema: this.find(Key.namespace(uri)).at(0)?.uri,
      count: [...prefixes.values()].reduce((sum, count) => sum + count),
    }));
    return counted.sort((a, b) => b.count - a.count).map(({ uri, prefix, schema }) => ({ uri, prefix, schema }));
  }

  private enqueue(work: () => void | Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private forget(uri: string): void {
    this.charactersRead -= this.seen.get(uri)?.size ?? 0;
    this.seen.delete(uri);
  }

  private async list(): Promise<string[]> {
    const { host, run } = this.access;
    const uris = new Set<string>();
    this.shortfall = undefined;
    for (const folder of this.folders) {
      for await (const { uri, isLink } of filesBelow(host, folder)) {
        if (uris.size >= this.limits.filesSeen) {
          this.fallShort(this.limits.filesSeen, 'files');
          return [...uris];
        }
        if (!isLink || host.files.liesWithin(uri, [folder])) uris.add(uri);
        if (uris.size % FILES_PER_STEP === 0) await run(pause());
      }
    }
    return [...uris];
  }

  private fallShort(limit: number, unit: string): void {
    this.shortfall = `The project has more than ${limit.toLocaleString('en')} ${unit}, so the rest is not indexed. Leave folders out in .gitignore.`;
  }

  private async read(stage: Stage): Promise<void> {
    const { host, run } = this.access;
    const settingsOf = this.access.settings();
    const isOwn = (uri: string): boolean => isSchemaFile(uri) === (stage !== 'all');
    const listed = new Set((this.listed ??= await this.list()).filter(isOwn));
    const changes = new Map<string, IndexedFile | undefined>();
    for (const uri of [...this.seen.keys(), ...this.files.keys()]) {
      if (listed.has(uri) || !isOwn(uri)) continue;
      this.forget(uri);
      if (this.files.has(uri)) changes.set(uri, undefined);
    }
    let [steps, kept] = [0, this.files.size - changes.size];
    for (const uri of listed) {
      if (++steps % FILES_PER_STEP === 0) await run(pause());
      const known = this.seen.get(uri);
      if (known && (known.stamp === undefined || known.stamp === host.files.stampOf(uri))) continue;
      const isKept = this.files.has(uri);
      const file = await this.readFile(uri, settingsOf, isKept || kept < this.limits.filesKept, stage === 'sketches');
      if (file !== undefined || isKept) changes.set(uri, file);
      kept += Number(file !== undefined) - Number(isKept);
    }
    // All at once, or a schema would pass for unique while its rival is yet to be read.
    this.commit(changes);
    this.reached.add(stage);
  }

  private async readFile(
    uri: string,
    settingsOf: (uri: string) => Promise<Settings>,
    hasRoom: boolean,
    maySketch: boolean,
  ): Promise<IndexedFile | undefined> {
    const { host, run } = this.access;
    const { filesKept, fileBytes, charactersRead } = this.limits;
    this.forget(uri);
    const isXml = await isXmlFile(host.files, uri);
    if (!isXml && !isSchemaFile(uri)) return void this.seen.set(uri, { stamp: undefined, size: 0 });
    if (!hasRoom) return void this.fallShort(filesKept, 'XML files');
    if (this.charactersRead > charactersRead) return void this.fallShort(charactersRead, 'characters of XML');
    const stamp = host.files.stampOf(uri);
    const settings = await settingsOf(uri);
    const head = maySketch && !isExcluded(settings) ? await readHead(host.files, uri, SKETCH_BYTES) : undefined;
    const sketch = head === undefined ? undefined : await run(sketchOf(uri, head));
    if (sketch !== undefined) return { ...sketch, uri, isXml, settings: undefined };
    const text = isExcluded(settings) ? undefined : await readText(host.files, uri, fileBytes);
    this.seen.set(uri, { stamp, size: text?.length ?? 0 });
    this.charactersRead += text?.length ?? 0;
    if (isExcluded(settings)) return undefined;
    const facts = text === undefined ? NO_FACTS : await run(factsOf(uri, text, isSchemaFile(uri)));
    const needsSettings =
      facts.links.length > 0 || settings.checkWorkspace || settings.references.some(({ spansFiles }) => spansFiles);
    return { ...facts, uri, isXml, settings: needsSettings ? settings : undefined };
  }

  private commit(changes: ReadonlyMap<string, IndexedFile | undefined>): void {
    const keys = new Set<string>();
    if (changes.size > 0) this.knownFolders = undefined;
    for (const [uri, file] of changes) {
      const earlier = this.files.get(uri);
      for (const key of earlier ? keysOf(earlier) : []) {
        const files = this.byKey.get(key);
        if (earlier && files?.delete(earlier) && files.size === 0) this.byKey.delete(key);
        keys.add(key);
      }
      if (file === undefined) this.files.delete(uri);
      else {
        this.files.set(uri, file);
        for (const key of keysOf(file)) {
          this.byKey.set(key, (this.byKey.get(key) ?? new Set<IndexedFile>()).add(file));
          keys.add(key);
        }
      }
    }
    if (changes.size > 0) this.access.onChanged?.([...keys], [...changes.keys()]);
  }
}
