// Reads the code of one top-level element.
import { span } from '@xylem/parser/diagnostics';
import {
  type Attribute,
  Element,
  referencesIn,
  type Task,
  type Token,
  TokenFlag,
  TokenKind,
  XSLT_NAMESPACE,
} from '@xylem/parser/syntax';
import { wordsIn } from '../words';
import { Decoded, entityText } from './decoded';
import { bindingOf, type Locals, mentionOf, mentionsIn, nameIn } from './mentions';
import { newerSyntax, syntaxMistake } from './mistakes';
import type { Mention, NameKind, Piece, Reading, Syntax } from './model';
import { parseValue } from './parse';
import { extensionRole, type Role, schematronRole, VALUE_TEMPLATE, xsltRole } from './roles';
import { inherit, isDeclaredFunction, portsOf, type Setting } from './setting';

/** A value is parsed without a pause, so a longer one is passed over. */
const LONGEST_VALUE = 200_000;

interface Frame {
  readonly element: Element;
  readonly setting: Setting;
  readonly children: Iterator<Element | Token>;
  locals: Locals | undefined;
  /** The variable that it declares, which only what follows it can see. */
  readonly declared: Mention | undefined;
}

export class Reader {
  readonly reading: Reading = {
    mentions: [],
    globals: [],
    pieces: [],
    slots: [],
    problems: [],
    unread: [],
    links: [],
    prefixes: [],
  };

  /** Offsets will count from `base`. */
  constructor(private readonly base: number) {}

  /** Only its own attributes. */
  readTag(element: Element, outer: Setting): Reading {
    this.enter(element, outer, undefined);
    return this.reading;
  }

