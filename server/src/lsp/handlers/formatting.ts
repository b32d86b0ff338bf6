import { mapping } from '@xylem/parser/syntax';
import type { FormattingOptions, Range, ServerCapabilities, TextEdit } from 'vscode-languageserver';
import { formatDocument, formatOnType, formatRanges } from '../../features/format';
import { trimmingFinalNewlines, wantingFinalNewline } from '../../features/format/final-newlines';
import { tooLarge } from '../../project/problems/syntax';
import { toEdits, toRange, toSpan } from '../convert';
import type { ExperimentalCapabilities, Notifications } from '../protocol';
import type { Request, Session } from '../session';
import type { Synchronization } from '../synchronization';

export function serveFormatting(session: Session, synchronization: Synchronization): ServerCapabilities {
  const { connection } = session;
  const wantsRefusals =
    (session.client.experimental as ExperimentalCapabilities | undefined)?.xylemFormatRefused === true;

  async function format(asked: Request, options: FormattingOptions, ranges?: readonly Range[]): Promise<TextEdit[]> {
    synchronization.configure(asked.open);
    await asked.open.configured;
    if (asked.open.current.settings.format.enable) await synchronization.awaitSchemas(asked.open);
    const request = { ...asked, document: asked.open.current };
    const { document, run } = request;
    const { tree, settings } = document;
    if (!settings.format.enable || document.language === 'rnc') return [];
    const overLimit = tooLarge(tree.length, settings);
    const help = overLimit ? undefined : await session.ownSchemaHelp(request);
    const isMixed = help?.mixedContentOf(help.binding);
    const spans = ranges?.map((range) => toSpan(tree, range));
    const whole = options?.insertFinalNewline === true ? wantingFinalNewline(document) : document;
    const task = spans ? formatRanges(document, spans, options, isMixed) : formatDocument(whole, options, isMixed);
    const { changes, refusal } = overLimit ? { changes: [], refusal: overLimit } : await run(task);
    // To the log, since a pop-up would come on every save. The mistake has its own diagnostic.
    if (refusal) {
      const reason = `because of line ${tree.lineAt(refusal.start) + 1}: ${refusal.message}`;
      connection.console.info(`${document.uri} was not formatted, ${reason}`);
      const notice: Notifications['xylem/formatRefused'] = { uri: document.uri, message: `Not formatted, ${reason}` };
      if (wantsRefusals) void connection.sendNotification('xylem/formatRefused', notice);
    }
    const trims = options?.trimFinalNewlines === true && !spans && !refusal;
    const all = trims ? trimmingFinalNewlines(tree, changes) : changes;
    return run(mapping(all, (change) => ({ range: toRange(tree, change), newText: change.text })));
  }

  connection.onDocumentFormatting(session.about((request, { options }) => format(request, options)));
  connection.onDocumentRangeFormatting(
    session.about((request, { options, range }) => format(request, options, [range])),
  );
  connection.onDocumentRangesFormatting(
    session.about((request, { options, ranges }) => format(request, options, ranges)),
  );
  connection.onDocumentOnTypeFormatting(
    session.aboutXml(({ document, offset }, { ch, options }) =>
      document.settings.format.enable ? toEdits(document.tree, formatOnType(document, offset, ch, options)) : [],
    ),
  );

  return {
    documentFormattingProvider: true,
    documentRangeFormattingProvider: session.client.textDocument?.rangeFormatting?.rangesSupport
      ? { rangesSupport: true }
      : true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter: '\n', moreTriggerCharacter: ['>'] },
  };
}
