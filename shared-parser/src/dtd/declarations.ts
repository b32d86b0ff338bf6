// [29] markupdecl ::= elementdecl | AttlistDecl | EntityDecl | NotationDecl
import { inserting, type Problem, type Span, span } from '../diagnostics/problem';
import { Ch, skipSpaceBack } from '../scanner/characters';
import { entityNamesIn } from './entity-names';
import { closeGroup, openGroup, readContentSpec } from './content-model';
import { Entities } from './entities';
import { ABANDONED, type DtdInput, type Frame } from './input';
import { atLiteral, NO_EXTERNAL_ID, readAttributeValue, readEntityValue, readExternalId } from './literals';
import {
  ATTRIBUTE_TYPES,
  type AttributeDefinition,
  type ContentSpec,
  type Declaration,
  type Declared,
  type EntityDeclaration,
  type NameUse,
} from './model';
import { collapseSpaces } from './normalize';
import * as report from './problems';
import { skipRestOfDeclaration } from './recovery';
import {
  atEndOfDeclaration,
  failExpecting,
  readName,
  readNmtoken,
  requireSpace,
  takeKeyword,
  textAt,
  wordAt,
} from './words';

export const DECLARATION_KEYWORDS = ['ELEMENT', 'ATTLIST', 'ENTITY', 'NOTATION'] as const;

type Keyword = (typeof DECLARATION_KEYWORDS)[number];
type EntityDefinition = Omit<EntityDeclaration, keyof Declared | 'kind' | 'isParameter' | 'baseUri'>;

const internal = (value: string, tainted: boolean): EntityDefinition =>
  Object.assign({ value, notationName: undefined, tainted }, NO_EXTERNAL_ID);

/** Where something that is declared starts. */
interface Start {
  readonly frame: Frame;
  readonly at: number;
  readonly comment: string | undefined;
}

/** Reads declarations into the DTD. One with a mistake is kept as far as it goes, so that its uses are no errors. */
export class DeclarationReader {
  /** Entities that defaults use before they are declared. Only the whole DTD shows which kind of error that is. */
  readonly undeclaredInDefaults: { readonly found: Problem; readonly external: boolean }[] = [];
  /** Whether the last declaration was given up, so that what follows may be its remains. */
  lost = false;
  private entities: Entities | undefined;

  constructor(private readonly input: DtdInput) {}

  /** Goes on after the keyword of the declaration that began at `start`. */
  read(keyword: Keyword, start: Start): void {
    const { input } = this;
    const opener = span(start.at, input.frame.at);
    let finish: (() => void) | undefined;
    const keep = (action: () => void): void => void (finish = action);
    this.lost = false;
    try {
      requireSpace(input, 'the name');
      if (keyword === 'ELEMENT') this.readElement(start, keep);
      else if (keyword === 'ATTLIST') this.readAttributeList(start, keep);
      else if (keyword === 'ENTITY') this.readEntity(start, keep);
      else this.readNotation(start, keep);
      this.close(start.frame, opener, keyword);
    } catch (error) {
      if (error !== ABANDONED) throw error;
      this.lost = true;
      skipRestOfDeclaration(input);
    }
    finish?.();
  }

  private close(frame: Frame, opener: Span, keyword: Keyword): void {
    const { input } = this;
    input.skipSpace();
    if (!atEndOfDeclaration(input) && !input.blind) failExpecting(input, '">"');
    if (input.take('>')) {
      if (input.frame !== frame) input.reportInvalid(report.improperNesting(opener, 'declaration'), frame);
      return;
    }
    if (input.blind) throw ABANDONED;
    frame.at = skipSpaceBack(frame.text, frame.at);
    input.report(report.unclosed(opener, `This <!${keyword}`, '>', frame.at), frame);
  }

  /** Describes what started at `start` and has just ended. */
  private declared<const Details extends object>(
    { frame, at, comment }: Start,
    name: NameUse,
    details: Details,
  ): Declared & Details {
    const { uri, start, end } = this.input.place(span(at, frame.at), frame);
    const nameSpan = name.uri === uri ? span(name.start, name.end) : span(start, end);
    const external = this.input.isFile || frame.outer !== undefined;
    const anchor = frame.anchor ?? nameSpan;
    // Spreading would be several times slower, which shows in a large DTD.
    return Object.assign({ name: name.name, uri, start, end, nameSpan, anchor, comment, external }, details);
  }

