// 3.1 and 3.2: what an `xi:include` asks for.
import type { Problem, Span } from '@xylem/parser/diagnostics';
import type { Element } from '@xylem/parser/syntax';
import { XINCLUDE_NAMESPACE } from './detect';
import {
  badEscape,
  badHeader,
  fragmentInHref,
  noTarget,
  pointerIntoText,
  secondFallback,
  strayChild,
  unknownParse,
} from './problems';

export interface Directive {
  /** Empty for the document itself. */
  readonly href: string;
  readonly isText: boolean;
  readonly encoding: string | undefined;
  readonly pointer: (Span & { readonly text: string }) | undefined;
  readonly fallback: Element | undefined;
}

/** The address, or else the name. */
export function anchorOf(include: Element): Span {
  const href = include.attribute('href');
  return href?.rawValue ? href.valueSpan : include.startTag.nameSpan;
}

/** Or its first mistake. */
export function readDirective(include: Element): Directive | Problem {
  const [href, parse, pointer] = ['href', 'parse', 'xpointer'].map((name) => include.attribute(name));
  const isText = parse?.value === 'text';
  if (parse && !isText && parse.value !== 'xml') return unknownParse(parse.valueSpan, parse.value);
  if (href?.value.includes('#')) return fragmentInHref(href.valueSpan);
  if (href && /%(?![\da-f]{2})/i.test(href.value)) return badEscape(href.valueSpan);
  if (isText && pointer) return pointerIntoText(pointer.nameSpan);
  if (!isText && !href?.value && !pointer) return noTarget(include.startTag.nameSpan, include.name);
  for (const header of [include.attribute('accept'), include.attribute('accept-language')])
    if (header && /[^ -~]/.test(header.value)) return badHeader(header.valueSpan, header.name);
  let fallback: Element | undefined;
  for (const child of include.childElements()) {
    if (child.namespaceUri !== XINCLUDE_NAMESPACE) continue;
    if (child.localName !== 'fallback') return strayChild(child.startTag.nameSpan, child.name);
    if (fallback !== undefined) return secondFallback(child.startTag.nameSpan);
    fallback = child;
  }
  return {
    href: href?.value ?? '',
    isText,
    encoding: include.attribute('encoding')?.value,
    pointer: pointer && { ...pointer.valueSpan, text: pointer.value },
    fallback,
  };
}
