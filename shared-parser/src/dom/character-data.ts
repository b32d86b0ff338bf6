import type { Attr } from './attr';
import type { Document } from './document';
import { DOMException } from './exception';
import { requireWritable } from './hierarchy';
import { Node } from './node';
import { NodeType } from './node-type';

/** A node that is its text. */
abstract class DataNode extends Node {
  declare private text: string;

  /** @internal */
  constructor(document: Document, data: string) {
    super(document);
    this.text = data;
  }

  get data(): string {
    return this.text;
  }

  set data(data: string) {
    requireWritable(this);
    this.text = String(data);
    this.document.edits++;
    if (this.parent?.nodeType === NodeType.Attribute) (this.parent as Attr).childrenChanged();
  }

  override get nodeValue(): string {
    return this.text;
  }

  override set nodeValue(value: string | null) {
    this.data = value ?? '';
  }
}

/** Offsets and counts are in UTF-16 code units. */
export abstract class CharacterData extends DataNode {
  get length(): number {
    return this.data.length;
  }

  substringData(offset: number, count: number): string {
    if (offset >= 0 && offset <= this.length && count >= 0) return this.data.slice(offset, offset + count);
    const message = `There are no ${count} characters at offset ${offset} of a text of ${this.length}.`;
    throw new DOMException(message, 'IndexSizeError');
  }

  appendData(data: string): void {
    this.data += data;
  }

  insertData(offset: number, data: string): void {
    this.replaceData(offset, 0, data);
  }

  deleteData(offset: number, count: number): void {
    this.replaceData(offset, count, '');
  }

  replaceData(offset: number, count: number, data: string): void {
    requireWritable(this);
    const end = offset + this.substringData(offset, count).length;
    this.data = this.data.slice(0, offset) + data + this.data.slice(end);
  }
}

export class Text extends CharacterData {
  get nodeType(): number {
    return NodeType.Text;
  }

  get nodeName(): string {
    return '#text';
  }

  /** Keeps the text before `offset`, and gives a new next sibling with the rest. */
  splitText(offset: number): this {
    const rest = this.cloneNode();
    this.deleteData(offset, this.length);
    rest.deleteData(0, offset);
    this.parent?.insertBefore(rest, this.next);
    return rest;
  }

  /** @internal */
  copy(document: Document): Node {
    return new Text(document, this.data);
  }
}

export class CDATASection extends Text {
  override get nodeType(): number {
    return NodeType.CData;
  }

  override get nodeName(): string {
    return '#cdata-section';
  }

  /** @internal */
  override copy(document: Document): Node {
    return new CDATASection(document, this.data);
  }
}

export class Comment extends CharacterData {
  get nodeType(): number {
    return NodeType.Comment;
  }

  get nodeName(): string {
    return '#comment';
  }

  /** @internal */
  copy(document: Document): Node {
    return new Comment(document, this.data);
  }
}

export class ProcessingInstruction extends DataNode {
  readonly target: string;

  /** @internal */
  constructor(document: Document, target: string, data: string) {
    super(document, data);
    this.target = target;
  }

  get nodeType(): number {
    return NodeType.Instruction;
  }

  get nodeName(): string {
    return this.target;
  }

  /** @internal */
  copy(document: Document): Node {
    return new ProcessingInstruction(document, this.target, this.data);
  }
}
