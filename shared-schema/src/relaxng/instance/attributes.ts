// Steps through the attributes of a start tag. It reports each mistake once, and goes on.
import { excerpt, listOf, quoted, type Span } from '@xylem/parser/diagnostics';
import type { Documented, Refusal } from '@xylem/xpath/datatypes';
import { insertingAttributes } from '../../additions';
import { MOST_MOVES_TRIED } from '../../content/debts';
import { removingAttribute } from '../../fixes';
import {
  declaredAt,
  intendedAttribute,
  invalid,
  invalidValue,
  itemSpan,
  missingAttributes,
  subjectOf,
  unknownAttribute,
  type ValidityProblem,
  type ValuePlace,
  valueSpan,
} from '../../problems';
import type { AttributeEvent, ElementEvent, ValidationContext } from '../../schema';
import { attributeInFull, tagOf } from '../../wording';
import { attributesIn, described, ElementDescription } from '../describe';
import type { Machine, Matches, State } from '../patterns/machine';
import { Kind } from '../patterns/pattern';
import type { Frame } from './frame';
import type { Ids } from './ids';
import { type Strings, stringsOf } from './strings';

/** `whole` is where the value stands. In a list, the error goes to the item at fault. */
export function refusedValue(
  { tree }: ValidationContext,
  whole: Span,
  subject: string,
  value: string,
  refusal: Refusal,
  declared: Documented,
  isReplaceable: boolean,
  repair: ValuePlace,
): ValidityProblem {
  const { item } = refusal;
  const at = item === undefined ? whole : itemSpan(tree, whole, item);
  const found = invalidValue(at, subject, item ?? value, refusal, declared, item === undefined ? repair : { at });
  return isReplaceable && (item === undefined || at.end - at.start === item.length) ? found : { ...found, fixes: [] };
}

export class AttributeChecker {
  /** Whether an error in this tag may be the cause of what seems to be missing. */
  private isExcused = false;

  constructor(
    private readonly machine: Machine,
    private readonly context: ValidationContext,
    private readonly strings: Strings,
    private readonly ids: Ids,
  ) {}

  /** Gives the state after the start tag. */
  check(frame: Frame, element: ElementEvent, attributes: readonly AttributeEvent[]): State {
    const { machine } = this;
    let { state } = frame;
    this.isExcused = false;
    for (let i = 0; i < attributes.length; i++) {
      const attribute = attributes[i];
      const candidates = machine.attribute(state, attribute.name);
      if (candidates.leaves.length === 0) state = this.refuseName(frame, state, element, attribute, attributes);
      else {
        const matches = this.match(frame, candidates, element, attribute);
        frame.writtenNames[frame.writtenCount] = attribute.name;
        frame.writtenMatches[frame.writtenCount++] = matches;
        state = machine.after(state, matches);
      }
    }
    const closed = machine.close(state);
    if (!closed.isDead) return closed;
    frame.isFaulty = true;
    if (!this.isExcused) this.context.report(this.missing(state, element));
    return machine.forceClose(state);
  }

  private match(frame: Frame, candidates: Matches, element: ElementEvent, attribute: AttributeEvent): Matches {
    const { leaves } = candidates;
    const { strings } = this;
    const { scope } = element;
    if (leaves.length === 1 && leaves[0].content.kind === Kind.Text) return candidates;
    const { value } = attribute;
    const matched =
      leaves.length > 1
        ? leaves.filter((leaf) => strings.isIn(leaf, value, scope))
        : strings.isIn(leaves[0], value, scope)
          ? leaves
          : [];
    const type = (matched.at(0) ?? leaves[0]).content.type;
    const identity = (type?.itemType ?? type)?.identity;
    if (matched.length > 0) {
      if (identity === 'id' || identity === 'idref') this.ids.note(attribute, identity === 'id');
      return matched.length === leaves.length ? candidates : this.machine.matches(matched);
    }
    if (identity === 'id') this.ids.noteGap();
    frame.isFaulty = true;
    const refusal = strings.refusal(leaves.flatMap(stringsOf), value, scope);
    this.context.report(
      refusedValue(
        this.context,
        valueSpan(attribute),
        subjectOf(element, attribute),
        value,
        refusal,
        described(leaves),
        !attribute.isDefault,
        { at: valueSpan(attribute), accepts: (text) => leaves.some((leaf) => strings.isIn(leaf, text, scope)) },
      ),
    );
    return candidates;
  }

  private refuseName(
    frame: Frame,
    state: State,
    element: ElementEvent,
    attribute: AttributeEvent,
    all: readonly AttributeEvent[],
  ): State {
    const { machine, context } = this;
    const start = frame.opening.inner;
    frame.isFaulty = true;
    const known = machine.attribute(start, attribute.name);
    if (known.leaves.length > 0) {
      this.isExcused = true;
      context.report(declaredAt(this.conflict(frame, element, attribute, all), described(known.leaves)));
      return state;
    }
    const intended = intendedAttribute(attribute, all, attributesIn(state.whole));
    context.report(unknownAttribute(element, attribute, new ElementDescription(element.name, start.owners), intended));
    if (intended === undefined) return state;
    if (intended.value.identity === 'id') this.ids.noteGap();
    return machine.after(state, machine.attribute(state, intended.name));
  }

  /** For an attribute that the element takes, but not beside those before it. */
  private conflict(
    frame: Frame,
    element: ElementEvent,
    attribute: AttributeEvent,
    all: readonly AttributeEvent[],
  ): ValidityProblem {
    const { machine } = this;
    const start = frame.opening.inner;
    const excludes = (matches: Matches): boolean =>
      machine.attribute(machine.after(start, matches), attribute.name).leaves.length === 0;
    const index = frame.writtenMatches.slice(0, frame.writtenCount).findIndex(excludes);
    const rival = index < 0 ? undefined : all.find(({ name }) => name.key === frame.writtenNames[index].key);
    const value = rival && !excludes(machine.attribute(start, rival.name)) ? `=${quoted(rival.value)}` : '';
    const other = rival ? `${excerpt(rival.name.qualifiedName)}${value}. Remove one.` : 'those before it. Remove it.';
    const message = `The attribute ${excerpt(attribute.name.qualifiedName)} is not allowed on ${tagOf(element.name)} together with ${other}`;
    return invalid('unknown-attribute', attribute, message, removingAttribute(element, attribute));
  }

  private missing(state: State, element: ElementEvent): ValidityProblem {
    const { machine } = this;
    const possible = attributesIn(state.whole);
    const required = possible.filter((attribute) => attribute.required);
    if (required.length > 0) return missingAttributes(element, required);
    const enough = possible
      .slice(0, MOST_MOVES_TRIED)
      .filter(({ name }) => !machine.close(machine.after(state, machine.attribute(state, name))).isDead);
    if (enough.length === 1) return missingAttributes(element, enough);
    const names = (enough.length > 0 ? enough : possible).map(({ name }) => attributeInFull(name, element.scope));
    const what =
      enough.length > 0
        ? `the attribute ${listOf(names, 'or')}`
        : names.length > 0
          ? `more attributes, from ${listOf(names, 'and')}`
          : 'another attribute';
    const fixes = enough.slice(0, MOST_FIXES).map((attribute) => insertingAttributes(element, [attribute]));
    return declaredAt(
      invalid('missing-attribute', element, `${tagOf(element.name)} needs ${what}.`, ...fixes),
      described(state.owners),
    );
  }
}

const MOST_FIXES = 5;
