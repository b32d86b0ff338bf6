// The name classes of the compact syntax.
import { prefixOf } from '@xylem/parser/syntax';
import { annotated, followed, readAnnotations } from './compact-annotations';
import { EXCEPT_RULE, type Tokens } from './compact-tokens';
import type { GrammarNode } from './model';

/** nameClass ::= simple ("|" simple)* | (nsName | anyName) "-" simple */
export function readNameClass(tokens: Tokens, isAttribute: boolean): GrammarNode {
  tokens.descend();
  let node = readSimple(tokens, isAttribute);
  if (tokens.is('-') && (node.kind === 'anyName' || node.kind === 'nsName') && tokens.all[tokens.at - 1].text !== ')') {
    const minus = tokens.take();
    followed(tokens, node.add(tokens.node('except', minus).add(readSimple(tokens, isAttribute))));
    if (tokens.is('|') || tokens.is('-')) tokens.fail(minus, EXCEPT_RULE);
  }
  followed(tokens, node);
  if (tokens.is('|')) {
    node = tokens.node('choice', tokens.next).add(node);
    while (tokens.accept('|')) node.add(followed(tokens, readSimple(tokens, isAttribute)));
    if (tokens.is('-')) tokens.fail(tokens.next, EXCEPT_RULE);
  }
  tokens.depth--;
  return node;
}

function readSimple(tokens: Tokens, isAttribute: boolean): GrammarNode {
  const annotations = readAnnotations(tokens);
  const token = tokens.next;
  let node;
  if (tokens.accept('(')) {
    node = readNameClass(tokens, isAttribute);
    tokens.expect(')');
  } else if (tokens.accept('*')) node = tokens.node('anyName', token);
  else if (token.type === 'wildcard') {
    node = tokens.node('nsName', tokens.take());
    node.namespace = tokens.namespaceOf(token.text, token);
  } else if (token.type === 'qualified') {
    node = tokens.named('name', tokens.take());
    node.namespace = tokens.namespaceOf(prefixOf(token.text), token);
  } else {
    node = tokens.named('name', tokens.word('a name'));
    if (isAttribute) node.namespace = '';
  }
  return annotated(node, annotations);
}
