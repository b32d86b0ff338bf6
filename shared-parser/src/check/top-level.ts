// [1] document ::= prolog element Misc*
import { mistypedOpener } from '../diagnostics/lexical';
import {
  type Fix,
  hasWords,
  inserting,
  type Problem,
  relatedTo,
  replacing,
  type Span,
  span,
  sure,
} from '../diagnostics/problem';
import * as report from '../diagnostics/structure';
import { capitalized, describeCharacter, excerpt } from '../diagnostics/wording';
import { Class, skipSpace, skipSpaceBack } from '../scanner/characters';
import { CONFLICT_END } from '../scanner/conflict';
import { withoutPlaceholders } from '../scanner/placeholders';
import { TokenFlag, TokenKind } from '../scanner/token';
import { doctypeToken } from '../syntax/doctype';
import { Element } from '../syntax/element';
import { blocksWhere } from '../syntax/rope';
import type { Token } from '../syntax/token';
import type { SyntaxTree } from '../syntax/tree';
import { afterLastWord, beforeNextWord, NEIGHBOURHOOD, newLineLike, removalOf } from './layout';

/** After a second root this many more nodes are read, so that a long fragment costs a keystroke nothing. */
const NODES_AFTER_SECOND_ROOT = 200;

/** What comes before a stray end tag at the top level is the content of a root whose start tag is missing or closed. */
export const endOfRootless = ({ structure }: SyntaxTree): number =>
  structure.strays.findLast((tag) => !structure.elementAt(tag.start))?.end ?? 0;

/** Up to this length, reading every block's summary is cheaper than scanning the first and the last block again. */
const LONGEST_SUMMARIZED = 1 << 16;

function hasOnlyItsRoot(tree: SyntaxTree): boolean {
  if (tree.length > LONGEST_SUMMARIZED || tree.rope.hasProblems || !tree.structure.isRegular) return false;
  let [depth, roots] = [0, 0];
  for (const { block } of blocksWhere(tree.rope, () => true)) {
    depth -= block.closes;
    if (depth === 0 && block.hasOuterText) return false;
    if (depth === 0) roots += block.outerElements;
    depth += block.opens;
  }
  return roots === 1;
}

export function* checkTopLevel(tree: SyntaxTree): Generator<Problem> {
  if (!hasOnlyItsRoot(tree)) yield* checkTopNodes(tree);
  yield* misplacedDoctypes(tree);
}

function* checkTopNodes(tree: SyntaxTree): Generator<Problem> {
  const rootlessUntil = endOfRootless(tree);
  let root: Element | undefined;
  let explained = rootlessUntil > 0;
  let afterDamage = false;
  let budget = Infinity;
  // Placeholders may choose between two roots.
  let afterPlaceholder = false;
  for (const node of tree.nodesBetween(rootlessUntil, tree.length, undefined)) {
    if (budget-- === 0) break;
    if (node instanceof Element) {
      afterDamage = (node.endTag ?? node.startTag).has(TokenFlag.Unterminated);
      if (root === undefined || root.startTag.has(TokenFlag.Doubtful)) root = node;
      else if (budget === Infinity && !afterPlaceholder && !node.startTag.has(TokenFlag.Doubtful)) {
        budget = NODES_AFTER_SECOND_ROOT;
        yield secondRoot(node, root);
      }
      afterPlaceholder = false;
      continue;
    }
    if (node.kind === TokenKind.Text && node.has(TokenFlag.Opaque)) {
      explained = afterPlaceholder = true;
      continue;
    }
    const isText = (node.kind === TokenKind.Text && !node.isBlank) || node.kind === TokenKind.CData;
    explained ||= isText || node.has(TokenFlag.Damaged);
    if (isText && !afterDamage && !isExplainedElsewhere(node)) yield outside(node);
    afterDamage = node.has(TokenFlag.Damaged);
  }
  if (root === undefined && !explained) {
    yield report.missingRoot(
      span(tree.length, tree.length),
      tree.length <= 1 || beforeNextWord(tree, 0) === tree.length,
      inserting('Add <root/>', tree.length, '<root/>'),
    );
  }
}

