import { excerpt, span } from '@xylem/parser/diagnostics';
import type { Binding, SyntaxTree } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import { type QualifiedName, qualifiedNameAt } from '../../semantics/names/qualified-name';
import { titleOf } from '../../semantics/names/well-known';
import type { Inline, Paragraph } from '../../semantics/paragraphs';
import type { Hover } from '../types';

const LONGEST_SHOWN = 500;

const code = (text: string): Inline => ({ code: excerpt(text, LONGEST_SHOWN) });

/** Says which namespace the name at the cursor is in, and why. */
export function namespaceHover({ tree }: XmlDocument, offset: number): Hover | undefined {
  const name = qualifiedNameAt(tree, offset);
  return name && { start: name.start, end: name.end, paragraphs: describe(tree, name) };
}

function describe(tree: SyntaxTree, { role, prefix, localName, scope }: QualifiedName): Paragraph[] {
  if (role === 'attribute' && prefix === '') {
    const why = scope.uriOf('') ? ' The default namespace does not apply to attributes.' : '';
    return [[code(localName), ' is in ', { strong: 'no namespace' }, `.${why}`]];
  }
  const [uri, binding, shadowed] = [scope.uriOf(prefix), scope.lookup(prefix), scope.shadowed(prefix)];
  const paragraphs: Paragraph[] = [headline(prefix, localName, uri)];
  if (uri && localName !== '') paragraphs.push(['Expanded name: ', code(`{${excerpt(uri, 400)}}${localName}`)]);
  if (binding) paragraphs.push([binding.uri === '' ? 'Undeclared ' : 'Declared ', ...origin(tree, binding), '.']);
  if (shadowed?.uri) {
    const verb = shadowed.uri === uri ? 'Repeats and shadows ' : 'Shadows ';
    paragraphs.push([verb, ...namespace(shadowed.uri), ', declared ', ...origin(tree, shadowed), '.']);
  }
  return paragraphs;
}

function headline(prefix: string, localName: string, uri: string | undefined): Inline[] {
  if (uri === undefined) return ['The prefix ', code(prefix), ' is ', { strong: 'not declared' }, ' here.'];
  if (uri !== '') return [...(prefix ? ['Prefix ', code(prefix)] : ['Default namespace']), ': ', ...namespace(uri)];
  const subject = localName === '' ? ['Elements without a prefix are'] : [code(localName), ' is'];
  return [...subject, ' in ', { strong: 'no namespace' }, '.'];
}

function namespace(uri: string): Inline[] {
  const title = titleOf(uri);
  return title === undefined ? [code(uri)] : [code(uri), ' (', { strong: title }, ')'];
}

function origin(tree: SyntaxTree, { prefix, declaration }: Binding): Inline[] {
  if (declaration === undefined)
    return [prefix === 'xml' ? 'by XML itself: it is predeclared in every document' : 'by a default in the DTD'];
  const { start, end } = declaration;
  const link = { text: `line ${tree.lineAt(start) + 1}`, link: span(start, end) };
  return ['on ', code(`<${tree.tokenAt(start)?.name ?? ''}>`), ', ', link];
}
