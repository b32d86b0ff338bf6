// Checks saved files as the command line does. It has schemas of its own, so that unsaved text has no part in it.
import type { Problem } from '@xylem/parser/diagnostics';
import { decodeXml, EncodingError } from '@xylem/parser/encoding';
import type { SyntaxTree, Task } from '@xylem/parser/syntax';
import type { Diagnostic, Location } from 'vscode-languageserver';
import { isKey } from '../project/index/keys';
import type { ProjectIndex } from '../project/index/project-index';
import { parseInSteps } from '../project/index/read';
import { asConfigured } from '../project/problems/syntax';
import { SchemaService } from '../project/schema-service';
import { settledProblems } from '../project/settled';
import { languageOf, type Place, type XmlDocument } from '../semantics/document';
import type { Settings } from '../settings/settings';
import { toRange } from './convert';
import { toDiagnostic } from './diagnostics';
import { Priority } from './scheduler';
import type { Session } from './session';

/** A larger file is checked when it is opened, and by the command line. */
const MOST_BYTES = 50_000_000;

export interface FileReport {
  readonly diagnostics: Diagnostic[];
  /** The files, and the keys of the index, that they rest on. */
  readonly dependencies: readonly string[];
}

export class FileChecker {
  private readonly schemas: SchemaService;
  /** To forget a file frees all assemblies, so that waits until the parts of one are through. */
  private readonly unreleased: string[] = [];

  constructor(
    private readonly session: Session,
    index: ProjectIndex,
  ) {
    const { editorSettings } = session;
    this.schemas = new SchemaService(session.host, {
      folders: () => editorSettings.folders,
      trusted: () => session.isTrusted,
      proxy: () => editorSettings.proxy,
      project: { indexFor: () => index, isEager: true },
    });
  }

  noteChanged(changed: ReadonlySet<string>): void {
    this.schemas.indexChanged([...changed].filter(isKey));
    for (const uri of changed) if (!isKey(uri)) this.schemas.invalidate(uri);
  }

  async check(uri: string, settings: Settings, isCancelled: () => boolean): Promise<FileReport> {
    const { schemas, session } = this;
    const run = <Result>(task: Task<Result>): Promise<Result> =>
      session.scheduler.run(task, Priority.Background, isCancelled);
    const { includes } = schemas;
    const read = await this.read(uri, settings);
    const options = { namespaces: settings.namespaces, ...schemas.doctypeOptions(uri, settings) };
    this.unreleased.push(uri);
    try {
      // With the tree that its whole has, that need not be assembled again for each part.
      const known = includes.graph.wholeOf(uri);
      const part = known && includes.wholes.validated(known.uri)?.assembly.parts.get(uri);
      const tree = part?.tree ?? (await run(parseInSteps(read.text, options)));
      const fresh: XmlDocument = { uri, language: languageOf(uri, read.text), tree, settings };
      const { document, problems } = read.problem
        ? { document: fresh, problems: [read.problem] }
        : await settledProblems(fresh, schemas, run);
      // What was found for a file, and hints, are of use only to someone who is looking at it.
      const shown = asConfigured(problems, settings).filter(
        ({ code, severity }) => severity !== 'hint' && !(code === 'found-schema' && severity === 'information'),
      );
      const locator = { host: session.host, locationOf: this.locationOf };
      const whole = includes.graph.wholeOf(uri);
      const around = whole ? [whole.uri, ...schemas.dependenciesOf(whole.uri, true)] : [];
      const dependencies = structuredClone([...schemas.dependenciesOf(uri, true), ...around]);
      return { diagnostics: shown.map((found) => toDiagnostic(locator, document, found)), dependencies };
    } finally {
      if (!includes.graph.get(uri) && !includes.graph.wholeOf(uri))
        for (const done of this.unreleased.splice(0)) schemas.forget(done);
    }
  }

  private async read(uri: string, { limits }: Settings): Promise<{ text: string; problem?: Problem }> {
    try {
      return decodeXml(await this.session.host.files.read(uri, Math.min(MOST_BYTES, limits.maxFileSize)));
    } catch (error) {
      if (error instanceof EncodingError) return { text: error.text, problem: error.problem };
      const message = `This file is not checked: ${(error as Error).message}.`;
      return { text: '', problem: { start: 0, end: 0, code: 'unchecked-file', severity: 'information', message } };
    }
  }

  private readonly locationOf = (document: XmlDocument, place: Place): Location | undefined => {
    const file: { uri: string; tree: SyntaxTree } | undefined =
      place.uri === undefined || place.uri === document.uri ? document : this.schemas.locate(place.uri);
    return file && { uri: file.uri, range: toRange(file.tree, place) };
  };
}