  private add<D extends Declaration>(declaration: D, binding?: Map<string, D>): D {
    this.input.dtd.declarations.push(declaration);
    this.input.dtd.markup.push(declaration);
    if (binding?.has(declaration.name) === false) binding.set(declaration.name, declaration);
    return declaration;
  }

  // [45] elementdecl ::= '<!ELEMENT' S Name S contentspec S? '>'
  private readElement(start: Start, keep: (action: () => void) => void): void {
    const { input } = this;
    const name = readName(input, 'element');
    let content: ContentSpec | undefined = undefined;
    keep(() => {
      const known = input.blind || this.lost ? undefined : content;
      this.add(this.declared(start, name, { kind: 'element', content: known }), input.dtd.elements);
    });
    requireSpace(input, 'the content model');
    content = readContentSpec(input);
  }

  // [52] AttlistDecl ::= '<!ATTLIST' S Name AttDef* S? '>'
  private readAttributeList(start: Start, keep: (action: () => void) => void): void {
    const { input } = this;
    const name = readName(input, 'element');
    const attributes: AttributeDefinition[] = [];
    keep(() => this.add(this.declared(start, name, { kind: 'attlist', attributes })));
    for (let skipped = input.skipSpace(); !atEndOfDeclaration(input); skipped = input.skipSpace()) {
      requireSpace(input, 'the next attribute', skipped);
      const definition = this.readAttribute(name.name, start);
      attributes.push(definition);
      if (!input.processesDeclarations) continue;
      let list = input.dtd.attributes.get(name.name);
      if (list === undefined) input.dtd.attributes.set(name.name, (list = new Map<string, AttributeDefinition>()));
      if (!list.has(definition.name)) list.set(definition.name, definition);
    }
  }

  // [53] AttDef ::= S Name S AttType S DefaultDecl
  private readAttribute(elementName: string, list: Start): AttributeDefinition {
    const { input } = this;
    const start = { frame: input.frame, at: input.frame.at, comment: list.comment };
    const name = readName(input, 'attribute');
    requireSpace(input, 'the type of the attribute');
    const { type, values } = this.readAttributeType();
    const skipped = input.skipSpace();
    if (!atEndOfDeclaration(input)) requireSpace(input, '#REQUIRED, #IMPLIED or a default value', skipped);
    const { presence, value } = this.readDefault();
    const defaultValue = value === undefined || type === 'CDATA' ? value : collapseSpaces(value);
    return this.declared(start, name, { elementName, type, values, presence, defaultValue });
  }

  // [54] AttType ::= StringType | TokenizedType | EnumeratedType
  private readAttributeType(): Pick<AttributeDefinition, 'type' | 'values'> {
    const { input } = this;
    const type = input.lookingAt('(') ? 'enumeration' : takeKeyword(input, ATTRIBUTE_TYPES);
    if (type === undefined) failExpecting(input, 'a type, such as CDATA, ID or (a | b),');
    const values: string[] = [];
    if (type !== 'enumeration' && type !== 'NOTATION') return { type, values };
    if (type === 'NOTATION') requireSpace(input, 'the list of notations');
    const opened = openGroup(input) ?? failExpecting(input, 'the notations in parentheses');
    do {
      input.skipSpace();
      values.push(type === 'NOTATION' ? this.readNotationUse() : readNmtoken(input, 'a value without quotes').name);
      input.skipSpace();
    } while (input.take('|'));
    closeGroup(input, opened, '|');
    return { type, values };
  }

  private readNotationUse(): string {
    const use = readName(this.input, 'notation');
    this.input.dtd.notationUses.push(use);
    return use.name;
  }

