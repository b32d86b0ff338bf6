import {
  type Attribute,
  Element,
  localNameOf,
  opensElement,
  prefixOf,
  type Scope,
  type Task,
  TokenFlag,
  TokenKind,
  TOKENS_PER_STEP,
  TreeWalker,
} from '@xylem/parser/syntax';
import type { XmlDocument } from '../semantics/document';
import { NODES_PER_STEP } from '../semantics/search/levels';

interface Step {
  readonly element: Element;
  readonly localName: string;
  readonly uri: string | undefined;
  /** How many siblings have its expanded name, itself included, and which of them it is. */
  count: number;
  position: number;
}

/**
 * An XPath 1.0 path to the element or attribute at the cursor. It uses the prefixes of the root element, and spells
 * out any other namespace, since a name without a prefix matches only what is in no namespace.
 */
export function* xpathAt({ tree }: XmlDocument, offset: number): Task<string | undefined> {
  const tag = tree.tagAt(offset);
  const isInTag = tag && offset < tag.end;
  const steps: Step[] = [];
  const path: Element[] = [];
  let element =
    (isInTag ? tree.elementOf(tag) : undefined) ?? tree.enclosingElement(offset) ?? (tag && tree.elementOf(tag));
  for (; element; element = element.parent) if (path.push(element) % NODES_PER_STEP === 0) yield;
  for (const found of path.reverse()) {
    const step = { element: found, localName: found.localName, uri: found.namespaceUri, count: 0, position: 1 };
    if (steps.push(step) % NODES_PER_STEP === 0) yield;
  }
  if (steps.length === 0) return undefined;
  yield* countSiblings(steps);
  const rootScope = path[0].scope;
  const written = steps.map(({ element: { name }, uri, count, position }) => {
    return `/${nameTest(name, uri, rootScope)}${count > 1 ? `[${position}]` : ''}`;
  });
  const attribute = isInTag ? tag.attributeAt(offset) : undefined;
  return written.join('') + (attribute ? attributeStep(attribute, path[path.length - 1].scope, rootScope) : '');
}

/** One walk counts the namesakes of every step. */
function* countSiblings(steps: readonly Step[]): Task<void> {
  const [root, target] = [steps[0].element, steps[steps.length - 1].element.start];
  const walker = new TreeWalker(root.tree, root.contentStart);
  // `entered` is how many of the open elements lie on the path.
  let [depth, entered] = [1, 1];
  for (let count = 1; steps.length > 1 && depth > 0 && walker.next(); count++) {
    if (count % TOKENS_PER_STEP === 0) {
      // Past the element, all that is left to learn is which steps need a position at all.
      if (walker.start > target && steps.every((step, level) => level === 0 || level > entered || step.count > 1))
        return;
      yield;
    }
    if (walker.kind === TokenKind.EndTag) entered = Math.min(entered, --depth);
    if (!opensElement(walker.kind)) continue;
    const step = depth === entered ? steps.at(depth) : undefined;
    if (step && localNameOf(walker.name) === step.localName && uriOf(walker, steps[depth - 1].element) === step.uri) {
      step.count++;
      if (walker.start === step.element.start) step.position = step.count;
    }
    if (walker.kind !== TokenKind.StartTag) continue;
    depth++;
    if (walker.start === step?.element.start) entered++;
  }
}

function uriOf({ tree, scanner, name, start }: TreeWalker, parent: Element): string | undefined {
  const mayDeclare = (scanner.flags & TokenFlag.Declares) !== 0 || tree.doctype.attributeDefaults(name).length > 0;
  const tag = mayDeclare ? tree.tokenAt(start) : undefined;
  return (tag ? new Element(tag, parent) : parent).scope.uriOf(prefixOf(name));
}

function nameTest(name: string, uri: string | undefined, rootScope: Scope): string {
  if (!uri || (prefixOf(name) !== '' && rootScope.uriOf(prefixOf(name)) === uri)) return name;
  const localName = localNameOf(name);
  const alias = rootScope.bindings().find((binding) => binding.prefix !== '' && binding.uri === uri);
  return alias ? `${alias.prefix}:${localName}` : `*[local-name()='${localName}' and namespace-uri()=${literal(uri)}]`;
}

function attributeStep({ name, prefix, declaredPrefix }: Attribute, scope: Scope, rootScope: Scope): string {
  if (declaredPrefix !== undefined) return `/namespace::${declaredPrefix || "*[name()='']"}`;
  return `/@${nameTest(name, prefix === '' ? '' : scope.uriOf(prefix), rootScope)}`;
}

/** XPath 1.0 has no way to escape a quote. */
function literal(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  return text.includes('"') ? `concat('${text.replaceAll("'", `', "'", '`)}')` : `"${text}"`;
}
