// The names in a DTD: which one the cursor is on, and everywhere that one is written.
import { span, type Span } from '@xylem/parser/diagnostics';
import type { Declaration, Declared, Dtd, NameUse, Particle, Place as DtdPlace } from '@xylem/parser/dtd';
import { doctypeToken, isQuote, skipNmtoken } from '@xylem/parser/syntax';
import type { Place, XmlDocument } from '../document';
import { skipNmtokenBack, touches } from '../words';

export type NameKind = 'element' | 'attribute' | 'parameter' | 'general' | 'notation';

/** The span counts in the document. */
export interface DtdName extends Span {
  readonly kind: NameKind;
  readonly name: string;
  /** The declaration that binds. */
  readonly declared: Declared | undefined;
}

const kindOf = (declaration: Declaration): NameKind => {
  if (declaration.kind === 'entity') return declaration.isParameter ? 'parameter' : 'general';
  return declaration.kind === 'notation' ? 'notation' : 'element';
};

/** A DTD together with the text that it was read from: a DTD file, or a document's DOCTYPE. */
export class DtdNames {
  private constructor(
    readonly dtd: Dtd,
    private readonly text: string,
    private readonly base: number,
  ) {}

  /** Undefined when the cursor is not in a DTD. */
  static around({ language, tree }: XmlDocument, offset: number, dtd: Dtd | undefined): DtdNames | undefined {
    if (language === 'dtd') return dtd && new DtdNames(dtd, tree.toString(), 0);
    const token = doctypeToken(tree);
    return dtd && token && touches(token, offset) ? new DtdNames(dtd, token.text, token.start) : undefined;
  }

  placeOf({ uri, start, end }: DtdPlace): Place {
    return uri === undefined ? span(this.base + start, this.base + end) : { uri, start, end };
  }

  namePlaceOf({ uri, nameSpan }: Declared): Place {
    return this.placeOf({ uri, start: nameSpan.start, end: nameSpan.end });
  }

  at(offset: number): DtdName | undefined {
    const { text, dtd, base } = this;
    const cursor = offset - base + Number('%&'.includes(text[offset - base] ?? ' '));
    const word = span(skipNmtokenBack(text, cursor), skipNmtoken(text, cursor));
    const name = text.slice(word.start, word.end);
    const isHere = ({ uri, nameSpan }: Declared): boolean => uri === undefined && nameSpan.start === word.start;
    const attribute = dtd.declarations.flatMap((each) => (each.kind === 'attlist' ? each.attributes : [])).find(isHere);
    const kind =
      name === '' ? undefined : attribute ? 'attribute' : this.kindAt(word, name, dtd.declarations.find(isHere));
    if (kind === undefined) return undefined;
    const declared =
      kind === 'attribute' ? dtd.attributes.get(attribute?.elementName ?? '')?.get(name) : this.binding(kind).get(name);
    return { kind, name, declared, ...this.placeOf({ ...word, uri: undefined }) };
  }

  /** Those that are spelt out, rather than made by an entity, in this text and in the files that it reads. */
  occurrences({ kind, name, declared }: DtdName, withDeclarations: boolean): Place[] {
    const declarations =
      kind === 'attribute'
        ? declared
          ? [declared]
          : []
        : this.dtd.declarations.filter((each) => each.kind !== 'attlist' && kindOf(each) === kind);
    const candidates = [...(withDeclarations ? declarations.map(nameUseOf) : []), ...this.uses(kind)];
    const spelt = candidates
      .filter((use) => use.name === name && this.textOf(use) === name)
      .map((use) => this.placeOf(use));
    const distinct = [...new Map(spelt.map((place) => [`${place.start} ${place.uri}`, place])).values()];
    return distinct.sort((a, b) => (a.uri ?? '').localeCompare(b.uri ?? '') || a.start - b.start);
  }

  private kindAt(word: Span, name: string, declaration: Declaration | undefined): NameKind | undefined {
    const { text, dtd } = this;
    if (declaration !== undefined) return kindOf(declaration);
    if (dtd.header?.nameSpan.start === word.start) return 'element';
    const piece = dtd.pieces.find((each) => each.start <= word.start && word.end <= each.end);
    if (piece === undefined || piece.kind === 'comment' || piece.kind === 'instruction') return undefined;
    if (text[word.end] === ';' && '%&'.includes(text[word.start - 1]))
      return text[word.start - 1] === '%' ? 'parameter' : 'general';
    const isAt = (use: NameUse): boolean => use.uri === undefined && use.start === word.start && use.name === name;
    if (dtd.notationUses.some(isAt)) return 'notation';
    return this.uses('element').some(isAt) ? 'element' : undefined;
  }

  private binding(kind: Exclude<NameKind, 'attribute'>): ReadonlyMap<string, Declared> {
    const { elements, parameterEntities, entities, notations } = this.dtd;
    return { element: elements, parameter: parameterEntities, general: entities, notation: notations }[kind];
  }

  private uses(kind: NameKind): NameUse[] {
    const { dtd } = this;
    if (kind === 'attribute') return [];
    if (kind === 'notation') return dtd.notationUses;
    if (kind === 'parameter') return dtd.references.map((use) => ({ ...use, start: use.start + 1, end: use.end - 1 }));
    if (kind === 'element') return dtd.declarations.flatMap((declaration) => this.elementsIn(declaration));
    const holders = dtd.declarations.filter((each) => each.kind === 'entity' || each.kind === 'attlist');
    return holders.flatMap((each) => this.wordsInLiterals(each).filter(({ sign }) => sign === '&'));
  }

  private elementsIn(declaration: Declaration): NameUse[] {
    if (declaration.kind === 'attlist') return [nameUseOf(declaration)];
    if (declaration.kind === 'entity' && declaration.isParameter && declaration.value !== undefined) {
      // Large DTDs keep their content models in entities. Those that hold attributes are told by their defaults.
      const holdsAttributes = /#(?:IMPLIED|REQUIRED|FIXED)|["']/.test(declaration.value);
      const words = holdsAttributes ? [] : this.wordsInLiterals(declaration);
      return words.filter(({ name, sign }) => !'%&#'.includes(sign) && this.dtd.elements.has(name));
    }
    const content = declaration.kind === 'element' ? declaration.content : undefined;
    if (content?.kind === 'mixed') return [...content.names];
    return content?.kind === 'children' ? namesIn(content.particle) : [];
  }

  /** From the first quote of a declaration on. `sign` is the character before the word. */
  private wordsInLiterals(declaration: Declaration): (NameUse & { readonly sign: string })[] {
    const { uri, start } = declaration;
    const text = this.textOf(declaration);
    const words = [];
    let at = 0;
    while (at < text.length && !isQuote(text.charCodeAt(at))) at++;
    for (; at < text.length; at++) {
      const end = skipNmtoken(text, at);
      if (end > at)
        words.push({ name: text.slice(at, end), uri, start: start + at, end: start + end, sign: text[at - 1] });
      at = end;
    }
    return words;
  }

  private textOf({ uri, start, end }: DtdPlace): string {
    return (uri === undefined ? this.text : (this.dtd.sources.get(uri) ?? '')).slice(start, end);
  }
}

const nameUseOf = ({ name, uri, nameSpan }: Declared): NameUse => ({
  name,
  uri,
  start: nameSpan.start,
  end: nameSpan.end,
});

const namesIn = (particle: Particle): NameUse[] =>
  particle.kind === 'name' ? [particle] : particle.particles.flatMap(namesIn);
