// Finds the file of the project that a namespace, a public identifier or an address stands for.
import { fileNameOf } from '@xylem/schema/core';
import type { SchemaFacts } from './facts';
import { isSchemaFile, Key } from './keys';
import type { IndexedFile } from './project-index';

/** What is asked through it counts as a dependency. */
export interface Lookup {
  /** Those of the project. */
  readonly folders: readonly string[];
  find(key: string): IndexedFile[];
}

export interface Sought {
  readonly isDtd: boolean;
  /** As written. */
  readonly location?: string;
  /** `''` for none, and undefined where any will do. */
  readonly namespace?: string;
  readonly publicId?: string;
  /** The local name of the root, where only its namespace asks for a schema. */
  readonly root?: string;
  /** Of copies, the one nearest to this URI is taken. */
  readonly near: string;
}

export interface Match {
  /** One of each different content. Only a single one is used. */
  readonly files: readonly IndexedFile[];
  readonly by: 'namespace' | 'public identifier' | 'name';
}

const MOST_MODULES = 500;

export function findSchema(lookup: Lookup, sought: Sought): Match | undefined {
  const { isDtd, location, namespace, publicId, near } = sought;
  const fits = ({ uri, schema }: IndexedFile): boolean =>
    schema !== undefined &&
    uri !== near &&
    (schema.language === 'dtd') === isDtd &&
    (namespace === undefined || (schema.namespace ?? '') === namespace);
  const segments = segmentsOf(location ?? '');
  const named = segments.length > 0 ? lookup.find(Key.name(segments[0])).filter(fits) : [];
  const identified = publicId === undefined ? [] : withPublicId(lookup, publicId).filter(fits);
  const match = (by: Match['by'], files: IndexedFile[]): Match | undefined =>
    files.length === 0 ? undefined : { by, files: distinct(closest(files, segments), near) };
  return (
    match('public identifier', identified) ??
    match('name', named) ??
    (namespace
      ? match('namespace', entriesOf(lookup, lookup.find(Key.namespace(namespace)).filter(fits), sought))
      : undefined)
  );
}

/** The last first. A URN may end in a version, as `urn:example:topic.xsd:1.3` does. */
function segmentsOf(address: string): string[] {
  const written = address.slice(-2000).replace(/[?#].*/, '');
  const segments = written
    .trim()
    .split(/[/\\:]/)
    .filter(Boolean)
    .map(fileNameOf)
    .reverse();
  return /^urn:/i.test(written) && /^[\d.x]+$/.test(segments.at(0) ?? '') ? segments.slice(1) : segments;
}

function commonStart(a: readonly string[], b: readonly string[]): number {
  let count = 0;
  while (count < a.length && a[count].toLowerCase() === b.at(count)?.toLowerCase()) count++;
  return count;
}

function best(files: readonly IndexedFile[], score: (file: IndexedFile) => number): IndexedFile[] {
  const scores = files.map(score);
  const highest = scores.reduce((a, b) => Math.max(a, b), 0);
  return files.filter((_, i) => scores[i] === highest);
}

const closest = (files: readonly IndexedFile[], segments: readonly string[]): IndexedFile[] =>
  best(files, ({ uri }) => commonStart(segments, segmentsOf(uri)));

function distinct(files: readonly IndexedFile[], near: string): IndexedFile[] {
  const steps = near.split('/');
  const nearness = ({ uri }: IndexedFile): number => commonStart(steps, uri.split('/'));
  const byDigest = new Map<string | undefined, IndexedFile>();
  for (const file of files.toSorted((a, b) => nearness(b) - nearness(a)))
    if (!byDigest.has(file.schema?.digest)) byDigest.set(file.schema?.digest, file);
  return [...byDigest.values()];
}

const schemaAt = (lookup: Lookup, uri: string): IndexedFile[] =>
  lookup.find(Key.name(fileNameOf(uri))).filter((file) => file.uri === uri);

/** What a catalog maps it to, or else the files whose opening comments claim it. */
function withPublicId(lookup: Lookup, id: string): IndexedFile[] {
  const claimants = lookup.find(Key.publicId(id)).filter(({ uri }) => isSchemaFile(uri));
  const mapped = claimants.flatMap(({ links }) =>
    links.flatMap(({ publicId, target }) => (publicId === id ? schemaAt(lookup, target) : [])),
  );
  return mapped.length > 0 ? mapped : outermost(claimants.filter(({ schema }) => schema?.publicId === id));
}

const modulesOf = ({ links }: IndexedFile): string[] =>
  links.flatMap(({ kind, target }) => (kind === 'import' ? [] : target));

function outermost(files: IndexedFile[]): IndexedFile[] {
  const modules = new Set(files.flatMap(modulesOf));
  const tops = files.filter(({ uri }) => !modules.has(uri));
  // Files that include each other are one schema, from wherever it is entered.
  return tops.length > 0 ? tops : files.slice(0, 1);
}

/** The files of a namespace that are no module of another, and that know the root. */
function entriesOf(lookup: Lookup, files: IndexedFile[], { root }: Sought): IndexedFile[] {
  // An import, or xsi:schemaLocation, asks for an XML Schema.
  if (root === undefined) return outermost(files.filter(({ schema }) => schema?.language === 'xsd'));
  return outermost(files).filter((file) => {
    const parts = withModules(lookup, file);
    return parts.some(({ hasStart }) => hasStart) && parts.some(({ elements }) => elements.includes(root));
  });
}

function withModules(lookup: Lookup, top: IndexedFile): SchemaFacts[] {
  const files = new Set([top]);
  for (const whole of files) {
    if (files.size > MOST_MODULES) break;
    for (const file of modulesOf(whole).flatMap((target) => schemaAt(lookup, target))) files.add(file);
  }
  return [...files].flatMap(({ schema }) => schema ?? []);
}
