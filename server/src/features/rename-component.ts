// Renames a type, element, attribute, group or key in all the files of an XSD.
import { excerpt, span, type Span, type TextChange } from '@xylem/parser/diagnostics';
import { prefixOf, type Task, XSD_NAMESPACE } from '@xylem/parser/syntax';
import type { Binding } from '@xylem/schema/core';
import { checkLegible, checkWritable, mightMiss, nameOfFile, type Neighbours } from '../semantics/assemblies';
import { type Place, Refusal, type XmlDocument } from '../semantics/document';
import { newLocalName } from '../semantics/names/new-name';
import {
  composedFile,
  declarationIn,
  declarationsOf,
  elementsHolding,
  type Mention,
  type SchemaFile,
} from '../semantics/schema/components';
import { mentionAt, placeOf } from '../semantics/schema/mentions';
import { type ComponentUses, usesOf } from '../semantics/schema/uses';
import { trimmed } from '../semantics/words';

function localPartOf(mention: Mention): Span {
  const { tree } = mention.file;
  const { start, end } = trimmed(tree, mention);
  return span(start + tree.slice(start, end).indexOf(':') + 1, end);
}

/** Whether a path with the name could mean a local declaration. */
function hasLocalNamesake(file: SchemaFile, { kind, name }: Mention): boolean {
  return [...elementsHolding(file.tree, name.localName)].some((element) => {
    const form = element.attribute('form') ?? file.tree.root?.attribute(`${kind}FormDefault`);
    const isLocal =
      element.localName === kind && element.namespaceUri === XSD_NAMESPACE && !declarationIn(element, file);
    const namespace = form?.value.trim() === 'qualified' ? file.namespace : '';
    return isLocal && element.attribute('name')?.value.trim() === name.localName && namespace === name.namespace;
  });
}

function* renamableAt(
  document: XmlDocument,
  offset: number,
  binding: Binding,
  neighbours: Neighbours,
): Task<[Mention, ComponentUses] | undefined> {
  const mention = mentionAt(document, offset, binding);
  // On its prefix, it is the prefix that is renamed.
  if (mention === undefined || mention.name.localName === '' || offset < localPartOf(mention).start) return undefined;
  const name = mention.name.localName;
  if (mention.kind === 'notation') throw new Refusal('A notation is named by values, which rename does not change.');
  const uses = yield* usesOf(mention, binding.sources, neighbours);
  if (!uses.mentions.some(({ isDeclaration }) => isDeclaration))
    throw new Refusal(`${excerpt(name)} is not declared in any file of this schema, so it cannot be renamed.`);
  const shortfall = neighbours.shortfall();
  if (shortfall) throw new Refusal(shortfall);
  for (const file of uses.files) {
    checkLegible(file, name);
    for (const element of uses.namespaces.has(file.namespace) ? (file.tree.root?.childElements() ?? []) : []) {
      if (
        ['include', 'redefine', 'override'].includes(element.localName) &&
        !composedFile(element, file, binding.sources)
      )
        throw mightMiss(file, element.start, 'this schema cannot be read.');
    }
    yield;
  }
  for (const { file } of [...uses.mentions, ...uses.byName]) checkWritable(file);
  const doubtful = uses.byName.at(0);
  if (doubtful && uses.files.some((file) => hasLocalNamesake(file, doubtful))) {
    const line = doubtful.file.tree.lineAt(doubtful.start) + 1;
    throw new Refusal(
      `Line ${line} of ${nameOfFile(doubtful.file)} may mean a local ${mention.kind} that is named ${excerpt(name)} too.`,
    );
  }
  return [mention, uses];
}

/** Undefined when no component is named at the cursor. */
export function* prepareComponentRename(
  document: XmlDocument,
  offset: number,
  binding: Binding,
  neighbours: Neighbours,
): Task<Span | undefined> {
  const renamable = yield* renamableAt(document, offset, binding, neighbours);
  return renamable && localPartOf(renamable[0]);
}

/** All of it or, with a `Refusal`, nothing. */
export function* componentRename(
  document: XmlDocument,
  offset: number,
  binding: Binding,
  neighbours: Neighbours,
  newName: string,
): Task<(Place & TextChange)[] | undefined> {
  const renamable = yield* renamableAt(document, offset, binding, neighbours);
  if (renamable === undefined) return undefined;
  const [mention, { mentions, byName, files, namespaces }] = renamable;
  const text = newLocalName(newName, prefixOf(document.tree.textOf(mention)));
  if (text === mention.name.localName) return [];
  const rival = files
    .flatMap((file) => (namespaces.has(file.namespace) ? declarationsOf(file, mention.kind) : []))
    .find(({ name }) => name.localName === text);
  if (rival)
    throw new Refusal(
      `The name ${excerpt(text)} is taken, on line ${rival.file.tree.lineAt(rival.start) + 1} of ${nameOfFile(rival.file)}.`,
    );
  return [...mentions, ...byName].map((each) => ({ ...placeOf(each, document), ...localPartOf(each), text }));
}
