// What an editor asks for by itself after every edit, and the search for symbols.
import { mapping, type Task } from '@xylem/parser/syntax';
import {
  type ColorPresentationParams,
  type DocumentSymbol,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver';
import { colorPresentations, documentColors } from '../../features/colors';
import { foldingRanges } from '../../features/folding';
import { dtdFolding } from '../../features/folding/dtd';
import { documentLinks } from '../../features/links';
import { outline } from '../../features/outline';
import { dtdOutline } from '../../features/outline/dtd';
import { workspaceSymbols } from '../../features/workspace-symbols';
import type { XmlDocument } from '../../semantics/document';
import * as symbols from '../../semantics/symbols';
import { toRange, toSpan } from '../convert';
import { grammarHelp } from '../grammars';
import { Priority } from '../scheduler';
import type { Session } from '../session';

const KINDS: Record<symbols.SymbolKind, SymbolKind> = {
  element: SymbolKind.Field,
  attribute: SymbolKind.Property,
  entity: SymbolKind.Constant,
  notation: SymbolKind.Variable,
  doctype: SymbolKind.Struct,
  instruction: SymbolKind.Event,
  id: SymbolKind.Key,
  pattern: SymbolKind.Class,
  module: SymbolKind.Module,
};

/** Level by level, since nearly all of a long outline hangs under its one root. */
function* toSymbols({ tree }: XmlDocument, roots: readonly symbols.DocumentSymbol[]): Task<DocumentSymbol[]> {
  const converted: DocumentSymbol[] = [];
  const levels = [{ from: roots, to: converted }];
  for (const { from, to } of levels) {
    for (const symbol of from) {
      const children: DocumentSymbol[] = [];
      const { name, detail, kind, selection } = symbol;
      to.push({
        name,
        detail,
        kind: KINDS[kind],
        range: toRange(tree, symbol),
        selectionRange: toRange(tree, selection),
        children,
      });
      if (levels.push({ from: symbol.children, to: children }) % 64 === 0) yield;
    }
  }
  return converted;
}

function toFlatSymbol({ uri, tree }: XmlDocument, symbol: symbols.FlatSymbol): SymbolInformation {
  return {
    name: symbol.name,
    kind: KINDS[symbol.kind],
    containerName: symbol.containerName,
    location: { uri, range: toRange(tree, symbol) },
  };
}

export function serveViews(session: Session): ServerCapabilities {
  const { connection, client, schemas } = session;

  connection.onDocumentSymbol(
    session.about(async (request) => {
      const { document, run } = request;
      const grammar = await grammarHelp(session, request);
      const found =
        grammar?.grammarOutline(grammar.subject, document.settings.limits.maxSymbols) ??
        (document.language === 'dtd'
          ? dtdOutline(document, schemas.dtdOf(document))
          : await run(outline(document), Priority.View));
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? run(toSymbols(document, found), Priority.View)
        : run(
            mapping(symbols.flatten(found), (symbol) => toFlatSymbol(document, symbol)),
            Priority.View,
          );
    }),
  );

  connection.onWorkspaceSymbol(
    session.guarded(async ({ query }, token) => {
      const all: SymbolInformation[] = [];
      for (const { current } of [...session.documents.values()].filter((open) => open.current.language === 'xml')) {
        const found = await session.scheduler.run(
          workspaceSymbols(current, query),
          Priority.Command,
          () => token.isCancellationRequested,
        );
        for (const symbol of found) all.push(toFlatSymbol(current, symbol));
      }
      if (session.editorSettings.folders.length === 0) return all;
      const { keeper } = session.workspace;
      await keeper.current();
      for (const { uri, symbol } of await keeper.symbols.search(query, token)) {
        const { name, kind, containerName, range } = symbol;
        all.push({ name, kind: KINDS[kind], containerName, location: { uri, range } });
      }
      return all;
    }),
  );

  connection.onFoldingRanges(
    session.about(({ document, run }) => {
      // Without an answer, editors fold a compact grammar by its indentation.
      if (document.language !== 'xml') return document.language === 'dtd' ? dtdFolding(document) : null;
      return run(foldingRanges(document, client.textDocument?.foldingRange?.rangeLimit), Priority.View);
    }),
  );

  connection.onDocumentLinks(
    session.aboutXml(async ({ document, run }) => {
      const links = await run(documentLinks(document, session.schemas.sourcesFor(document)), Priority.View);
      return run(
        mapping(links, (link) => ({ range: toRange(document.tree, link), target: link.target })),
        Priority.View,
      );
    }),
  );

  const colors = session.aboutXml(async ({ document, run }) => {
    const swatches = await run(documentColors(document), Priority.View);
    return run(
      mapping(swatches, (swatch) => ({ range: toRange(document.tree, swatch), color: swatch.color })),
      Priority.View,
    );
  });
  connection.onDocumentColor(async (params, token) => (await colors(params, token)) ?? []);

  const presentations = session.aboutXml(({ document }, { range, color }: ColorPresentationParams) =>
    colorPresentations(document, toSpan(document.tree, range), color).map((label) => ({
      label,
      textEdit: { range, newText: label },
    })),
  );
  connection.onColorPresentation(async (params, token) => (await presentations(params, token)) ?? []);

  return {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    documentLinkProvider: {},
    colorProvider: true,
  };
}
