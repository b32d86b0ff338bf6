// The requests that only code has answers to: signatures, semantic tokens and counts of references.
import { span, type Span } from '@xylem/parser/diagnostics';
import type { SyntaxTree, Task } from '@xylem/parser/syntax';
import { isSchemaDocument } from '@xylem/schema/core';
import type {
  CodeLens,
  SemanticTokens,
  SemanticTokensRangeParams,
  ServerCapabilities,
  TextDocumentPositionParams,
} from 'vscode-languageserver';
import { type SemanticToken, TOKEN_TYPES } from '../../features/token-types';
import { holdsCode } from '../../semantics/code/recognize';
import { askCode, usesInCode } from '../code';
import { toRange, toSpan } from '../convert';
import { Priority } from '../scheduler';
import type { Request, Session } from '../session';

/** The tokens of a longer document would be too much to send after each edit, so it has them only by range. */
const LONGEST_WITH_ALL_TOKENS = 1_000_000;
const TOKENS_PER_STEP = 256;

function* encoded(tree: SyntaxTree, tokens: readonly SemanticToken[]): Task<SemanticTokens> {
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const [index, { start, end, type, isDeclaration }] of tokens.entries()) {
    const position = tree.positionAt(start);
    const lines = position.line - previous.line;
    data.push(
      lines,
      position.character - (lines === 0 ? previous.character : 0),
      end - start,
      TOKEN_TYPES.indexOf(type),
      isDeclaration ? 1 : 0,
    );
    previous = position;
    if (index % TOKENS_PER_STEP === 0) yield;
  }
  return { data };
}

export function serveCode(session: Session): ServerCapabilities {
  const { connection, client } = session;
  const information = client.textDocument?.signatureHelp?.signatureInformation;

  connection.onSignatureHelp(
    session.aboutXml(async (request) => {
      const found = await askCode(session, request, 'at-hand', (code, program) =>
        code.signatureHelp(program, request.offset),
      );
      if (found === undefined) return null;
      const takesOffsets = information?.parameterInformation?.labelOffsetSupport === true;
      const signatures = found.signatures.map(({ signature, summary, parameters }) => ({
        label: signature,
        documentation: summary,
        parameters: parameters.map(({ start, end }) => ({
          label: takesOffsets ? ([start, end] as [number, number]) : signature.slice(start, end),
        })),
      }));
      return { signatures, activeSignature: found.active, activeParameter: found.argument };
    }),
  );

  async function tokensIn(request: Request, within: Span): Promise<SemanticTokens | null> {
    const found = await askCode(
      session,
      request,
      'at-hand',
      (code, { own }) => code.semanticTokens(own, within),
      Priority.View,
    );
    return found ? request.run(encoded(request.document.tree, found), Priority.View) : null;
  }
  connection.onRequest(
    'textDocument/semanticTokens/full',
    session.aboutXml((request) => {
      const { length } = request.document.tree;
      return length > LONGEST_WITH_ALL_TOKENS ? null : tokensIn(request, span(0, length));
    }),
  );
  connection.onRequest(
    'textDocument/semanticTokens/range',
    session.aboutXml((request, { range }: SemanticTokensRangeParams) =>
      tokensIn(request, toSpan(request.document.tree, range)),
    ),
  );

  connection.onCodeLens(
    session.aboutXml(async ({ document, run }) => {
      const { uri, tree, settings } = document;
      if (!settings.codeLens.references || !(isSchemaDocument(tree) || holdsCode(tree))) return [];
      const { countedDeclarations } = await import('../code-help.js');
      return (await run(countedDeclarations(document), Priority.View)).map((name): CodeLens => {
        const range = toRange(tree, name);
        return { range, data: { textDocument: { uri }, position: range.end } satisfies TextDocumentPositionParams };
      });
    }),
  );

  const counting = session.aboutXml(async (request, { position }: TextDocumentPositionParams) => {
    const { document } = request;
    const places = (await usesInCode(session, request, false, Priority.View)) ?? [];
    const locations = places
      .slice(0, document.settings.limits.maxSymbols)
      .flatMap((place) => session.locationOf(document, place) ?? []);
    const title = places.length === 1 ? '1 reference' : `${places.length} references`;
    return { title, command: 'xylem.showReferences', arguments: [document.uri, position, locations] };
  });
  connection.onCodeLensResolve(async (lens, token) => ({
    ...lens,
    command: (await counting(lens.data as TextDocumentPositionParams, token)) ?? undefined,
  }));

  return {
    signatureHelpProvider: { triggerCharacters: ['(', ','] },
    semanticTokensProvider: {
      legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: ['declaration'] },
      full: true,
      range: true,
    },
    codeLensProvider: { resolveProvider: true },
  };
}
