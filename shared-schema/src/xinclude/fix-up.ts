// 4.5.4 to 4.5.6: an element keeps its namespaces, base and language where it is included.
import type { Element } from '@xylem/parser/syntax';
import { relativeBase } from './base';
import { asValue } from './flatten';
import type { Infoset, Inherited } from './infoset';
import type { TextBuilder } from './mapped-text';

/** Copies the start tag of `element` to a place where `outer` holds. */
export function copyStartTag(
  out: TextBuilder,
  from: Infoset,
  element: Element,
  outer: Inherited,
  withBaseAndLanguage: boolean,
): void {
  const { text } = from;
  const { startTag, attributes, scope } = element;
  const added = new Map<string, string>();
  for (const prefix of new Set(['', ...scope.bindings().map((binding) => binding.prefix)])) {
    const [name, uri] = [prefix === '' ? 'xmlns' : `xmlns:${prefix}`, scope.uriOf(prefix) ?? ''];
    if (uri !== outer.scope.uriOf(prefix) && !element.attribute(name)) added.set(name, uri);
  }
  let done = startTag.start;
  if (withBaseAndLanguage) {
    const { base, language } = from.inheritedIn(element);
    if (language.toLowerCase() !== outer.language.toLowerCase() && !element.attribute('xml:lang'))
      added.set('xml:lang', language);
    const [written, relative] = [element.attribute('xml:base'), relativeBase(base, outer.base)];
    if (written !== undefined) {
      out.copy(text, done, written.valueStart);
      out.write(asValue(relative ?? '').replaceAll("'", '&apos;'), { ...text.originOf(written), kind: 'added' });
      done = written.valueEnd;
    } else if (relative !== undefined) added.set('xml:base', relative);
  }
  const last = attributes.at(-1)?.end ?? startTag.nameEnd;
  out.copy(text, done, last);
  const origin = { ...text.originOf(startTag.nameSpan), kind: 'added' } as const;
  for (const [name, value] of added) out.write(` ${name}="${asValue(value)}"`, origin);
  out.copy(text, last, startTag.end);
}
