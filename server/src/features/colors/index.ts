import type { Span } from '@xylem/parser/diagnostics';
import {
  localNameOf,
  type Scanner,
  skipSpace,
  type Task,
  TokenFlag,
  TokenKind,
  TOKENS_PER_STEP,
  TreeWalker,
} from '@xylem/parser/syntax';
import { type Dialect, dialectOf, isColorAttribute, isTextual } from '../../semantics/dialects';
import type { XmlDocument } from '../../semantics/document';
import { attributesOf } from '../../semantics/search/sieve';
import * as notation from './notation';

export type Color = notation.Color;

export interface ColorSwatch extends Span {
  readonly color: Color;
}

const LONGEST_COLOR = 80;
/** A declaration of CSS, as far as the end of its value. */
const CSS_DECLARATION = /(?<![-\w])([-\w]{1,40})\s{0,9}:([^;{}]{1,400})(?=[;}]|$)/g;
const CSS_WORD = /url\([^)]*\)|[-\w]+\([^()]*\)|[-#\w]+/g;

/** The colours of an SVG, Android or XAML document, up to `limits.maxSymbols`. */
export function* documentColors({ tree, settings }: XmlDocument): Task<ColorSwatch[]> {
  const dialect = dialectOf(tree);
  if (dialect === undefined) return [];
  const swatches: ColorSwatch[] = [];
  const { maxSymbols } = settings.limits;
  const walker = new TreeWalker(tree);
  let parent = '';
  for (let steps = 1; swatches.length < maxSymbols && walker.next(); steps++) {
    if (steps % (TOKENS_PER_STEP / 8) === 0) yield;
    const { kind, scanner, base } = walker;
    if (kind === TokenKind.StartTag || kind === TokenKind.EmptyTag) {
      parent = kind === TokenKind.StartTag ? walker.name : '';
      for (const found of inTag(dialect, scanner, base)) if (swatches.push(found) >= maxSymbols) break;
    } else if (kind === TokenKind.EndTag) parent = '';
    else if (parent !== '' && (scanner.flags & TokenFlag.Blank) === 0) {
      for (const found of inContent(dialect, parent, scanner, base)) if (swatches.push(found) >= maxSymbols) break;
    }
  }
  return swatches;
}

function* inTag(dialect: Dialect, scanner: Scanner, base: number): Generator<ColorSwatch> {
  const attributes = attributesOf(scanner, base);
  for (const { name, rawValue, valueStart } of attributes) {
    // XAML's <Setter Property="Fill" Value="Red"/> names the attribute in another.
    const role = name === 'Value' ? (attributes.find((other) => other.name === 'Property')?.rawValue ?? name) : name;
    if (dialect === 'css' && name === 'style') yield* inCss(rawValue, valueStart);
    else yield* inValue(dialect, role, rawValue, valueStart);
  }
}

function inContent(dialect: Dialect, parent: string, scanner: Scanner, base: number): Iterable<ColorSwatch> {
  const { kind, text } = scanner;
  if (kind !== TokenKind.Text && kind !== TokenKind.CData) return [];
  const [start, end] =
    kind === TokenKind.Text ? [scanner.start, scanner.end] : [scanner.contentStart, scanner.contentEnd];
  if (dialect !== 'css') return inValue(dialect, parent, text.slice(start, end), base + start);
  return localNameOf(parent) === 'style' ? inCss(text.slice(start, end), base + start) : [];
}

function inValue(dialect: Dialect, name: string, raw: string, base: number): ColorSwatch[] {
  const text = raw.length > LONGEST_COLOR ? '' : raw.trim();
  let color: Color | undefined;
  if (dialect === 'css') color = isColorAttribute(name) ? readCss(text) : undefined;
  else if (text.startsWith('#')) color = isTextual(name) ? undefined : notation.readHex(text, true);
  else if (dialect === 'xaml' && isColorAttribute(name)) color = notation.readName(text);
  const start = base + skipSpace(raw, 0);
  return color ? [{ start, end: start + text.length, color }] : [];
}

const readCss = (text: string): Color | undefined =>
  notation.readHex(text, false) ?? notation.readFunction(text) ?? notation.readName(text);

function* inCss(css: string, base: number): Generator<ColorSwatch> {
  for (const { index, 0: declaration, 1: property, 2: value } of css.matchAll(CSS_DECLARATION)) {
    const valueStart = base + index + declaration.length - value.length;
    const takesNames = isColorAttribute(property) || /^(?:border|outline)|shadow$/.test(property);
    for (const { index: at, 0: word } of value.matchAll(CSS_WORD)) {
      const color = takesNames || /[#(]/.test(word) ? readCss(word) : undefined;
      if (color) yield { start: valueStart + at, end: valueStart + at + word.length, color };
    }
  }
}

/** The ways to write `color` in place of the swatch at `at`, the way that is used there first. */
export function colorPresentations({ tree }: XmlDocument, at: Span, color: Color): string[] {
  const dialect = dialectOf(tree) ?? 'css';
  const written = tree.slice(at.start, Math.min(at.end, at.start + LONGEST_COLOR));
  const isUpperCase = written.startsWith('#') && /[a-f]/i.test(written) ? !/[a-f]/.test(written) : dialect !== 'css';
  const hex = (withAlpha: boolean): string => {
    const text = notation.writeHex(color, dialect !== 'css', withAlpha || !notation.isOpaque(color));
    return isUpperCase ? text.toUpperCase() : text;
  };
  const hadAlpha = /^#(?:.{4}|.{8})$/.test(written);
  const others = dialect === 'css' ? [notation.writeRgb(color), notation.writeHsl(color)] : [hex(!hadAlpha)];
  const name = dialect === 'android' ? undefined : notation.writeName(color);
  const named = name === undefined ? [] : [dialect === 'xaml' ? name[0].toUpperCase() + name.slice(1) : name];
  const all = [...new Set([hex(hadAlpha), ...others, ...named])];
  return all.sort((a, b) => Number(styleOf(b) === styleOf(written)) - Number(styleOf(a) === styleOf(written)));
}

const styleOf = (text: string): string => /^(?:#|rgb|hsl)/i.exec(text)?.[0].toLowerCase() ?? 'name';
