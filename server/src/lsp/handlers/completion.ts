import {
  type CompletionItem,
  type CompletionList,
  CompletionItemKind,
  InsertTextFormat,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { complete, COMPLETION_TRIGGERS } from '../../features/completion';
import type { Completion } from '../../features/types';
import { autoInsert } from '../../features/typing/auto-close';
import { closingAt } from '../../features/typing/type-over';
import type { XmlDocument } from '../../semantics/document';
import { askCode } from '../code';
import { toEdits, toRange } from '../convert';
import { grammarHelp } from '../grammars';
import { toPlainText, toSnippet } from '../markup';
import { targetCompletions } from '../own-references';
import type { KeyParams } from '../protocol';
import { Priority } from '../scheduler';
import type { Request, Session } from '../session';

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  element: CompletionItemKind.Field,
  'end-tag': CompletionItemKind.Field,
  attribute: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  namespace: CompletionItemKind.Module,
  entity: CompletionItemKind.Constant,
  id: CompletionItemKind.Reference,
  type: CompletionItemKind.Class,
  snippet: CompletionItemKind.Snippet,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  keyword: CompletionItemKind.Keyword,
};
/** It asks for completion only within an expression. */
const VARIABLE_TRIGGER = '$';

export function serveCompletion(session: Session): ServerCapabilities {
  const { snippetSupport, documentationFormat } = session.client.textDocument?.completion?.completionItem ?? {};

  const toItem = (document: XmlDocument, found: Completion, index: number): CompletionItem => {
    const isSnippet = snippetSupport === true && found.snippet.some((part) => typeof part !== 'string');
    return {
      label: found.label,
      kind: KINDS[found.kind],
      detail: found.detail,
      documentation: found.documentation?.length
        ? session.markup(document, found.documentation, documentationFormat)
        : undefined,
      sortText: String(index).padStart(5, '0'),
      filterText: found.filterText,
      insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range: toRange(document.tree, found), newText: (isSnippet ? toSnippet : toPlainText)(found.snippet) },
      additionalTextEdits: found.alsoChanges && toEdits(document.tree, found.alsoChanges),
    };
  };

  session.connection.onCompletion(
    session.aboutXml(async (asked, { context }) => {
      // The editor filters the list by what is typed meanwhile, and would not ask again if the next key dropped it.
      const run: Request['run'] = (task) => session.scheduler.run(task, Priority.Command, () => asked.open.isClosed);
      const request = { ...asked, run };
      const { document, offset } = request;
      const listOf = (completions: readonly Completion[]): CompletionList => ({
        isIncomplete: false,
        items: completions.map((found, index) => toItem(document, found, index)),
      });
      const inCode = await askCode(session, request, 'at-hand', (code, program) =>
        code.codeCompletions(program, offset),
      );
      if (inCode !== undefined || context?.triggerCharacter === VARIABLE_TRIGGER) return listOf(inCode ?? []);
      const targets = await targetCompletions(session, request);
      if (targets.length > 0) return listOf(targets);
      const help = await session.schemaHelp(request);
      const grammar = await grammarHelp(session, request);
      const withoutSchema = (): Completion[] => complete(document, offset, undefined, help?.otherIds);
      const fromSchema = (): readonly Completion[] | undefined =>
        grammar?.grammarCompletions(grammar.subject, offset) ??
        help?.withOwnCompletions(
          document,
          offset,
          help.binding,
          help.schemaCompletions(document, offset, help.binding),
          withoutSchema,
        );
      const { withSurroundings } = await import('../surroundings.js');
      const usual = (): Completion[] => complete(document, offset, fromSchema(), help?.otherIds);
      return listOf(await withSurroundings(session, request, help, usual));
    }),
  );

  session.connection.onRequest(
    'xylem/autoInsert',
    session.aboutXml(({ document, offset }) => {
      const found = autoInsert(document, offset);
      return found ? { range: toRange(document.tree, found), snippet: toSnippet(found.snippet) } : null;
    }),
  );

  session.connection.onRequest(
    'xylem/closing',
    session.aboutXml(({ open, document }, { textDocument, changes, offset }: KeyParams) => {
      if (open.version !== textDocument.version) return 'outdated';
      const tree = changes.reduceRight((edited, { start, end, text }) => edited.edit(start, end, text), document.tree);
      return closingAt({ ...document, tree }, offset) ?? null;
    }),
  );

  return { completionProvider: { triggerCharacters: [...COMPLETION_TRIGGERS, VARIABLE_TRIGGER] } };
}
