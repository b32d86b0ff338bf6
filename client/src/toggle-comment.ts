// Toggle Line Comment and Toggle Block Comment, for text that may hold comments itself.
import { commands, Range, type Selection, type TextDocument, type TextEditor } from 'vscode';
import { needsEscapes, toggling } from './comments';

const BUILT_IN = { line: 'editor.action.commentLine', block: 'editor.action.blockComment' };

function linesOf(document: TextDocument, { start, end }: Selection): Range {
  const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
  return new Range(start.with({ character: 0 }), document.lineAt(last).range.end);
}

export async function toggleComment(editor: TextEditor, kind: keyof typeof BUILT_IN): Promise<void> {
  const { document, selections } = editor;
  const edits = selections
    .map((selection) => (kind === 'line' ? linesOf(document, selection) : selection))
    .filter((range, at, all) => !all.slice(0, at).some((other) => other.intersection(range)))
    .map((range) => ({ range, text: document.getText(range) }));
  if (!edits.some(({ text }) => needsEscapes(text))) return commands.executeCommand(BUILT_IN[kind]);
  await editor.edit((builder) => {
    for (const { range, text } of edits) {
      const base = document.offsetAt(range.start);
      for (const change of toggling(text)) {
        builder.replace(
          new Range(document.positionAt(base + change.start), document.positionAt(base + change.end)),
          change.text,
        );
      }
    }
  });
}
