// Finds the files around a schema or a stylesheet, by the rules and through the catalogs that hold for its document.
import { doctypeToken, type SyntaxTree } from '@xylem/parser/syntax';
import { doctypeOptionsFor } from '@xylem/schema/binding';
import { canonicalUri, Failure } from '@xylem/schema/core';
import type { File, Neighbours } from '../semantics/assemblies';
import type { XmlDocument } from '../semantics/document';
import type { ProjectIndex } from './index/project-index';
import type { SchemaService } from './schema-service';

/** Each stored tree with its DTD read, since stylesheets keep parts of expressions in entities. */
const withEntities = new WeakMap<SyntaxTree, SyntaxTree>();

/** `indexOf` is called only for a question about the files that draw in another. */
export function neighboursOf(
  document: XmlDocument,
  schemas: SchemaService,
  indexOf: () => ProjectIndex | undefined = () => undefined,
): Neighbours {
  const sources = schemas.sourcesFor(document);
  const open = new Map(sources.openDocuments().map((file) => [file.uri, file]));
  const uri = canonicalUri(document.uri);
  open.set(uri, { uri, tree: document.tree });
  const loaded = new Map<string, File | Failure>();

  function read(location: string, baseUri: string): File | Failure {
    const source = sources.schema({ location, baseUri, isData: true });
    if (source instanceof Failure) return source;
    if (open.has(source.uri) || doctypeToken(source.tree) === undefined)
      return open.get(source.uri) ?? { uri: source.uri, tree: source.tree };
    const context = { uri: source.uri, settings: document.settings, explicit: [], sources, companions: () => [] };
    const tree = withEntities.get(source.tree) ?? source.tree.withDoctypeOptions(doctypeOptionsFor(context));
    withEntities.set(source.tree, tree);
    return { uri: source.uri, tree };
  }

  function load(location: string, baseUri: string): File | Failure {
    const key = `${baseUri} ${location}`;
    const file = loaded.get(key) ?? read(location, baseUri);
    loaded.set(key, file);
    return file;
  }

  function* possibleWholes(part: string): Generator<File> {
    const index = indexOf();
    const above = new Set([part]);
    for (const below of above)
      for (const includer of index?.includersOf(below, 'stylesheet', 'module', 'import') ?? []) above.add(includer.uri);
    for (const whole of [...above].slice(1).reverse()) {
      const file = load(whole, whole);
      if (!(file instanceof Failure)) yield file;
    }
    yield* open.values();
  }

  return { load, possibleWholes, shortfall: () => indexOf()?.shortfall };
}
