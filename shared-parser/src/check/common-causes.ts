// Problems that have one cause become one.
import { type Fix, type Problem, relatedTo, span } from '../diagnostics/problem';
import { stopsEarly } from '../diagnostics/structure';
import { TokenFlag, TokenKind } from '../scanner/token';
import type { Element } from '../syntax/element';
import type { SyntaxTree } from '../syntax/tree';
import { afterLastWord, named, newLineLike } from './layout';
import { closingChange } from './unclosed';

/** No file that was merely cut short has more open elements than this. */
const MOST_CLOSED_AT_ONCE = 200;

/** `problems` are in document order. */
export function joinCommonCauses(tree: SyntaxTree, problems: Problem[]): Problem[] {
  if (problems.length < 2 || tree.structure.isRegular || tree.structure.isOverwhelmed) return problems;
  return explainEarlyStop(tree, withoutPartsOfEndTags(tree, problems));
}

/** The scanner has its own objections to `<x/name>`, which the pairing has shown to be an end tag. */
function withoutPartsOfEndTags(tree: SyntaxTree, problems: Problem[]): Problem[] {
  const tags = problems.filter(
    ({ code, start, end }) =>
      code === 'unexpected-in-tag' &&
      tree.slice(start, start + 1) === '<' &&
      /^<[^!].*\/.+>$/.test(tree.slice(start, end)),
  );
  let next = 0;
  return problems.filter((found) => {
    while (next < tags.length && tags[next].end <= found.start) next++;
    return next === tags.length || found === tags[next] || found.start < tags[next].start;
  });
}

/** The elements that are open where the text ends, from the innermost, if the root is one of them. */
function openAtEnd(tree: SyntaxTree, end: number): Element[] {
  if (tree.structure.elements.at(0)?.endTag !== undefined) return [];
  const open: Element[] = [];
  for (let element = tree.elementAt(end - 1); element; element = element.parent) {
    if (open.length === MOST_CLOSED_AT_ONCE) return [];
    if (element.startTag.kind === TokenKind.StartTag && element.endTag === undefined) open.push(element);
  }
  return open;
}

function explainEarlyStop(tree: SyntaxTree, problems: Problem[]): Problem[] {
  const end = afterLastWord(tree, tree.length);
  const around = openAtEnd(tree, end);
  if (around.length < 2) return problems;
  const byStart = new Map(problems.map((found) => [found.start, found]));
  const problemOf = ({ startTag }: Element): Problem | undefined => byStart.get(startTag.nameStart);
  const open = around.filter((element) => problemOf(element)?.code === 'unclosed-element');
  const last = tree.tokenAt(end - 1);
  const cut = last?.has(TokenFlag.Unterminated) ? byStart.get(last.start) : undefined;
  if (open.length < 2) return problems;
  const text = open.map((element) => {
    const closing = closingChange(element);
    return closing.start === end ? closing.text : `${newLineLike(tree, element.start)}</${element.name}>`;
  });
  const finish = cut?.fixes?.at(0)?.changes ?? [];
  // What is lost cannot be known, so this is never sure.
  const fix: Fix = {
    title: 'Close the open elements',
    changes: [...finish, { ...span(end, end), text: text.join('') }],
  };
  const found = stopsEarly(named(open[0].startTag), open.length - 1, fix);
  const explained = new Set([cut, ...open.map(problemOf)]);
  return problems.flatMap((other) => {
    if (other === problemOf(open[0])) return relatedTo(found, span(end, end), 'It stops here.');
    return explained.has(other) ? [] : other;
  });
}
