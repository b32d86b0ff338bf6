// The completions that need more than the text near the cursor. It is loaded on the first request.
import { keyCompletions } from '../features/completion/keys';
import { namespaceCompletions, type ProjectNamespace } from '../features/completion/namespaces';
import { pathCompletions } from '../features/completion/paths';
import { starterCompletions } from '../features/completion/starters';
import type { Completion } from '../features/types';
import type { Request, SchemaHelp, Session } from './session';

/** In milliseconds. A large project that is still being indexed offers what has been read. */
const LONGEST_WAIT = 1000;

async function namespacesAround(
  { schemas, workspace, editorSettings }: Session,
  { document }: Request,
  help: SchemaHelp | undefined,
): Promise<ProjectNamespace[]> {
  const bound = [...(help?.binding.xsd?.targetNamespaces ?? [])].map((uri) => ({ uri }));
  const index = editorSettings.holds(document.uri) ? workspace.keeper.index : undefined;
  if (index && !index.has('all')) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const impatience = new Promise((resolve) => (timer = setTimeout(resolve, LONGEST_WAIT)));
    await Promise.race([index.ready('all').catch(() => undefined), impatience]);
    clearTimeout(timer);
  }
  return [...schemas.sourcesFor(document).namespaces(), ...bound, ...(index?.namespaces() ?? [])];
}

/** Puts them before the `usual` completions, or in their place. */
export async function withSurroundings(
  session: Session,
  request: Request,
  help: SchemaHelp | undefined,
  usual: () => Completion[],
): Promise<Completion[]> {
  const { document, offset, run } = request;
  const paths = await pathCompletions(document, offset, session.host.files);
  if (paths !== undefined) return paths.length > 0 ? paths : usual();
  const keys = help && (await run(keyCompletions(document, offset, help.binding)));
  // The ids of the other files of an assembled document are among the usual ones.
  if (keys && !help.otherIds) return keys;
  const first = [
    ...(keys ?? []),
    ...starterCompletions(document, offset),
    ...(await namespaceCompletions(document, offset, () => namespacesAround(session, request, help))),
  ];
  const labels = new Set<string>();
  return [...first, ...usual()].filter(({ label }) => !labels.has(label) && labels.add(label));
}
