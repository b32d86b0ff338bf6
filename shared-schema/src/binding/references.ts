// The schemas that a document, its settings and the command line name. Nothing here loads a validator.
import { span, type Span } from '@xylem/parser/diagnostics';
import {
  Attr,
  Attribute,
  attributeValue,
  type DoctypeOptions,
  Element,
  type SyntaxTree,
  type Token,
  TokenFlag,
  TokenKind,
  XSLT_NAMESPACE,
} from '@xylem/parser/syntax';
import { isSchematronNamespace } from '../schematron/namespaces';
import type { Sources } from '../sources/sources';
import type { validate } from '../validate';
import type { Guesser } from './guess';
import { languageByExtension, type LanguageId, languageOfSchema, LANGUAGES } from './languages';
import { locationHints } from './location-hints';
import { misspeltHints } from './misspelt-hints';

/** Each is looked up again at every keystroke. */
const MOST_SCHEMAS = 200;

/** The settings that binding and validation go by. */
export interface BindingSettings {
  readonly namespaces: boolean;
  readonly placeholders?: DoctypeOptions['placeholders'];
  readonly severity: Readonly<Record<string, string>>;
  readonly validation: {
    readonly enable: boolean;
    readonly requireSchema: boolean;
    readonly phase?: string;
    readonly xsdVersion?: 'auto' | '1.0' | '1.1';
  };
  /** The associations that apply to the document, strongest first. */
  readonly schemas: readonly { readonly namespace?: string; readonly schema: string }[];
  readonly limits: { readonly maxDepth: number; readonly maxEntityExpansion: number; readonly maxDiagnostics: number };
}

/** A document, with all that decides its schemas. */
export interface Subject {
  readonly uri: string;
  readonly tree: SyntaxTree;
  /** Whether the tree only holds the text of a grammar in RELAX NG's compact syntax. */
  readonly isCompactGrammar?: boolean;
  readonly settings: BindingSettings;
  /** The URIs of the `--schema` files. */
  readonly explicit: readonly string[];
  readonly sources: Sources;
  /** The open documents that use this one, and all else that those use. */
  readonly companions: () => string[];
  /** Strongest first. */
  readonly guessers?: readonly Guesser[];
  /** A quicker way to what `validate` gives for `tree`. */
  readonly validate?: typeof validate;
}

export type Origin =
  'option' | 'doctype' | 'location' | 'no-namespace-location' | 'xml-model' | 'association' | 'catalog' | 'guess';

/** The span is where to report on it: the address in the document, or else the name of the root. */
export interface SchemaReference extends Span {
  readonly origin: Origin;
  /** Undefined for one that Xylem does not have. */
  readonly language: LanguageId | undefined;
  /** Whether nothing has told the language, so that it is taken for XSD until the schema has been read. */
  readonly isLanguageGuessed?: boolean;
  /** The group of an `xml-model`, which applies only when a user asks for that group. */
  readonly group?: string;
  /** The Schematron phase that an `xml-model` asks for. */
  readonly phase?: string;
  readonly location: string;
  /** The namespace that it is said to be for. */
  readonly namespace?: string;
  readonly isBelowRoot?: boolean;
}

export interface References {
  /** Strongest first. */
  readonly references: readonly SchemaReference[];
  /** The `xsi:schemaLocation` attributes that do not hold pairs. */
  readonly unpaired: readonly Attribute[];
}

