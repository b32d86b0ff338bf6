// Hands problems to the editor: pushed, or pulled by a client that asks for them.
import type { Problem, Severity } from '@xylem/parser/diagnostics';
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import type { XmlDocument } from '../semantics/document';
import { NAMESPACE_HINT_CODES } from '../settings/codes';
import { Analyses, type Analysis } from './analyses';
import { ClosedParts } from './closed-parts';
import { toRange } from './convert';
import type { Session } from './session';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};
const FADED_CODES = new Set<string>(NAMESPACE_HINT_CODES);

export function toDiagnostic(
  session: Pick<Session, 'host' | 'locationOf'>,
  document: XmlDocument,
  found: Problem,
): Diagnostic {
  const { manualUri } = session.host;
  const related = found.related?.flatMap((place) => {
    const location = session.locationOf(document, place);
    return location ? [{ location, message: place.message }] : [];
  });
  return {
    range: toRange(document.tree, found),
    severity: SEVERITIES[found.severity ?? 'error'],
    code: found.code,
    codeDescription: manualUri === undefined ? undefined : { href: `${manualUri}#${found.code}` },
    source: 'xylem',
    message: found.message,
    relatedInformation: related?.length ? related : undefined,
    tags: FADED_CODES.has(found.code) ? [DiagnosticTag.Unnecessary] : undefined,
  };
}

/**
 * A client that cannot be told to ask again would never hear of a schema that has arrived or changed, so it gets them
 * pushed. Some clients spell the capability `workspace.diagnostic`.
 */
export function pullsDiagnostics({ client }: Session): boolean {
  const workspace: Partial<Record<'diagnostics' | 'diagnostic', { refreshSupport?: boolean }>> = client.workspace ?? {};
  const canRefresh = workspace.diagnostics?.refreshSupport === true || workspace.diagnostic?.refreshSupport === true;
  return canRefresh && client.textDocument?.diagnostic !== undefined;
}

export function serveDiagnostics(session: Session): Analyses {
  const { connection } = session;
  const canRefresh = pullsDiagnostics(session);
  const diagnosticsOf = ({ document, problems }: Analysis): Diagnostic[] =>
    problems.map((found) => toDiagnostic(session, document, found));
  const pulled = new WeakMap<object, Analysis>();

  const report = (analysis: Analysis): void => {
    const { document, version } = analysis;
    if (!canRefresh) {
      void connection.sendDiagnostics({ uri: document.uri, version, diagnostics: diagnosticsOf(analysis) });
      return;
    }
    // The client asks after each edit by itself, but cannot know when the answer for the same version has changed.
    const open = session.documents.get(document.uri);
    if (open && pulled.get(open)?.version === version)
      connection.languages.diagnostics.refresh().catch(() => undefined);
  };
  const closedParts = new ClosedParts(session, (document, found) => toDiagnostic(session, document, found));
  const analyses = new Analyses(session, report, closedParts);

  const answer = session.about(async ({ open }) => {
    if (!canRefresh) await analyses.of(open)?.finished;
    const analysis = analyses.of(open);
    if (analysis) pulled.set(open, analysis);
    return analysis && diagnosticsOf(analysis);
  });
  connection.languages.diagnostics.on(async (params, token) => ({
    kind: 'full',
    items: (await answer(params, token)) ?? [],
  }));
  return analyses;
}
