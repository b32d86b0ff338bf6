// Reports a DTD to the handlers. Each step yields what its handler returned.
import { excerpt } from '../diagnostics/wording';
import { resolveAddress } from '../dtd/external';
import type { AttributeListDeclaration, Declaration, Dtd, EntityDeclaration, Remark } from '../dtd/model';
import { printContent, printType } from '../dtd/print';
import type { DocumentParser } from '../stream/reader/parser';
import type { SaxHandlers } from './handlers';

export class DtdEvents {
  constructor(
    private readonly handlers: SaxHandlers,
    private readonly parser: DocumentParser,
    private readonly dtd: Dtd,
  ) {}

  *all(): Generator<unknown, void, void> {
    const { handlers, dtd, parser } = this;
    const { name = '', publicId = null, systemId = null } = dtd.header ?? {};
    yield handlers.lexicalHandler?.startDTD?.(name, publicId, systemId);
    for (const item of dtd.markup) yield* this.markup(item);
    for (const { request } of dtd.unread) {
      yield handlers.contentHandler?.skippedEntity?.(request.kind === 'subset' ? '[dtd]' : `%${request.name}`);
    }
    for (const { message, code } of dtd.validityProblems) {
      yield handlers.errorHandler?.error?.(parser.errorAt(parser.at, 'Custom', message, code));
    }
    yield handlers.lexicalHandler?.endDTD?.();
  }

  private *markup(item: Declaration | Remark): Generator<unknown, void, void> {
    const { lexicalHandler, contentHandler, declHandler, dtdHandler } = this.handlers;
    switch (item.kind) {
      case 'comment':
        return yield lexicalHandler?.comment?.(item.text);
      case 'instruction':
        return yield contentHandler?.processingInstruction?.(item.target, item.text);
      case 'element':
        return yield item.content && declHandler?.elementDecl?.(item.name, printContent(item.content));
      case 'notation':
        return yield dtdHandler?.notationDecl?.(item.name, item.publicId ?? null, item.systemId ?? null);
      case 'entity':
        return yield this.entity(item);
      case 'attlist':
        return yield* this.attributes(item);
    }
  }

  private entity(entity: EntityDeclaration): unknown {
    const { declHandler, dtdHandler } = this.handlers;
    const { isParameter, value, publicId = null, systemId = '', notationName, baseUri } = entity;
    const name = isParameter ? `%${entity.name}` : entity.name;
    const binding = (isParameter ? this.dtd.parameterEntities : this.dtd.entities).get(entity.name);
    if (binding !== entity) return binding && this.warn(`The entity ${excerpt(name)}`);
    if (value !== undefined) return declHandler?.internalEntityDecl?.(name, value);
    const address = resolveAddress({ systemId, baseUri });
    if (notationName === undefined) return declHandler?.externalEntityDecl?.(name, publicId, address);
    return dtdHandler?.unparsedEntityDecl?.(name, publicId, address, notationName);
  }

  private *attributes(list: AttributeListDeclaration): Generator<unknown, void, void> {
    for (const attribute of list.attributes) {
      const { name, presence, defaultValue = null } = attribute;
      const binding = this.dtd.attributes.get(list.name)?.get(name);
      const mode = presence === 'default' ? null : `#${presence.toUpperCase()}`;
      if (binding !== attribute) yield binding && this.warn(`The attribute ${excerpt(name)} of ${excerpt(list.name)}`);
      else yield this.handlers.declHandler?.attributeDecl?.(list.name, name, printType(attribute), mode, defaultValue);
    }
  }

  private warn(what: string): unknown {
    const { parser } = this;
    const reason = `${what} is declared again. The first declaration holds.`;
    return this.handlers.errorHandler?.warning?.(parser.errorAt(parser.at, 'Custom', reason));
  }
}
