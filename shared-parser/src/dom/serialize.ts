// Replays nodes into the writer, which declares namespaces as they are needed and refuses what is not well-formed.
import { isBlank } from '../scanner/characters';
import { escapeXml } from '../stream/writer/escape';
import { XmlStreamWriter } from '../stream/writer/writer';
import type { DocumentType } from './document-type';
import type { AttributeSlot, Element } from './element';
import { DOMException } from './exception';
import { inheritedByValues } from './inherited';
import type { Node } from './node';
import { NodeType } from './node-type';
import { walk } from './traversal';

export interface Serialized {
  toString(): string;
  toBytes(): Uint8Array;
}

/** What holds for the children of a node. */
interface Context {
  readonly defaultNamespace: string;
  /** Whether white space is only layout, to be replaced by new indentation. */
  readonly isLaidOut: boolean;
}

export function serialize(root: Node, indent: number | undefined, encoding?: string): Serialized {
  if (root.nodeType === NodeType.Attribute) return plain(`${root.nodeName}="${escapeXml(root.nodeValue ?? '')}"`);
  if (root.nodeType === NodeType.DocumentType) return plain(doctypeText(root as DocumentType));
  const isDocument = root.nodeType === NodeType.Document;
  const writer = new XmlStreamWriter({
    encoding,
    fragment: !isDocument,
    namespaces: root.document.namespaces,
    autoFormatting: indent !== undefined,
    autoFormattingIndent: indent,
  });
  const { xmlVersion, xmlStandalone, documentElement } = root.document;
  if (isDocument && (xmlVersion !== null || xmlStandalone !== null || encoding !== undefined)) {
    writer.writeStartDocument(xmlVersion ?? '1.0', xmlStandalone ?? undefined);
  }
  new Replay(writer, isDocument).run(root);
  if (isDocument && documentElement !== null && indent !== undefined) writer.writeEndDocument();
  if (!writer.hasError) return writer;
  throw new DOMException(
    writer.errorString,
    writer.error === 'InvalidCharacter' ? 'InvalidCharacterError' : 'InvalidStateError',
  );
}

const plain = (text: string): Serialized => ({ toString: () => text, toBytes: () => new TextEncoder().encode(text) });

function doctypeText({ name, publicId, systemId, internalSubset }: DocumentType): string {
  const quoted = (text: string): string => (text.includes('"') ? ` '${text}'` : ` "${text}"`);
  const system = systemId === null ? '' : ` SYSTEM${quoted(systemId)}`;
  const id = publicId === null ? system : ` PUBLIC${quoted(publicId)}${quoted(systemId ?? '')}`;
  return `<!DOCTYPE ${name}${id}${internalSubset === null ? '' : ` [${internalSubset}]`}>`;
}

/** Whether a node has markup in it, and no text but white space. */
function hasElementContent(parent: Node): boolean {
  let hasMarkup = false;
  for (let child = parent.firstChild; child !== null; child = child.next) {
    const { nodeType } = child;
    if (nodeType === NodeType.CData || nodeType === NodeType.EntityReference) return false;
    if (nodeType !== NodeType.Text) hasMarkup = true;
    else if (!isBlank(child.nodeValue ?? '')) return false;
  }
  return hasMarkup;
}

class Replay {
  private readonly contexts: Context[];

  constructor(
    private readonly writer: XmlStreamWriter,
    /** Whether the DTD is written too, so that its defaults need not be. */
    private readonly isDocument: boolean,
  ) {
    this.contexts = [{ defaultNamespace: '', isLaidOut: writer.autoFormatting }];
  }

  run(root: Node): void {
    if (root.nodeType !== NodeType.Element && !hasElementContent(root)) {
      this.contexts[0] = { defaultNamespace: '', isLaidOut: false };
    }
    walk(
      root,
      (node) => this.enter(node, this.contexts[this.contexts.length - 1]),
      (node) => {
        if (node.nodeType !== NodeType.Element) return;
        this.contexts.pop();
        this.writer.writeEndElement();
      },
    );
  }

  /** Gives whether the children are to be written. */
  private enter(node: Node, context: Context): boolean {
    const { writer } = this;
    const { nodeType } = node;
    const value = node.nodeValue ?? '';
    if (nodeType === NodeType.Element) this.startElement(node as Element, context);
    else if (nodeType === NodeType.Text && !context.isLaidOut) writer.writeCharacters(value);
    else if (nodeType === NodeType.CData) writer.writeCDATA(value);
    else if (nodeType === NodeType.Comment) writer.writeComment(value);
    else if (nodeType === NodeType.Instruction) writer.writeProcessingInstruction(node.nodeName, value);
    else if (nodeType === NodeType.EntityReference) writer.writeEntityReference(node.nodeName);
    else if (nodeType === NodeType.DocumentType) writer.writeDTD(doctypeText(node as DocumentType));
    return nodeType !== NodeType.EntityReference;
  }

  private startElement(element: Element, outer: Context): void {
    const { writer } = this;
    const { tagName, localName, prefix } = element;
    const uri = element.namespaceURI ?? '';
    if (localName === null) writer.writeStartElement(tagName);
    else writer.writeStartElement(uri, tagName);
    const slots = element.slots.filter((slot) => !this.isImplied(element, slot));
    const isTop = this.contexts.length === 1 && element.document.namespaces;
    const inherited = isTop ? inheritedByValues(element) : undefined;
    for (const [name, namespace] of inherited ?? []) writer.writeNamespace(namespace, name);
    const declared = inherited?.get('') ?? slots.find(({ naming }) => naming.qualifiedName === 'xmlns')?.value;
    const defaultNamespace = declared ?? (localName !== null && prefix === null ? uri : outer.defaultNamespace);
    if (declared === undefined && defaultNamespace !== outer.defaultNamespace) writer.writeDefaultNamespace(uri);
    for (const { naming, value } of slots) {
      if (naming.namespaceURI === null) writer.writeAttribute(naming.qualifiedName, value);
      else writer.writeAttribute(naming.namespaceURI, naming.qualifiedName, value);
    }
    const isLaidOut = outer.isLaidOut && element.getAttribute('xml:space') !== 'preserve' && hasElementContent(element);
    if (writer.autoFormatting && !isLaidOut && element.hasChildNodes()) writer.writeCharacters('');
    this.contexts.push({ defaultNamespace, isLaidOut });
  }

  /** Whether the written DTD will supply an attribute again. A declaration is always written, for those that need it. */
  private isImplied(element: Element, slot: AttributeSlot): boolean {
    if (!this.isDocument || !('specified' in slot) || slot.specified) return false;
    const { qualifiedName } = slot.naming;
    return (
      !/^xmlns(?::|$)/.test(qualifiedName) &&
      element.document.dtd?.attributes.get(element.tagName)?.has(qualifiedName) === true
    );
  }
}
