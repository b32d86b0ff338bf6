// All that the editor and the command line need for schemas. It is cheap to load: the validators come on first use.
import type { Problem } from '@xylem/parser/diagnostics';
import { type Dtd, parseDtd } from '@xylem/parser/dtd';
import { type DoctypeOptions, merged, type SyntaxTree, type Task } from '@xylem/parser/syntax';
import type * as Engine from '@xylem/schema/bind';
import { doctypeOptionsFor, type Guesser, hasSchema, type Subject } from '@xylem/schema/binding';
import { type Binding, canonicalUri, isHttp, type Sources, type UnusableCatalog } from '@xylem/schema/core';
import { type DownloadLimits, folderOf, type Host, type ProxySettings } from '../host/host';
import type { XmlDocument } from '../semantics/document';
import type { Settings } from '../settings/settings';
import { type CatalogLookup, DocumentSources } from './document-sources';
import { DOWNLOAD_LIMITS, Downloads } from './downloads';
import { vocabularyGuessers } from './guesses';
import { Includes } from './includes';
import { Project, type ProjectAccess } from './index';
import { isKey } from './index/keys';
import { type OpenDocuments, Resources } from './resources';
import { SharedValues } from './shared-values';

/** What a front end knows of the user's work. */
export interface Workspace {
  /** Their text wins over the disk's, saved or not. */
  readonly openDocuments?: OpenDocuments;
  /** The URIs of the workspace folders. */
  readonly folders: () => readonly string[];
  readonly trusted?: () => boolean;
  /** The editor's own. */
  readonly proxy?: () => ProxySettings;
  /** A download or a slow read has ended, and these documents must be read and checked again. */
  readonly onChanged?: (documentUris: string[]) => void;
  /** The URIs of the `--schema` files. */
  readonly schemas?: readonly string[];
  readonly downloadLimits?: DownloadLimits;
  /** Without it, a document knows only the files that it names. */
  readonly project?: ProjectAccess;
}

/** What a schema is wanted for. A check does without the guesses that report nothing, and formatting without all. */
export type SchemaUse = 'help' | 'check' | 'format';

const DISK_CHECK_INTERVAL = 1000;
/** How many resources may gather before those that nothing uses are dropped. */
const SPARE_RESOURCES = 500;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a document without a schema must not pay for it
const engine = (): typeof Engine => require('@xylem/schema/bind') as typeof Engine;

/** The methods that give URIs give those of the documents that must be read and checked again. */
export class SchemaService {
  readonly includes = new Includes({
    contextOf: (document) => this.contextOf(document),
    bytesOf: (uri) => this.resources.bytesOf(uri),
    isOpen: (uri) => this.resources.open().some((document) => document.uri === uri),
    wholeOf: (document) => this.project.wholeOf(this.contextOf(document)),
    onMoved: (uris) => this.workspace.onChanged?.(this.documentsAt(uris)),
  });
  readonly project: Project;
  /** For the versions of open documents, whose validation builds on earlier ones. */
  readonly validators = new WeakMap<XmlDocument, Subject['validate']>();
  /** The versions for which `problems` has found no schema. That holds until a resource or the index changes. */
  readonly foundUnbound = new WeakSet<XmlDocument>();
  /** Strongest first: the project's own files, the built-in grammars, the official addresses. */
  private readonly guessers: readonly Guesser[];
  private readonly downloads: Downloads;
  private readonly resources: Resources;
  private readonly values = new SharedValues();
  /** For each document, the canonical URIs that were read for it, or tried. */
  private readonly uses = new Map<string, Set<string>>();
  /** The address of each cached copy that an editor was sent to. */
  private readonly origins = new Map<string, string>();
  private dtdFiles = new WeakMap<XmlDocument, Dtd>();
  private lastDiskCheck = -Infinity;
  private nextSweep = SPARE_RESOURCES;

  constructor(
    readonly host: Host,
    private readonly workspace: Workspace,
  ) {
    this.project = new Project(workspace.project);
    this.guessers = [this.project.guesser, ...vocabularyGuessers(host)];
    this.downloads = new Downloads(host, {
      limits: workspace.downloadLimits ?? DOWNLOAD_LIMITS,
      proxy: () => workspace.proxy?.() ?? {},
      onEnded: (url) => {
        const touched = this.invalidate(url);
        workspace.onChanged?.(touched);
      },
    });
    this.resources = new Resources(host, workspace.openDocuments ?? (() => []), this.downloads, (uri) => {
      const touched = this.outdate(uri);
      workspace.onChanged?.(touched);
    });
  }

