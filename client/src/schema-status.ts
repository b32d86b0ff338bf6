// The language status item that says which schema is in force, and why.
import { type Command, Disposable, languages, LanguageStatusSeverity, type Uri, window, workspace } from 'vscode';
import type { HostOffers } from './host-offers';
import { asPlainText, fileName } from './labels';
import { isXml, XML_LANGUAGES } from './languages';
import type { Schema } from './protocol';
import type { Server } from './server';

/** Keeps the request out of the way of those that a keystroke waits for. */
const QUIET_MS = 250;

interface Status {
  readonly text: string;
  readonly detail?: string;
  readonly severity: LanguageStatusSeverity;
  readonly command?: Command;
}

const PENDING: Status = { text: 'Schema', severity: LanguageStatusSeverity.Information };

const STOPPED: Status = {
  text: 'Xylem has stopped',
  detail: 'see Xylem in the Output panel',
  severity: LanguageStatusSeverity.Error,
  command: { title: 'Restart Server', command: 'xylem.restartServer' },
};

const NO_SCHEMA: Status = {
  text: 'No schema',
  detail: 'checked for well-formedness only',
  severity: LanguageStatusSeverity.Information,
  command: { title: 'Bind Schema', command: 'xylem.bindSchema' },
};

function statusOf(schemas: readonly Schema[]): Status {
  if (schemas.length === 0) return NO_SCHEMA;
  const guess = schemas.find(({ isGuessed, failure }) => isGuessed && failure === undefined);
  const failed = schemas.find(({ failure }) => failure !== undefined);
  const command = { title: 'Show Schema', command: 'xylem.showSchema' };
  if (guess !== undefined && failed !== undefined) {
    const detail = asPlainText(`${guess.reason}. ${fileName(failed.uri)} is not in force: ${failed.failure}`);
    return { text: asPlainText(fileName(guess.uri)), detail, severity: LanguageStatusSeverity.Information, command };
  }
  const { uri, reason, failure } = failed ?? schemas[0];
  return {
    text: asPlainText(fileName(uri)) + (schemas.length > 1 ? ` and ${schemas.length - 1} more` : ''),
    detail: asPlainText(failed ? `${reason}, but not in force: ${failure}` : reason),
    severity: failed && !failed.isGuessed ? LanguageStatusSeverity.Warning : LanguageStatusSeverity.Information,
    command,
  };
}

export function registerSchemaStatus(server: Server, offers: HostOffers): Disposable {
  const item = languages.createLanguageStatusItem('xylem.schema', XML_LANGUAGES);
  item.name = 'Schema';
  let timer: ReturnType<typeof setTimeout> | undefined;

  function show({ text, detail, severity, command }: Status): void {
    Object.assign(item, { text, detail, severity, command });
  }

  async function update(): Promise<void> {
    const scheduled = timer;
    const document = window.activeTextEditor?.document;
    if (!document || !isXml(document)) return;
    const textDocument = { uri: document.uri.toString() };
    const status = (await server.isStopped())
      ? undefined
      : await server.request('xylem/schemaStatus', { textDocument });
    if (timer !== scheduled) return;
    show(status ? statusOf(status.schemas) : STOPPED);
    // An address that is being typed passes through many hosts.
    if (status?.offer && !document.isDirty) await offers.make(status.offer);
  }

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(() => void update().catch((error) => server.logFailure('Finding the schema', error)), QUIET_MS);
  }

  function scheduleIfActive(uris: readonly Uri[]): void {
    const active = window.activeTextEditor?.document.uri.toString();
    if (uris.some((uri) => uri.toString() === active)) schedule();
  }

  /** What was said of another document must not linger while the answer is awaited. */
  function reset(): void {
    show(PENDING);
    schedule();
  }

  reset();
  return Disposable.from(
    item,
    new Disposable(() => clearTimeout(timer)),
    window.onDidChangeActiveTextEditor(reset),
    server.onDidChangeState(schedule),
    languages.onDidChangeDiagnostics(({ uris }) => scheduleIfActive(uris)),
    // A valid document can gain a schema without its diagnostics changing.
    workspace.onDidChangeTextDocument(({ document }) => scheduleIfActive([document.uri])),
    workspace.onDidOpenTextDocument(({ uri }) => scheduleIfActive([uri])),
    workspace.onDidSaveTextDocument(({ uri }) => scheduleIfActive([uri])),
    workspace.onDidGrantWorkspaceTrust(schedule),
    workspace.onDidChangeConfiguration(schedule),
  );
}
