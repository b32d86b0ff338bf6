// What Xylem adds to the protocol. `docs/editors.md` describes it for the authors of other clients.
import type {
  Location,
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
    /** Whether nobody has bound it, so that what it finds is a warning. */
    readonly isGuessed?: boolean;
  }[];
  /** A host that is worth asking the user about, and the schema that waits for it. */
  readonly offer?: { readonly host: string; readonly uri: string };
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

export interface QueryParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly expression: string;
  /** The element there is the context node. Without it, the document is. */
  readonly position?: Position;
  /** By prefix, with `""` for the default namespace. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** In milliseconds. The server answers nothing else while it evaluates. */
  readonly timeLimit?: number;
}

export interface QueryAnswer {
  readonly items: readonly {
    readonly type: string;
    readonly value: string;
    /** `value` is only the beginning. */
    readonly isCut?: true;
    readonly location?: Location;
  }[];
  /** With the results that `items` leaves out. */
  readonly count: number;
  readonly error?: {
    readonly code: string;
    readonly message: string;
    /** Offsets in the expression. */
    readonly span?: { readonly start: number; readonly end: number };
  };
}

export interface InferParams {
  readonly textDocument: TextDocumentIdentifier;
  /** The URIs of further examples, which must be open. */
  readonly others?: readonly string[];
  /** Without a folder. Its extension chooses the language: `.xsd`, `.rnc` or `.dtd`. */
  readonly fileName: string;
}

export interface InferAnswer {
  /** For the client to write into one folder. The first is the one to bind. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** What the language could not say. */
  readonly notes: readonly string[];
}

export interface WorkspaceSummary {
  /** How many were checked. */
  readonly files: number;
  readonly errors: number;
  readonly warnings: number;
  readonly isCancelled: boolean;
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
  'xylem/checkWorkspace': [{ readonly workDoneToken?: string | number }, WorkspaceSummary];
  'xylem/query': [QueryParams, QueryAnswer | null];
  'xylem/inferSchema': [InferParams, InferAnswer | null];
  'xylem/schemaStatus': [{ readonly textDocument: TextDocumentIdentifier }, SchemaStatus];
}

/** The arguments of each `workspace/executeCommand`. */
export interface Commands {
  'xylem.minifyDocument': [uri: string];
  'xylem.xpathAt': [uri: string, position: Position];
  'xylem.query': [uri: string, expression: string, position?: Position];
  'xylem.bindSchemaTo': [uri: string, schemaUri: string];
  'xylem.allowHost': [host: string];
  'xylem.refreshSchemas': [];
  'xylem.checkFiles': [];
  /** For clients that take commands in place of code actions. */
  'xylem.applyEdit': [edit: WorkspaceEdit];
}
