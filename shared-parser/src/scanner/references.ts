// Reading references out of text that the scanner has already judged.
import type { Span } from '../diagnostics/problem';
import { Ch, skipName } from './characters';

/** Up to four ASCII characters as one number, which compares faster than a string. */
const packed = (name: string): number => [...name].reduce((sum, letter) => (sum << 7) | letter.charCodeAt(0), 0);
const [AMP, LT, GT, QUOT, APOS] = ['amp', 'lt', 'gt', 'quot', 'apos'].map(packed);

/** The character that one of the five predefined entities stands for, given where its name is. */
export function predefinedEntityAt(text: string, start: number, end: number): string | undefined {
  if (end - start > 4) return undefined;
  let name = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x61 || code > 0x7a) return undefined;
    name = (name << 7) | code;
  }
  if (name === AMP) return '&';
  return name === LT ? '<' : name === GT ? '>' : name === QUOT ? '"' : name === APOS ? "'" : undefined;
}

export const predefinedEntity = (name: string): string | undefined => predefinedEntityAt(name, 0, name.length);

/** The end of the reference to a predefined entity whose `&` is at `start`, or `start` when there is none. */
export function skipPredefinedReference(text: string, start: number): number {
  const last = Math.min(start + 5, text.length - 1);
  for (let at = start + 3; at <= last; at++) {
    if (text.charCodeAt(at) === Ch.Semicolon)
      return predefinedEntityAt(text, start + 1, at) === undefined ? start : at + 1;
  }
  return start;
}

const radixAt = (text: string, ampersand: number): number => (text.charCodeAt(ampersand + 2) === Ch.LowerX ? 16 : 10);

function digitValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : 16;
}

/** The end of the digits of the character reference whose `&#` is at `ampersand`. */
export function skipDigits(text: string, ampersand: number): number {
  const radix = radixAt(text, ampersand);
  let at = ampersand + (radix === 16 ? 3 : 2);
  while (at < text.length && digitValue(text.charCodeAt(at)) < radix) at++;
  return at;
}

/** The code point of a character reference whose digits end at `end`: -1 without digits, 0x110000 when too high. */
export function characterReferenceValue(text: string, ampersand: number, end: number): number {
  const radix = radixAt(text, ampersand);
  let value = -1;
  for (let at = ampersand + (radix === 16 ? 3 : 2); at < end; at++) {
    value = Math.min(Math.max(value, 0) * radix + digitValue(text.charCodeAt(at)), 0x110000);
  }
  return value;
}

export interface Reference extends Span {
  /** The entity's name; undefined for a character reference. */
  readonly name: string | undefined;
  /** What a character reference or a predefined entity stands for. */
  readonly character: string | undefined;
}

/** The complete reference whose `&` is at `start`, if there is one. */
export function referenceAt(text: string, start: number): Reference | undefined {
  const numeric = text.charCodeAt(start + 1) === Ch.Hash;
  const predefinedEnd = numeric ? start : skipPredefinedReference(text, start);
  const stop = numeric
    ? skipDigits(text, start)
    : predefinedEnd > start
      ? predefinedEnd - 1
      : skipName(text, start + 1);
  if (stop === start + 1 || text.charCodeAt(stop) !== Ch.Semicolon) return undefined;
  const end = stop + 1;
  if (!numeric)
    return { start, end, name: text.slice(start + 1, stop), character: predefinedEntityAt(text, start + 1, stop) };
  const value = characterReferenceValue(text, start, stop);
  return value < 0 || value > 0x10ffff
    ? undefined
    : { start, end, name: undefined, character: String.fromCodePoint(value) };
}

/** The complete references in raw text or a raw attribute value. Their offsets count from `base`. */
export function* referencesIn(raw: string, base = 0): Generator<Reference> {
  for (let at = raw.indexOf('&'); at >= 0; at = raw.indexOf('&', at + 1)) {
    const found = referenceAt(raw, at);
    if (found !== undefined) yield { ...found, start: base + found.start, end: base + found.end };
  }
}

/** Replaces character references and predefined entities, and other entities where `entityText` knows them. */
export function resolveReferences(raw: string, entityText?: (name: string) => string | undefined): string {
  let result = '';
  let copied = 0;
  for (let at = raw.indexOf('&'); at >= 0; at = raw.indexOf('&', at + 1)) {
    // By far the commonest, and worth doing without an object.
    if (raw.startsWith('amp;', at + 1)) {
      result += raw.slice(copied, at + 1);
      copied = at + '&amp;'.length;
      continue;
    }
    const found = referenceAt(raw, at);
    const text = found?.character ?? (found?.name === undefined ? undefined : entityText?.(found.name));
    if (found === undefined || text === undefined) continue;
    result += raw.slice(copied, at) + text;
    copied = found.end;
  }
  return copied === 0 ? raw : result + raw.slice(copied);
}

/** 3.3.3 Attribute-Value Normalization, for an attribute of type CDATA in XML 1.0. */
export const attributeValue = (raw: string): string => resolveReferences(raw.replace(/\r\n?|[\n\t]/g, ' '));
