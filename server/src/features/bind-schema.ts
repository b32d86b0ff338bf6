// The changes that make a document name a schema.
import { excerpt, type TextChange } from '@xylem/parser/diagnostics';
import { doctypeToken, type Element, TokenFlag, XSI_NAMESPACE } from '@xylem/parser/syntax';
import {
  isCompactName,
  LANGUAGE_TITLES,
  languageOf,
  LANGUAGES,
  modelsOf,
  type SchemaLanguage,
  wordsOf,
} from '@xylem/schema/binding';
import {
  canonicalUri,
  describeNamespace,
  Failure,
  fileNameOf,
  relativeAddress,
  type Sources,
  targetNamespaceOf,
} from '@xylem/schema/core';
import { escaped } from '../semantics/attributes';
import { Refusal, type XmlDocument } from '../semantics/document';

export function bindSchemaChanges({ uri, tree }: XmlDocument, schemaUri: string, sources: Sources): TextChange[] {
  const { root } = tree;
  if (root === undefined) throw new Refusal('The document has no root element. Write one, and then bind the schema.');
  if (root.startTag.has(TokenFlag.Damaged))
    throw new Refusal('The start tag of the root has a mistake. Mend it first.');
  const language = LANGUAGES.find(({ id }) => id === languageOf(schemaUri));
  const name = excerpt(fileNameOf(schemaUri));
  const location = relativeAddress(schemaUri, uri).replaceAll('"', '%22');
  if (language === undefined)
    throw new Refusal(`${name} needs another schema language. Xylem validates by ${LANGUAGE_TITLES}.`);
  if (language.id === 'dtd') return namingDtd(root, location);

  const source = sources.schema({ location: schemaUri, baseUri: canonicalUri(uri), isOffline: true });
  if (source instanceof Failure && source.cause === 'unreadable')
    throw new Refusal(`${name} cannot be read: ${source.reason}.`);
  if (!(source instanceof Failure) && !isCompactName(source.uri) && !language.isSchema?.(source.tree))
    throw new Refusal(`${name} is not ${language.id === 'xsd' ? 'an XML Schema' : `a ${language.title} schema`}.`);
  if (language.id !== 'xsd') return namingModel(root, language, location);
  // A remote schema is taken to fit, since it may not be downloaded yet.
  const target = source instanceof Failure ? (root.namespaceUri ?? '') : targetNamespaceOf(source.tree);
  const isAdopted = root.namespaceUri === '' && target !== '' && root.attribute('xmlns') === undefined;
  const isDeclared =
    root.namespaceUri === target || (target !== '' && root.bindings().some((binding) => binding.uri === target));
  if (!isAdopted && !isDeclared) {
    const actual = describeNamespace(root.namespaceUri ?? '');
    throw new Refusal(
      `${name} is a schema for ${describeNamespace(target)}, but <${excerpt(root.name)}> is in ${actual}.`,
    );
  }
  return namingXsd(root, target, location, isAdopted && !isDeclared ? [`xmlns="${escaped(target, '"')}"`] : []);
}

function namingXsd(root: Element, target: string, location: string, declarations: readonly string[]): TextChange[] {
  const { scope, tree } = root;
  const declared = scope.bindings().find(({ uri, prefix }) => uri === XSI_NAMESPACE && prefix !== '')?.prefix;
  let prefix = declared ?? 'xsi';
  for (let count = 2; declared === undefined && scope.lookup(prefix) !== undefined; count++) prefix = `xsi${count}`;
  const name = `${prefix}:${target === '' ? 'noNamespaceSchemaLocation' : 'schemaLocation'}`;
  const value = target === '' ? location : `${target} ${location}`;
  const existing = root.attribute(name);
  const added = [
    ...declarations,
    ...(declared === undefined ? [`xmlns:${prefix}="${XSI_NAMESPACE}"`] : []),
    ...(existing === undefined ? [`${name}="${escaped(value, '"')}"`] : []),
  ];
  const last = root.attributes.at(-1);
  const isOnOwnLine = last !== undefined && tree.lineAt(last.start) > tree.lineAt(root.start);
  const separator = isOnOwnLine ? tree.lineEnd + tree.indentationAt(last.start) : ' ';
  const at = last?.end ?? root.startTag.nameEnd;
  const changes =
    added.length === 0 ? [] : [{ start: at, end: at, text: added.map((each) => separator + each).join('') }];
  if (existing === undefined) return changes;

  const quoted = (text: string): string => escaped(text, tree.slice(existing.valueEnd, existing.end));
  const words = wordsOf(existing);
  if (target === '' || words.length < 2) return [{ ...existing.valueSpan, text: quoted(value) }, ...changes];
  const old = words.find((_, i) => i % 2 === 1 && words[i - 1].text === target);
  const { end } = words[words.length - 1];
  return [
    old ? { start: old.start, end: old.end, text: quoted(location) } : { start: end, end, text: ` ${quoted(value)}` },
    ...changes,
  ];
}

/** It takes the place of an instruction for the same language. */
function namingModel(root: Element, { id, namespace, mediaType }: SchemaLanguage, location: string): TextChange[] {
  const { tree } = root;
  const language = isCompactName(location)
    ? `type="${mediaType}"`
    : `type="application/xml" schematypens="${namespace}"`;
  const text = `<?xml-model href="${escaped(location.replaceAll('>', '%3E'), '"')}" ${language}?>`;
  const model = modelsOf(tree).find((each) => each.language === id && each.group === undefined);
  const old = model && tree.tokenAt(model.start);
  return [
    old ? { start: old.start, end: old.end, text } : { start: root.start, end: root.start, text: text + tree.lineEnd },
  ];
}

function namingDtd(root: Element, location: string): TextChange[] {
  const { tree } = root;
  const doctype = doctypeToken(tree);
  const identifier = `SYSTEM "${location}"`;
  if (doctype === undefined) {
    return [{ start: root.start, end: root.start, text: `<!DOCTYPE ${root.name} ${identifier}>${tree.lineEnd}` }];
  }
  const header = tree.doctype.dtd?.header;
  if (doctype.has(TokenFlag.Damaged) || !header?.name) throw new Refusal('The DOCTYPE has a mistake. Mend it first.');
  const end = header.systemIdPlace ? doctype.start + header.systemIdPlace.end + 1 : doctype.nameEnd;
  return [{ start: doctype.nameEnd, end, text: ` ${identifier}` }];
}