  *read(element: Element, outer: Setting): Task<Reading> {
    const frames = [this.enter(element, outer, undefined)];
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const next = frame.children.next();
      if (next.done) {
        frames.pop();
        const parent = frames.at(-1);
        if (parent && frame.declared?.visible) parent.locals = { declaration: frame.declared, outer: parent.locals };
      } else if (next.value instanceof Element) {
        frames.push(this.enter(next.value, frame.setting, frame.locals));
        yield;
      } else this.text(next.value, frame);
    }
    return this.reading;
  }

  private enter(element: Element, outer: Setting, locals: Locals | undefined): Frame {
    const setting = inherit(outer, element);
    const { language } = setting;
    const { localName } = element;
    let declared: Mention | undefined;
    for (const attribute of language === 'data' ? [] : element.attributes) {
      const { name, rawValue } = attribute;
      if (attribute.declaredPrefix !== undefined) continue;
      if (
        name === 'name' &&
        (language === 'xslt' ? ['variable', 'param'] : language === 'schematron' ? ['let', 'param'] : []).includes(
          localName,
        )
      )
        declared = this.variable(element, attribute, setting);
      else if (name === 'name' && language === 'xslt' && localName === 'with-param')
        this.argument(element, attribute, setting, locals);
      else {
        const role = roleOf(element, attribute, setting);
        if (role === undefined) continue;
        if ('names' in role) this.names(element, attribute, role.names, role.declares);
        else if (role.syntax !== 'template' || /[{}&]/.test(rawValue)) {
          const isBroken = element.startTag.has(TokenFlag.Damaged) || (attribute.flags & TokenFlag.Damaged) !== 0;
          this.code(rawValue, attribute.valueStart, role.syntax, { element, setting, locals }, isBroken);
        }
      }
    }
    if (language === 'xslt' || language === 'schematron') this.directive(element);
    return { element, setting, locals, declared, children: language === 'data' ? [].values() : element.children() };
  }

  private directive(element: Element): void {
    const { localName } = element;
    const href = ['import', 'include', 'extends'].includes(localName) ? element.attribute('href') : undefined;
    if (href) {
      const at = span(href.valueStart - this.base, href.valueEnd - this.base);
      this.reading.links.push({ ...at, href: href.value.trim(), isImport: localName === 'import' });
    }
    if (localName === 'ns')
      this.reading.prefixes.push([element.attribute('prefix')?.value ?? '', element.attribute('uri')?.value ?? '']);
  }

  private text(token: Token, frame: Frame): void {
    const { tree, kind } = token;
    if (frame.setting.expandsText && (kind === TokenKind.Text || kind === TokenKind.CData) && !token.isBlank) {
      // An expression may run on into a neighbouring CDATA section, or past a comment.
      const isPart = [token.previous(), token.next()].some(
        (other) => other && [TokenKind.Text, TokenKind.CData, TokenKind.Comment].includes(other.kind) && !other.isBlank,
      );
      const at = kind === TokenKind.CData ? token.content : token;
      const raw = tree.textOf(at);
      if (/[{}]/.test(raw)) this.code(raw, at.start, 'template', frame, isPart, kind === TokenKind.CData);
    }
    this.readEntities(token);
  }

  /** An entity in content may bring elements, and so declarations and uses. */
  readEntities(token: Token): Reading {
    if (token.kind !== TokenKind.Text || !token.has(TokenFlag.Entity)) return this.reading;
    for (const { start, end, name = '', character } of referencesIn(token.text, token.start - this.base)) {
      const text = character ?? entityText(name, token.tree.doctype);
      if (text === undefined || text.includes('<')) this.reading.unread.push({ start, end, text });
    }
    return this.reading;
  }

  private code(
    raw: string,
    offset: number,
    syntax: Syntax,
    { element, setting, locals }: Pick<Frame, 'element' | 'setting' | 'locals'>,
    isInDoubt: boolean,
    isLiteral = false,
  ): void {
    const { reading } = this;
    const at = span(offset - this.base, offset - this.base + raw.length);
    if (raw.length > LONGEST_VALUE) return void reading.unread.push({ ...at, text: raw });
    const { version } = setting;
    const value = new Decoded(raw, at.start, isLiteral ? undefined : element.tree.doctype);
    for (const reference of value.unknown) reading.unread.push({ ...reference, text: undefined });
    const { regions, expressions, problem } = parseValue(value.text, syntax, version);
    const piece: Piece = { start: at.start, end: at.end, syntax, value, regions, version, namespaces: element.scope };
    reading.pieces.push(piece);
    for (const mention of mentionsIn(piece, expressions, locals)) reading.mentions.push(mention);
    // A bare ampersand has its error already.
    const isMalformed = !isLiteral && raw.includes('&') && raw.split('&').length - 1 > [...referencesIn(raw)].length;
    if (isInDoubt || isMalformed || value.unknown.length > 0 || !setting.isChecked) return;
    const found = problem ? syntaxMistake(piece, problem) : version < 2 ? newerSyntax(piece, expressions) : undefined;
    if (found) reading.problems.push(setting.isConditional ? { ...found, severity: 'warning' } : found);
  }

  private namesIn(element: Element, { rawValue, valueStart }: Attribute, kind: NameKind): Mention[] {
    const value = new Decoded(rawValue, valueStart - this.base, element.tree.doctype);
    for (const reference of value.unknown) this.reading.unread.push({ ...reference, text: undefined });
    return [...wordsIn(value.text)].flatMap((word) => {
      const name = nameIn(value.text, word);
      return name ? mentionOf(kind, name, value, element.scope) : [];
    });
  }

  private slot(
    element: Element,
    { valueStart, valueEnd }: Attribute,
    kind: NameKind,
    keywords: string[],
    ports?: string[],
  ): void {
    this.reading.slots.push({
      ...span(valueStart - this.base, valueEnd - this.base),
      kind,
      keywords,
      ports,
      namespaces: element.scope,
    });
  }

  private add(mention: Mention): Mention {
    this.reading.mentions.push(mention);
    if (mention.isDeclaration && mention.visible === undefined) this.reading.globals.push(mention);
    return mention;
  }

  private names(element: Element, attribute: Attribute, kind: NameKind, isDeclaration: boolean): void {
    const arity = kind === 'function' ? parametersOf(element).length : undefined;
    for (const mention of this.namesIn(element, attribute, kind))
      this.add(Object.assign(mention, { isDeclaration, arity }));
    const keywords = attribute.name === 'mode' ? ['#default', isDeclaration ? '#all' : '#current'] : [];
    if (!isDeclaration || attribute.name === 'mode') this.slot(element, attribute, kind, keywords);
  }

  private variable(element: Element, attribute: Attribute, setting: Setting): Mention | undefined {
    const { parent } = element;
    const mention = this.namesIn(element, attribute, 'variable').at(0);
    if (mention === undefined) return undefined;
    const isParameter = element.localName === 'param';
    // In Schematron, all but the variables of a concrete rule can be seen from afar.
    const isLocal =
      setting.language === 'schematron'
        ? parent?.localName === 'rule' && parent.attribute('abstract')?.value !== 'true'
        : element.start !== this.base && parent?.localName !== 'override';
    const visible = parent && isLocal ? span(element.end - this.base, parent.contentEnd - this.base) : undefined;
    const ports = isParameter && parent?.localName === 'template' ? portsOf(element, parent, setting) : undefined;
    return this.add(Object.assign(mention, { isDeclaration: true, isParameter, visible, ports }));
  }

  private argument(element: Element, attribute: Attribute, setting: Setting, locals: Locals | undefined): void {
    const { parent } = element;
    if (parent === undefined) return;
    const ports = parent.localName === 'next-iteration' ? undefined : portsOf(element, parent, setting);
    this.slot(element, attribute, 'variable', [], ports);
    for (const mention of this.namesIn(element, attribute, 'variable'))
      this.add({
        ...mention,
        isParameter: true,
        ports,
        binding: ports ? undefined : bindingOf(mention, parametersIn(locals)),
      });
  }
}

/** Without the variables, which may hide a parameter of `xsl:iterate`. */
function parametersIn(locals: Locals | undefined): Locals | undefined {
  const all: Mention[] = [];
  for (let each = locals; each; each = each.outer) if (each.declaration.isParameter) all.push(each.declaration);
  return all.reduceRight<Locals | undefined>((outer, declaration) => ({ declaration, outer }), undefined);
}

export const parametersOf = (element: Element): Element[] =>
  [...element.childElements()].filter(({ localName }) => localName === 'param');

function roleOf(
  element: Element,
  { name, prefix, localName, rawValue }: Attribute,
  { language }: Setting,
): Role | undefined {
  if (language === 'xslt') return prefix === '' ? xsltRole(element.localName, name, rawValue) : undefined;
  if (language === 'schematron') return schematronRole(element.localName, name);
  if (prefix !== '' && element.scope.uriOf(prefix) === XSLT_NAMESPACE) return xsltRole('', localName, rawValue);
  if (language === 'literal') return VALUE_TEMPLATE;
  return name === 'name' && isDeclaredFunction(element) ? xsltRole('function', name, rawValue) : extensionRole(name);
}
