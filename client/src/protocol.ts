// Only types cross this line: no code of the server is bundled into the extension.
import type {
  Closing,
  Commands,
  ExperimentalCapabilities,
  InitializationOptions,
  Notifications,
  Requests,
  SchemaStatus,
} from '../../server/src/lsp/protocol';

export type { Closing, Commands, ExperimentalCapabilities, InitializationOptions, Notifications, Requests };
export type Schema = SchemaStatus['schemas'][number];
