// A CDATA section or an instruction whose end is missing runs on to the end of the next one, which is legal in
// itself. When that swallows tags and so breaks the document, the missing end is the one mistake.
import { unclosedCData, unclosedInstruction } from '../diagnostics/lexical';
import { type Problem, shifted, span } from '../diagnostics/problem';
import { unclosedCDataEnd, unclosedInstructionEnd } from '../scanner/sections';
import { TokenKind } from '../scanner/token';
import { runOnAt } from '../syntax/block';
import { blocksWhere } from '../syntax/rope';
import type { Token } from '../syntax/token';
import type { SyntaxTree } from '../syntax/tree';

/** Each suspect costs a trial edit, so only the first few are tried. */
const MOST_SUSPECTS = 4;

const PAIR_CODES = new Set([
  'unclosed-element',
  'stray-end-tag',
  'mismatched-end-tag',
  'crossed-tags',
  'missing-less-than',
  'missing-slash',
  'extra-slash',
]);

function* suspects(tree: SyntaxTree): Generator<Problem> {
  for (const block of blocksWhere(tree.rope, ({ hasRunOn }) => hasRunOn)) {
    for (const token of tree.tokensIn(block, (kind) => kind === TokenKind.CData || kind === TokenKind.Instruction)) {
      const found = asUnclosed(token);
      if (found !== undefined) yield found;
    }
  }
}

function asUnclosed(token: Token): Problem | undefined {
  const scanner = token.tree.newScanner().reset(token.text, -1);
  scanner.scan(0);
  if (runOnAt(scanner) < 0) return undefined;
  const found =
    token.kind === TokenKind.CData
      ? unclosedCData(span(0, scanner.contentStart), unclosedCDataEnd(scanner, scanner.contentStart))
      : unclosedInstruction(span(0, scanner.nameEnd), token.name, unclosedInstructionEnd(scanner, scanner.nameEnd));
  return shifted(found, token.start);
}

export function explainRunOns(tree: SyntaxTree, problems: Problem[]): Problem[] {
  if (tree.structure.isRegular || tree.structure.isOverwhelmed) return problems;
  let tried = 0;
  for (const suspect of suspects(tree)) {
    const change = suspect.fixes?.[0].changes[0];
    if (change && tree.edit(change.start, change.end, change.text).structure.isRegular) {
      return [suspect, ...problems.filter(({ code, start }) => !PAIR_CODES.has(code) && start !== suspect.start)];
    }
    if (++tried === MOST_SUSPECTS) break;
  }
  return problems;
}
