// A click on a diagnostic's code shows its entry in the manual. A plain link would open the Markdown source, at the top.
import { commands, type Diagnostic, type Disposable, type ExtensionContext, Uri } from 'vscode';

const EXPLAIN = 'xylem.explainDiagnostic';

export function linkToManual(found: Diagnostic): void {
  const value = typeof found.code === 'object' ? found.code.value : found.code;
  if (value === undefined) return;
  found.code = { value, target: Uri.from({ scheme: 'command', path: EXPLAIN, query: JSON.stringify([value]) }) };
}

export function registerManual({ extensionUri }: ExtensionContext): Disposable {
  const manual = Uri.joinPath(extensionUri, 'dist/server/diagnostics.md');
  return commands.registerCommand(EXPLAIN, (code: string) =>
    commands.executeCommand('markdown.showPreviewToSide', manual.with({ fragment: code })),
  );
}
