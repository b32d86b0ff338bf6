// For a document too broken for the repair: one pass that takes the first explanation that comes.
import type { Problem } from '../diagnostics/problem';
import { type Named, strayEndTag, unclosedElement } from '../diagnostics/structure';
import { TokenFlag, TokenKind } from '../scanner/token';
import type { SyntaxTree } from '../syntax/tree';
import { TreeWalker } from '../syntax/walker';

export function* checkPairsPlainly(tree: SyntaxTree): Generator<Problem> {
  const open: (Named & { readonly isDoubtful: boolean })[] = [];
  const timesOpen = new Map<string, number>();
  function* abandon(from: number): Generator<Problem> {
    for (const tag of open.splice(from)) {
      timesOpen.set(tag.name, (timesOpen.get(tag.name) ?? 0) - 1);
      if (!tag.isDoubtful) yield unclosedElement(tag);
    }
  }
  for (const walker = new TreeWalker(tree); walker.next() && !walker.implied;) {
    const { scanner, base } = walker;
    if (scanner.kind !== TokenKind.StartTag && scanner.kind !== TokenKind.EndTag) continue;
    const { name } = walker;
    const isDoubtful = (scanner.flags & TokenFlag.Doubtful) !== 0;
    const tag = { name, start: base + scanner.nameStart, end: base + scanner.nameEnd, isDoubtful };
    const times = timesOpen.get(name) ?? 0;
    if (scanner.kind === TokenKind.StartTag) {
      open.push(tag);
      timesOpen.set(name, times + 1);
    } else if (times > 0) {
      yield* abandon(open.findLastIndex((other) => other.name === name) + 1);
      open.pop();
      timesOpen.set(name, (timesOpen.get(name) ?? 0) - 1);
    } else if (!isDoubtful) yield strayEndTag(tag);
  }
  yield* abandon(0);
}
