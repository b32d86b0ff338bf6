// Renames a named pattern in all the files of a RELAX NG grammar.
import { excerpt, isError, span, type Span, type TextChange } from '@xylem/parser/diagnostics';
import type { Subject } from '@xylem/schema/binding';
import { fileNameOf, isHttp } from '@xylem/schema/core';
import { compilationsOf, type GrammarCompilation, renamePattern } from '@xylem/schema/relaxng';
import { type Place, Refusal } from '../semantics/document';
import { distinct, patternIn } from '../semantics/schema/patterns';

const nameOf = (uri: string): string => excerpt(fileNameOf(uri));

/** A use could hide in a file that is not read, or in what a syntax error has made unreadable. */
function checkWhole({ files, problems }: GrammarCompilation): void {
  for (const [uri, { document }] of files.loaded) {
    const hiding =
      document.xmlError ??
      (document.syntax === 'compact' ? document.problems.find(isError) : undefined) ??
      problems.get(uri)?.find(({ code }) => code === 'schema-not-loaded');
    if (hiding !== undefined)
      throw new Refusal(
        `Uses could be missed, because of line ${files.lineOf(uri, hiding.start)} of ${nameOf(uri)}: ${hiding.message}`,
      );
  }
}

/** Undefined when no named pattern is at the cursor. */
export function preparePatternRename(subject: Subject, offset: number): Span | undefined {
  const pattern = patternIn(subject, offset);
  if (pattern === undefined) return undefined;
  compilationsOf(subject).forEach(checkWhole);
  const remote = [...pattern.definitions, ...pattern.references]
    .map(({ uri = subject.uri }) => uri)
    .find((uri) => isHttp(uri));
  if (remote !== undefined) throw new Refusal(`The pattern is also in ${nameOf(remote)}, which is a download.`);
  return span(pattern.at.start, pattern.at.end);
}

/** All of it or, with a `Refusal`, nothing. */
export function patternRename(subject: Subject, offset: number, newName: string): (Place & TextChange)[] | undefined {
  if (preparePatternRename(subject, offset) === undefined) return undefined;
  const changes = compilationsOf(subject).flatMap((compilation) => {
    const renaming = renamePattern(compilation, subject.uri, offset, newName) ?? { changes: [] };
    if ('refusal' in renaming) throw new Refusal(renaming.refusal);
    return [...renaming.changes].flatMap(([uri, inFile]) => inFile.map((change) => ({ ...change, uri })));
  });
  return distinct(changes, subject);
}
