import type { Severity } from '@xylem/parser/diagnostics';
import { DEFAULT_STYLE, type FormatStyle } from '@xylem/parser/format';
import { DEFAULT_MAX_DEPTH, DEFAULT_MAX_DIAGNOSTICS } from '@xylem/parser/syntax';
import type { ReferenceRule } from './references';

export interface FormatSettings extends Omit<FormatStyle, 'indent'> {
  readonly enable: boolean;
  /** Null leaves it to the editor, or to the formatter's default. */
  readonly indent: FormatStyle['indent'] | null;
  /** From an `.editorconfig` that gives only the style, or only the size. It amends the indent that holds otherwise. */
  readonly partialIndent?: 'space' | number;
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
  /** Those that do not match the document are gone. */
  readonly exclude: readonly string[];
  readonly placeholders: readonly (readonly [opener: string, closer: string])[];
  readonly checkWorkspace: boolean;
  readonly format: FormatSettings;
  readonly severity: Readonly<Record<string, Severity | 'off'>>;
  readonly namespaces: boolean;
  readonly validation: {
    readonly enable: boolean;
    readonly requireSchema: boolean;
    readonly xinclude: boolean;
    readonly phase: string;
    readonly xsdVersion: 'auto' | '1.0' | '1.1';
  };
  /** Strongest first. Those whose `files` do not match the document are gone, and `schema` is an absolute URI. */
  readonly schemas: readonly SchemaAssociation[];
  /** Absolute URIs, strongest first. */
  readonly catalogs: readonly string[];
  /** Only those that apply to the document. */
  readonly references: readonly ReferenceRule[];
  readonly downloads: { readonly allowedHosts: readonly string[] };
  readonly limits: Limits;
  readonly codeLens: { readonly references: boolean };
  readonly autoClose: { readonly tags: boolean; readonly quotes: boolean };
}

/** Such a document is neither checked nor formatted. */
export const isExcluded = ({ exclude }: Settings): boolean => exclude.length > 0;

export const DEFAULT_SETTINGS: Settings = {
  exclude: [],
  checkWorkspace: false,
  placeholders: [],
  format: { ...DEFAULT_STYLE, enable: true, indent: null },
  severity: {},
  namespaces: true,
  validation: { enable: true, requireSchema: false, xinclude: true, phase: '', xsdVersion: 'auto' },
  schemas: [],
  catalogs: [],
  references: [],
  downloads: { allowedHosts: [] },
  limits: {
    maxFileSize: 400_000_000,
    maxDepth: DEFAULT_MAX_DEPTH,
    maxEntityExpansion: 10_000_000,
    maxDiagnostics: DEFAULT_MAX_DIAGNOSTICS,
    maxSymbols: 5000,
  },
  codeLens: { references: false },
  autoClose: { tags: true, quotes: true },
};
