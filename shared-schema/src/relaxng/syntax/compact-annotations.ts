// The annotations of the compact syntax: `##`, `[ … ]` and `>>`.
import { excerpt } from '@xylem/parser/diagnostics';
import { type ExpandedName, keyOf, localNameOf, prefixOf } from '@xylem/parser/syntax';
import type { Token } from './compact-lexer';
import { isWord, type Tokens } from './compact-tokens';
import {
  ANNOTATIONS_NAMESPACE,
  type ForeignAttribute,
  type ForeignElement,
  type GrammarNode,
  isXmlnsNamespace,
  RELAX_NG_NAMESPACE,
} from './model';

export interface Annotations {
  readonly attributes: readonly ForeignAttribute[];
  readonly elements: readonly ForeignElement[];
}

const DOCUMENTATION: ExpandedName = { namespace: ANNOTATIONS_NAMESPACE, localName: 'documentation' };

const isName = (token: Token): boolean => isWord(token) || token.type === 'qualified';

function nameOf(tokens: Tokens, token: Token, isOutermost: boolean): ExpandedName {
  const namespace = token.type === 'qualified' ? tokens.namespaceOf(prefixOf(token.text), token) : '';
  if (namespace === undefined) tokens.report(token, 'An annotation cannot have a prefix that is declared as inherit.');
  else if (isOutermost && namespace === RELAX_NG_NAMESPACE)
    tokens.report(token, 'An annotation cannot be in the namespace of RELAX NG.');
  return { namespace: namespace ?? '', localName: localNameOf(token.text) };
}

function readAttributes(tokens: Tokens, isOutermost: boolean): ForeignAttribute[] {
  const attributes = new Map<string, ForeignAttribute>();
  while (isName(tokens.next) && tokens.is('=', 1)) {
    const token = tokens.take();
    const name = nameOf(tokens, token, isOutermost);
    const key = keyOf(name.namespace, name.localName);
    if (key === 'xmlns' || isXmlnsNamespace(name.namespace))
      tokens.report(token, 'An annotation cannot declare a namespace. Declare it at the top.');
    else if (isOutermost && name.namespace === '')
      tokens.report(token, `The annotation ${excerpt(token.text)} needs a prefix for a namespace.`);
    else if (attributes.has(key)) tokens.report(token, `${excerpt(token.text)} is given twice. Remove one.`);
    tokens.take();
    attributes.set(key, { name, ...tokens.literal() });
  }
  return [...attributes.values()];
}

/** annotationElement ::= name "[" attribute* (annotationElement | literal)* "]" */
export function readAnnotationElement(tokens: Tokens, isOutermost = true): ForeignElement {
  const token = isName(tokens.next) ? tokens.take() : tokens.expected('the name of an annotation, or "]"');
  const name = nameOf(tokens, token, isOutermost);
  tokens.expect('[');
  tokens.descend();
  const attributes = readAttributes(tokens, false);
  const children: (ForeignElement | string)[] = [];
  while (!tokens.accept(']'))
    children.push(tokens.next.type === 'literal' ? tokens.literal().value : readAnnotationElement(tokens, false));
  tokens.depth--;
  return { name, start: token.start, end: token.end, scope: tokens.scope, attributes, children };
}

/** annotations ::= documentation* ["[" attribute* annotationElement* "]"] */
export function readAnnotations(tokens: Tokens): Annotations | undefined {
  const { start, type } = tokens.next;
  if (type !== 'documentation' && !tokens.is('[')) return undefined;
  const elements: ForeignElement[] = [];
  const lines: string[] = [];
  while (tokens.next.type === 'documentation') lines.push(tokens.take().text);
  if (lines.length > 0)
    elements.push({
      name: DOCUMENTATION,
      start,
      end: tokens.previousEnd,
      scope: tokens.scope,
      attributes: [],
      children: [lines.join('\n')],
    });
  if (!tokens.accept('[')) return { attributes: [], elements };
  const attributes = readAttributes(tokens, true);
  while (!tokens.accept(']')) elements.push(readAnnotationElement(tokens));
  return { attributes, elements };
}

export function annotated(node: GrammarNode, annotations: Annotations | undefined): GrammarNode {
  if (annotations === undefined) return node;
  node.annotations = [...annotations.elements, ...node.annotations];
  node.foreignAttributes = [...annotations.attributes, ...node.foreignAttributes];
  return node;
}

/** followAnnotations ::= (">>" annotationElement)* */
export function followed(tokens: Tokens, node: GrammarNode): GrammarNode {
  if (!tokens.is('>>')) return node;
  const annotations = [...node.annotations];
  while (tokens.accept('>>')) annotations.push(readAnnotationElement(tokens));
  node.annotations = annotations;
  return node;
}
