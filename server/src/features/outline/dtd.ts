import { excerpt, span } from '@xylem/parser/diagnostics';
import type { Declaration, Declared, Dtd } from '@xylem/parser/dtd';
import { attributeText, contentText, externalIdText } from '@xylem/schema/dtd';
import type { XmlDocument } from '../../semantics/document';
import type { DocumentSymbol, SymbolKind } from '../../semantics/symbols';

/** The declarations that the file itself holds, in order. */
export function dtdOutline({ settings }: XmlDocument, dtd: Dtd | undefined): DocumentSymbol[] {
  const own = dtd?.declarations.filter(({ uri }) => uri === undefined) ?? [];
  return own.slice(0, settings.limits.maxSymbols).map(symbolOf);
}

function symbolOf(declaration: Declaration): DocumentSymbol {
  switch (declaration.kind) {
    case 'element':
      return symbol(declaration, 'element', declaration.content && contentText(declaration.content));
    case 'attlist': {
      const within = declaration.attributes.filter(
        ({ uri, start, end }) => uri === undefined && start >= declaration.start && end <= declaration.end,
      );
      const children = within.map((attribute) => symbol(attribute, 'attribute', attributeText(attribute)));
      return { ...symbol(declaration, 'attribute', 'attributes'), children };
    }
    case 'entity': {
      const found = symbol(declaration, 'entity', declaration.value ?? externalIdText(declaration));
      return { ...found, name: `${declaration.isParameter ? '%' : '&'}${found.name};` };
    }
    case 'notation':
      return symbol(declaration, 'notation', externalIdText(declaration));
  }
}

function symbol(
  { name, nameSpan, start, end }: Declared,
  kind: SymbolKind,
  detail: string | undefined,
): DocumentSymbol {
  const whole = span(Math.min(start, nameSpan.start), Math.max(end, nameSpan.end));
  const selection = span(nameSpan.start, nameSpan.end);
  return { ...whole, name: excerpt(name), detail: detail && excerpt(detail), kind, selection, children: [] };
}
