import type { Problem, RelatedPlace } from '../diagnostics/problem';

/** After this many, the rest of the document is not searched for the name. */
export const MOST_REPEATS = 20;

/** One declaration mends every use of a name, so the first use has the problem, and the others are related to it. */
export class Repeats {
  private readonly places = new Map<string, RelatedPlace[]>();

  /** Gives the problem to report, if it is the first for the name. Its related places grow with later calls. */
  add(name: string, found: Problem): Problem | undefined {
    const places = this.places.get(name);
    if (places === undefined) {
      const related = [...(found.related ?? [])];
      this.places.set(name, related);
      return { ...found, related };
    }
    if (this.isFull(name)) return undefined;
    const message =
      places.length + 1 < MOST_REPEATS ? 'It is used here too.' : 'It is used here too, and perhaps further on.';
    places.push({ start: found.start, end: found.end, message });
    return undefined;
  }

  isFull(name: string): boolean {
    return (this.places.get(name)?.length ?? 0) >= MOST_REPEATS;
  }
}
