// Shows the problems of an included file at their own place, also while that file is not open.
import type { Problem } from '@xylem/parser/diagnostics';
import { canonicalUri } from '@xylem/schema/core';
import type { Diagnostic } from 'vscode-languageserver';
import { asConfigured } from '../project/problems/syntax';
import type { XmlDocument } from '../semantics/document';
import type { Session } from './session';

export class ClosedParts {
  /** For each file that has some shown, the open document that they came with. */
  private readonly shown = new Map<string, { owner: string; json: string }>();

  constructor(
    private readonly session: Session,
    private readonly convert: (document: XmlDocument, found: Problem) => Diagnostic,
  ) {}

  /** An open document has been validated. */
  update({ uri: owner, settings }: XmlDocument): void {
    const { session, shown } = this;
    const { includes } = session.schemas;
    const uri = canonicalUri(owner);
    const whole = includes.graph.get(uri) && settings.validation.enable ? includes.wholes.validated(uri) : undefined;
    const faulty = new Set<string>();
    for (const { uri: file, tree } of whole?.problems?.length ? whole.assembly.parts.values() : []) {
      if (!whole?.problems || session.openAt(file) || session.workspace.started?.check.reportsOn(file)) continue;
      const own = whole.problems.flatMap(({ part, problem, isOwn }) => (isOwn && part.uri === file ? problem : []));
      const problems = asConfigured([...own, ...whole.assembly.problemsIn(file, whole.problems)], settings);
      if (problems.length === 0) continue;
      faulty.add(file);
      const diagnostics = problems.map((found) => this.convert({ uri: file, language: 'xml', tree, settings }, found));
      const json = JSON.stringify(diagnostics);
      if (shown.get(file)?.json !== json) void session.connection.sendDiagnostics({ uri: file, diagnostics });
      shown.set(file, { owner, json });
    }
    this.withdraw((file, from) => from === owner && !faulty.has(file));
  }

  /** A document has been opened, and speaks for itself, or has been closed. */
  release(uri: string): void {
    if (this.shown.size > 0) this.withdraw((file, owner) => owner === uri || file === canonicalUri(uri));
  }

  private withdraw(test: (file: string, owner: string) => boolean): void {
    for (const [uri, { owner }] of this.shown) {
      if (!test(uri, owner)) continue;
      this.shown.delete(uri);
      if (this.session.workspace.started?.check.reportsOn(uri)) continue;
      void this.session.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
  }
}
