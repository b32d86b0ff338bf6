import type { Entities } from '../dtd/entities';
import { normalizeLineEnds } from '../dtd/normalize';
import { namespaceOfAttribute } from '../stream/reader/attributes';
import type { Name } from '../stream/reader/names';
import { DocumentParser } from '../stream/reader/parser';
import { keepSpecimen, SPECIMEN } from '../stream/reader/specimen';
import type { ReadOptions, XmlData } from '../stream/reader/types';
import { CDATASection, Comment, ProcessingInstruction, Text } from './character-data';
import { Document } from './document';
import { type Declarations, DocumentType, Entity, EntityReference } from './document-type';
import { type AttributeSlot, Element } from './element';
import { makeReadOnly } from './hierarchy';
import type { ParentNode } from './node';
import { type NodeName, plainName, splitName } from './node-name';

export interface ParseDocumentOptions extends ReadOptions {
  /** Keeps an `EntityReference` around the content of each entity. By default only unread entities have one. */
  readonly keepEntityReferences?: boolean;
}

/** Reads a whole document, or throws an `XmlError`. */
export function parseDocument(input: XmlData, options: ParseDocumentOptions = {}): Document {
  keepSpecimen(specimenBuilder);
  const parser = new DocumentParser(options);
  parser.source.addWhole(input);
  const document = new Document();
  document.namespaces = parser.names.namespaces;
  new Builder(parser, document).build(options.keepEntityReferences ?? false);
  if (parser.error !== undefined) throw parser.error;
  document.xmlVersion = parser.declaration?.version ?? null;
  document.xmlStandalone = parser.declaration?.standalone ?? null;
  return document;
}

function specimenBuilder(): Builder {
  const parser = new DocumentParser({});
  parser.source.addWhole(SPECIMEN);
  const builder = new Builder(parser, new Document());
  builder.build(false);
  return builder;
}

class Builder {
  private readonly document: Document;

  constructor(
    private readonly parser: DocumentParser,
    private parent: ParentNode,
  ) {
    this.document = parent.document;
  }

  /** Reads to the end of the document, or to an error. */
  build(keepsReferences: boolean): void {
    const { parser, document } = this;
    if (keepsReferences)
      parser.onEntity = (name, isStart): void => (isStart ? this.enterReference(name) : this.leaveReference());
    for (;;) {
      const type = parser.next();
      if (type === 'Characters') this.addCharacters();
      else if (type === 'StartElement') this.enter(this.element());
      else if (type === 'EndElement') this.parent = this.parent.parent as ParentNode;
      else if (type === 'Comment') this.parent.attach(new Comment(document, parser.content));
      else if (type === 'ProcessingInstruction') {
        this.parent.attach(new ProcessingInstruction(document, parser.name.qualified, parser.content));
      } else if (type === 'EntityReference') {
        this.parent.attach(new EntityReference(document, parser.name.qualified).filledFrom(null));
      } else if (type === 'DTD') this.parent.attach(documentTypeOf(parser, document));
      else if (type !== 'StartDocument') return;
    }
  }

  private enter(node: ParentNode): void {
    this.parent.attach(node);
    this.parent = node;
  }

  private enterReference(name: string): void {
    this.enter(new EntityReference(this.document, name));
  }

  private leaveReference(): void {
    if (this.parser.expansion.open.length === 0) makeReadOnly(this.parent);
    this.parent = this.parent.parent as ParentNode;
  }

  private addCharacters(): void {
    const { parser, parent, document } = this;
    // Only an entity can put two texts side by side.
    const last = parser.names.dtd === undefined ? null : parent.last;
    if (parser.isCData) parent.attach(new CDATASection(document, parser.characters));
    else if (last instanceof Text && !(last instanceof CDATASection)) last.appendData(parser.characters);
    else parent.attach(new Text(document, parser.characters));
  }

  private element(): Element {
    const { name, namespaceUri, attributes } = this.parser;
    const element = new Element(this.document, this.naming(name, namespaceUri));
    const { count, writtenCount } = attributes;
    if (count === 0) return element;
    const slots = new Array<AttributeSlot>(count);
    for (let index = 0; index < count; index++) {
      const attributeName = attributes.nameAt(index);
      const naming = this.naming(attributeName, namespaceOfAttribute(attributeName));
      const value = attributes.valueAt(index);
      slots[index] = index < writtenCount ? { naming, value } : element.own(naming, value, false);
    }
    element.slots = slots;
    return element;
  }

  private naming(name: Name, uri: string): NodeName {
    const known = name.attachment as NodeName | undefined;
    if (known !== undefined && (known.namespaceURI ?? '') === uri) return known;
    return (name.attachment = this.parser.names.namespaces
      ? splitName(uri, name.qualified)
      : plainName(name.qualified));
  }
}

function documentTypeOf(parser: DocumentParser, document: Document): DocumentType {
  const { entities } = parser.expansion;
  const { dtd } = entities;
  const subset = dtd.header?.internalSubset;
  const raw = subset && parser.scanner.text.slice(parser.start + subset.start, parser.start + subset.end);
  const declarations: Declarations = {
    dtd,
    internalSubset: raw === undefined ? null : normalizeLineEnds(raw, dtd.version),
    entitiesFor: (owner) => entityNodes(entities, owner),
  };
  return new DocumentType(document, dtd.header ?? { name: '' }, declarations);
}

/** Entities get their content for as long as all of them together stay within the limit on expansion. */
function entityNodes(entities: Entities, document: Document): Entity[] {
  let size = 0;
  return Array.from(entities.dtd.entities.values(), (declaration) => {
    const { name, value } = declaration;
    const entity = new Entity(document, declaration);
    const verdict = value === undefined ? undefined : entities.inText(name);
    if (verdict === undefined || verdict.fault || size + verdict.size > entities.limit) return entity;
    size += verdict.size;
    // A prefix that is bound only where the entity is used has no namespace here.
    const namespaces = document.namespaces && verdict.needs.prefixes.size === 0;
    const parser = DocumentParser.ofEntity(name, entities, namespaces);
    new Builder(parser, entity).build(false);
    return entity;
  });
}
