// Validation Rule: Assertion Satisfied. Content is kept only while an open element has an assertion that reads it.
import type { Problem } from '@xylem/parser/diagnostics';
import type { Sequence, Session, XPathError } from '@xylem/xpath/engine';
import { declaredAt, invalid } from '../../problems';
import type { AttributeEvent, ElementEvent, TextEvent, ValidationContext } from '../../schema';
import { openTable } from '../../tables';
import { tagOf } from '../../wording';
import type { Frame } from '../instance/frame';
import { type GlobalAttributes, keptAttributes } from './attributes';
import { type KeptElement, type KeptEvent, subtreeOf } from './subtree';
import { newSession, passedLimit, type Test } from './test';
import { typedValue } from './typed-values';

/** Tags and texts. Their tree is made in one step of a task. */
const MOST_EVENTS_KEPT = 2_000_000;
/** Each element gets a tree of its own, so nested assertions would take quadratic time. */
const MOST_COPIES_OF_AN_EVENT = 64;

/** An open element that has assertions. */
interface Asserted {
  readonly frame: Frame;
  readonly start: KeptElement;
  /** Where it starts among the events, or -1 if its content is not needed. */
  readonly index: number;
  /** How many faults came before it. */
  readonly faults: number;
}

export class Assertions {
  /** To be told of all other errors. An assertion is not tried on content that has one, since that may be the cause. */
  readonly context: ValidationContext;
  private readonly open: Asserted[] = [];
  private readonly session: Session;
  /** The tests that have passed a limit, which is told once. */
  private readonly spent = new Set<Test>();
  private events: KeptEvent[] = [];
  private readers = 0;
  private copiesLeft = MOST_EVENTS_KEPT;
  private faults = 0;

  constructor(
    private readonly schema: GlobalAttributes,
    private readonly outer: ValidationContext,
  ) {
    this.session = newSession(outer);
    this.context = {
      get tree() {
        return outer.tree;
      },
      get mention() {
        return outer.mention;
      },
      pause: () => outer.pause?.(),
      openTable: (kind) => openTable(outer, kind),
      report: (found) => {
        this.faults++;
        outer.report(found);
      },
    };
  }

  /** Undefined inside an element that has assertions, since they are about all of it. */
  save(): number | undefined {
    return this.open.length > 0 || this.spent.size > 0 ? undefined : this.copiesLeft;
  }

  restore(copiesLeft: number): void {
    this.copiesLeft = copiesLeft;
  }

  /** Before the attributes are checked. `frame` is undefined for an element that is not validated. */
  startElement(element: ElementEvent, attributes: readonly AttributeEvent[], frame: Frame | undefined): void {
    const tests = frame?.complex?.assertions ?? [];
    if (tests.length === 0 && this.readers === 0) return;
    const start = {
      name: element.name,
      scope: element.scope,
      attributes: keptAttributes(this.schema, frame?.complex, element, attributes),
      type: frame?.type,
      isNil: frame?.isNil ?? false,
    };
    const reads = tests.some(({ readsContent }) => readsContent);
    if (frame && tests.length > 0)
      this.open.push({ frame, start, index: reads ? this.events.length : -1, faults: this.faults });
    if (reads) this.readers++;
    this.keep(start);
  }

  text(text: TextEvent, frame: Frame | undefined): void {
    if (this.readers > 0 && frame?.complex?.content !== 'elements') this.keep(text.value);
  }

  skipContent(): void {
    this.faults++;
  }

  endElement(frame: Frame | undefined): void {
    // The text of an empty element is its default by now.
    if (frame && frame.textStart < 0 && frame.text !== '') this.keep(frame.text);
    this.keep(null);
    const asserted = this.open.at(-1);
    if (asserted === undefined || asserted.frame !== frame) return;
    this.open.pop();
    if (asserted.faults === this.faults) this.check(asserted);
    if (asserted.index < 0 || --this.readers > 0) return;
    this.events = [];
    this.copiesLeft = Math.min(this.copiesLeft, MOST_EVENTS_KEPT);
  }

  private keep(event: KeptEvent): void {
    if (this.readers === 0 || this.events.length >= MOST_EVENTS_KEPT) return;
    this.events.push(event);
    this.copiesLeft += MOST_COPIES_OF_AN_EVENT;
  }

  private check({ frame, start, index }: Asserted): void {
    const { element, simple, isNil, text } = frame;
    const size = this.events.length - index;
    const isWhole = index >= 0 && this.events.length < MOST_EVENTS_KEPT && size <= this.copiesLeft;
    if (isWhole) this.copiesLeft -= size;
    const node = subtreeOf(isWhole ? this.events.slice(index) : [start], this.outer.tree.options.uri);
    const value = (): Sequence => (simple === undefined || isNil ? [] : typedValue(simple, text, element.scope));
    for (const test of frame.complex?.assertions ?? []) {
      if (test.readsContent && !isWhole) this.giveUp(element, test, 'The content is too large, or nested too deeply.');
      else if (!this.spent.has(test)) {
        const outcome = test.run(this.session, node, value);
        if (passedLimit(outcome)) this.giveUp(element, test, outcome.message);
        else if (outcome !== true) this.outer.report(failure(element, test, outcome));
      }
    }
  }

  private giveUp(element: ElementEvent, test: Test, cause: string): void {
    if (this.spent.has(test)) return;
    this.spent.add(test);
    const message = `The assertion ${test.shown} could not be checked on ${tagOf(element.name)}. ${cause}`;
    this.outer.report(declaredAt(invalid('failed-assertion', element, message), test.source));
  }
}

function failure(element: ElementEvent, { shown, explanation, source }: Test, outcome: false | XPathError): Problem {
  const more = outcome ? outcome.message : explanation;
  const message = `${tagOf(element.name)} does not meet the assertion ${shown}.${more ? ` ${more}` : ''}`;
  return declaredAt(invalid('failed-assertion', element, message), source);
}
