// Answers the messages that JSON-RPC and the life cycle of LSP rule out, which the protocol library lets through or drops.
import {
  ErrorCodes,
  Message,
  type MessageReader,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
} from 'vscode-languageserver';

type Id = ResponseMessage['id'];

export class Lifecycle implements MessageStrategy {
  state: 'new' | 'serving' | 'shut-down' = 'new';
  /** What the connection must write to. */
  readonly writer: MessageWriter;
  /** The ids of the server's own requests that await an answer. */
  private readonly asked = new Set<Id>();

  constructor(reader: MessageReader, writer: MessageWriter) {
    this.writer = {
      onError: writer.onError,
      onClose: writer.onClose,
      end: (): void => writer.end(),
      dispose: (): void => writer.dispose(),
      write: (message): Promise<void> => {
        if (Message.isRequest(message)) this.asked.add(message.id);
        return writer.write(message);
      },
    };
    reader.onError((error) => {
      if (error instanceof SyntaxError) this.refuse(null, ErrorCodes.ParseError, `This is not JSON: ${error.message}`);
    });
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    if (Message.isNotification(message))
      return this.state === 'serving' || message.method === 'exit' ? next(message) : undefined;
    if (!Message.isRequest(message)) {
      const written = (message as { id?: unknown } | null)?.id;
      const id = typeof written === 'string' || typeof written === 'number' ? written : null;
      // Some clients leave out a result that is null.
      if (this.asked.delete(id) || Message.isResponse(message)) return next(message);
      return this.refuse(id, ErrorCodes.InvalidRequest, 'This is no request, notification or response.');
    }
    const { id, method } = message;
    if (this.state === 'shut-down') return this.refuse(id, ErrorCodes.InvalidRequest, 'The server has been shut down.');
    if (this.state === 'new' && method !== 'initialize')
      return this.refuse(id, ErrorCodes.ServerNotInitialized, 'The first request must be initialize.');
    if (this.state === 'serving' && method === 'initialize')
      return this.refuse(id, ErrorCodes.InvalidRequest, 'The server has been initialized already.');
    if (method === 'shutdown') this.state = 'shut-down';
    return next(message);
  }

  private refuse(id: Id, code: number, message: string): void {
    const response: ResponseMessage = { jsonrpc: '2.0', id, error: { code, message } };
    this.writer.write(response).catch(() => undefined);
  }
}
