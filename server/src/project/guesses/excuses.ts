// What a working file may hold although its built-in grammar does not allow it.
import type { Problem } from '@xylem/parser/diagnostics';
import { type Element, type SyntaxTree, XSLT_NAMESPACE } from '@xylem/parser/syntax';

/** A build replaces these before the file is read: Velocity in an archetype, the preprocessor in an Info.plist. */
const DIRECTIVE = /^(?:#|\$[{(!]|\{[{%#]|@[\w.-]+@|%[\w(]|\[[#%])/;
const MOST_ANCESTORS = 50;
const MOST_CHILDREN = 50;

const isXslt = ({ namespaceUri }: Element): boolean => namespaceUri === XSLT_NAMESPACE;

export function isExcused({ code, start, end }: Problem, tree: SyntaxTree): boolean {
  if (code === 'unexpected-text') return DIRECTIVE.test(tree.slice(start, Math.min(end, start + 100)));
  const element = tree.elementAt(start);
  if (element === undefined || !isXslt(element)) return false;
  // XSLT 3.0, 3.13.2: `_name` computes the value of `name`.
  if (code === 'unknown-attribute' && tree.slice(start, start + 1) === '_') return true;
  if (code === 'missing-attribute' && element.attributes.some(({ name }) => name.startsWith('_'))) return true;
  return hasFallback(element) || isConditional(element);
}

function hasFallback(element: Element): boolean {
  let count = 0;
  for (const child of element.childElements()) {
    if (isXslt(child) && child.localName === 'fallback') return true;
    if (++count >= MOST_CHILDREN) break;
  }
  return false;
}

/** Such an element is written for the processors that know it, and the others never look at it. */
function isConditional(element: Element): boolean {
  let outer: Element | undefined = element;
  for (let count = 0; outer !== undefined && count < MOST_ANCESTORS; outer = outer.parent, count++) {
    if (outer.attributes.some(({ localName }) => localName === 'use-when' || localName === '_use-when')) return true;
    if (isXslt(outer) && outer.attribute('test')?.value.includes('element-available')) return true;
  }
  return false;
}
