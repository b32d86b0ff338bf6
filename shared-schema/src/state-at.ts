// The state at one place, from its ancestors and nearest siblings, so that the cost does not grow with the document.
import { type Element, isTag, type SyntaxTree, TokenFlag, TokenKind } from '@xylem/parser/syntax';
import { siblingsFrom } from './feed/events';
import { Feeder } from './feed/feeder';
import type { AllowedElement, Schema, SchemaState } from './schema';
import { isInclude } from './xinclude/detect';

const MOST_SIBLINGS = 200;
/** Order matters for an ancestor only where a wildcard and a declaration take the same name. */
const MOST_SIBLINGS_OF_ANCESTORS = 8;
const MOST_ANCESTORS_WITH_SIBLINGS = 16;

/** The state just inside the start tag of `element`. */
export function stateIn(schema: Schema, element: Element): SchemaState {
  const path = new Path(element.tree, schema);
  // An element that the feeder leaves out must not be taken for its parent.
  return path.descendTo(element) ? path.feeder.state : new Path(element.tree, schema).feeder.state;
}

/** The state at `offset` in content, between two nodes. */
export function stateAt(schema: Schema, tree: SyntaxTree, offset: number): SchemaState {
  const path = new Path(tree, schema);
  const parent = tree.enclosingElement(offset);
  if (parent !== undefined && path.descendTo(parent)) path.passSiblings(parent, offset, MOST_SIBLINGS);
  return path.feeder.state;
}

/** What may be written at `offset` in content. A tag that starts there is the one being typed, unless `isBefore`. */
export function allowedAt(schema: Schema, tree: SyntaxTree, offset: number, isBefore = false): AllowedElement[] {
  const path = new Path(tree, schema);
  const token = tree.tokenAt(offset);
  const typed =
    !isBefore && token?.start === offset && token.kind !== TokenKind.EndTag ? tree.elementOf(token) : undefined;
  const parent = typed ? typed.parent : tree.enclosingElement(offset);
  if (parent === undefined) return path.feeder.state.allowedElements();
  if (!path.descendTo(parent)) return [];
  path.passSiblings(parent, offset, MOST_SIBLINGS);
  // Without an end tag, what seems to be its content is more likely its siblings.
  const next = typed ? (typed.endTag ? typed.end : typed.contentStart) : (token?.start ?? offset);
  return path.feeder.state.allowedElements(siblingsFrom(parent, next, path.feeder.names).names);
}

class Path {
  readonly feeder: Feeder;
  private readonly scanner;

  constructor(
    private readonly tree: SyntaxTree,
    schema: Schema,
  ) {
    this.feeder = new Feeder(tree, schema, () => undefined, false);
    this.scanner = tree.newScanner();
  }

  /** False when a syntax error leaves a name on the way unknown. */
  descendTo(target: Element): boolean {
    const path = [target, ...target.ancestors()].reverse();
    for (const [depth, element] of path.entries()) {
      const isNear = path.length - depth <= MOST_ANCESTORS_WITH_SIBLINGS;
      if (depth > 0) this.passSiblings(path[depth - 1], element.start, isNear ? MOST_SIBLINGS_OF_ANCESTORS : 0);
      this.start(element);
    }
    return !this.feeder.isHiding;
  }

  /** Feeds the last children of `parent` before `offset`, without their content. */
  passSiblings(parent: Element, offset: number, most: number): void {
    const siblings: Element[] = [];
    let at = offset;
    for (let tokens = 0; at > parent.contentStart && siblings.length < most && tokens < 8 * most; tokens++) {
      const token = this.tree.tokenAt(at - 1);
      if (token === undefined || (token.has(TokenFlag.Entity) && !isTag(token.kind))) break;
      let element =
        this.tree.elementOf(token) ?? (this.tree.structure.isRegular ? undefined : this.tree.parentOf(token));
      // An unclosed sibling has no end tag to be met by.
      while (element && element.start > parent.start && element.parent?.start !== parent.start)
        element = element.parent;
      const sibling = element && element.start > parent.start ? element : undefined;
      if (sibling !== undefined && !sibling.startTag.has(TokenFlag.Doubtful)) siblings.push(sibling);
      at = (sibling ?? token).start;
    }
    if (at > parent.contentStart) this.feeder.skipContent();
    for (const sibling of siblings.reverse()) {
      // An include may stand for anything.
      const isKnown = !isInclude(sibling);
      if (isKnown) this.start(sibling);
      this.feeder.skipContent();
      if (isKnown) this.feeder.endElement();
    }
  }

  private start({ startTag }: Element): void {
    this.scanner.reset(startTag.text, -1).scan(0);
    this.feeder.startElement(this.scanner, startTag.start, false);
  }
}
