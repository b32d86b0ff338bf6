// A DTD that is bound from outside validates a document, but gives it no entities.
import { excerpt, inserting, type Problem } from '@xylem/parser/diagnostics';
import { doctypeToken } from '@xylem/parser/syntax';
import { type Binding, fileNameOf, relativeAddress } from '@xylem/schema/core';

/** Rewords each `undeclared-entity` whose name that DTD declares. */
export function withBoundEntitiesExplained(
  problems: readonly Problem[],
  { dtd, schemas, subject, guess }: Binding,
): Problem[] {
  const { tree, uri } = subject;
  const { root } = tree;
  const file = schemas.find(({ kind, failure }) => kind === 'dtd' && failure === undefined)?.uri;
  return problems.map((found) => {
    const reference = found.code === 'undeclared-entity' ? tree.textOf(found) : '';
    const name = reference.slice(1, -1);
    if (file === undefined || guess || !dtd?.dtd.entities.has(name) || tree.doctype.dtd?.entities.has(name))
      return found;
    const shown = excerpt(fileNameOf(file));
    const message = `The entity ${excerpt(reference)} is declared in ${shown}, but only a DOCTYPE brings entities in. Name ${shown} in a DOCTYPE.`;
    if (root === undefined || doctypeToken(tree) !== undefined) return { ...found, message };
    const doctype = `<!DOCTYPE ${root.name} SYSTEM "${relativeAddress(file, uri)}">${tree.lineEnd}`;
    return {
      ...found,
      message,
      fixes: [inserting(`Add a DOCTYPE for ${shown}`, root.start, doctype), ...(found.fixes ?? [])],
    };
  });
}
