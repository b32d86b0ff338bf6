// An assembled document: one tree for every schema language, and the way back from it to the files.
import { type Fix, isError, type Problem, type RelatedPlace, type Span } from '@xylem/parser/diagnostics';
import type { SyntaxTree } from '@xylem/parser/syntax';
import { relativeAddress } from '../sources/address';
import { XINCLUDE_NAMESPACE } from './detect';
import type { MappedText, Origin, Part } from './mapped-text';
import { includedProblem } from './problems';

/** An include, and the file that it names. */
export interface Link {
  readonly at: Origin;
  readonly target: string;
  readonly hasPointer: boolean;
}

/** A problem whose offsets count in `part`. */
export interface PartProblem {
  readonly part: Part;
  readonly problem: Problem;
  /** Whether the check of that file alone finds it too. */
  readonly isOwn?: boolean;
  /** Where it is in the assembled document, if it was found there. */
  readonly offset?: number;
}

const MOST_RELATED = 10;

export class Assembly {
  constructor(
    readonly main: Part,
    readonly text: MappedText,
    /** Every XML file that was read, the outermost first. */
    readonly parts: ReadonlyMap<string, Part>,
    private readonly links: readonly Link[],
    /** Those of the includes themselves, and the syntax errors of the included files. */
    readonly problems: readonly PartProblem[],
    /** Whether some content is not known. */
    readonly hasGaps: boolean,
  ) {}

  get tree(): SyntaxTree {
    return this.text.tree;
  }

  /** Where the file at `uri` is first included as a whole. */
  entryOf(uri: string): number | undefined {
    const link = this.links.find(({ target, hasPointer }) => target === uri && !hasPointer);
    return (
      link &&
      this.text.inclusions.find(({ at }) => at.part.uri === link.at.part.uri && at.start === link.at.start)?.start
    );
  }

  /** Takes a problem of the assembled tree to its file. Undefined if it is only an effect of assembling. */
  locate(found: Problem): PartProblem | undefined {
    const { text, tree } = this;
    const { part, kind, start, end } = text.originOf(found);
    const attribute = tree.tokenAt(found.start)?.attributeAt(found.start);
    const declaresXInclude = attribute?.declaredPrefix !== undefined && attribute.value === XINCLUDE_NAMESPACE;
    if (kind === 'added' || declaresXInclude) return undefined;
    const related = found.related?.map((place): RelatedPlace => {
      if (place.uri !== undefined) return place;
      const origin = text.originOf(place);
      const uri = origin.part.uri === part.uri ? undefined : origin.part.uri;
      return { message: place.message, start: origin.start, end: origin.end, uri };
    });
    const fixes = found.fixes?.flatMap((fix): Fix[] => {
      const changes = fix.changes.flatMap((change) => {
        const at = text.copyIn(part.uri, change);
        return at === undefined ? [] : { ...at, text: change.text };
      });
      return changes.length === fix.changes.length ? [{ ...fix, changes }] : [];
    });
    return { part, offset: found.start, problem: { ...found, start, end, related, fixes } };
  }

  /** Rewrites "line 120" of the assembled text for a reader of the file at `uri`. `places` may be what is meant. */
  withTrueLines(message: string, uri: string, places: readonly Span[]): string {
    const { tree } = this;
    const describe = (line: string, other?: Span): [string, Span] => {
      const whole = tree.lineSpan(Number(line) - 1);
      const isOnIt = (place: Span): boolean =>
        place !== other && whole.start <= place.start && place.start <= whole.end;
      const at = places.find(isOnIt) ?? { start: Math.max(whole.start, whole.end - 1), end: whole.end };
      const { part, start } = this.text.originOf(at);
      return [`line ${part.tree.lineAt(start) + 1}${part.uri === uri ? '' : ` of ${this.nameOf(part.uri, uri)}`}`, at];
    };
    // What stands in quotes is the document's own text.
    return message.replace(/"[^"]*"|\blines? (\d+)(?: and (\d+))?/g, (all, first?: string, second?: string) => {
      if (first === undefined) return all;
      const [described, at] = describe(first);
      return second === undefined ? described : `${described} and ${describe(second, at)[0]}`;
    });
  }

  /** What to show in one file: the problems that lie in it, and one on each include that brings in others. */
  problemsIn(uri: string, all: readonly PartProblem[]): Problem[] {
    const own: Problem[] = [];
    const brought = new Map<number, { at: Span; problems: PartProblem[] }>();
    const inclusions = this.text.inclusions.filter(({ at }) => at.part.uri === uri);
    const ways = this.waysFrom(uri);
    const seen = new Set<string>();
    for (const found of all) {
      const { part, problem, offset, isOwn } = found;
      const isAround = ({ start, end }: Span): boolean => offset !== undefined && start <= offset && offset < end;
      const at = offset === undefined ? ways.get(part.uri) : inclusions.findLast(isAround)?.at;
      // A file that is included twice has its mistakes once.
      const key = `${problem.start} ${problem.message} ${part.uri}`;
      if (seen.has(key) || (part.uri !== uri && at === undefined)) continue;
      seen.add(key);
      if (part.uri === uri) own.push(...(isOwn ? [] : [problem]));
      else if (at !== undefined) {
        if (!brought.has(at.start)) brought.set(at.start, { at, problems: [] });
        brought.get(at.start)?.problems.push(found);
      }
    }
    for (const { at, problems } of brought.values()) {
      const { part, problem } = problems.find((each) => isError(each.problem)) ?? problems[0];
      const related = problems
        .slice(0, MOST_RELATED)
        .map(({ part: { uri: file }, problem: { start, end, message } }) => ({ uri: file, start, end, message }));
      const place = `${this.nameOf(part.uri, uri)}, line ${part.tree.lineAt(problem.start) + 1}`;
      own.push(includedProblem(at, problem, place, problems.length, related));
    }
    return own.sort((a, b) => a.start - b.start);
  }

  /** What a reader of the file at `base` would call the one at `uri`. */
  nameOf(uri: string, base: string): string {
    const name = relativeAddress(uri, base);
    try {
      return decodeURIComponent(name);
    } catch {
      return name;
    }
  }

  /** For each file that the one at `uri` brings in, however indirectly, the first of its includes that does. */
  private waysFrom(uri: string): Map<string, Span> {
    const from = new Map<string, Link[]>();
    for (const link of this.links) {
      if (!from.has(link.at.part.uri)) from.set(link.at.part.uri, []);
      from.get(link.at.part.uri)?.push(link);
    }
    const ways = new Map<string, Span>();
    for (const { at, target } of from.get(uri) ?? []) if (!ways.has(target)) ways.set(target, at);
    for (const [file, at] of ways)
      for (const { target } of from.get(file) ?? []) if (!ways.has(target)) ways.set(target, at);
    return ways;
  }
}
