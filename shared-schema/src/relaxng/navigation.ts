// Outline, definition, references and rename of named patterns. It gives places, and knows nothing of editors.
import type { Documentation } from '@xylem/xpath/datatypes';
import { excerpt, span, type Span, type TextChange } from '@xylem/parser/diagnostics';
import type { SchemaPlace } from '@xylem/xpath/datatypes';
import { type Definition, START } from './build/definitions';
import { type GrammarSource, readGrammar } from './build/documents';
import type { GrammarCompilation } from './compile';
import { spellIdentifier } from './syntax/compact-lexer';
import { documentationOf } from './syntax/documentation';
import { type GrammarNode, isPatternName } from './syntax/model';

export interface OutlineEntry {
  readonly kind: 'start' | 'define' | 'div' | 'include' | 'element' | 'attribute';
  readonly name: string;
  readonly extent: Span;
  /** The name, within the extent. */
  readonly selection: Span;
  readonly children: readonly OutlineEntry[];
}

function labelOf(node: GrammarNode | undefined): string {
  if (node?.kind === 'choice') return node.children.map(labelOf).join(' | ');
  return node?.kind === 'name' ? node.name : '*';
}

/** The components of a file, and the elements and attributes that they declare. */
export function outlineOf(source: GrammarSource): OutlineEntry[] {
  const entriesOf = (node: GrammarNode): OutlineEntry[] => {
    const { kind, place } = node;
    const children = node.children.flatMap(entriesOf);
    const isNamed = kind === 'element' || kind === 'attribute';
    if (!isNamed && kind !== 'start' && kind !== 'define' && kind !== 'div' && kind !== 'include') return children;
    const name = (isNamed ? labelOf(node.children.at(0)) : node.name || node.value) || kind;
    const { start, end } =
      ('tree' in source && source.tree.elementAt(node.start)) || span(node.extentStart, node.extentEnd);
    const extent = span(Math.min(start, place.start), Math.max(end, place.end, children.at(-1)?.extent.end ?? 0));
    return [{ kind, name, extent, selection: span(place.start, place.end), children }];
  };
  const { root } = readGrammar(source);
  return root ? entriesOf(root) : [];
}

/** A named pattern, with all its places in the files of one compilation. */
export interface PatternSymbol {
  readonly name: string;
  /** The name that was asked about. */
  readonly at: SchemaPlace;
  /** Those in force come before those that an `include` replaces. */
  readonly definitions: readonly SchemaPlace[];
  readonly references: readonly SchemaPlace[];
  readonly documentation: Documentation | undefined;
}

const declarationsOf = ({ parts, overridden }: Definition): GrammarNode[] =>
  [...parts, ...overridden].map(({ node }) => node);

const isAt = ({ document, nameSpan }: GrammarNode, uri: string, offset: number): boolean =>
  document.uri === uri && nameSpan !== undefined && nameSpan.start <= offset && offset <= nameSpan.end;

const nodesOf = (definition: Definition): GrammarNode[] => [...declarationsOf(definition), ...definition.references];

/** A file that is used in two grammars makes one name of their two definitions. */
function definitionsAt({ definitions }: GrammarCompilation, uri: string, offset: number): Definition[] {
  const first = definitions.find(
    (each) => each.name !== START && nodesOf(each).some((node) => isAt(node, uri, offset)),
  );
  if (first === undefined) return [];
  const namesakes = definitions.filter(({ name }) => name === first.name);
  const found = new Set([first]);
  for (const definition of found) {
    const nodes = new Set(nodesOf(definition));
    for (const other of namesakes)
      if (!found.has(other) && nodesOf(other).some((node) => nodes.has(node))) found.add(other);
  }
  return [...found];
}

const placesOf = (nodes: readonly GrammarNode[]): SchemaPlace[] => [...new Set(nodes)].map(({ place }) => place);

export function patternAt(compilation: GrammarCompilation, uri: string, offset: number): PatternSymbol | undefined {
  const found = definitionsAt(compilation, uri, offset);
  const node = found.flatMap(nodesOf).find((each) => isAt(each, uri, offset));
  const declarations = found.flatMap(declarationsOf);
  return (
    node && {
      name: node.name,
      at: node.place,
      definitions: placesOf(declarations),
      references: placesOf(found.flatMap(({ references }) => references)),
      documentation: declarations.map(documentationOf).find(Boolean),
    }
  );
}

/** The URI of the file that the address of an `include` or `externalRef` leads to. */
export function fileAt({ files }: GrammarCompilation, uri: string, offset: number): string | undefined {
  for (const [{ document, place }, target] of files.targets) {
    if (document.uri === uri && place.start <= offset && offset <= place.end) return target.uri;
  }
  return undefined;
}

export type Renaming = { readonly changes: ReadonlyMap<string, readonly TextChange[]> } | { readonly refusal: string };

/** The changes are by URI. Undefined when no named pattern is there. */
export function renamePattern(
  compilation: GrammarCompilation,
  uri: string,
  offset: number,
  written: string,
): Renaming | undefined {
  const found = definitionsAt(compilation, uri, offset);
  if (found.length === 0) return undefined;
  const name = written.replace(/^\\/, '');
  if (!isPatternName(name)) return { refusal: `"${excerpt(written)}" is not a valid name for a pattern.` };
  if (name !== found[0].name && found.some(({ siblings }) => (siblings.get(name)?.parts.length ?? 0) > 0))
    return { refusal: `There is already a pattern called ${excerpt(name)}.` };
  const changes = new Map<string, TextChange[]>();
  for (const { document, place } of new Set(found.flatMap(nodesOf))) {
    const inFile = changes.get(document.uri) ?? [];
    inFile.push({
      start: place.start,
      end: place.end,
      text: document.syntax === 'compact' ? spellIdentifier(name) : name,
    });
    changes.set(document.uri, inFile);
  }
  return { changes };
}
