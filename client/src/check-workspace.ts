// The command "Check Workspace".
import { commands, ProgressLocation, window } from 'vscode';
import type { Server } from './server';

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** The language client's own progress stands in the status bar, where it cannot be cancelled. */
export async function checkWorkspace(server: Server): Promise<void> {
  const options = { location: ProgressLocation.Notification, title: 'Checking XML files', cancellable: true };
  const summary = await window.withProgress(options, async (progress, token) => {
    const workDoneToken = `xylem-check-${Date.now()}`;
    let done = 0;
    const listener = await server.onProgress(workDoneToken, ({ message, percentage = done }) => {
      progress.report({ message, increment: percentage - done });
      done = percentage;
    });
    try {
      const answer = await server.request('xylem/checkWorkspace', { workDoneToken }, token);
      return token.isCancellationRequested ? undefined : answer;
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    } finally {
      listener.dispose();
    }
  });
  if (summary === undefined) return;
  const { files, errors, warnings } = summary;
  if (errors + warnings > 0) void commands.executeCommand('workbench.actions.view.problems');
  const found =
    errors + warnings === 0 ? 'no problems' : `${counted(errors, 'error')}, ${counted(warnings, 'warning')}`;
  void window.showInformationMessage(`Checked ${counted(files, 'XML file')}: ${found}.`);
}