  doctypeOptions(uri: string, settings: Settings): DoctypeOptions {
    const context = this.contextOf({ uri, settings });
    return merged(doctypeOptionsFor(context), { outer: this.project.outerContextOf(context) });
  }

  /** Whether it names a schema, or there is something to say about one. */
  hasSchema(document: XmlDocument, use: SchemaUse = 'help'): boolean {
    return hasSchema(this.subjectOf(document, use));
  }

  bind(document: XmlDocument, use: SchemaUse = 'help'): Binding {
    return engine().bind(this.subjectOf(document, use));
  }

  /** The problems of binding, inclusion and validation, or those of a schema document itself. */
  *problems(document: XmlDocument): Task<Problem[]> {
    const assembled = yield* this.includes.problems(document);
    if (assembled !== undefined) return assembled;
    const subject = this.subjectOf(document, 'check');
    if (hasSchema(subject)) return yield* engine().schemaProblems(subject);
    this.foundUnbound.add(document);
    return [];
  }

  /** None where the user has turned validation, or their diagnostic, off. */
  unusableCatalogs(document: XmlDocument): readonly UnusableCatalog[] {
    const { catalogs, validation, severity } = document.settings;
    const isWanted =
      this.catalogsOf(document.settings).length > 0 && validation.enable && severity['unreadable-catalog'] !== 'off';
    return (isWanted ? this.sourcesFor(document).unusableCatalogs() : []).map((unusable) => {
      const { failure, namedIn } = unusable;
      const isInherited =
        namedIn === undefined &&
        this.host.environment?.catalogs.includes(failure.uri) &&
        !catalogs.includes(failure.uri);
      return isInherited ? { failure, namedIn: 'XML_CATALOG_FILES' } : unusable;
    });
  }

  /** The declarations of a DTD file, or of a document's DOCTYPE. */
  dtdOf(document: XmlDocument): Dtd | undefined {
    const { uri, tree, settings, language } = document;
    if (language === 'xml') return tree.doctype.dtd;
    if (language !== 'dtd') return undefined;
    let dtd = this.dtdFiles.get(document);
    if (dtd === undefined) {
      const options = {
        ...doctypeOptionsFor(this.contextOf({ uri, settings })),
        outer: tree.options.outer,
        externalSubset: undefined,
        namespaces: settings.namespaces,
      };
      this.dtdFiles.set(document, (dtd = parseDtd(tree.toString(), options)));
    }
    return dtd;
  }

  sourcesFor({ uri, settings }: Pick<XmlDocument, 'uri' | 'settings'>): Sources & CatalogLookup {
    let uses = this.uses.get(uri);
    if (uses === undefined) this.uses.set(uri, (uses = new Set()));
    const policy = {
      trusted: this.workspace.trusted?.() ?? true,
      allowedHosts: [...settings.downloads.allowedHosts, ...this.host.allowedHosts.hosts],
      catalogs: this.catalogsOf(settings),
      namespaces: settings.schemas.flatMap(({ namespace, schema }) =>
        namespace ? [[namespace, schema] as const] : [],
      ),
      folders: this.foldersFor(uri),
    };
    return new DocumentSources(this.resources, this.values, policy, uses);
  }

  /** The canonical URIs that the schemas and entities of a document were read from, or looked for at. */
  dependenciesOf(documentUri: string, withKeys = false): string[] {
    return [...(this.uses.get(documentUri) ?? [])].filter((uri) => withKeys || !isKey(uri));
  }

  /** The answers of the index for these keys have changed. */
  indexChanged(keys: readonly string[]): string[] {
    const asked = new Set([...this.uses.values(), ...this.values.uses].flatMap((uses) => [...uses]));
    return [...new Set(keys.filter((key) => asked.has(key)).flatMap((key) => this.outdate(key)))];
  }

  /** A resource has been opened, changed, closed, created or deleted. */
  invalidate(changedUri: string): string[] {
    const uri = canonicalUri(changedUri);
    this.resources.forget(uri);
    const touched = this.outdate(uri).filter((user) => user !== changedUri);
    this.sweep();
    return touched;
  }

  /** For editors that watch no files. It may be called as often as one likes. */
  changedOnDisk(now = performance.now()): string[] {
    if (now - this.lastDiskCheck < DISK_CHECK_INTERVAL) return [];
    this.lastDiskCheck = now;
    return [...new Set(this.resources.changedOnDisk().flatMap((uri) => this.invalidate(uri)))];
  }

  forget(documentUri: string): void {
    this.uses.delete(documentUri);
    this.project.forget(canonicalUri(documentUri));
    this.includes.release([...this.uses.keys()]);
    this.sweep();
  }