/** Text before the declaration, the end of a merge conflict, or text that the scanner has already objected to. */
function isExplainedElsewhere(text: Token): boolean {
  const { tree } = text;
  if (text.kind === TokenKind.CData) return text.has(TokenFlag.Damaged);
  if (text.start <= 1 && text.next()?.kind === TokenKind.Declaration) return true;
  const start = beforeNextWord(tree, text.start);
  if (tree.rope.hasProblems && tree.slice(start, start + CONFLICT_END.length) === CONFLICT_END) return true;
  const scanner = text.rescan();
  return scanner.problems.length > 0 && (scanner.table[tree.charCodeAt(start)] & Class.PlainText) === 0;
}

/** Without the white space and the placeholders at its ends. */
function wordsIn(text: Token): Span {
  const { tree, start, end } = text;
  if (!text.has(TokenFlag.Placeholder) || text.kind !== TokenKind.Text)
    return span(beforeNextWord(tree, start), afterLastWord(tree, end));
  const scanner = text.rescan();
  const literal = withoutPlaceholders(scanner, scanner.start, scanner.end);
  return span(start + skipSpace(literal, 0), start + skipSpaceBack(literal, literal.length));
}

function outside(text: Token): Problem {
  const { tree } = text;
  const at = wordsIn(text);
  const words = tree.slice(at.start, Math.min(at.end, at.start + 100));
  if (at.start <= 1 && words.startsWith('?xml ')) return mistypedOpener(span(at.start, at.start + 4), '?xml', '<?xml');
  const isInvisible = /^[\p{C}\p{Z}]+$/u.test(words);
  const what = isInvisible ? describeCharacter(words.codePointAt(0) ?? 0) : `the text "${excerpt(words, 30)}"`;
  const isShort = at.end - at.start === words.length;
  const fixes: Fix[] = [sure(replacing('Remove it', removalOf(tree, at), ''), isShort && !hasWords(words))];
  if (!isInvisible && at.end - at.start <= NEIGHBOURHOOD && !tree.textOf(at).includes('--')) {
    fixes.push(replacing('Make it a comment', at, `<!-- ${tree.textOf(at)} -->`));
  }
  return report.textOutsideRoot(at, capitalized(what), ...fixes);
}

function secondRoot(element: Element, root: Element): Problem {
  const { tree } = element;
  let last = element.end;
  let steps = 0;
  for (const node of tree.nodesBetween(last, tree.length, undefined)) {
    if (node instanceof Element) last = node.end;
    if (++steps > NODES_AFTER_SECOND_ROOT) {
      last = afterLastWord(tree, tree.length);
      break;
    }
  }
  const lineEnd = tree.lineCount > 1 ? newLineLike(tree, root.start) : '';
  const adding = (at: number, text: string): Fix['changes'][number] => ({ start: at, end: at, text });
  const wrap = {
    title: 'Wrap the roots in <root>',
    changes: [adding(root.start, `<root>${lineEnd}`), adding(last, `${lineEnd}</root>`)],
  };
  const fixes: Fix[] = [wrap];
  if (root.endTag !== undefined) {
    const changes = [{ ...removalOf(tree, root.endTag), text: '' }, adding(last, lineEnd + root.endTag.text)];
    fixes.splice(element.name === root.name ? 1 : 0, 0, { title: `Move it into <${excerpt(root.name)}>`, changes });
  }
  const found = report.multipleRoots({ ...element.startTag.nameSpan, name: element.name }, ...fixes);
  return relatedTo(found, root.startTag.nameSpan, 'The first root is here.');
}

function* misplacedDoctypes(tree: SyntaxTree): Generator<Problem> {
  const first = doctypeToken(tree);
  if (first === undefined) return;
  const rootStart = tree.root?.start ?? tree.length;
  for (const block of blocksWhere(tree.rope, ({ hasDoctype }) => hasDoctype)) {
    for (const token of tree.tokensIn(block, (kind) => kind === TokenKind.Doctype)) {
      const isSecond = token.start > first.start;
      if (!isSecond && token.start < rootStart) continue;
      const removal = { ...removalOf(tree, token), text: '' };
      const fix = isSecond
        ? { title: 'Remove this DOCTYPE', changes: [removal] }
        : {
            title: 'Move it before the root',
            isSure: true,
            changes: [{ start: rootStart, end: rootStart, text: token.text + tree.lineEnd }, removal],
          };
      yield report.misplacedDoctype(
        span(token.start, Math.min(token.end, token.start + '<!DOCTYPE'.length)),
        isSecond,
        fix,
      );
    }
  }
}
