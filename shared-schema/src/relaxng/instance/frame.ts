import { type Alike, savedName, savedNames } from '../../incremental/saved';
import type { AttributeInfo, ElementEvent, ElementInfo, Name } from '../../schema';
import { AttributeDescription, attributesIn, ElementDescription, requiredAttributes } from '../describe';
import { TooComplex } from '../limits';
import type { Machine, Matches, Opening, State } from '../patterns/machine';
import { STRINGS } from '../patterns/pattern';
import type { Progress } from './recovery';

export const NO_DEBTS: readonly Name[] = [];

export type SavedFrame = readonly [
  opening: readonly [candidates: Matches, inner: State, body: State],
  written: readonly [names: Alike<readonly Name[]>, matches: readonly Matches[]],
  progress: readonly [state: State, early: Alike<readonly Name[]>, late: Alike<readonly Name[]>],
  previous: readonly [name: Alike<Name>, before: State] | undefined,
  flags: readonly [hasChildren: boolean, isAccountedFor: boolean, isFaulty: boolean, isUnsure: boolean],
  text: string,
];

/** What is known of an open element, or of the document. One frame serves all the elements of its depth in turn. */
export class Frame implements Progress {
  inner: Frame | undefined = undefined;
  element: ElementEvent | undefined = undefined;
  opening: Opening;
  /** After the start tag. */
  body: State;
  state: State;
  early = NO_DEBTS;
  late = NO_DEBTS;
  /** The last child that fitted, and the state before it. */
  previous: Name | undefined = undefined;
  beforePrevious: State;
  hasChildren = false;
  /** Whether its parent has already gone past it, because of an error. */
  isAccountedFor = false;
  /** Whether it has an error, so that it counts as any of the patterns that its name fits. */
  isFaulty = false;
  /** Whether some of its content was refused or not told, so that its value is unknown. */
  isUnsure = false;
  /** The text so far, where a datatype may want it. */
  text = '';
  textStart = -1;
  textEnd = -1;
  /** Whether that is one stretch that a fix can replace. */
  isPlain = true;
  /** The first `writtenCount` of these are its attributes that the schema knows, and what each has matched. */
  readonly writtenNames: Name[] = [];
  readonly writtenMatches: Matches[] = [];
  writtenCount = 0;

  constructor(
    readonly outer: Frame | undefined,
    opening: Opening,
  ) {
    this.opening = opening;
    this.body = this.state = this.beforePrevious = opening.inner;
  }

  open(element: ElementEvent, opening: Opening, isAccountedFor: boolean): void {
    this.element = element;
    this.opening = opening;
    this.body = this.state = opening.inner;
    this.isAccountedFor = isAccountedFor;
    this.early = this.late = NO_DEBTS;
    this.previous = undefined;
    this.hasChildren = this.isFaulty = this.isUnsure = false;
    this.text = '';
    this.textStart = -1;
    this.writtenCount = 0;
  }

  /** After a child that fitted. */
  pass(child: Name, next: State): void {
    // Refused text no longer stands in the place of all children.
    if ((this.body.holds & STRINGS) === 0) this.isUnsure = false;
    this.previous = child;
    this.beforePrevious = this.state;
    this.state = next;
  }

  /** It must have no text that waits to be judged. */
  save(): SavedFrame {
    const { opening, previous, writtenCount } = this;
    // With one pattern to match, an error changes nothing, and must not set the state apart until the element ends.
    const isFaulty = this.isFaulty && opening.candidates.leaves.length !== 1;
    return [
      [opening.candidates, opening.inner, this.body],
      [savedNames(this.writtenNames.slice(0, writtenCount)), this.writtenMatches.slice(0, writtenCount)],
      [this.state, savedNames(this.early), savedNames(this.late)],
      previous && [savedName(previous), this.beforePrevious],
      [this.hasChildren, this.isAccountedFor, isFaulty, this.isUnsure],
      this.text,
    ];
  }

  static restored(saved: SavedFrame, outer: Frame | undefined, element: ElementEvent | undefined): Frame {
    const [[candidates, inner, body], [names, matches], [state, early, late], previous, flags, text] = saved;
    const frame = new Frame(outer, { candidates, inner });
    frame.element = element;
    frame.body = body;
    frame.state = state;
    frame.early = early.value;
    frame.late = late.value;
    frame.previous = previous?.[0].value;
    frame.beforePrevious = previous?.[1] ?? inner;
    [frame.hasChildren, frame.isAccountedFor, frame.isFaulty, frame.isUnsure] = flags;
    frame.text = text;
    for (const [i, name] of names.value.entries()) {
      frame.writtenNames.push(name);
      frame.writtenMatches.push(matches[i]);
    }
    frame.writtenCount = matches.length;
    return frame;
  }

  /** It stays good when the frame moves on. */
  describe(machine: Machine): ElementInfo | undefined {
    const { element, body, opening, writtenCount } = this;
    const [names, matches] = [this.writtenNames.slice(0, writtenCount), this.writtenMatches.slice(0, writtenCount)];
    const list = (): AttributeInfo[] => {
      try {
        return attributesBeside(machine, opening.inner, names, matches);
      } catch (error) {
        if (!(error instanceof TooComplex)) throw error;
        return attributesIn(opening.inner.whole);
      }
    };
    return element && new ElementDescription(element.name, body.owners, body.whole, list);
  }
}

/** Those that are written, each with the values that the others leave it, and those that can still be added. */
function attributesBeside(
  machine: Machine,
  start: State,
  names: readonly Name[],
  matches: readonly Matches[],
): AttributeInfo[] {
  const { budget } = machine;
  machine.begin();
  try {
    const without = (left: number): State =>
      matches.reduce((state, each, i) => (i === left ? state : machine.after(state, each)), start);
    const required = requiredAttributes(start.whole);
    const written = names.map((name, i) => {
      const { leaves } = machine.attribute(without(i), name);
      return new AttributeDescription(name, leaves.length > 0 ? leaves : matches[i].leaves, required.has(name.key));
    });
    const keys = new Set(names.map(({ key }) => key));
    return [...written, ...attributesIn(without(-1).whole).filter(({ name }) => !keys.has(name.key))];
  } finally {
    machine.begin(budget);
  }
}
