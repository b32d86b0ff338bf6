// The snippet for a new element or attribute, with all that the schema requires of it.
import { VOCABULARIES, wordsOf } from '@xylem/parser/vocabularies';
import { type AttributeInfo, type ElementInfo, escaped, type ValueInfo } from '@xylem/schema/core';
import type { SnippetPart } from '../types';
import type { Speller } from './speller';

/** Beyond these a snippet is more work than help, and the error on the element says what is still missing. */
const DEEPEST = 4;
const MOST_ELEMENTS = 30;
const MOST_CHOICES = 40;

function usualTagOf({ name: { namespace, localName } }: ElementInfo): readonly string[] {
  const tags = VOCABULARIES.find(
    ({ usualTags, elementNamespace }) => usualTags && elementNamespace?.test(namespace),
  )?.usualTags;
  return tags && Object.hasOwn(tags, localName) ? wordsOf(tags[localName]) : [];
}

export class Skeleton {
  private stops = 0;
  private elements = 0;
  private readonly open: ElementInfo[] = [];

  /** `unit` is one level of indentation; without it, all stays on one line. */
  constructor(
    private readonly speller: Speller,
    private readonly unit: string | undefined,
  ) {}

  /** From after the `<`. A root gets its namespace as the default, and carries all declarations itself. */
  element(info: ElementInfo, isRoot: boolean): { name: string; snippet: SnippetPart[] } {
    return this.speller.within(() => {
      const { name, xmlns } = this.speller.element(info, isRoot);
      const usual = usualTagOf(info);
      const attributes = [...info.attributes, ...(info.admittedAttributes ?? [])]
        .filter(({ required, name: { localName } }) => required || usual.includes(localName))
        .flatMap((each) => [' ', ...this.attribute(each).snippet]);
      const rest =
        info.content === 'empty' || usual.includes('/') ? ['/>'] : ['>', ...this.content(info), `</${name}>`];
      const needed = isRoot ? this.speller.declarations : [];
      // Several namespace names make a line too long to read.
      const gap = needed.length > 1 && this.unit !== undefined ? `\n${this.unit}` : ' ';
      const declarations = needed.map((declaration) => gap + declaration);
      return { name, snippet: [name, xmlns, ...declarations, ...attributes, ...rest].filter((part) => part !== '') };
    });
  }

  attribute(info: AttributeInfo): { name: string; snippet: SnippetPart[] } {
    const name = this.speller.attribute(info);
    return { name, snippet: [`${name}="`, this.value(info.value), '"'] };
  }

  private value(value: ValueInfo | undefined): SnippetPart {
    if (value?.fixed !== undefined) return escaped(value.fixed);
    const all = value?.choices ?? [];
    const choices = (all.length <= MOST_CHOICES ? all : []).map(({ value: localName, namespace }) =>
      namespace === undefined ? escaped(localName) : (this.speller.inScope({ namespace, localName }) ?? ''),
    );
    const stop = ++this.stops;
    if (choices.length > 0 && !choices.includes('')) return { stop, choices };
    return value?.default ? { stop, placeholder: escaped(value.default) } : { stop };
  }

  private content(info: ElementInfo): SnippetPart[] {
    const isOutermost = this.open.length === 0;
    const isWithin = this.open.length < DEEPEST && !this.open.includes(info);
    const children = isWithin ? info.requiredChildren.slice(0, Math.max(0, MOST_ELEMENTS - this.elements)) : [];
    if (children.length === 0) {
      const value = this.value(info.value);
      // With nothing to choose, the cursor simply ends up inside.
      return [isOutermost && typeof value !== 'string' && !value.choices && !value.placeholder ? { stop: 0 } : value];
    }
    const lineAt = (depth: number): string =>
      this.unit === undefined || info.content === 'mixed' ? '' : `\n${this.unit.repeat(depth)}`;
    this.elements += children.length;
    const depth = this.open.push(info);
    const parts = children.flatMap((child) => [`${lineAt(depth)}<`, ...this.element(child, false).snippet]);
    this.open.pop();
    return [...parts, lineAt(depth - 1)];
  }
}
