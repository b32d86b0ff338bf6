// Documentation that has elements: XHTML or DocBook, records such as UBL's, and examples.
import { localNameOf } from '@xylem/parser/syntax';
import type { Documentation, Markup, Note } from '@xylem/xpath/datatypes';
import type { Paragraph } from '../paragraphs';
import { writeExample, writeText } from './from-text';
import { HTML_BLOCKS, HTML_CODE, HTML_PHRASES, ProseWriter, webAddress } from './writer';

type Content = Markup['children'];

const LONGEST_TEXT = 10_000;
const MOST_LANGUAGES = 30;
const HTML_FOR_DOCBOOK = new Map(
  Object.entries({
    para: 'p',
    simpara: 'p',
    itemizedlist: 'ul',
    orderedlist: 'ol',
    listitem: 'li',
    emphasis: 'em',
    literal: 'code',
    programlisting: 'pre',
    ulink: 'a',
  }),
);
/** The fields of a record that say what the thing is. */
const MAIN_FIELDS = /^(?:definition|description)$/i;

const attributeOf = ({ attributes }: Markup, ...names: string[]): string | undefined =>
  attributes.find(([name]) => names.includes(localNameOf(name)))?.[1];

const textIn = (content: Content): string =>
  content.map((part) => (typeof part === 'string' ? part : textIn(part.children))).join('');

const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function xmlOf(part: Markup | string): string {
  if (typeof part === 'string') return escaped(part);
  const attributes = part.attributes.map(([name, value]) => ` ${name}="${escaped(value).replaceAll('"', '&quot;')}"`);
  const start = `<${part.name}${attributes.join('')}`;
  return part.children.length === 0 ? `${start}/>` : `${start}>${part.children.map(xmlOf).join('')}</${part.name}>`;
}

function htmlNameOf(element: Markup): string | undefined {
  const localName = localNameOf(element.name);
  const name = HTML_FOR_DOCBOOK.get(localName) ?? localName;
  if (name === 'a') return attributeOf(element, 'href', 'url', 'name') === undefined ? undefined : name;
  return HTML_CODE.test(name) || HTML_BLOCKS.test(name) || HTML_PHRASES.test(name) ? name : undefined;
}

const elementsIn = (content: Content): Markup[] => content.filter((part) => typeof part !== 'string');
const hasWords = (content: Content): boolean => content.some((part) => typeof part === 'string' && part.trim() !== '');

/** One with a namespace of its own describes the schema. One without is more likely an example of a document. */
const isForeign = ({ name, attributes }: Markup): boolean =>
  name.includes(':') || attributes.some(([attribute]) => attribute === 'xmlns');

const isField = ({ children }: Markup): boolean => hasWords(children) || elementsIn(children).every(htmlNameOf);

const fieldsOf = (record: Markup): Markup[] =>
  isField(record) ? [record] : elementsIn(record.children).flatMap(fieldsOf);

const hasData = (element: Markup): boolean =>
  element.attributes.some(([name]) => !name.startsWith('xml')) ||
  elementsIn(element.children).some((child) => !htmlNameOf(child) && hasData(child));

function writeFields(writer: ProseWriter, fields: readonly Markup[]): void {
  const rank = ({ name }: Markup): number => Number(!MAIN_FIELDS.test(localNameOf(name)));
  for (const { name, children } of fields.toSorted((a, b) => rank(a) - rank(b))) {
    if (textIn(children).trim() === '') continue;
    writer.field(localNameOf(name));
    writeContent(writer, children);
    writer.endLine();
  }
}

function writeContent(writer: ProseWriter, content: Content): void {
  const isProse = hasWords(content);
  const isRecord = (part: Markup | string): part is Markup =>
    typeof part !== 'string' &&
    !htmlNameOf(part) &&
    !hasData(part) &&
    (!isProse || (isForeign(part) && !isField(part)));
  const elements = elementsIn(content);
  if (!isProse && elements.every(isRecord)) return writeFields(writer, elements.flatMap(fieldsOf));
  for (const part of content) {
    if (typeof part === 'string') writeText(writer, part);
    else if (isRecord(part)) writeFields(writer, fieldsOf(part));
    else writeElement(writer, part);
  }
}

function writeElement(writer: ProseWriter, element: Markup): void {
  const { children } = element;
  const name = htmlNameOf(element);
  if (name === undefined) {
    if (isForeign(element) && isField(element) && children.length > 0) writeContent(writer, children);
    else writeExample(writer, xmlOf(element));
  } else if (HTML_CODE.test(name)) {
    const code = children
      .map((part) => (typeof part === 'string' || htmlNameOf(part) ? textIn([part]) : xmlOf(part)))
      .join('');
    if (name === 'pre') writer.codeBlock(code);
    else writer.code(code);
  } else {
    const href = attributeOf(element, 'href', 'url');
    writer.open(name, href);
    if (children.length === 0) writer.text(webAddress(href) ?? '');
    else if (elementsIn(children).length === 0) writeText(writer, textIn(children));
    else writeContent(writer, children);
    writer.close(name);
  }
}

/** `source` is meant to be an address. Maven's schemas name the field with it. */
function paragraphsOf(notes: readonly Note[]): Paragraph[] {
  const writer = new ProseWriter();
  const isLabelled = ({ source = '' }: Note): boolean => /^[a-z]+$/i.test(source) && !MAIN_FIELDS.test(source);
  for (const note of notes.toSorted((a, b) => Number(isLabelled(a)) - Number(isLabelled(b)))) {
    const { source = '', content } = note;
    if (isLabelled(note)) writeFields(writer, [{ name: source, attributes: [], children: content }]);
    else if (elementsIn(content).length === 0) writeText(writer, textIn(content));
    else writeContent(writer, content);
    writer.endParagraph();
    writer.text(webAddress(source) ?? '');
    writer.endParagraph();
  }
  return writer.finish();
}

export function documentationParagraphs(documentation: Documentation | undefined): Paragraph[] {
  if (documentation === undefined) return [];
  if (typeof documentation === 'string') return paragraphsOf([{ content: [documentation.slice(0, LONGEST_TEXT)] }]);
  const languages = [...new Set(documentation.map(({ language = '' }) => language))].slice(0, MOST_LANGUAGES);
  if (languages.length < 2) return paragraphsOf(documentation);
  // A note in no language may be the original of the others, or hold for them all, so it is never left out.
  const translations = languages.map((language) => ({
    language,
    paragraphs: paragraphsOf(documentation.filter((note) => [language, ''].includes(note.language ?? ''))),
  }));
  return [{ translations }];
}
