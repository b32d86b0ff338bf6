import { localNameOf } from '../../namespaces/names';
import { prefixesInAttribute } from '../../namespaces/value-prefixes';
import type { Bindings } from './bindings';
import type { AttributeToWrite, XmlStreamWriter } from './writer';

/** As much of an `XmlStreamReader` as the writer reads. */
export interface CurrentToken {
  readonly tokenType: string;
  /** False when the reader does not process namespaces, so that its URIs say nothing. */
  readonly namespaceProcessing: boolean;
  readonly name: string;
  readonly prefix: string;
  readonly qualifiedName: string;
  readonly namespaceUri: string;
  readonly attributes: Iterable<AttributeToWrite>;
  readonly namespaceDeclarations: readonly { readonly prefix: string; readonly namespaceUri: string }[];
  readonly text: string;
  readonly isCDATA: boolean;
  readonly processingInstructionTarget: string;
  readonly processingInstructionData: string;
  readonly documentVersion: string;
  readonly hasStandaloneDeclaration: boolean;
  readonly isStandaloneDocument: boolean;
  readonly errorString: string;
  /** @internal */
  uriOfPrefix?(prefix: string): string | undefined;
}

export function copyToken(token: CurrentToken, writer: XmlStreamWriter, bindings: Bindings | undefined): void {
  switch (token.tokenType) {
    case 'StartDocument':
      if (token.documentVersion === '') return;
      return writer.writeStartDocument(
        token.documentVersion,
        token.hasStandaloneDeclaration ? token.isStandaloneDocument : undefined,
      );
    case 'EndDocument':
      return writer.writeEndDocument();
    case 'StartElement':
      return copyStartTag(token, writer, token.namespaceProcessing ? bindings : undefined);
    case 'EndElement':
      return writer.writeEndElement();
    case 'Characters':
      return token.isCDATA ? writer.writeCDATA(token.text) : writer.writeCharacters(token.text);
    case 'Comment':
      return writer.writeComment(token.text);
    case 'DTD':
      return writer.writeDTD(token.text);
    case 'EntityReference':
      return writer.writeEntityReference(token.name);
    case 'ProcessingInstruction':
      return writer.writeProcessingInstruction(token.processingInstructionTarget, token.processingInstructionData);
    default:
      return writer.raiseError(`The reader stands on no token to write. ${token.errorString}`.trim());
  }
}

/** An element copied out of its document also gets the declarations that it inherited there and uses. */
function copyStartTag(token: CurrentToken, writer: XmlStreamWriter, bindings: Bindings | undefined): void {
  const { namespaceUri, namespaceDeclarations } = token;
  if (bindings === undefined) writer.writeStartElement(token.qualifiedName);
  else {
    writer.writeStartElement(namespaceUri, token.qualifiedName);
    const inheritsDefault = token.prefix === '' && namespaceDeclarations.every(({ prefix }) => prefix !== '');
    if (inheritsDefault && bindings.uriOf('') !== namespaceUri) writer.writeDefaultNamespace(namespaceUri);
  }
  for (const declaration of namespaceDeclarations) writer.writeNamespace(declaration.namespaceUri, declaration.prefix);
  const attributes = [...token.attributes];
  if (bindings !== undefined) declareForValues(token, attributes, writer, bindings);
  writer.writeAttributes(attributes);
}

function declareForValues(
  token: CurrentToken,
  attributes: readonly AttributeToWrite[],
  writer: XmlStreamWriter,
  bindings: Bindings,
): void {
  let declared: Set<string> | undefined;
  for (const { namespaceUri = '', qualifiedName, value } of attributes) {
    for (const prefix of prefixesInAttribute(namespaceUri, localNameOf(qualifiedName), value)) {
      const uri = token.uriOfPrefix?.(prefix);
      if (uri === undefined || uri === bindings.uriOf(prefix) || prefix === token.prefix) continue;
      declared ??= new Set(token.namespaceDeclarations.map((declaration) => declaration.prefix));
      if (!declared.has(prefix)) writer.writeNamespace(uri, prefix);
      declared.add(prefix);
    }
  }
}
