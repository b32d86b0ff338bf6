import type { Span } from '@xylem/parser/diagnostics';
import { Ch, doctypeToken, type Element, type SyntaxTree, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { escaped } from '../../semantics/attributes';
import type { Completion, SnippetPart } from '../types';

type Snippet = readonly [label: string, detail: string, ...parts: SnippetPart[]];

const stop = (number: number, placeholder?: string): SnippetPart => ({ stop: number, placeholder });

/** The markup other than elements that may start at `at`, whose span includes any `<`. */
export function markupSnippets(tree: SyntaxTree, at: Span, parent: Element | undefined): Completion[] {
  const snippets: Snippet[] = parent ? [] : prologSnippets(tree, at);
  snippets.push(['<!-- -->', 'Comment', '<!-- ', stop(1), ' -->']);
  if (parent) snippets.push(['<![CDATA[ ]]>', 'CDATA section', '<![CDATA[', stop(1), ']]>']);
  return snippets.map(([label, detail, ...snippet]) => ({
    start: at.start,
    end: at.end,
    label,
    filterText: label.replace(/[ >].*/, ''),
    detail,
    kind: 'snippet',
    snippet,
  }));
}

function prologSnippets(tree: SyntaxTree, at: Span): Snippet[] {
  const snippets: Snippet[] = [];
  // What is being typed may be read as a root, a DOCTYPE or a declaration already.
  const other = <T extends Span>(found: T | undefined): T | undefined =>
    found?.start === at.start ? undefined : found;
  const root = other(tree.root);
  const isFirst = at.start === Number(tree.charCodeAt(0) === Ch.ByteOrderMark);
  if (isFirst && !/^\s*<\?xml\s/.test(tree.slice(at.end, at.end + 100)))
    snippets.push(['<?xml ?>', 'XML declaration', '<?xml version="1.0" encoding="', stop(1, 'UTF-8'), '"?>']);
  if (root && root.start < at.start) return snippets;
  const name = root?.name || 'root';
  if (other(doctypeToken(tree)) === undefined) {
    snippets.push(
      [
        '<!DOCTYPE SYSTEM>',
        'DOCTYPE with a DTD file',
        '<!DOCTYPE ',
        stop(1, name),
        ' SYSTEM "',
        stop(2, 'schema.dtd'),
        '">',
      ],
      ['<!DOCTYPE [ ]>', 'DOCTYPE with an internal subset', '<!DOCTYPE ', stop(1, name), ' [\n\t', stop(2), '\n]>'],
    );
  }
  snippets.push(
    ['<?xml-model ?>', 'Bind a schema', '<?xml-model href="', stop(1, 'schema.xsd'), '"?>'],
    [
      '<?xml-stylesheet ?>',
      'Bind a style sheet',
      '<?xml-stylesheet type="',
      stop(1, 'text/xsl'),
      '" href="',
      stop(2, 'style.xsl'),
      '"?>',
    ],
  );
  if (root) return snippets;
  const [opening, closing] = [
    ['<', stop(1, name)],
    ['">\n\t', stop(0), '\n</', stop(1, name), '>'],
  ];
  const [xsi, uri, file] = [` xmlns:xsi="${XSI_NAMESPACE}" xsi:`, stop(2, 'urn:example'), stop(3, 'schema.xsd')];
  return [
    ...snippets,
    [
      '<root xsi:schemaLocation>',
      'Root with a namespace and a schema',
      ...opening,
      ' xmlns="',
      uri,
      `"${xsi}schemaLocation="`,
      uri,
      ' ',
      file,
      ...closing,
    ],
    [
      '<root xsi:noNamespaceSchemaLocation>',
      'Root with a schema',
      ...opening,
      `${xsi}noNamespaceSchemaLocation="`,
      file,
      ...closing,
    ],
  ];
}

/** The attributes that bind a schema to a root element, with the declaration of `xsi` if it is missing. */
export function schemaBindingSnippets(root: Element, at: Span): Completion[] {
  const bound = root.scope.bindings().find(({ prefix, uri }) => prefix !== '' && uri === XSI_NAMESPACE)?.prefix;
  if (bound === undefined && root.scope.lookup('xsi')) return [];
  const uri = root.namespaceUri;
  const label = `${bound ?? 'xsi'}:${uri ? 'schemaLocation' : 'noNamespaceSchemaLocation'}`;
  if (root.attribute(label)) return [];
  const declaration = bound === undefined ? `xmlns:xsi="${XSI_NAMESPACE}" ` : '';
  const snippet = [`${declaration}${label}="${uri ? `${escaped(uri, '"')} ` : ''}`, stop(1, 'schema.xsd'), '"'];
  return [{ start: at.start, end: at.end, label, detail: 'Bind a schema', kind: 'snippet', snippet }];
}
