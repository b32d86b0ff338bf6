// From which child follows which to a content model. Each name occurs once in it, so it is deterministic.
export const START = Symbol('start');
export const END = Symbol('end');

/** Which children were seen directly after each, in the order of their first appearance. */
export class Successions<Child> {
  readonly next = new Map<Child | typeof START, Set<Child | typeof END>>([[START, new Set()]]);

  add(earlier: Child | typeof START, later: Child | typeof END): void {
    if (!this.next.has(earlier)) this.next.set(earlier, new Set());
    this.next.get(earlier)?.add(later);
    if (later !== END && !this.next.has(later)) this.next.set(later, new Set());
  }

  get children(): Child[] {
    return [...this.next.keys()].filter((each): each is Child => each !== START);
  }

  /** The same, where children for which `rename` gives one value count as one. */
  mapped<Other>(rename: (child: Child) => Other): Successions<Other> {
    const other = new Successions<Other>();
    for (const child of this.children) other.next.set(rename(child), new Set());
    for (const [earlier, following] of this.next) {
      for (const later of following)
        other.add(earlier === START ? START : rename(earlier), later === END ? END : rename(later));
    }
    return other;
  }
}

export interface Occurrence {
  readonly isOptional: boolean;
  readonly repeats: boolean;
}

/** A choice that repeats stands for children that come in any order. */
export type Particle<Child> = Occurrence &
  (
    | { readonly kind: 'child'; readonly child: Child }
    | { readonly kind: 'sequence' | 'choice'; readonly items: Particle<Child>[] }
  );

export const single = <Child>(child: Child, repeats = false, isOptional = false): Particle<Child> => ({
  kind: 'child',
  child,
  isOptional,
  repeats,
});

export const anyOrder = <Child>(children: readonly Child[], isOptional = false): Particle<Child> =>
  children.length === 1
    ? single(children[0], true, isOptional)
    : { kind: 'choice', items: children.map((child) => single(child)), isOptional, repeats: true };

/** As a DTD and the compact syntax write it. */
export const markOf = ({ isOptional, repeats }: Occurrence): string =>
  repeats ? (isOptional ? '*' : '+') : isOptional ? '?' : '';

/** The sets of children that can follow each other in a circle, by Kosaraju's algorithm. */
function circlesOf<Child>(order: Successions<Child>): Child[][] {
  const { children } = order;
  const before = new Map(children.map((child): [Child, Child[]] => [child, []]));
  const after = (child: Child): Child[] =>
    [...(order.next.get(child) ?? [])].filter((each): each is Child => each !== END);
  for (const child of children) for (const later of after(child)) before.get(later)?.push(child);

  const finished: Child[] = [];
  const visited = new Set<Child>();
  const stack: { child?: Child; left: Child[] }[] = [{ left: [...children] }];
  for (let top; (top = stack.at(-1)) !== undefined;) {
    const child = top.left.pop();
    if (child === undefined) {
      stack.pop();
      if (top.child !== undefined) finished.push(top.child);
    } else if (!visited.has(child)) {
      visited.add(child);
      stack.push({ child, left: after(child) });
    }
  }
  const circleOf = new Map<Child, Child[]>();
  for (const first of finished.reverse()) {
    const circle: Child[] = [];
    for (let left = [first], child; (child = left.pop()) !== undefined;) {
      if (circleOf.has(child)) continue;
      circleOf.set(child, circle);
      for (const earlier of before.get(child) ?? []) left.push(earlier);
    }
  }
  const circles = new Set<Child[]>();
  for (const child of children) {
    const circle = circleOf.get(child) ?? [];
    circle.push(child);
    circles.add(circle);
  }
  return [...circles];
}

