// Asks the features of stylesheets, Schematron and XSD, which read the files around a document.
import type { Task } from '@xylem/parser/syntax';
import { type Binding, canonicalUri, isSchemaDocument } from '@xylem/schema/core';
import type { ProjectIndex } from '../project/index/project-index';
import type { Neighbours } from '../semantics/assemblies';
import type { Program } from '../semantics/code/program';
import { holdsCode } from '../semantics/code/recognize';
import { type Place, Refusal } from '../semantics/document';
import type * as codeFeatures from './code-help';
import { Priority } from './scheduler';
import type { Request, Session } from './session';

/** How much an answer must know: what is at hand, or all the files of the project, however long that takes. */
type Reach = 'at-hand' | 'project';

/** Asks again if the answer rested on an index that was still filling, or on files that were on their way. */
async function withAllFiles<Result>(
  { schemas, workspace, editorSettings, onSchemasChanged }: Session,
  { document }: Request,
  reach: Reach,
  ask: (indexOf: () => ProjectIndex | undefined) => Promise<Result>,
): Promise<Result> {
  if (reach === 'at-hand') return ask(() => workspace.indexFor(document.uri));
  // Not every editor watches files, and an edit by old offsets would do harm.
  onSchemasChanged(schemas.changedOnDisk());
  const index = editorSettings.holds(document.uri) ? workspace.keeper.index : undefined;
  if (index?.has('all')) await index.ready('all');
  for (;;) {
    let filling: Promise<void> | undefined;
    const pending = (): Promise<unknown> | undefined => filling ?? schemas.pendingReads();
    try {
      const result = await ask(() => {
        if (index?.has('all') === false) filling = index.ready('all');
        return index;
      });
      if (pending() === undefined) return result;
    } catch (error) {
      if (!(error instanceof Refusal) || pending() === undefined) throw error;
    }
    await pending();
  }
}

/** Undefined for a document that is neither a stylesheet nor Schematron. */
export async function askCode<Result>(
  session: Session,
  request: Request,
  reach: Reach,
  ask: (features: typeof codeFeatures, program: Program) => Task<Result>,
  priority = Priority.Command,
): Promise<Result | undefined> {
  const { document, run } = request;
  const { language, tree, uri } = document;
  if (language !== 'xml' || !holdsCode(tree)) return undefined;
  const features = await import('./code-help.js');
  function* task(indexOf: () => ProjectIndex | undefined): Task<Result> {
    const neighbours = features.neighboursOf(document, session.schemas, indexOf);
    return yield* ask(features, yield* features.Program.of({ uri: canonicalUri(uri), tree }, neighbours));
  }
  return withAllFiles(session, request, reach, (indexOf) => run(task(indexOf), priority));
}

/** Undefined for a document that is no XSD. */
export async function askSchema<Result>(
  session: Session,
  request: Request,
  ask: (features: typeof codeFeatures, binding: Binding, neighbours: Neighbours) => Task<Result>,
  priority = Priority.Command,
): Promise<Result | undefined> {
  const { document, run } = request;
  if (document.language !== 'xml' || !isSchemaDocument(document.tree)) return undefined;
  const { schemas } = session;
  const features = await import('./code-help.js');
  return withAllFiles(session, request, 'project', (indexOf) =>
    run(ask(features, schemas.bind(document), features.neighboursOf(document, schemas, indexOf)), priority),
  );
}

/** The uses of the name at the cursor in a stylesheet, Schematron or an XSD. Undefined when none is there. */
export async function usesInCode(
  session: Session,
  request: Request,
  withDeclaration: boolean,
  priority?: Priority,
): Promise<Place[] | undefined> {
  const { document, offset } = request;
  return (
    (await askCode(
      session,
      request,
      'project',
      (code, program) => code.codeReferences(program, offset, withDeclaration),
      priority,
    )) ??
    askSchema(
      session,
      request,
      (xsd, binding, neighbours) => xsd.schemaReferences(document, offset, binding, withDeclaration, neighbours),
      priority,
    )
  );
}
