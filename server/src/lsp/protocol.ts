// What Xylem adds to the protocol. `docs/editors.md` describes it for the authors of other clients.
import type {
  Position,
  Range,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
  VersionedTextDocumentIdentifier,
  WorkspaceEdit,
} from 'vscode-languageserver';

/** Beside these, `initializationOptions` may hold settings, bare or under `xylem`. */
export interface InitializationOptions {
  /** False keeps the server from reading external entities and from downloading. */
  readonly workspaceTrusted?: boolean;
}

/** Under `experimental` in the client's capabilities. */
export interface ExperimentalCapabilities {
  /** True asks for the notification `xylem/formatRefused`. */
  readonly xylemFormatRefused?: boolean;
}

export interface SchemaStatus {
  readonly schemas: readonly {
    readonly uri: string;
    /** The language, such as `dtd`, `xsd` or `relaxng`. */
    readonly kind: string;
    /** Why it applies, such as "named by xsi:schemaLocation". */
    readonly reason: string;
    /** Why it is not in force, when it is not. */
    readonly failure?: string;
  }[];
}

/** Asks about the character before `offset`, in the text that `changes` make of the given version. */
export interface KeyParams {
  readonly textDocument: VersionedTextDocumentIdentifier;
  /** In order, by offsets in that version. */
  readonly changes: readonly { readonly start: number; readonly end: number; readonly text: string }[];
  readonly offset: number;
}

/** The text after the cursor to remove, and what to insert on each side of the cursor. */
export interface Closing {
  readonly replaces: string;
  readonly before: string;
  readonly after: string;
}

export interface Notifications {
  'xylem/formatRefused': { readonly uri: string; readonly message: string };
}

/** Each request's parameters and result. */
export interface Requests {
  'xylem/matchingTag': [TextDocumentPositionParams, Position | null];
  /** Asked with the cursor just after a typed `>`, `/` or `=`. */
  'xylem/autoInsert': [TextDocumentPositionParams, { readonly range: Range; readonly snippet: string } | null];
  'xylem/closing': [KeyParams, Closing | 'outdated' | null];
  'xylem/xpath': [TextDocumentPositionParams, string | null];
  'xylem/schemaStatus': [{ readonly textDocument: TextDocumentIdentifier }, SchemaStatus];
}

/** The arguments of each `workspace/executeCommand`. */
export interface Commands {
  'xylem.minifyDocument': [uri: string];
  'xylem.xpathAt': [uri: string, position: Position];
  'xylem.bindSchemaTo': [uri: string, schemaUri: string];
  'xylem.allowHost': [host: string];
  'xylem.refreshSchemas': [];
  /** For clients that take commands in place of code actions. */
  'xylem.applyEdit': [edit: WorkspaceEdit];
}
