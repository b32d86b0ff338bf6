// Every place where the files of a schema name one of its components.
import { span, type Span } from '@xylem/parser/diagnostics';
import { type Element, localNameOf, prefixOf, type Task, XSD_NAMESPACE } from '@xylem/parser/syntax';
import { isSchemaDocument, type Sources } from '@xylem/schema/core';
import { family, type File, type Neighbours } from '../assemblies';
import { Decoded } from '../code/decoded';
import { tokensIn } from '../code/parse';
import { endsInOperand } from '../code/site';
import { wordsIn } from '../words';
import { elementsHolding, type Mention, mentionsIn, reachableFiles, type SchemaFile, schemaFile } from './components';

export interface ComponentUses {
  /** Declarations and references. */
  readonly mentions: readonly Mention[];
  /** In paths, tests and `notQName`, where the name may mean a local declaration too. */
  readonly byName: readonly Mention[];
  /** A file without a target namespace is there once for each namespace that it is given. */
  readonly files: readonly SchemaFile[];
  /** Those that the component has. */
  readonly namespaces: ReadonlySet<string>;
}

/** The tokens that tell an operator such as `div` from the name of an element. */
const LOOK_BACK = 16;

function defaultNamespaceOf(element: Element, file: SchemaFile): string {
  const written = (
    element.attribute('xpathDefaultNamespace') ?? file.tree.root?.attribute('xpathDefaultNamespace')
  )?.value.trim();
  if (written === '##targetNamespace') return file.namespace;
  return written === '##defaultNamespace'
    ? (element.scope.uriOf('') ?? '')
    : written === '##local'
      ? ''
      : (written ?? '');
}

function* namesInPaths(element: Element, file: SchemaFile): Generator<Mention> {
  if (element.namespaceUri !== XSD_NAMESPACE) return;
  const mention = (at: Span, kind: Mention['kind'], name: string, otherwise: string): Mention => {
    const namespace = prefixOf(name) === '' ? otherwise : (element.scope.uriOf(prefixOf(name)) ?? '');
    return {
      ...span(at.start, at.end),
      kind,
      name: { namespace, localName: localNameOf(name) },
      file,
      element,
      isDeclaration: false,
    };
  };
  const excluded = element.attribute('notQName');
  for (const word of excluded ? wordsIn(excluded.rawValue, excluded.valueStart) : [])
    yield mention(
      word,
      element.localName === 'any' ? 'element' : 'attribute',
      word.text,
      element.scope.uriOf('') ?? '',
    );
  const path = element.attribute('xpath') ?? element.attribute('test');
  if (path === undefined) return;
  const value = new Decoded(path.rawValue, path.valueStart, file.tree.doctype);
  const tokens = [...tokensIn(value.text, span(0, value.text.length))];
  for (const [at, token] of tokens.entries()) {
    const [second, before, after] = [at - 2, at - 1, at + 1].map((each) =>
      each < 0 ? undefined : tokens.at(each)?.text,
    );
    if (token.kind !== 'name' || before === '$' || after === '::') continue;
    const isAttribute = before === '@' || (second === 'attribute' && (before === '::' || before === '('));
    const isType = before === 'as' || before === 'of' || (after === '(' && token.text.includes(':'));
    if (!isType && (after === '(' || (!isAttribute && endsInOperand(tokens.slice(Math.max(0, at - LOOK_BACK), at)))))
      continue;
    yield mention(
      value.written(token),
      isType ? 'type' : isAttribute ? 'attribute' : 'element',
      token.text,
      isAttribute ? '' : defaultNamespaceOf(element, file),
    );
  }
}

/** In the files that `mention`'s own reaches, and in all that reach a file with the name. */
export function* usesOf(mention: Mention, sources: Sources, neighbours: Neighbours): Task<ComponentUses> {
  const { kind, name, file: own } = mention;
  const assemble = function* (start: File): Task<SchemaFile[]> {
    yield;
    return isSchemaDocument(start.tree) ? reachableFiles(schemaFile(start), sources) : [];
  };
  const elements = new Map<string, Element[]>();
  const holding = ({ uri, tree }: File): Element[] => {
    const found = elements.get(uri) ?? [...elementsHolding(tree, name.localName)];
    elements.set(uri, found);
    return found;
  };
  const isNamesake = (other: Mention): boolean => other.kind === kind && other.name.localName === name.localName;
  const namesakesIn = (file: SchemaFile): Mention[] =>
    holding(file)
      .flatMap((element) => mentionsIn(element, file))
      .filter(isNamesake);
  const assemblies = yield* family(own, neighbours, assemble, (file) => namesakesIn(file).length > 0);
  const files = [...new Map(assemblies.flat().map((file) => [`${file.uri} ${file.namespace}`, file])).values()];
  const namesakes = files.flatMap(namesakesIn);
  // One place in a file without a target namespace means the component in each namespace that the file is given.
  const keyOf = ({ start, file }: Mention): string => `${start} ${file.uri}`;
  const [namespaces, places] = [new Set([name.namespace]), new Map([[keyOf(mention), mention]])];
  for (let size = 0; size < namespaces.size + places.size; yield) {
    size = namespaces.size + places.size;
    for (const each of namesakes) {
      if (!namespaces.has(each.name.namespace) && !places.has(keyOf(each))) continue;
      namespaces.add(each.name.namespace);
      places.set(keyOf(each), each);
    }
  }
  const inPaths = files.flatMap((file) => holding(file).flatMap((element) => [...namesInPaths(element, file)]));
  const byName = new Map(
    inPaths
      .filter((each) => isNamesake(each) && namespaces.has(each.name.namespace))
      .map((each) => [keyOf(each), each]),
  );
  const mentions = [...new Set(namesakes.map(keyOf))].flatMap((key) => places.get(key) ?? []);
  return { mentions, byName: [...byName.values()], files, namespaces };
}
