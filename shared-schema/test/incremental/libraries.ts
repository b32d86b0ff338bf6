// One vocabulary in each schema language, and random documents in it.
import type { SyntaxTree } from '../../../shared-parser/src/syntax/tree';
import { partialSchema } from '../../src/binding/partial-schema';
import { DtdSchema } from '../../src/dtd/dtd-schema';
import type { Schema } from '../../src/schema';
import { schemaOf as grammarOf } from '../relaxng/support';
import { schemaOf, XSI } from '../xsd/support';

const ENTITIES = `<!ENTITY word "a word"><!ENTITY tome "<book id='tome' n='77'><title>T</title></book>">`;

const DTD = `<!ELEMENT library (name, (shelf | loan)*, end?)><!ATTLIST library xmlns:xsi CDATA #IMPLIED>
  <!ELEMENT shelf (name?, (book | shelf | pick)*)><!ATTLIST shelf kind (old | new) #IMPLIED>
  <!ELEMENT book (title, year?, alias*, note*)><!ATTLIST book id ID #REQUIRED n CDATA #REQUIRED see IDREFS #IMPLIED>
  <!ELEMENT loan EMPTY><!ATTLIST loan of IDREF #REQUIRED n CDATA #IMPLIED><!ELEMENT pick EMPTY><!ATTLIST pick n CDATA #REQUIRED>
  <!ELEMENT name (#PCDATA)><!ELEMENT title (#PCDATA)><!ELEMENT year (#PCDATA)><!ELEMENT alias (#PCDATA)>
  <!ELEMENT note (#PCDATA | em | odd)*><!ELEMENT em (#PCDATA | em)*><!ELEMENT end EMPTY>`;

const GRAMMAR = `start = element library { name, (shelf | loan)*, element end { empty }? }
  name = element name { text }
  shelf = element shelf {
    (attribute kind { "old" }, name?, (book | shelf | pick)*) | (attribute kind { "new" }?, name?, (book* & shelf* & pick*))
  }
  book = element book {
    attribute id { xsd:ID }, attribute n { xsd:int }, attribute see { xsd:IDREFS }?,
    element title { text }, element year { xsd:int }?, element alias { xsd:NCName }*, element note { inline }*
  }
  inline = mixed { element em { inline }* }
  pick = element pick { attribute n { xsd:int } }
  loan = element loan { attribute of { xsd:IDREF }, attribute n { xsd:int }? }`;

const field = (selector: string) => `<selector xpath="${selector}"/><field xpath="@n"/>`;

function xmlSchema({ onLibrary = '', onShelf = '', onBook = '', inBook = '', inShelf = '', inheritable = '' }) {
  return `<element name="library"><complexType><sequence><element name="name" type="xs:string"/>
      <choice minOccurs="0" maxOccurs="unbounded"><element ref="shelf"/><element name="loan"><complexType>
        <attribute name="of" type="xs:IDREF" use="required"/><attribute name="n" type="xs:int"/></complexType></element></choice>
      <element name="end" minOccurs="0"><complexType/></element></sequence></complexType>${onLibrary}</element>
    <element name="shelf"><complexType><sequence><element name="name" type="xs:string" minOccurs="0"/>
      <choice minOccurs="0" maxOccurs="5"><element ref="book"/><element ref="shelf"/>
        <element name="pick"><complexType><attribute name="n" type="xs:int" use="required"/></complexType></element></choice>
      </sequence><attribute name="kind" type="xs:string" ${inheritable}/>${inShelf}</complexType>${onShelf}</element>
    <element name="book" type="book">${onBook}</element>
    <complexType name="book"><sequence><element name="title" type="xs:string" nillable="true"/>
      <element name="year" type="xs:int" minOccurs="0"/><element name="alias" type="xs:ID" minOccurs="0" maxOccurs="3"/>
      <element name="note" minOccurs="0" maxOccurs="unbounded"><complexType mixed="true"><sequence>
        <any processContents="skip" minOccurs="0" maxOccurs="unbounded"/></sequence></complexType></element></sequence>
      <attribute name="id" type="xs:ID" use="required"/><attribute name="n" type="xs:int" use="required"/>
      <attribute name="see" type="xs:IDREFS"/>${inBook}</complexType>
    <complexType name="dated"><complexContent><extension base="book"><assert test="year"/></extension></complexContent></complexType>`;
}

