// An included file leaves its DTD behind, so what that supplies is written out first: entities and attribute defaults.
import type { Span } from '@xylem/parser/diagnostics';
import {
  Attr,
  opensElement,
  referencesIn,
  Scanner,
  type Task,
  TokenFlag,
  TokenKind,
  TOKENS_PER_STEP,
  TreeWalker,
} from '@xylem/parser/syntax';
import { MappedText, type Origin, type Part, TextBuilder } from './mapped-text';

/**
 * Stands for content that is not known. It is a reference to an entity that nothing declares, after which every
 * validator takes anything, and doubts no reference to an id.
 */
export const GAP = '&xi.unknown;';

const characterReference = (character: string): string => `&#${character.charCodeAt(0)};`;
const NAMED: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const spell = (character: string): string => NAMED[character] ?? characterReference(character);

export const asText = (text: string): string => text.replace(/[&<>\r]/g, spell);
export const asValue = (text: string): string => text.replace(/[&<"\t\n\r]/g, spell);

export interface Flattened {
  readonly text: MappedText;
  /** The references whose text is not known. */
  readonly unknown: readonly (Span & { readonly name: string })[];
}

/** The entities of `part` must have passed the check, which bounds their depth and size. */
export function* flatten(part: Part, keepsDoctype: boolean): Task<Flattened> {
  const { tree } = part;
  const { dtd } = tree.doctype;
  if (dtd === undefined) return { text: MappedText.of(part), unknown: [] };
  const flattener = new Flattener(part, !keepsDoctype);
  const walker = new TreeWalker(tree);
  for (let count = 1; walker.next(); count++) {
    if (walker.implied || (walker.kind === TokenKind.Doctype && !keepsDoctype)) continue;
    yield* flattener.token(walker.scanner, walker.base, undefined);
    if (count % TOKENS_PER_STEP === 0) yield;
  }
  const text = yield* flattener.out.finish(part, keepsDoctype ? tree.options : { namespaces: true });
  return { text, unknown: flattener.unknown };
}

class Flattener {
  readonly out = new TextBuilder();
  readonly unknown: (Span & { name: string })[] = [];
  private readonly open = new Set<string>();
  private steps = 0;

  constructor(
    private readonly part: Part,
    private readonly writesAttributes: boolean,
  ) {}

  /** Within an entity, everything has the place of the `reference`. */
  *token(scanner: Scanner, base: number, reference: Origin | undefined): Task<void> {
    const { part, out } = this;
    const { text, start, end, kind, flags } = scanner;
    let done = start;
    const origin = (from: number, to: number, as: Origin['kind']): Origin =>
      reference ?? { part, kind: as, start: base + from, end: base + to };
    const copyTo = (to: number): void => {
      const piece = text.slice(done, to);
      // A carriage return in an entity came from a character reference.
      const isEscaped = reference !== undefined && kind === TokenKind.Text;
      out.write(isEscaped ? piece.replaceAll('\r', '&#13;') : piece, origin(done, to, 'copied'));
      done = to;
    };
    if (kind === TokenKind.Text && (flags & TokenFlag.Entity) !== 0) {
      for (const found of referencesIn(text.slice(start, end), start)) {
        if (found.name === undefined || found.character !== undefined) continue;
        copyTo(found.start);
        yield* this.entity(found.name, origin(found.start, found.end, 'derived'));
        done = found.end;
      }
    } else if (opensElement(kind) && this.writesAttributes) {
      const { doctype } = part.tree;
      const { attributes, nameStart, nameEnd } = scanner;
      const elementName = text.slice(nameStart, nameEnd);
      const written = new Set<string>();
      let last = nameEnd;
      for (let slot = 0; slot < scanner.attributeCount * Attr.Size; slot += Attr.Size) {
        const name = text.slice(attributes[slot + Attr.NameStart], attributes[slot + Attr.NameEnd]);
        const [from, to] = [attributes[slot + Attr.ValueStart], attributes[slot + Attr.ValueEnd]];
        const raw = text.slice(from, to);
        const value = doctype.attributeValue(elementName, name, raw);
        written.add(name);
        last = attributes[slot + Attr.End];
        if (value === raw) continue;
        copyTo(from);
        out.write(asValue(value).replaceAll("'", '&apos;'), origin(from, to, 'derived'));
        done = to;
      }
      copyTo(last);
      for (const { name, value } of doctype.attributeDefaults(elementName))
        if (!written.has(name))
          out.write(` ${name}="${asValue(value)}"`, { ...origin(last, last, 'added'), kind: 'added' });
    }
    copyTo(end);
  }

  private *entity(name: string, reference: Origin): Task<void> {
    const { tree } = this.part;
    const text = this.open.has(name) ? undefined : tree.doctype.replacementText(name);
    if (text === undefined) {
      this.unknown.push({ start: reference.start, end: reference.end, name });
      return this.out.write(GAP, { ...reference, kind: 'added' });
    }
    this.open.add(name);
    const scanner = new Scanner({ version: tree.version, namespaces: true, replacementText: true }).reset(text, -1);
    for (let at = 0; at < text.length; at = scanner.end) {
      scanner.scan(at);
      yield* this.token(scanner, 0, reference);
      if (++this.steps % TOKENS_PER_STEP === 0) yield;
    }
    this.open.delete(name);
  }
}
