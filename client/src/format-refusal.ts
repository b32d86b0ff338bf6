// Says why a document was not formatted. A save and Format Document send the same request, so it must not interrupt.
import { type Disposable, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { asPlainText } from './labels';
import type { Notifications } from './protocol';

const SHOWN_MS = 10_000;

export function hearOfRefusals(client: BaseLanguageClient): void {
  let shown: Disposable | undefined;
  client.onNotification('xylem/formatRefused', ({ message }: Notifications['xylem/formatRefused']) => {
    shown?.dispose();
    shown = window.setStatusBarMessage(`$(warning) ${asPlainText(message)}`, SHOWN_MS);
  });
}
