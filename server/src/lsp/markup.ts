// Turns the features' plain data into Markdown and snippets, in which text from a document must stay text.
import type { MarkupContent, MarkupKind } from 'vscode-languageserver';
import type { SnippetPart } from '../features/types';
import type { Place } from '../semantics/document';
import { type Inline, type Paragraph, translationFor } from '../semantics/paragraphs';

function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&~|$]|:(?=\/\/)|(?<=www)\.|!$/gi, '\\$&')
    .replace(/[ \t]*[\r\n][ \t\r\n]*/g, ' ')
    .replace(/^\s+/, ' ')
    .replace(/^( ?\d*)([#+=.)-])/, '$1\\$2');
}

function fence(text: string, shortest: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(shortest, longest + 1));
}

function inlineMarkdown(part: Inline, address: (place: Place) => string | undefined): string {
  if (typeof part === 'string') return escapeMarkdown(part);
  if ('strong' in part) return `**${escapeMarkdown(part.strong)}**`;
  if ('emphasis' in part) return `*${escapeMarkdown(part.emphasis)}*`;
  if ('text' in part) {
    const target = ('url' in part ? part.url : address(part.link))?.replace(
      /[\s()<>\\]/g,
      (c) => `%${c.charCodeAt(0).toString(16).padStart(2, '0')}`,
    );
    return target === undefined ? escapeMarkdown(part.text) : `[${escapeMarkdown(part.text)}](${target})`;
  }
  const code = part.code.replace(/[\r\n]+/g, ' ') || ' ';
  const padding = /^`|`$/.test(code) ? ' ' : '';
  return fence(code, 1) + padding + code + padding + fence(code, 1);
}

function plain(part: Inline): string {
  if (typeof part === 'string') return part;
  if ('url' in part)
    return URL.canParse(part.text) && new URL(part.text).href === part.url ? part.text : `${part.text} (${part.url})`;
  return 'code' in part ? part.code : 'strong' in part ? part.strong : 'emphasis' in part ? part.emphasis : part.text;
}

/** `address` gives the target of a link to a place, and `locale` is the reader's language. */
export function toMarkup(
  paragraphs: readonly Paragraph[],
  kind: MarkupKind,
  address: (place: Place) => string | undefined,
  locale = 'en',
): MarkupContent {
  const inline = (parts: readonly Inline[]): string =>
    parts.map((part) => (kind === 'markdown' ? inlineMarkdown(part, address) : plain(part))).join('');
  const render = (paragraph: Paragraph): string => {
    if ('translations' in paragraph) return translationFor(paragraph.translations, locale).map(render).join('\n\n');
    if ('lines' in paragraph) {
      const { lines } = paragraph;
      return lines
        .map(({ marker, depth, content }) => (marker ? `${'    '.repeat(depth)}${marker} ` : '') + inline(content))
        .join(kind === 'markdown' && lines[0].marker === undefined ? '  \n' : '\n');
    }
    if (!('codeBlock' in paragraph)) return inline(paragraph);
    const { codeBlock } = paragraph;
    return kind === 'markdown' ? `${fence(codeBlock, 3)}xml\n${codeBlock}\n${fence(codeBlock, 3)}` : codeBlock;
  };
  return { kind, value: paragraphs.map(render).join('\n\n') };
}

export function toSnippet(parts: readonly SnippetPart[]): string {
  const escape = (text: string): string => text.replace(/[\\$}]/g, '\\$&');
  const render = (part: SnippetPart): string => {
    if (typeof part === 'string') return escape(part);
    if (part.choices?.length)
      return `\${${part.stop}|${part.choices.map((choice) => choice.replace(/[\\,|]/g, '\\$&')).join(',')}|}`;
    return part.placeholder ? `\${${part.stop}:${escape(part.placeholder)}}` : `\${${part.stop}}`;
  };
  // The short form is what people know, and is safe unless a digit follows.
  return parts
    .map((part, i) => {
      const next = parts.at(i + 1);
      const isBare = typeof part !== 'string' && !part.placeholder && !part.choices?.length;
      return isBare && !(typeof next === 'string' && /^\d|^$/.test(next)) ? `$${part.stop}` : render(part);
    })
    .join('');
}

/** For clients without snippets. */
export function toPlainText(parts: readonly SnippetPart[]): string {
  return parts
    .map((part) => (typeof part === 'string' ? part : (part.placeholder ?? part.choices?.[0] ?? '')))
    .join('');
}
