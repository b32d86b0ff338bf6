import { parseDtd } from '@xylem/parser/dtd';
import type { XmlDocument } from '../../semantics/document';
import type { Fold } from './index';

/** Declarations and comments over several lines, and conditional sections. */
export function dtdFolding({ tree, settings }: XmlDocument): Fold[] {
  const folds = new Map<number, Fold>();
  const add = (fold: Fold): void => {
    if (fold.endLine > fold.startLine && !folds.has(fold.startLine)) folds.set(fold.startLine, fold);
  };
  const sections: number[] = [];
  const { pieces } = parseDtd(tree.toString(), { maxEntityExpansion: settings.limits.maxEntityExpansion });
  for (const { kind, start, end } of pieces) {
    const [startLine, endLine] = [tree.lineAt(start), tree.lineAt(end)];
    if (kind === 'section-start') sections.push(startLine);
    else if (kind === 'section-end') add({ startLine: sections.pop() ?? startLine, endLine: startLine - 1 });
    else if (kind === 'comment') add({ startLine, endLine, kind });
    else if (kind !== 'garbage') add({ startLine, endLine: endLine - Number(kind === 'ignored-section') });
  }
  return [...folds.values()].sort((a, b) => a.startLine - b.startLine).slice(0, settings.limits.maxSymbols);
}
