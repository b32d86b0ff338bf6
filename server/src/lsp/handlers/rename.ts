import type { TextChange } from '@xylem/parser/diagnostics';
import type { ServerCapabilities, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { linkedRanges, NAME_PATTERN } from '../../features/linked-editing';
import { prepareRename, rename } from '../../features/rename';
import { type Place, Refusal, type XmlDocument } from '../../semantics/document';
import { askCode, askSchema } from '../code';
import { toRange } from '../convert';
import { grammarHelp } from '../grammars';
import { idFinderFor } from '../own-references';
import type { Session } from '../session';

const NO_PATTERN = 'There is nothing to rename here. Put the cursor on the name of a pattern.';

export function serveRename(session: Session): ServerCapabilities {
  const { connection } = session;

  function editOf(document: XmlDocument, inFiles: readonly (TextChange & Place)[]): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = inFiles.length === 0 ? { [document.uri]: [] } : {};
    for (const change of inFiles) {
      const location = session.locationOf(document, change);
      if (location === undefined) throw new Refusal('One of the files to change can no longer be read.');
      (changes[location.uri] ??= []).push({ range: location.range, newText: change.text });
    }
    return { changes };
  }

  connection.onPrepareRename(
    session.about(async (request) => {
      const { document, offset, run } = request;
      const grammar = await grammarHelp(session, request);
      const pattern = grammar?.preparePatternRename(grammar.subject, offset);
      if (pattern !== undefined) return toRange(document.tree, pattern);
      if (document.language === 'rnc') throw new Refusal(NO_PATTERN);
      if (document.language !== 'xml') return null;
      const inCode =
        (await askCode(session, request, 'project', (code, program) => code.prepareCodeRename(program, offset))) ??
        (await askSchema(session, request, (xsd, ...around) =>
          xsd.prepareComponentRename(document, offset, ...around),
        ));
      if (inCode !== undefined) return toRange(document.tree, inCode);
      const help = await session.schemaHelp(request);
      return toRange(
        document.tree,
        await run(prepareRename(document, offset, await idFinderFor(session, request, help))),
      );
    }),
  );

  connection.onRenameRequest(
    session.about(async (request, { newName }) => {
      const { document, offset, run } = request;
      const grammar = await grammarHelp(session, request);
      const inFiles = grammar?.patternRename(grammar.subject, offset, newName);
      if (inFiles !== undefined) return editOf(document, inFiles);
      if (document.language === 'rnc') throw new Refusal(NO_PATTERN);
      if (document.language !== 'xml') return null;
      const inCode =
        (await askCode(session, request, 'project', (code, program) => code.codeRename(program, offset, newName))) ??
        (await askSchema(session, request, (xsd, ...around) =>
          xsd.componentRename(document, offset, ...around, newName),
        ));
      if (inCode !== undefined) return editOf(document, inCode);
      const help = await session.schemaHelp(request);
      return editOf(document, await run(rename(document, offset, newName, await idFinderFor(session, request, help))));
    }),
  );

  connection.languages.onLinkedEditingRange(
    session.aboutXml(({ document, offset }) => {
      const names = linkedRanges(document, offset);
      return names ? { ranges: names.map((name) => toRange(document.tree, name)), wordPattern: NAME_PATTERN } : null;
    }),
  );

  return {
    renameProvider: session.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    linkedEditingRangeProvider: true,
  };
}