/** Those of languages that Xylem does not have. */
const FOREIGN_EXTENSION = /\.(?:nvdl|nrl)(?:[?#].*)?$/i;

function byAddress(location: string): Pick<SchemaReference, 'language' | 'isLanguageGuessed'> {
  const language = languageByExtension(location);
  if (language !== undefined || FOREIGN_EXTENSION.test(location.slice(-2000))) return { language };
  return { language: 'xsd', isLanguageGuessed: true };
}

export const languageOf = (location: string): LanguageId | undefined => byAddress(location).language;

/** A simplified stylesheet has the root of its output, marked by `xsl:version`. */
function isStylesheet(root: Element | undefined): boolean {
  const prefix = root?.bindings().find(({ uri }) => uri === XSLT_NAMESPACE)?.prefix;
  return prefix !== undefined && (root?.prefix === prefix || root?.attribute(`${prefix}:version`) !== undefined);
}

/** All other hints in a stylesheet are part of what it writes. */
const namesXslt = (hint: Attribute): boolean => wordsOf(hint).some(({ text }) => text === XSLT_NAMESPACE);

/** The DOCTYPE is not among them, since the tree has read that already. */
export function referencesOf({ tree, settings, explicit, sources }: Subject): References {
  const { root } = tree;
  const at = root?.startTag.nameSpan ?? span(0, 0);
  const given = (origin: Origin, location: string, namespace?: string): SchemaReference => {
    return { ...at, origin, ...byAddress(location), location, namespace };
  };
  const isOwn = isStylesheet(root) ? namesXslt : (): boolean => true;
  const hints = locationHints(tree).filter((hint) => (hint.flags & TokenFlag.Damaged) === 0 && isOwn(hint));
  const hinted = hints
    .flatMap((attribute) => hintedBy(attribute, attribute.tag.start !== root?.start))
    .slice(0, MOST_SCHEMAS);
  if (explicit.length > 0)
    return { references: [...explicit.map((uri) => given('option', uri)), ...hinted], unpaired: [] };

  const rootNamespace = root?.namespaceUri;
  const associated = settings.schemas.filter(({ namespace }) => namespace === undefined || namespace === rootNamespace);
  const listed = rootNamespace ? sources.catalogEntryFor(rootNamespace) : undefined;
  const references = [
    ...hinted,
    ...modelsOf(tree),
    ...associated.map(({ schema }) => given('association', schema)),
    ...(listed === undefined ? [] : [given('catalog', listed, rootNamespace)]),
  ];
  const unpaired = hints.filter((hint) => hint.localName === 'schemaLocation' && wordsOf(hint).length % 2 === 1);
  return { references, unpaired };
}

/** Whether there is anything to validate against, or to say about schemas. */
export function hasSchema(subject: Subject): boolean {
  const { tree, settings } = subject;
  if (settings.validation.requireSchema || subject.isCompactGrammar || languageOfSchema(tree)) return true;
  const { dtd } = tree.doctype;
  if (dtd !== undefined && (dtd.elements.size > 0 || dtd.unread.length > 0)) return true;
  const { references, unpaired } = referencesOf(subject);
  if (references.length > 0 || unpaired.length > 0 || misspeltHints(tree.root).length > 0) return true;
  return subject.guessers?.some((guesser) => guesser.concerns(subject)) ?? false;
}

export interface Word extends Span {
  readonly text: string;
}

export function wordsOf({ value, rawValue, valueSpan, valueStart }: Attribute): Word[] {
  let searched = 0;
  return value
    .trim()
    .split(/[ \t\r\n]+/, 2 * MOST_SCHEMAS)
    .filter(Boolean)
    .map((text) => {
      // A word that is written with a reference has no place of its own.
      const start = rawValue.indexOf(text, searched);
      if (start >= 0) searched = start + text.length;
      return { text, ...(start < 0 ? valueSpan : span(valueStart + start, valueStart + searched)) };
    });
}

function hintedBy(attribute: Attribute, isBelowRoot: boolean): SchemaReference[] {
  const common = { language: 'xsd', isBelowRoot } as const;
  if (attribute.localName !== 'schemaLocation') {
    const location = attribute.value.trim();
    return location
      ? [{ ...common, ...attribute.valueSpan, origin: 'no-namespace-location', location, namespace: '' }]
      : [];
  }
  const words = wordsOf(attribute);
  if (words.length % 2 === 1) return [];
  return words.flatMap(({ start, end, text }, i) =>
    i % 2 === 0 ? [] : { ...common, start, end, origin: 'location', location: text, namespace: words[i - 1].text },
  );
}

const MOST_PROLOG_TOKENS = 1000;

/** Associating Schemas with XML documents 1.0 */
export function modelsOf(tree: SyntaxTree): SchemaReference[] {
  const models: SchemaReference[] = [];
  let count = 0;
  for (const node of tree.children()) {
    if (node instanceof Element || ++count > MOST_PROLOG_TOKENS || models.length >= MOST_SCHEMAS) break;
    if (node.kind !== TokenKind.Instruction || node.name !== 'xml-model') continue;
    const attributes = pseudoAttributes(node);
    const valueOf = (name: string): string => attributeValue(attributes.get(name)?.rawValue ?? '').trim();
    const href = attributes.get('href');
    const location = valueOf('href');
    if (href === undefined || location === '') continue;
    const language = modelLanguage(valueOf('schematypens'), valueOf('type')) ?? byAddress(location);
    models.push({
      ...href.valueSpan,
      ...language,
      origin: 'xml-model',
      location,
      group: valueOf('group') || undefined,
      phase: valueOf('phase') || undefined,
    });
  }
  return models;
}

function modelLanguage(namespace: string, type: string): Pick<SchemaReference, 'language'> | undefined {
  if (isSchematronNamespace(namespace)) return { language: 'schematron' };
  const named =
    LANGUAGES.find((each) => each.namespace === namespace) ?? LANGUAGES.find(({ mediaType }) => mediaType === type);
  return named === undefined && namespace === '' ? undefined : { language: named?.id };
}

/** They are written like attributes, so they are read as those of a tag. */
export function pseudoAttributes(instruction: Token): Map<string, Attribute> {
  const { tree, content } = instruction;
  const opener = '<a ';
  const scanner = tree.newScanner().reset(`${opener}${tree.textOf(content)}/>`, -1);
  scanner.scan(0);
  const read = (_: unknown, i: number): Attribute =>
    new Attribute(instruction, scanner, i * Attr.Size, content.start - opener.length);
  const attributes = Array.from({ length: scanner.attributeCount }, read);
  return new Map(attributes.filter(({ flags }) => (flags & TokenFlag.Damaged) === 0).map((each) => [each.name, each]));
}
