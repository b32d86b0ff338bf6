// The files that a schema or a stylesheet is used with. An assembly is a file with all that it imports and includes.
import { excerpt, isError } from '@xylem/parser/diagnostics';
import { check, type SyntaxTree, type Task } from '@xylem/parser/syntax';
import { type Failure, fileNameOf, isHttp } from '@xylem/schema/core';
import { Refusal } from './document';

export interface File {
  /** Canonical. */
  readonly uri: string;
  readonly tree: SyntaxTree;
}

/** What the project knows of the files around a document. */
export interface Neighbours {
  load(location: string, baseUri: string): File | Failure;
  /** The files that may have a share in this one, however indirectly: the outermost first, and then the open ones. */
  possibleWholes(uri: string): Iterable<File>;
  /** Why some of those may be missing. */
  shortfall(): string | undefined;
}

/** Gives nothing for a file of another language. */
export type Assemble<Part extends File> = (start: File) => Task<Part[]>;

/** Up to `most` of the assemblies of other files that hold `uri`. One that is within an earlier one is left out. */
export function* assembliesAround<Part extends File>(
  uri: string,
  neighbours: Neighbours,
  assemble: Assemble<Part>,
  most = Infinity,
  covered = new Set<string>(),
): Task<Part[][]> {
  const assemblies: Part[][] = [];
  for (const whole of neighbours.possibleWholes(uri)) {
    if (whole.uri === uri || covered.has(whole.uri)) continue;
    const parts = yield* assemble(whole);
    if (!parts.some((part) => part.uri === uri)) continue;
    for (const part of parts) covered.add(part.uri);
    if (assemblies.push(parts) >= most) break;
  }
  return assemblies;
}

/**
 * The assemblies that a change of a name can affect: that of `start`, and every one with a file that `holds` the
 * name. Two stylesheets that import one library share its names, though neither knows of the other.
 */
export function* family<Part extends File>(
  start: File,
  neighbours: Neighbours,
  assemble: Assemble<Part>,
  holds: (part: Part) => boolean,
): Task<Part[][]> {
  const assemblies = [yield* assemble(start)];
  const [asked, covered] = [new Set<string>(), new Set([start.uri])];
  for (const parts of assemblies) {
    for (const part of parts) {
      if (asked.has(part.uri)) continue;
      asked.add(part.uri);
      if (part.uri === start.uri || holds(part))
        assemblies.push(...(yield* assembliesAround(part.uri, neighbours, assemble, Infinity, covered)));
      yield;
    }
  }
  return assemblies;
}

export const nameOfFile = ({ uri }: Pick<File, 'uri'>): string => excerpt(fileNameOf(uri));

export const mightMiss = (file: File, offset: number, reason: string): Refusal =>
  new Refusal(
    `Uses could be missed, because of line ${file.tree.lineAt(offset) + 1} of ${nameOfFile(file)}: ${reason}`,
  );

/** Throws a `Refusal` for a file in whose broken markup the name could hide. */
export function checkLegible(file: File, name: string): void {
  // A file that was reached from another is parsed without the entities of its DTD.
  const mistake = check(file.tree).find((found) => isError(found) && found.code !== 'undeclared-entity');
  if (mistake && file.tree.toString().includes(name)) throw mightMiss(file, mistake.start, mistake.message);
}

export function checkWritable(file: File): void {
  if (isHttp(file.uri)) throw new Refusal(`The name is also in ${nameOfFile(file)}, which is a download.`);
}
