// The way from the handlers to the setting `references`. Where none applies, it loads nothing.
import type { Completion } from '../features/types';
import type { IdFinder } from '../semantics/names/named-at';
import type { Request, SchemaHelp, Session } from './session';

/** Finds the ids that the schema and the setting give. */
export async function idFinderFor(
  { schemas }: Session,
  { document }: Request,
  help: SchemaHelp | undefined,
): Promise<IdFinder | undefined> {
  const findId = help?.idFinderOf(help.binding);
  if (document.settings.references.length === 0) return findId;
  return (await import('../features/own-references.js')).ownReferenceFinder(document, schemas, findId);
}

export async function targetCompletions(
  { schemas }: Session,
  { document, offset, run }: Request,
): Promise<Completion[]> {
  if (document.settings.references.length === 0) return [];
  const { ownReferenceCompletions } = await import('../features/completion/own-references.js');
  return run(ownReferenceCompletions(document, offset, schemas));
}
