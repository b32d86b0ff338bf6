import { Text } from './character-data';
import type { Document } from './document';
import type { Element } from './element';
import { NamedNode } from './named-node';
import { copyChildren, type Node } from './node';
import type { NodeName } from './node-name';
import { NodeType } from './node-type';
import { textWithin } from './traversal';

export class Attr extends NamedNode {
  /** @internal */
  owner: Element | null = null;
  /** @internal */
  isSpecified = true;

  /** @internal */
  constructor(document: Document, naming: NodeName, value: string) {
    super(document, naming);
    if (value !== '') this.attach(new Text(document, value));
  }

  get nodeType(): number {
    return NodeType.Attribute;
  }

  get name(): string {
    return this.nodeName;
  }

  get ownerElement(): Element | null {
    return this.owner;
  }

  /** False while its value is the default from the DTD. */
  get specified(): boolean {
    return this.isSpecified;
  }

  get value(): string {
    return textWithin(this);
  }

  set value(value: string) {
    this.textContent = String(value);
    this.childrenChanged();
  }

  override get nodeValue(): string {
    return this.value;
  }

  override set nodeValue(value: string | null) {
    this.value = value ?? '';
  }

  /** @internal */
  override childrenChanged(): void {
    this.isSpecified = true;
    if (this.owner !== null) this.document.attributeChanged(this.owner, this.name);
  }

  /** @internal */
  copy(document: Document, isImport: boolean): Node {
    const copy = new Attr(document, this.naming, '');
    copyChildren(this, copy, isImport);
    return copy;
  }
}
