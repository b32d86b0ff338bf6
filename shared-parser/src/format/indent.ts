// The indent that a document already has.
import { opensElement, TokenFlag, TokenKind } from '../scanner/token';
import { lastLineStart } from '../stream/writer/reviser';
import { Element } from '../syntax/element';
import type { SyntaxTree } from '../syntax/tree';
import { TreeWalker } from '../syntax/walker';
import { VOCABULARIES } from '../vocabularies';
import { type FormatStyle, WIDEST_INDENT } from './options';
import { switchesFormatting } from './tokens';

type Indent = FormatStyle['indent'];

const MOST_ELEMENTS_READ = 500;

interface Level {
  /** Undefined when the start tag does not start a line. */
  readonly indentation: string | undefined;
  /** How many steps had been found when the element began. */
  readonly first: number;
  hasText: boolean;
}

interface Step {
  readonly indent: Indent;
  /** Whether the child's line is indented by this step for each of its levels. */
  readonly isRegular: boolean;
}

function stepBetween(outer: string | undefined, inner: string | undefined, level: number): Step | undefined {
  if (outer === undefined || !inner?.startsWith(outer)) return undefined;
  const step = inner.slice(outer.length);
  if (!/^(?:\t+| +)$/.test(step) || step.length > WIDEST_INDENT) return undefined;
  return { indent: step[0] === '\t' ? 'tab' : step.length, isRegular: inner === step.repeat(level) };
}

const commonest = (steps: readonly Step[]): Indent | undefined => {
  const counts = new Map<Indent, number>();
  for (const { indent } of steps) counts.set(indent, (counts.get(indent) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
};

/** The commonest step from a parent to its child, or undefined if no child is indented. */
export function indentOf(tree: SyntaxTree): Indent | undefined {
  const steps = stepsIn(tree);
  // Formatting may move a parent and leave its children. That makes odd steps, but never a regular one.
  return commonest(steps.filter(({ isRegular }) => isRegular)) ?? commonest(steps);
}

function stepsIn(tree: SyntaxTree): Step[] {
  const steps: Step[] = [];
  const levels: Level[] = [];
  const walker = new TreeWalker(tree);
  const unindented = isRootFlush(tree) ? 1 : 0;
  let indentation: string | undefined = '';
  let isOn = true;
  for (let count = 0; count < MOST_ELEMENTS_READ && walker.next();) {
    const { kind, scanner } = walker;
    const parent = levels.at(-1);
    if (kind === TokenKind.Text && (scanner.flags & TokenFlag.Blank) !== 0) {
      const lineStart = lastLineStart(scanner.text, scanner.start, scanner.end);
      indentation = lineStart < 0 || !isOn ? undefined : scanner.text.slice(lineStart, scanner.end);
      continue;
    }
    if (kind === TokenKind.Comment)
      isOn = switchesFormatting(scanner.text, scanner.contentStart, scanner.contentEnd) ?? isOn;
    else if (opensElement(kind)) {
      count++;
      const step = stepBetween(parent?.indentation, indentation, levels.length - unindented);
      if (step !== undefined) steps.push(step);
      if (kind === TokenKind.StartTag) levels.push({ indentation, first: steps.length, hasText: false });
    } else if (parent && kind === TokenKind.EndTag) {
      // Lines among text are the author's, and formatting leaves them.
      if (parent.hasText) steps.length = parent.first;
      levels.pop();
    } else if (parent && (kind === TokenKind.Text || kind === TokenKind.CData)) parent.hasText = true;
    if (kind !== TokenKind.ByteOrderMark) indentation = undefined;
  }
  return steps;
}

const FLUSH_ROOTS = VOCABULARIES.flatMap(({ flushRoot }) => flushRoot ?? []);

/** Whether the children of the root go unindented: by the custom of its vocabulary, unless the file departs from that. */
export function isRootFlush(tree: SyntaxTree): boolean {
  const { root } = tree;
  if (root === undefined || !FLUSH_ROOTS.includes(root.name)) return false;
  for (const child of root.children()) {
    if (child instanceof Element) return child.startTag.indent <= Math.max(0, root.startTag.indent);
  }
  return false;
}
