// An id of an assembled document, as one of its files sees it.
import type { Span } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import type { Assembly } from '@xylem/schema/xinclude';
import { type Place, Refusal } from '../document';
import { whole } from '../search/sieve';
import { idAt } from './id';
import type { Named, Occurrence } from './named';
import type { IdFinder } from './named-at';

/** The id at `offset` of the file at `uri`. `findId` knows those of the schema of the whole. */
export function* idAcrossParts(
  assembly: Assembly,
  uri: string,
  offset: number,
  findId: IdFinder | undefined,
): Task<Named | undefined> {
  const { text, tree } = assembly;
  const at = text.offsetOf(uri, offset);
  const named = at === undefined ? undefined : ((findId && (yield* findId(tree, at))) ?? idAt(tree, at));
  const own = named && text.copyIn(uri, named);
  return named && own && new SharedId(assembly, uri, named, own);
}

class SharedId implements Named {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  private known: Occurrence[] | undefined;

  constructor(
    private readonly assembly: Assembly,
    private readonly uri: string,
    private readonly named: Named,
    at: Span,
  ) {
    [this.start, this.end, this.name] = [at.start, at.end, named.name];
  }

  *definitions(): Task<Place[]> {
    return this.placed(yield* this.named.definitions());
  }

  *occurrences(within: Span): Task<Occurrence[]> {
    const isWithin = ({ uri, start, end }: Place): boolean => !uri && end >= within.start && start <= within.end;
    return this.placed(yield* this.all())
      .filter(isWithin)
      .sort((a, b) => a.start - b.start);
  }

  *elsewhere(): Task<(Occurrence & Place)[]> {
    return this.placed(yield* this.all()).filter(({ uri }) => uri !== undefined);
  }

  *checkRenamable(): Task<void> {
    const { assembly, name } = this;
    const broken = assembly.problems.find(({ isOwn }) => isOwn)?.part;
    if (broken)
      throw new Refusal(
        `An error in ${assembly.nameOf(broken.uri, this.uri)} may hide a use of "${name}". Mend it first.`,
      );
    yield* this.withTrueLines(this.named.checkRenamable());
    if ((yield* this.all()).some((at) => assembly.text.originOf(at).kind !== 'copied'))
      throw new Refusal(`An entity or a default uses the id "${name}" too, so it has to be renamed by hand.`);
  }

  *checkNewName(newName: string): Task<void> {
    yield* this.withTrueLines(this.named.checkNewName(newName, yield* this.all()));
  }

  private *all(): Task<Occurrence[]> {
    return (this.known ??= yield* this.named.occurrences(whole(this.assembly.tree), Infinity));
  }

  /** What is included twice is written once. */
  private placed<At extends Span>(spans: readonly At[]): (At & Place)[] {
    const places = new Map<string, At & Place>();
    for (const at of spans) {
      const { part, start, end } = this.assembly.text.originOf(at);
      places.set(`${start} ${part.uri}`, { ...at, start, end, uri: part.uri === this.uri ? undefined : part.uri });
    }
    return [...places.values()];
  }

  private *withTrueLines(check: Task<void>): Task<void> {
    try {
      yield* check;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(this.assembly.withTrueLines(error.message, this.uri, yield* this.all()));
    }
  }
}
