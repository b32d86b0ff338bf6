// What Xylem adds to the protocol. `docs/editors.md` describes it for the authors of other clients.
import type {
  Position,
  Range,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
  WorkspaceEdit,
} from 'vscode-languageserver';

/** Beside these, `initializationOptions` may hold settings, bare or under `xylem`. */
export interface InitializationOptions {
  /** False keeps the server from reading external entities and from downloading. */
  readonly workspaceTrusted?: boolean;
}

export interface SchemaStatus {
  readonly schemas: readonly {
    readonly uri: string;
    readonly kind: 'dtd' | 'xsd';
    /** Why it applies, such as "named by xsi:schemaLocation". */
    readonly reason: string;
    /** Why it is not in force, when it is not. */
    readonly failure?: string;
  }[];
}

/** Each request's parameters and result. */
export interface Requests {
  'xylem/matchingTag': [TextDocumentPositionParams, Position | null];
  /** Asked with the cursor just after a typed `>`, `/` or `=`. */
  'xylem/autoInsert': [TextDocumentPositionParams, { readonly range: Range; readonly snippet: string } | null];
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
