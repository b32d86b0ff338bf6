// Which global nodes make up a schema, once every <override> has had its effect (XML Schema 1.1, 4.2.5).
import { excerpt } from '@xylem/parser/diagnostics';
import type { DocumentSet } from './document-set';
import type { SchemaDocument, SchemaNode } from './node';
import { report } from './report';

/** By kind and name. */
type Replacements = ReadonlyMap<string, SchemaNode>;

/** A document is gone through once for each set of replacements that reaches it, and circles multiply those. */
const MOST_VISITS = 20_000;

const keyOf = (node: SchemaNode): string => `${node.kind.endsWith('Type') ? 'type' : node.kind} ${node.get('name')}`;

function replacementsIn(directive: SchemaNode): Replacements {
  const own = new Map<string, SchemaNode>();
  for (const node of directive.children) {
    const first = own.get(keyOf(node));
    if (first === undefined) own.set(keyOf(node), node);
    else {
      const message = `${excerpt(node.get('name') ?? '')} is overridden twice. Remove one.`;
      const related = { place: first.place, message: 'The first is here.' };
      report(node, 'name', 'duplicate-declaration', message, { related });
    }
  }
  return own;
}

/** The children of the `schema` elements, with each that is overridden replaced. */
export function effectiveNodes({ documents, included, version }: DocumentSet): SchemaNode[] {
  const all = documents.flatMap(({ root }) => root?.children ?? []);
  if (version === '1.0' || !all.some(({ kind }) => kind === 'override')) return all;
  const effective = new Set<SchemaNode>();
  const visits = new Map<string, readonly [SchemaDocument, Replacements]>();
  const ids = new Map<object, number>();
  const idOf = (thing: object): number => ids.get(thing) ?? ids.set(thing, ids.size).size - 1;
  const visit = (document: SchemaDocument, replacements: Replacements): void => {
    const key = `${idOf(document)} ${[...replacements.values()].map(idOf).sort().join()}`;
    if (!visits.has(key)) visits.set(key, [document, replacements]);
  };
  const parts = new Set(included.values());
  for (const document of documents) {
    const { via } = document;
    if (via === undefined || via.kind === 'import' || !parts.has(document)) visit(document, new Map());
  }
  // The map grows as it is worked through.
  for (const [document, replacements] of visits.values()) {
    for (const node of document.root?.children ?? []) {
      const part = included.get(node);
      const candidate = replacements.get(keyOf(node));
      const replacement = candidate?.kind === node.kind ? candidate : undefined;
      if (replacement !== undefined) replacement.host ??= document;
      effective.add(replacement ?? node);
      if (part === undefined) continue;
      if (visits.size > MOST_VISITS) {
        report(node, 'schemaLocation', 'invalid-schema', 'The schema documents override each other in too many ways.');
        return [...effective];
      }
      if (node.kind === 'override') visit(part, new Map([...replacementsIn(node), ...replacements]));
      else visit(part, node.kind === 'include' ? replacements : new Map());
    }
  }
  return [...effective];
}
