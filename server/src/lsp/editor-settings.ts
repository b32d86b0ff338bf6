// The settings that the editor gives, by any of the protocol's three routes, and the workspace's folders.
import { canonicalUri } from '@xylem/schema/core';
import type { Connection, InitializeParams, WorkspaceFolder, WorkspaceFoldersChangeEvent } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { ProxySettings } from '../host/host';
import { type Layer, readLayer, readRedHatLayer } from '../settings/layer';
import { isRecord } from '../settings/shapes';

const FOREIGN_SECTIONS = ['xml', 'http'];

interface Sections {
  readonly xylem?: unknown;
  readonly xml?: unknown;
  readonly http?: unknown;
}

/** Settings may come bare, or in a section among those of other tools. */
function sectionsOf(settings: unknown): Sections {
  if (!isRecord(settings)) return {};
  if (isRecord(settings.settings)) return sectionsOf(settings.settings);
  const { xml, http } = settings;
  const isOurs = (key: string): boolean => key === 'xylem' || key.startsWith('xylem.');
  const sectioned = Object.keys(settings).some(isOurs);
  const own = Object.entries(settings).filter(([key]) => (sectioned ? isOurs(key) : !FOREIGN_SECTIONS.includes(key)));
  return { xylem: Object.fromEntries(own), xml, http };
}

/** From the `http` sections, weakest first. */
function proxySettingsOf(sections: readonly unknown[]): ProxySettings {
  const valuesOf = (name: string): unknown[] => sections.map((http) => (isRecord(http) ? http[name] : undefined));
  const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
  return {
    proxy: valuesOf('proxy').findLast(isText),
    noProxy: valuesOf('noProxy').flat().filter(isText),
    authorization: valuesOf('proxyAuthorization').findLast(isText),
  };
}

export class EditorSettings {
  /** URIs. */
  folders: string[];
  proxy: ProxySettings = {};
  /** Those that the editor has given a name. */
  namedFolders: readonly WorkspaceFolder[];
  private readonly initial: Sections;
  private pushed: Sections = {};
  private readonly byFolder = new Map<string | undefined, Promise<Layer[]>>();
  private readonly canPull: boolean;

  constructor(
    private readonly connection: Connection,
    { initializationOptions, capabilities, workspaceFolders, rootUri, rootPath }: InitializeParams,
  ) {
    this.initial = sectionsOf(initializationOptions);
    this.canPull = capabilities.workspace?.configuration === true;
    this.namedFolders = workspaceFolders ?? [];
    const root = rootUri ?? (rootPath ? URI.file(rootPath).toString() : undefined);
    this.folders = workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : root ? [root] : [];
  }

  didChange(settings: unknown): void {
    // A client that can be asked sends nothing here, or only a hint.
    if (isRecord(settings)) this.pushed = sectionsOf(settings);
    this.byFolder.clear();
  }

  didChangeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    this.folders = this.folders
      .filter((uri) => !removed.some((gone) => canonicalUri(gone.uri) === canonicalUri(uri)))
      .concat(added.map(({ uri }) => uri));
    this.namedFolders = [...added, ...this.namedFolders].filter(({ uri }) => this.folders.includes(uri));
    this.byFolder.clear();
  }

  /** Whether a file lies in a workspace folder. */
  holds(uri: string): boolean {
    const file = canonicalUri(uri);
    return this.folders.some((folder) => file.startsWith(canonicalUri(folder).replace(/\/?$/, '/')));
  }

  /** Weakest first. */
  layersFor(documentUri: string): Promise<Layer[]> {
    const document = canonicalUri(documentUri);
    const holding = this.folders.filter((uri) => document.startsWith(canonicalUri(uri).replace(/\/?$/, '/')));
    const folder = holding.sort((a, b) => b.length - a.length).at(0);
    const layers = this.byFolder.get(folder) ?? this.load(folder);
    this.byFolder.set(folder, layers);
    return layers;
  }

  private async load(folder: string | undefined): Promise<Layer[]> {
    const sources = [this.initial, this.pushed, await this.pull(folder)];
    const base = folder ?? this.folders.at(0);
    this.proxy = proxySettingsOf(sources.map(({ http }) => http));
    return [
      ...sources.map(({ xml }) => readRedHatLayer(xml, base)),
      ...sources.map(({ xylem }) => readLayer(xylem, base, true)),
    ];
  }

  private async pull(scopeUri: string | undefined): Promise<Sections> {
    if (!this.canPull) return {};
    const items = ['xylem', ...FOREIGN_SECTIONS].map((section) => ({ scopeUri, section }));
    const answer: unknown = await this.connection.workspace.getConfiguration(items).catch(() => undefined);
    const [xylem, xml, http] = Array.isArray(answer) ? (answer as unknown[]) : [];
    return { xylem, xml, http };
  }
}
