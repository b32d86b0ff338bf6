// What the editor and the command line both report about a document by itself.
import { limitExceeded, type Problem, span } from '@xylem/parser/diagnostics';
import { capped, check } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import type { Settings } from '../../settings/settings';
import { asEntity } from './entity';

export function tooLarge(size: number, { limits }: Settings): Problem | undefined {
  if (size <= limits.maxFileSize) return undefined;
  const [actual, limit] = [size, limits.maxFileSize].map((count) => count.toLocaleString('en'));
  return limitExceeded(span(0, 0), `The size of this document is ${actual}, and the limit is ${limit}`, 'maxFileSize');
}

/** Well-formedness and namespaces. This costs a keystroke, however large the document. */
export function syntaxProblems({ tree, settings }: XmlDocument): Problem[] {
  const { maxDepth, maxDiagnostics } = settings.limits;
  const problems = check(tree, { maxDepth, maxDiagnostics, ignores: (code) => settings.severity[code] === 'off' });
  return tree.doctype.outer === undefined ? problems : asEntity(tree, tree.doctype.outer, problems);
}

/** Past a limit, the one message that names it is all that is said. */
export const stoppedByLimit = (problems: readonly Problem[]): Problem | undefined =>
  problems.find(({ code }) => code === 'limit-exceeded');

/** Problems as the user sees them: with the configured severities, in document order, and no more than the limit. */
export function asConfigured(problems: readonly Problem[], { severity, limits }: Settings): Problem[] {
  const shown = problems.flatMap((found) => {
    const chosen = severity[found.code] as Settings['severity'][string] | undefined;
    return chosen === 'off' ? [] : chosen === undefined ? found : { ...found, severity: chosen };
  });
  // Hints must not crowd errors out.
  const byPlace = (a: Problem, b: Problem): number => a.start - b.start;
  const serious = capped(shown.filter((found) => found.severity !== 'hint').sort(byPlace), limits.maxDiagnostics);
  const hints = shown
    .filter((found) => found.severity === 'hint')
    .slice(0, Math.max(0, limits.maxDiagnostics - serious.length));
  return [...serious, ...hints].sort(byPlace);
}