const onShelf = `<key name="place">${field('book')}</key><keyref name="picked" refer="place">${field('pick')}</keyref>`;
const onLibrary = `<key name="number">${field('.//book')}</key><keyref name="lent" refer="number">${field('loan')}</keyref>`;
const version10 = (parts) => schemaOf(xmlSchema(parts).replace('<assert test="year"/>', ''), {}, '1.0');

export interface Language {
  readonly doctype: string;
  readonly schemaFor: (tree: SyntaxTree) => Schema | undefined;
}

function fixed(make: () => Schema): Language {
  let schema: Schema;
  return { doctype: `<!DOCTYPE library [${ENTITIES}]>\n`, schemaFor: () => (schema ??= make()) };
}

const dtds = new WeakMap();

export const LANGUAGES: Record<string, Language> = {
  DTD: {
    doctype: `<!DOCTYPE library [${DTD}${ENTITIES}]>\n`,
    schemaFor: ({ doctype: { dtd } }) =>
      dtd && (dtds.get(dtd) ?? dtds.set(dtd, new DtdSchema(dtd, { offset: 0 })).get(dtd)),
  },
  'RELAX NG': fixed(() => grammarOf(GRAMMAR)),
  'XSD with keys on the root': fixed(() => version10({ onLibrary })),
  'XSD with nested keys': fixed(() => version10({ onShelf })),
  'XSD with keys for an ancestor': fixed(() =>
    version10({ onShelf, onLibrary: `<keyref name="lent" refer="place">${field('loan')}</keyref>` }),
  ),
  'XSD in islands': fixed(() =>
    partialSchema(version10({ onShelf }), { unavailable: new Set(['urn:gone']), islands: new Set(['']) }),
  ),
  'XSD 1.1': fixed(() => {
    const onBook = `<alternative test="@kind = 'old'" type="dated"/>`;
    return schemaOf(xmlSchema({ onBook, inheritable: 'inheritable="true"' }), {}, '1.1');
  }),
  'XSD 1.1 with assertions': fixed(() =>
    schemaOf(xmlSchema({ onLibrary, inShelf: '<assert test="count(.//book) lt 5"/>' }), {}, '1.1'),
  ),
};

/** Writes parts of a library that are mostly valid. */
export class Writer {
  private books = 0;

  constructor(private readonly below: (limit: number) => number) {}

  library(size: number, isWrapped = false) {
    const shelves = this.some(size, () => this.shelf(1)) + this.shelf(1);
    const [start, end] = isWrapped ? ['<w:all xmlns:w="urn:w"', '</w:all>'] : ['<library', '</library>'];
    const rest = isWrapped ? '' : `${this.some(4, () => this.loan())}<end/>`;
    return `${start} ${XSI}>\n${isWrapped ? '' : '<name>L</name>'}\n${shelves}${rest}\n${end}\n`;
  }

  shelf(depth: number): string {
    const [kind, first] = [['', '', ' kind="new"', ' kind="old"'][this.below(4)], this.books];
    const items =
      this.book() + this.some(4, () => (depth < 3 && this.below(4) === 0 ? this.shelf(depth + 1) : this.book()));
    return ` <shelf${kind}>\n${items}${this.some(2, () => `  <pick n="${first}"/>\n`)} </shelf>\n`;
  }

  book() {
    const number = this.books++;
    const see = this.below(4) === 0 ? ` see="b${this.known()} b${this.known()}"` : '';
    const alias = this.below(5) === 0 ? `<alias>a${number}</alias>` : '';
    const notes = this.some(2, () => '<note>So <em>very <em>much</em> so</em>, &word;.</note>');
    return `  <book id="b${number}" n="${number}"${see}><title>T</title><year>19</year>${alias}${notes}</book>\n`;
  }

  loan() {
    return ` <loan of="b${this.known()}" n="${this.known()}"/>\n`;
  }

  known() {
    return this.below(Math.max(1, this.books));
  }

  private some(limit: number, write: () => string) {
    return Array.from({ length: this.below(limit) }, write).join('');
  }
}