  /** Undefined when none is running. What arrives may name further schemas, so bind and ask again afterwards. */
  pendingDownloads(): Promise<unknown> | undefined {
    return this.downloads.pending;
  }

  /** The same for files that the host could not give at once. */
  pendingReads(): Promise<unknown> | undefined {
    return this.resources.pending;
  }

  /** Reads everything again, and downloads again what is used. */
  refresh(): string[] {
    this.downloads.refresh();
    this.host.allowedHosts.forget();
    this.values.clear();
    for (const uri of this.resources.uris) this.resources.forget(uri);
    return this.everyDocument();
  }

  /** Remembers a host in the user's own configuration folder. */
  allowHost(host: string): string[] {
    this.host.allowedHosts.add(host);
    return this.everyDocument();
  }

  /** For a place in another file: a URI that an editor can open, and the tree in which the offsets count. */
  locate(uri: string): { uri: string; tree: SyntaxTree } | undefined {
    const located = this.resources.locate(canonicalUri(uri));
    if (located !== undefined && isHttp(uri)) this.origins.set(located.uri, uri);
    return located;
  }

  /** Those of the environment are the weakest. */
  private catalogsOf({ catalogs }: Settings): readonly string[] {
    return catalogs.concat(this.host.environment?.catalogs ?? []);
  }

  /** Drops what was made from a resource. */
  private outdate(uri: string): string[] {
    this.values.invalidate(uri);
    const users = [...this.uses].filter(([, uses]) => uses.has(uri)).map(([user]) => user);
    if (users.length > 0) this.dtdFiles = new WeakMap();
    return [...users, ...this.documentsAt(this.includes.outdate(uri, users))];
  }

  /** The documents at canonical URIs, as they are spelt here. */
  private documentsAt(uris: readonly string[]): string[] {
    const wanted = new Set(uris);
    return wanted.size === 0 ? [] : [...this.uses.keys()].filter((uri) => wanted.has(canonicalUri(uri)));
  }

  private everyDocument(): string[] {
    this.dtdFiles = new WeakMap();
    this.includes.outdate(undefined, [...this.uses.keys()]);
    return [...this.uses.keys()];
  }

  private subjectOf(document: XmlDocument, use: SchemaUse = 'help'): Subject {
    const guessers = this.guessers.filter(({ isSilent }) => use === 'help' || (use === 'check' && !isSilent));
    return merged(this.contextOf(document), {
      guessers,
      validate: this.validators.get(document),
      tree: document.tree,
      isCompactGrammar: document.language === 'rnc',
    });
  }

  private contextOf(document: Pick<XmlDocument, 'uri' | 'settings'>): Omit<Subject, 'tree'> {
    const { uri, settings } = document;
    const base = this.baseOf(uri);
    const sources = this.sourcesFor(document);
    const companions = (): string[] => [
      ...this.project.schemasAround({ uri: base, sources }),
      ...[...this.uses].flatMap(([user, uses]) =>
        uses.has(base) && user !== uri ? [this.baseOf(user), ...this.dependenciesOf(user)] : [],
      ),
    ];
    return {
      uri: base,
      settings,
      explicit: this.workspace.schemas ?? [],
      sources,
      companions,
      guessers: this.guessers,
    };
  }

  /** What relative addresses in a document count from. */
  baseOf(documentUri: string): string {
    const uri = canonicalUri(documentUri);
    const folder = uri.startsWith('untitled:') ? this.workspace.folders().at(0) : undefined;
    return folder === undefined ? (this.origins.get(uri) ?? uri) : `${asFolder(folder)}${uri.replace(/.*[:/]/, '')}`;
  }

  /** A file outside the workspace brings its own folder. */
  private foldersFor(documentUri: string): string[] {
    const uri = canonicalUri(documentUri);
    const folders = this.workspace.folders().map(asFolder);
    return isHttp(uri) || folderOf(uri) === undefined || folders.some((folder) => uri.startsWith(folder))
      ? folders
      : [...folders, uri.replace(/[^/]*$/, '')];
  }

  private sweep(): void {
    if (this.resources.count < this.nextSweep && !this.resources.isHalfFull) return;
    const used = new Set([...this.uses.values(), ...this.values.uses].flatMap((uris) => [...uris]));
    for (const uri of this.resources.uris) if (!used.has(uri)) this.resources.forget(uri);
    this.nextSweep = this.resources.count + SPARE_RESOURCES;
  }
}

const asFolder = (uri: string): string => canonicalUri(uri).replace(/\/?$/, '/');
