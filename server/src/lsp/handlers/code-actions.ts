import { isError, type Problem } from '@xylem/parser/diagnostics';
import { hostToAllow } from '@xylem/schema/binding';
import type { CodeAction, CodeActionParams, Command, ServerCapabilities } from 'vscode-languageserver';
import { quickFixes } from '../../features/quick-fixes';
import { LARGEST_JUDGED } from '../../features/quick-fixes/remedy';
import type { SchemaJudge } from '../../features/quick-fixes/weighing';
import { refactorings } from '../../features/refactorings';
import type { TemplateProblem } from '../../project/problems/templates';
import { choicesOf } from '../../project/index/choices';
import type { XmlDocument } from '../../semantics/document';
import type { Analyses } from '../analyses';
import { toSpan, toWorkspaceEdit } from '../convert';
import { toDiagnostic } from '../diagnostics';
import { Priority } from '../scheduler';
import type { Session } from '../session';

/** A selection can hold every problem of the document, and a menu of all their fixes helps nobody. */
const MOST_PROBLEMS = 10;

/** The problems that the client names come first, then the others in the range. */
function problemsAt(
  { tree }: XmlDocument,
  problems: readonly Problem[],
  { range, context }: CodeActionParams,
): Problem[] {
  const { start, end } = toSpan(tree, range);
  const named = (context?.diagnostics ?? []).slice(0, MOST_PROBLEMS).flatMap((diagnostic) => {
    const at = tree.offsetAt(diagnostic.range.start);
    return problems.filter((found) => found.start === at && found.code === diagnostic.code);
  });
  return [...new Set([...named, ...problems.filter((found) => found.start <= end && start <= found.end)])].slice(
    0,
    MOST_PROBLEMS,
  );
}

/** A client that knows no code action literals takes commands, and is sent the edit when it runs one. */
function asCommand({ title, command, edit }: CodeAction): Command {
  return command ?? { title, command: 'xylem.applyEdit', arguments: [edit] };
}

function schemaJudge(
  { schemas, scheduler }: Session,
  document: XmlDocument,
  isStale: () => boolean,
): SchemaJudge | undefined {
  const { tree, settings, language } = document;
  if (language !== 'xml' || !settings.validation.enable || tree.length > LARGEST_JUDGED) return undefined;
  return async (mended) => {
    const version = { ...document, tree: mended };
    if (!schemas.hasSchema(version)) return undefined;
    const problems = await scheduler.run(schemas.problems(version), Priority.Command, isStale).catch(() => undefined);
    return problems?.filter(isError).length;
  };
}

export function serveCodeActions(session: Session, analyses: Analyses): ServerCapabilities {
  const takesLiterals = session.client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;

  async function fixesFor(
    document: XmlDocument,
    found: TemplateProblem,
    problems: readonly Problem[],
    judge?: SchemaJudge,
  ): Promise<CodeAction[]> {
    const diagnostics = [toDiagnostic(session, document, found)];
    if (choicesOf(found).length > 0) {
      const actions = await (await import('./binding-fixes.js')).bindingFixes(session, document, found);
      return actions.map((action) => ({ ...action, diagnostics }));
    }
    const host = hostToAllow(found);
    if (host !== undefined) {
      const title = `Allow downloads from ${host}`;
      return [
        { title, kind: 'quickfix', diagnostics, command: { title, command: 'xylem.allowHost', arguments: [host] } },
      ];
    }
    const fixes = await quickFixes(document, found, problems, judge);
    const actions = fixes.map(({ title, kind, isPreferred, changes }): CodeAction => ({
      title,
      kind,
      diagnostics,
      isPreferred,
      edit: toWorkspaceEdit(document, changes),
    }));
    const { delimiters } = found;
    if (delimiters === undefined) return actions;
    const { addingToSettings } = await import('../settings-edit.js');
    const edit = await addingToSettings(session, document.uri, 'placeholders', () => [delimiters]);
    const title = `Treat ${delimiters.join('…')} as a placeholder, in xylem.json`;
    return edit ? [...actions, { title, kind: 'quickfix', diagnostics, edit }] : actions;
  }

  session.connection.onCodeAction(
    session.about(async ({ open, document }, params) => {
      const only = params.context?.only;
      const isWanted = (kind: string): boolean =>
        !only?.length || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`) || wanted === '');
      const problems = isWanted('quickfix') ? (analyses.of(open)?.problems ?? []) : [];
      const judge = schemaJudge(session, document, () => open.current !== document);
      const fixes = await Promise.all(
        problemsAt(document, problems, params).map((found) => fixesFor(document, found, problems, judge)),
      );
      const wantsRewrites =
        document.language === 'xml' && (isWanted('refactor') || only?.some((kind) => kind.startsWith('refactor')));
      const rewrites = (wantsRewrites ? refactorings(document, toSpan(document.tree, params.range)) : [])
        .filter(({ kind }) => isWanted(kind))
        .map(({ title, kind, changes }): CodeAction => ({ title, kind, edit: toWorkspaceEdit(document, changes) }));
      // Several problems in the range offer the same "fix all".
      const keyOf = ({ title, edit }: CodeAction): string => title + JSON.stringify(edit?.changes?.[document.uri]?.[0]);
      const actions = [...fixes.flat(), ...rewrites].filter(
        (action, i, all) => all.findIndex((other) => keyOf(other) === keyOf(action)) === i,
      );
      return takesLiterals ? actions : actions.map(asCommand);
    }),
  );

  return { codeActionProvider: takesLiterals ? { codeActionKinds: ['quickfix', 'refactor'] } : true };
}