/** A circle such as `(key, (string | date))+`: one child starts every round, and is never all of it. */
function asRounds<Child>(order: Successions<Child>, circle: readonly Child[]): Particle<Child> | undefined {
  const members = new Set<unknown>(circle);
  const entries = new Set<Child>();
  for (const [earlier, following] of order.next)
    if (!members.has(earlier)) for (const later of following) if (members.has(later)) entries.add(later as Child);
  if (entries.size !== 1) return undefined;
  const [leader] = entries;
  const round = new Successions<Child>();
  for (const child of circle) if (child !== leader) round.next.set(child, new Set());
  for (const child of circle) {
    for (const later of order.next.get(child) ?? [])
      round.add(child === leader ? START : child, later === leader || !members.has(later) ? END : later);
  }
  if (round.next.get(START)?.has(END)) return undefined;
  const circles = circlesOf(round);
  if (circles.some(({ length }) => length > 1)) return undefined;
  return { kind: 'sequence', items: [single(leader), ...chainOf(round, circles)], isOptional: false, repeats: true };
}

/** Children with the same neighbours on both sides are alternatives. */
function withAlternatives<Child>(order: Successions<Child>, circles: readonly Child[][]): Child[][][] {
  const indexes = new Map<unknown, number>(
    circles.flatMap((circle, at) => circle.map((child) => [child, at] as const)),
  );
  const neighbours = circles.map(() => new Set<string>());
  for (const [earlier, following] of order.next) {
    for (const later of following) {
      const [from, to] = [indexes.get(earlier), indexes.get(later)];
      if (from === to) continue;
      if (from !== undefined) neighbours[from].add(`>${to}`);
      if (to !== undefined) neighbours[to].add(`<${from}`);
    }
  }
  const steps = new Map<string, Child[][]>();
  circles.forEach((circle, at) => {
    const key = circle.length > 1 ? String(at) : [...neighbours[at]].sort().join();
    if (!steps.has(key)) steps.set(key, []);
    steps.get(key)?.push(circle);
  });
  return [...steps.values()];
}

/** Puts the circles in an order that no example goes against. One that an example leaps over is optional. */
function chainOf<Child>(order: Successions<Child>, circles: readonly Child[][]): Particle<Child>[] {
  const steps = withAlternatives(order, circles).map((alternatives, index) => ({
    alternatives,
    index,
    waiting: 0,
    place: 0,
  }));
  const stepOf = new Map<unknown, (typeof steps)[number]>(
    steps.flatMap((step) => step.alternatives.flat().map((child) => [child, step] as const)),
  );
  const laterThan = (step: (typeof steps)[number]): typeof steps =>
    step.alternatives
      .flat()
      .flatMap((child) => [...(order.next.get(child) ?? [])].flatMap((later) => stepOf.get(later) ?? []))
      .filter((later) => later !== step);
  for (const step of steps) for (const later of laterThan(step)) later.waiting++;
  const chain: typeof steps = [];
  // The one that appeared first is last, to be taken next.
  const ready = steps.filter(({ waiting }) => waiting === 0).reverse();
  for (let step; (step = ready.pop()) !== undefined;) {
    step.place = chain.push(step) - 1;
    for (const later of laterThan(step))
      if (--later.waiting === 0) ready.splice(ready.findLastIndex(({ index }) => index > later.index) + 1, 0, later);
  }

  const reach = new Map<number, number>();
  for (const [earlier, following] of order.next) {
    const from = stepOf.get(earlier)?.place ?? -1;
    for (const later of following)
      reach.set(from, Math.max(reach.get(from) ?? 0, stepOf.get(later)?.place ?? chain.length));
  }
  let furthest = 0;
  return chain.map(({ alternatives, place }): Particle<Child> => {
    furthest = Math.max(furthest, reach.get(place - 1) ?? 0);
    const isOptional = furthest > place;
    const items = alternatives.map((circle) =>
      circle.length > 1
        ? (asRounds(order, circle) ?? anyOrder(circle))
        : single(circle[0], order.next.get(circle[0])?.has(circle[0])),
    );
    return items.length === 1 ? { ...items[0], isOptional } : { kind: 'choice', items, isOptional, repeats: false };
  });
}

/** The items of a sequence that every example fits. */
export const sequenceOf = <Child>(order: Successions<Child>): Particle<Child>[] => chainOf(order, circlesOf(order));
