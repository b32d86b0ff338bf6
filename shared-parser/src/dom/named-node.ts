import type { Document } from './document';
import { requireWritable } from './hierarchy';
import { ParentNode } from './node';
import { type NodeName, withPrefix } from './node-name';

/** An element or an attribute. */
export abstract class NamedNode extends ParentNode {
  /** @internal */
  declare naming: NodeName;

  /** @internal */
  constructor(document: Document, naming: NodeName) {
    super(document);
    this.naming = naming;
  }

  get nodeName(): string {
    return this.naming.qualifiedName;
  }

  override get namespaceURI(): string | null {
    return this.naming.namespaceURI;
  }

  override get localName(): string | null {
    return this.naming.localName;
  }

  override get prefix(): string | null {
    return this.naming.prefix;
  }

  override set prefix(prefix: string | null) {
    requireWritable(this);
    this.naming = withPrefix(this.naming, prefix);
    this.document.elementsChanged();
  }
}
