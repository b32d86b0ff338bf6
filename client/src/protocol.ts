// Only types cross this line: no code of the server is bundled into the extension.
import type { DownloadRequests, FileCapabilities, FileContent, FileRequests } from '../../server/src/lsp/file-protocol';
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
export type { DownloadRequests, FileCapabilities, FileContent, FileRequests };
export type HostOffer = NonNullable<SchemaStatus['offer']>;
export type Schema = SchemaStatus['schemas'][number];
