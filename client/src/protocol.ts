// Only types cross this line: no code of the server is bundled into the extension.
import type { Commands, InitializationOptions, Requests, SchemaStatus } from '../../server/src/lsp/protocol';

export type { Commands, InitializationOptions, Requests };
export type Schema = SchemaStatus['schemas'][number];
