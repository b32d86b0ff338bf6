// What the whole adds to editing one of its files. It is loaded when a document first includes or is included.
import type { Task } from '@xylem/parser/syntax';
import { type Binding, fileNameOf, type Schema, stateAt } from '@xylem/schema/core';
import { idsOfParts } from '../features/completion/ids';
import type { Membership } from '../project/includes/wholes';
import type { SchemaService } from '../project/schema-service';
import type { XmlDocument } from '../semantics/document';
import { idAcrossParts } from '../semantics/names/across-parts';
import type { IdFinder } from '../semantics/names/named-at';
import { idFinderOf } from '../semantics/schema/ids';
import * as schemaFeatures from './schema-help';
import type { SchemaHelp } from './session';

/** Undefined for a document that turns out to stand alone. */
export function* wholeHelp(schemas: SchemaService, document: XmlDocument): Task<SchemaHelp | undefined> {
  const { wholes } = schemas.includes;
  const membership = yield* wholes.of(document, true);
  if (membership === undefined) return undefined;
  const own = schemas.bind(document);
  const findId: IdFinder = function* (tree, offset) {
    const current = yield* wholes.of(document);
    const { assembly, binding } = current?.whole ?? {};
    const shared =
      current && assembly && binding && (yield* idAcrossParts(assembly, current.uri, offset, idFinderOf(binding)));
    const findOwn = shared ? undefined : idFinderOf(own);
    return findOwn ? yield* findOwn(tree, offset) : shared;
  };
  const others = [...membership.whole.assembly.parts.values()].filter(({ uri }) => uri !== membership.uri);
  return {
    ...schemaFeatures,
    binding: bindingInWhole(own, membership),
    idFinderOf: () => findId,
    otherIds: () => idsOfParts(others),
  };
}

/** The schemas of the whole come first, each starting where the part is included. */
function bindingInWhole(own: Binding, { whole: { assembly, binding }, uri }: Membership): Binding {
  const entry = uri === assembly.main.uri ? undefined : assembly.entryOf(uri);
  if (entry === undefined || binding.validators.length === 0) return own;
  const within = (schema: Schema): Schema => ({
    usesNamespaces: schema.usesNamespaces,
    start: () => stateAt(schema, assembly.tree, entry),
  });
  const reason = `applies to ${fileNameOf(assembly.main.uri)}, which includes this file`;
  const inherited = binding.schemas.filter((schema) => !own.schemas.some((other) => other.uri === schema.uri));
  return {
    ...own,
    xsd: undefined,
    validators: [...binding.validators.map(within), ...own.validators],
    schemas: [...own.schemas, ...inherited.map((schema) => ({ ...schema, reason }))],
  };
}