  // [60] DefaultDecl ::= '#REQUIRED' | '#IMPLIED' | (('#FIXED' S)? AttValue)
  private readDefault(): { presence: AttributeDefinition['presence']; value?: string } {
    const { input } = this;
    const keyword = atLiteral(input) ? undefined : takeKeyword(input, ['#REQUIRED', '#IMPLIED', '#FIXED']);
    if (keyword === '#REQUIRED') return { presence: 'required' };
    if (keyword === '#IMPLIED') return { presence: 'implied' };
    if (keyword === '#FIXED') requireSpace(input, 'the fixed value');
    else if (atEndOfDeclaration(input) || input.peek() === Ch.Hash) {
      const end = skipSpaceBack(input.frame.text, input.frame.at);
      const fixes = atEndOfDeclaration(input) ? [inserting('Add #IMPLIED', end, ' #IMPLIED')] : [];
      failExpecting(input, '#REQUIRED, #IMPLIED, #FIXED or a default value', ...fixes);
    }
    return { presence: keyword === undefined ? 'default' : 'fixed', value: this.readDefaultValue() };
  }

  private readDefaultValue(): string {
    const { input } = this;
    const inside = readAttributeValue(input);
    const raw = textAt(input, inside);
    const entities = (this.entities ??= new Entities(input.dtd, input.options));
    const external = input.isFile || input.frame.outer !== undefined;
    for (const at of entityNamesIn(raw, inside.start)) {
      const { fault, size, undeclared, declaredExternally } = entities.inValue(at.name);
      if (fault !== undefined) input.report({ ...fault, start: at.start, end: at.end });
      else if (undeclared !== undefined) {
        const found = input.relocate(report.undeclaredEntity(at, `&${undeclared};`));
        if (input.dtd.isComplete || input.dtd.standalone) this.undeclaredInDefaults.push({ found, external });
      } else if (declaredExternally !== undefined && input.dtd.standalone && !external) {
        input.report(report.declaredExternally(at, declaredExternally));
      }
      input.charge(size, at);
    }
    return entities.attributeValue(raw, input.frame.origin === undefined);
  }

  // [71] GEDecl ::= '<!ENTITY' S Name S EntityDef S? '>'
  // [72] PEDecl ::= '<!ENTITY' S '%' S Name S PEDef S? '>'
  private readEntity(start: Start, keep: (action: () => void) => void): void {
    const { input } = this;
    const isParameter = input.take('%');
    if (isParameter) requireSpace(input, 'the name');
    const name = readName(input, 'entity');
    let definition = internal('', false);
    keep(() => {
      const binding = isParameter ? input.dtd.parameterEntities : input.dtd.entities;
      const entity = this.add<EntityDeclaration>(
        Object.assign(
          this.declared(start, name, { kind: 'entity', isParameter, baseUri: start.frame.baseUri }),
          definition,
        ),
        input.processesDeclarations ? binding : undefined,
      );
      if (input.blind || this.lost) input.doubtful.add(entity);
      // What was judged while this name was unknown no longer holds.
      if (!isParameter) this.entities = undefined;
    });
    requireSpace(input, 'the value');
    definition = this.readEntityDefinition(isParameter);
  }

  // [73] EntityDef ::= EntityValue | (ExternalID NDataDecl?)
  private readEntityDefinition(isParameter: boolean): EntityDefinition {
    const { input } = this;
    const id = atLiteral(input) ? undefined : readExternalId(input, 'entity');
    input.tainted = input.frame.tainted;
    if (id === undefined) {
      const value = readEntityValue(input);
      return internal(value, input.tainted);
    }
    const definition = { ...id, value: undefined, notationName: undefined, tainted: input.tainted };
    const skipped = input.skipSpace();
    const at = wordAt(input);
    // [76] NDataDecl ::= S 'NDATA' S Name
    if (takeKeyword(input, ['NDATA']) === undefined) return definition;
    if (isParameter) input.fail(report.syntax(at, 'A parameter entity cannot be unparsed. Remove NDATA, or the %.'));
    if (!skipped) input.object(report.missingSpace(at, 'NDATA'));
    requireSpace(input, 'the name of a notation');
    return { ...definition, notationName: this.readNotationUse() };
  }

  // [82] NotationDecl ::= '<!NOTATION' S Name S (ExternalID | PublicID) S? '>'
  private readNotation(start: Start, keep: (action: () => void) => void): void {
    const { input } = this;
    const name = readName(input, 'notation');
    let id = NO_EXTERNAL_ID;
    keep(() => this.add(this.declared(start, name, { kind: 'notation', ...id }), input.dtd.notations));
    requireSpace(input, 'SYSTEM or PUBLIC');
    id = readExternalId(input, 'notation') ?? failExpecting(input, 'SYSTEM or PUBLIC');
  }
}
