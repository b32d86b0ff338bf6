import {
  DocumentHighlightKind,
  type Location,
  type SelectionRange,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { definition } from '../../features/definition';
import { dtdDefinition } from '../../features/definition/dtd';
import { highlights, pairHighlights } from '../../features/highlights';
import { hover } from '../../features/hover';
import { dtdHover } from '../../features/hover/dtd';
import { references } from '../../features/references';
import { dtdReferences } from '../../features/references/dtd';
import { selectionRanges } from '../../features/selection-ranges';
import { matchingTag } from '../../features/tag-matching';
import type { Hover } from '../../features/types';
import type { Place } from '../../semantics/document';
import { askCode, usesInCode } from '../code';
import { toRange } from '../convert';
import { grammarHelp } from '../grammars';
import { idFinderFor } from '../own-references';
import type { Request, Session } from '../session';

export function serveNavigation(session: Session): ServerCapabilities {
  const { connection, schemas } = session;
  const locations = ({ document }: Request, places: readonly Place[]): Location[] =>
    places.flatMap((place) => session.locationOf(document, place) ?? []);

  connection.onDocumentHighlight(
    session.aboutXml(async (request) => {
      const { document, offset, run } = request;
      const inCode = await askCode(session, request, 'at-hand', (code, program) =>
        code.codeHighlights(program, offset),
      );
      // A pair of tags needs no schema, and binding one would take as long as all the rest.
      const found =
        inCode ??
        pairHighlights(document, offset) ??
        (await run(
          highlights(document, offset, await idFinderFor(session, request, await session.schemaHelp(request))),
        ));
      return found.map((at) => ({
        range: toRange(document.tree, at),
        kind: at.isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
    }),
  );

  connection.onRequest(
    'xylem/matchingTag',
    session.aboutXml(({ document, offset }) => {
      const found = matchingTag(document, offset);
      return found === undefined ? null : document.tree.positionAt(found);
    }),
  );

  connection.onHover(
    session.about(async (request) => {
      const { document, offset } = request;
      const inCode = await askCode(session, request, 'at-hand', (code, program) => code.codeHover(program, offset));
      const inDtd = dtdHover(document, offset, schemas.dtdOf(document));
      const grammar = await grammarHelp(session, request);
      const own =
        inCode ??
        inDtd ??
        grammar?.grammarHover(grammar.subject, offset) ??
        (document.language === 'xml' ? hover(document, offset) : undefined);
      const help = await session.schemaHelp(request);
      const parts = [(inCode ?? inDtd) ? undefined : help?.schemaHover(document, offset, help.binding), own].filter(
        (part): part is Hover => part !== undefined,
      );
      if (parts.length === 0) return null;
      const formats = session.client.textDocument?.hover?.contentFormat;
      const contents = session.markup(
        document,
        parts.flatMap(({ paragraphs }) => paragraphs),
        formats,
      );
      return { contents, range: toRange(document.tree, own ?? parts[0]) };
    }),
  );

  // The DTD answers within declarations, and the document about its own names; the schema has the last word.
  connection.onDefinition(
    session.about(async (request) => {
      const { document, offset, run } = request;
      const inCode = await askCode(session, request, 'project', (code, program) =>
        code.codeDefinition(program, offset),
      );
      if (inCode !== undefined) return locations(request, inCode);
      const grammar = await grammarHelp(session, request);
      const inGrammar = grammar?.grammarDefinition(grammar.subject, offset) ?? [];
      if (inGrammar.length > 0 || document.language === 'rnc') return locations(request, inGrammar);
      const inDtd = dtdDefinition(document, offset, schemas.dtdOf(document));
      if (inDtd.length > 0 || document.language === 'dtd') return locations(request, inDtd);
      const help = await session.schemaHelp(request);
      const own = await run(definition(document, offset, await idFinderFor(session, request, help)));
      const isElsewhere = own.some(({ uri, start, end }) => uri !== undefined || offset < start || offset > end);
      const declared = isElsewhere ? [] : (help?.schemaDefinition(document, offset, help.binding) ?? []);
      return locations(request, declared.length > 0 ? declared : own);
    }),
  );

  connection.onReferences(
    session.about(async (request, { context }) => {
      const { document, offset, run } = request;
      const withDeclaration = context?.includeDeclaration ?? true;
      const grammar = await grammarHelp(session, request);
      const inGrammar = grammar?.grammarReferences(grammar.subject, offset, withDeclaration) ?? [];
      if (inGrammar.length > 0 || document.language === 'rnc') return locations(request, inGrammar);
      const inCode = await usesInCode(session, request, withDeclaration);
      if (inCode !== undefined) return locations(request, inCode.slice(0, document.settings.limits.maxSymbols));
      const help = await session.schemaHelp(request);
      const own =
        document.language === 'dtd'
          ? []
          : await run(references(document, offset, withDeclaration, await idFinderFor(session, request, help)));
      return locations(
        request,
        own.length > 0 ? own : dtdReferences(document, offset, schemas.dtdOf(document), withDeclaration),
      );
    }),
  );

  connection.onSelectionRanges(
    session.aboutXml(({ document }, { positions }) =>
      positions.map((position) => {
        const spans = selectionRanges(document, document.tree.offsetAt(position));
        let selection: SelectionRange | undefined;
        for (const at of spans.toReversed()) selection = { range: toRange(document.tree, at), parent: selection };
        return selection ?? { range: { start: position, end: position } };
      }),
    ),
  );

  return {
    documentHighlightProvider: true,
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    selectionRangeProvider: true,
  };
}
