// The declarations that are in force where an external entity, or a module of a DTD, is drawn in.
import { type Declared, Dtd, type OuterContext } from '@xylem/parser/dtd';
import { doctypeToken, parse, type SyntaxTree } from '@xylem/parser/syntax';
import { doctypeOptionsFor, type Subject } from '@xylem/schema/binding';
import { Failure } from '@xylem/schema/core';
import { ancestorsOf, includersOf } from './includers';
import type { Lookup } from './matching';
import type { IndexedFile } from './project-index';

type Context = Omit<Subject, 'tree'>;

export interface PartContext extends OuterContext {
  readonly whole: Pick<Subject, 'uri' | 'tree' | 'settings'>;
}

/** A declaration may stand in an ignored section, so each candidate has to be read. */
const MOST_TRIED = 10;
const MOST_SEARCHED = 1_000_000;

const isDtd = ({ schema }: IndexedFile): boolean => schema?.language === 'dtd';

export function outerContextOf(lookup: Lookup, context: Context): PartContext | undefined {
  const { uri } = context;
  const declarers = includersOf(lookup, uri, 'entity');
  const isEntity = declarers.length > 0;
  // A module belongs to its driver, and only without one to a document. The reverse holds for an entity.
  const drivers = isEntity ? [] : ancestorsOf(lookup, uri, 'module', isDtd);
  const candidates = isEntity
    ? declarers.slice(0, MOST_TRIED).flatMap((file) => [...ancestorsOf(lookup, file.uri, 'module'), file])
    : drivers.length > 0
      ? drivers
      : includersOf(lookup, uri, 'module').filter(({ schema }) => schema === undefined);
  for (const whole of candidates.slice(0, MOST_TRIED)) {
    const tree = treeOf(whole, context);
    const dtd = tree?.doctype.dtd;
    if (tree === undefined || dtd === undefined || !(isEntity || dtd.sources.has(uri))) continue;
    return {
      dtd: seenFromOutside(dtd, whole.uri, tree),
      prefixes: isEntity ? prefixesIn(tree, dtd) : new Set(),
      whole: { uri: whole.uri, tree, settings: whole.settings ?? context.settings },
    };
  }
  return undefined;
}

function treeOf(whole: IndexedFile, context: Context): SyntaxTree | undefined {
  const { uri, settings = context.settings } = whole;
  const options = doctypeOptionsFor({ ...context, uri, settings, explicit: [] });
  if (isDtd(whole)) return parse('', { ...options, namespaces: settings.namespaces, externalSubset: uri });
  const source = context.sources.schema({ location: uri, baseUri: uri, isData: true });
  return source instanceof Failure ? undefined : source.tree.withDoctypeOptions(options);
}

/** Its entities and notations, with those of the internal subset placed in their file. */
function seenFromOutside(dtd: Dtd, uri: string, tree: SyntaxTree): Dtd {
  const offset = doctypeToken(tree)?.start ?? 0;
  const placed = <Each extends Declared>(each: Each): Each => {
    if (each.uri !== undefined) return each;
    const nameSpan = { start: each.nameSpan.start + offset, end: each.nameSpan.end + offset };
    return { ...each, uri, nameSpan, start: each.start + offset, end: each.end + offset };
  };
  const outer = new Dtd(dtd.version);
  for (const [name, each] of dtd.entities) outer.entities.set(name, placed(each));
  for (const [name, each] of dtd.parameterEntities) outer.parameterEntities.set(name, placed(each));
  for (const [name, each] of dtd.notations) outer.notations.set(name, placed(each));
  for (const [file, text] of dtd.sources) outer.sources.set(file, text);
  outer.hasExternalSubset = dtd.hasExternalSubset;
  outer.hasParameterReferences = dtd.hasParameterReferences;
  outer.isCutShort = !dtd.isComplete;
  return outer;
}

/** Those that it binds anywhere. One that is not bound at the reference is reported there. */
function prefixesIn(tree: SyntaxTree, dtd: Dtd): Set<string> {
  const prefixes = new Set<string>();
  for (const [, prefix] of tree.slice(0, MOST_SEARCHED).matchAll(/\sxmlns:([^\s=<>]{1,100})\s*=/g))
    prefixes.add(prefix);
  for (const attributes of dtd.attributes.values()) {
    for (const [name, { defaultValue }] of attributes)
      if (name.startsWith('xmlns:') && defaultValue !== undefined) prefixes.add(name.slice('xmlns:'.length));
  }
  return prefixes;
}
