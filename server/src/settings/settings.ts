import type { Severity } from '@xylem/parser/diagnostics/problem';

export interface FormatSettings {
  readonly enable: boolean;
  /** Null leaves it to the editor, or to the default of two spaces. */
  readonly indent: number | 'tab' | null;
  readonly attributes: 'keep' | 'one-per-line' | 'wrap';
  readonly lineWidth: number;
  readonly closingBracket: 'keep' | 'same-line' | 'own-line';
  readonly emptyElements: 'keep' | 'collapse' | 'expand';
  readonly spaceBeforeSlash: 'keep' | 'always' | 'never';
  readonly quotes: 'keep' | 'double' | 'single';
  readonly maxBlankLines: number;
  readonly finalNewline: 'keep' | 'insert' | 'remove';
  /** Names of elements inside which nothing may change. */
  readonly preserve: readonly string[];
}

/** Binds a schema to files by glob, by the root element's namespace, or by both. */
export interface SchemaAssociation {
  readonly files?: string | readonly string[];
  readonly namespace?: string;
  readonly schema: string;
}

export interface Limits {
  /** In bytes on the command line, and in characters in an editor. */
  readonly maxFileSize: number;
  readonly maxDepth: number;
  /** In characters, for one document. */
  readonly maxEntityExpansion: number;
  readonly maxDiagnostics: number;
  readonly maxSymbols: number;
}

/** The settings in force for one document, with every source and override applied. */
export interface Settings {
  readonly format: FormatSettings;
  readonly severity: Readonly<Record<string, Severity | 'off'>>;
  readonly namespaces: boolean;
  readonly validation: { readonly enable: boolean; readonly requireSchema: boolean };
  /** Strongest first. Those whose `files` do not match the document are gone, and `schema` is an absolute URI. */
  readonly schemas: readonly SchemaAssociation[];
  /** Absolute URIs, strongest first. */
  readonly catalogs: readonly string[];
  readonly downloads: { readonly allowedHosts: readonly string[] };
  readonly limits: Limits;
  readonly autoClose: { readonly tags: boolean; readonly quotes: boolean };
}

export const DEFAULT_SETTINGS: Settings = {
  format: {
    enable: true,
    indent: null,
    attributes: 'keep',
    lineWidth: 100,
    closingBracket: 'keep',
    emptyElements: 'keep',
    spaceBeforeSlash: 'keep',
    quotes: 'keep',
    maxBlankLines: 2,
    finalNewline: 'keep',
    preserve: [],
  },
  severity: {},
  namespaces: true,
  validation: { enable: true, requireSchema: false },
  schemas: [],
  catalogs: [],
  downloads: { allowedHosts: [] },
  limits: {
    maxFileSize: 400_000_000,
    maxDepth: 1_000_000,
    maxEntityExpansion: 10_000_000,
    maxDiagnostics: 1000,
    maxSymbols: 5000,
  },
  autoClose: { tags: true, quotes: true },
};
