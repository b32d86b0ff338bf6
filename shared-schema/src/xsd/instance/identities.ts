// Validation Rule: Identity-constraint Satisfied (Part 1, 3.11.4), in one pass.
import { excerpt, quoted, relatedTo, span, type Span } from '@xylem/parser/diagnostics';
import type { ExpandedName } from '@xylem/parser/syntax';
import { declaredAt, invalid, type ValidityProblem } from '../../problems';
import type { ElementEvent, KeyField, ValidationContext } from '../../schema';
import { openTable, type Table } from '../../tables';
import { tagOf } from '../../wording';
import { type ElementDeclaration, type IdentityConstraint, keyOfName } from '../components';
import { passes, type Path } from '../xpath';

/** The span is that of the value. */
export interface FieldValue extends Span {
  /** Equal for equal values. */
  readonly key: string;
  readonly text: string;
  /** A key cannot rest on an element that could be nil. */
  readonly isNillable?: boolean;
  /** Whether a default supplies it. */
  readonly isImplied?: boolean;
  /** For the values of several fields together, each of them. Kept only when mentions are wanted. */
  readonly parts?: readonly FieldValue[];
}

/** `invalid` has been reported, `nil` is no value, and `complex` is an element without a simple type. */
export type Field = FieldValue | 'invalid' | 'nil' | 'complex';

/** By the keys of all fields. Null marks a key that two descendants have, which thus identifies nothing. */
type Keys = Map<string, FieldValue | null>;

/** A constraint at one element that has it. */
interface Activation {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
  /** A keyref shares the table of its key, if that is on the same element. */
  readonly table: Table;
  /** Kept only for mentions, and for a keyref on an ancestor. */
  readonly keys: Keys | undefined;
  /** Kept only for mentions. */
  readonly references: FieldValue[];
}

export type SavedIdentities = readonly [
  activations: readonly (readonly [constraint: IdentityConstraint, depth: number, table: Table])[],
  incomplete: Table,
];

/** An element that a selector has picked. */
interface Target {
  readonly activation: Activation;
  readonly depth: number;
  readonly fields: (Field | 'many' | undefined)[];
}

/**
 * Without these two limits, deep nesting would take quadratic time.
 * A constraint that is nested in itself is followed only in its innermost uses.
 */
const MOST_NESTED_USES = 16;
const DEEPEST_FIELD = 64;
const MOST_UNRESOLVED = 20_000;

export class Identities {
  private names: ExpandedName[] = [];
  private readonly activations: Activation[] = [];
  /** The same by constraint, outermost first. */
  private readonly uses = new Map<IdentityConstraint, Activation[]>();
  private readonly targets: Target[] = [];
  /** By depth, the tables that the descendants of the open element have handed up. */
  private readonly inherited = new Map<number, Map<IdentityConstraint, Keys>>();
  /** How many open keyrefs refer to each key. */
  private readonly wanted = new Map<IdentityConstraint, number>();
  /** The keys of which an entry was lost to an error. */
  private incomplete: Table;

  constructor(
    private readonly context: ValidationContext,
    private readonly gaps: { readonly hasGaps: boolean },
  ) {
    this.incomplete = openTable(context, 'incomplete keys');
  }

  /** Undefined inside an element that a selector has picked, and while keys are on their way to an ancestor. */
  save(): SavedIdentities | undefined {
    const { activations } = this;
    if (this.hasTargets || this.inherited.size > 0 || activations.some(({ keys }) => keys)) return undefined;
    return [activations.map(({ constraint, depth, table }) => [constraint, depth, table] as const), this.incomplete];
  }

  restore([activations, incomplete]: SavedIdentities, names: ExpandedName[]): void {
    for (const [constraint, depth, table] of activations)
      this.activate({ constraint, depth, table, keys: undefined, references: [] });
    this.incomplete = incomplete;
    this.names = names;
  }

  get isActive(): boolean {
    return this.activations.length > 0;
  }

  get hasTargets(): boolean {
    return this.targets.length > 0;
  }

  startElement(name: ExpandedName, depth: number, declaration: ElementDeclaration | undefined): void {
    this.names[depth] = name;
    if (declaration !== undefined && declaration.identities.length > 0) this.activateAll(declaration.identities, depth);
    for (const uses of this.uses.values()) {
      for (let i = Math.max(0, uses.length - MOST_NESTED_USES); i < uses.length; i++) {
        const activation = uses[i];
        if (this.matches(activation.constraint.selector, activation.depth, depth, undefined))
          this.targets.push({ activation, depth, fields: [] });
      }
    }
  }

  /** Whether some field takes the open element, or an attribute of it. */
  wants(depth: number, attribute?: ExpandedName): boolean {
    const { targets } = this;
    for (let i = targets.length - 1; i >= 0 && depth - targets[i].depth <= DEEPEST_FIELD; i--) {
      for (const { paths } of targets[i].activation.constraint.fields)
        if (this.matches(paths, targets[i].depth, depth, attribute)) return true;
    }
    return false;
  }

  /** The keys to which the open element, or an attribute of it, refers as a field of a keyref. */
  referredKeys(depth: number, attribute?: ExpandedName): KeyField[] {
    return this.targets
      .slice(this.firstNear(depth))
      .flatMap(({ activation: { constraint, depth: scope }, depth: from }) =>
        constraint.fields.flatMap(({ paths }, i) => {
          const field = constraint.refers?.fields.at(i);
          return field && this.matches(paths, from, depth, attribute) ? { field, levelsUp: depth - scope } : [];
        }),
      );
  }

  give(depth: number, attribute: ExpandedName | undefined, value: Field): void {
    for (const { activation, depth: from, fields } of this.targets.slice(this.firstNear(depth))) {
      for (const [i, { paths }] of activation.constraint.fields.entries()) {
        if (this.matches(paths, from, depth, attribute)) fields[i] = fields[i] === undefined ? value : 'many';
      }
    }
  }

  /** An error has been reported that may be why a field is missing or repeated. */
  excuse(depth: number): void {
    for (const { activation, depth: from, fields } of this.targets.slice(this.firstNear(depth))) {
      const reaches = ({ isDescendant, steps }: Path): boolean => isDescendant || steps.length >= depth - from;
      const { length } = activation.constraint.fields;
      if (activation.constraint.fields.some(({ paths }) => paths.some(reaches))) fields[length] = 'invalid';
    }
  }

  endElement(element: ElementEvent, depth: number): void {
    const { targets, activations } = this;
    for (; targets.length > 0 && targets[targets.length - 1].depth === depth; targets.pop())
      this.enter(targets[targets.length - 1], element);
    if (activations[activations.length - 1].depth !== depth && !this.inherited.has(depth)) return;
    const ending = activations.splice(activations.findLastIndex((activation) => activation.depth < depth) + 1);
    const tables = this.inherited.get(depth) ?? new Map<IdentityConstraint, Keys>();
    this.inherited.delete(depth);
    for (const { constraint, keys } of ending)
      if (keys) tables.set(constraint, merged(keys, tables.get(constraint), true));
    for (const activation of ending) this.resolve(activation, tables);
    for (const table of new Set(ending.map((activation) => activation.table))) table.close();
    for (const { constraint } of ending) {
      this.want(constraint.refers, -1);
      const uses = this.uses.get(constraint);
      if (uses?.length === 1) this.uses.delete(constraint);
      else uses?.pop();
    }
    for (const [constraint, table] of tables) {
      if (!this.wanted.get(constraint)) continue;
      const above = this.inherited.get(depth - 1) ?? new Map<IdentityConstraint, Keys>();
      this.inherited.set(depth - 1, above.set(constraint, merged(table, above.get(constraint), false)));
    }
  }

  private activateAll(constraints: readonly IdentityConstraint[], depth: number): void {
    const { context } = this;
    const tables = new Map<IdentityConstraint, Table>();
    const activations = constraints.map((constraint): Activation => {
      const owner = constraint.refers && constraints.includes(constraint.refers) ? constraint.refers : constraint;
      const table = tables.get(owner) ?? openTable(context, owner);
      tables.set(owner, table);
      const keys = context.mention || this.wanted.get(constraint) ? (new Map() as Keys) : undefined;
      return { constraint, depth, table, keys, references: [] };
    });
    for (const activation of activations) this.activate(activation);
  }

  private activate(activation: Activation): void {
    const { constraint } = activation;
    this.activations.push(activation);
    if (this.uses.get(constraint)?.push(activation) === undefined) this.uses.set(constraint, [activation]);
    this.want(constraint.refers, 1);
  }

  /** The index of the first target whose fields can reach down to `depth`. */
  private firstNear(depth: number): number {
    let index = this.targets.length;
    while (index > 0 && depth - this.targets[index - 1].depth <= DEEPEST_FIELD) index--;
    return index;
  }

  private want(key: IdentityConstraint | undefined, change: number): void {
    if (key !== undefined) this.wanted.set(key, (this.wanted.get(key) ?? 0) + change);
  }

  /** Whether a path leads from the element at `from` to the one at `depth`, or to an attribute of that. */
  private matches(paths: readonly Path[], from: number, depth: number, attribute: ExpandedName | undefined): boolean {
    for (const { isDescendant, steps, attribute: last } of paths) {
      if (isDescendant ? depth - from < steps.length : depth - from !== steps.length) continue;
      if (last === undefined ? attribute !== undefined : attribute === undefined || !passes(last, attribute)) continue;
      let i = 0;
      while (i < steps.length && passes(steps[i], this.names[depth - steps.length + 1 + i])) i++;
      if (i === steps.length) return true;
    }
    return false;
  }

  private enter({ activation: { constraint, table, keys, references }, fields }: Target, element: ElementEvent): void {
    // A constraint without fields is a mistake in the schema.
    if (constraint.fields.length === 0) return;
    const values = fields.filter((field) => typeof field === 'object');
    if (
      values.length < constraint.fields.length ||
      (constraint.category === 'key' && values.some(({ isNillable }) => isNillable))
    ) {
      const found = fields.includes('invalid') ? undefined : faultOfFields(constraint, fields, element);
      if (found !== undefined) this.context.report(declaredAt(found, constraint.source));
      if (found !== undefined || fields.includes('invalid')) this.incomplete.note(keyOfName(constraint.name));
      return;
    }
    const value = values.length === 1 ? values[0] : joined(values, this.context.mention !== undefined);
    const { key, start, end, text } = value;
    if (constraint.category === 'keyref') {
      if (this.context.mention) references.push(value);
      return table.refer({ key, start, end, text, by: constraint });
    }
    if (this.context.mention) this.mention(value, keys?.get(key) ?? value, constraint);
    const first = table.declare(key, start, end);
    if (first === undefined) keys?.set(key, value);
    else {
      const message = `${quoted(value.text)} is already used, and ${describe(constraint)} needs each ${tagOf(element.name)} to have its own.`;
      this.context.report(
        declaredAt(
          relatedTo(invalid('duplicate-key', value, message), first, 'It is first used here.'),
          constraint.source,
        ),
      );
    }
  }

  private mention(value: FieldValue, key: FieldValue, given?: IdentityConstraint): void {
    const isDeclaration = given !== undefined;
    for (const [i, { start, end, text, isImplied }] of (value.parts ?? [value]).entries()) {
      const target = key.parts?.at(i) ?? key;
      this.context.mention?.({
        start,
        end,
        name: text.trim(),
        isDeclaration,
        key: target.start,
        field: given?.fields[i],
        isImplied,
      });
    }
  }

  private resolve({ constraint, table, references }: Activation, tables: ReadonlyMap<IdentityConstraint, Keys>): void {
    const { refers, source } = constraint;
    if (refers === undefined) return;
    const keys = tables.get(refers);
    for (const use of references) this.mention(use, keys?.get(use.key) ?? use);
    const unresolved = table.unresolved().filter(({ key, by }) => by === constraint && !keys?.get(key));
    if (unresolved.length === 0 || this.gaps.hasGaps || this.incomplete.has(keyOfName(refers.name))) return;
    for (const reference of unresolved.slice(0, MOST_UNRESOLVED)) {
      const message = `${quoted(reference.text ?? '')} refers to nothing: ${describe(refers)} has no such value here.`;
      this.context.report(declaredAt(invalid('unresolved-reference', reference, message), source));
    }
  }
}

const describe = ({ category, name }: IdentityConstraint): string =>
  `the ${category === 'unique' ? 'constraint' : category} ${excerpt(name.localName)}`;

function joined(values: readonly FieldValue[], keepsParts: boolean): FieldValue {
  const key = JSON.stringify(values.map((value) => value.key));
  const text = values.map((value) => value.text).join(', ');
  return { ...span(values[0].start, values[0].end), key, text, parts: keepsParts ? values : undefined };
}

function faultOfFields(
  constraint: IdentityConstraint,
  fields: Target['fields'],
  element: ElementEvent,
): ValidityProblem | undefined {
  for (const [i, { text }] of constraint.fields.entries()) {
    const field = fields.at(i);
    const [subject, path] = [`${tagOf(element.name)} needs`, `${excerpt(text)}, for ${describe(constraint)}`];
    if (field === 'many') return invalid('missing-key', element, `${subject} no more than one ${path}.`);
    if (field === 'complex') return invalid('missing-key', element, `${subject} a simple type for ${path}.`);
    if ((typeof field !== 'object' || field.isNillable) && constraint.category === 'key') {
      return invalid(
        'missing-key',
        element,
        `${subject} ${field === undefined ? 'a value' : 'an element that is not nillable'} for ${path}.`,
      );
    }
  }
  return undefined;
}

/** Moves the smaller table into the larger. A key in both is a conflict, unless `mine` has precedence. */
function merged(mine: Keys, other: Keys | undefined, hasPrecedence: boolean): Keys {
  if (other === undefined) return mine;
  const [small, large] = mine.size < other.size ? [mine, other] : [other, mine];
  for (const [key, value] of small) {
    const rival = large.get(key);
    const isSame = rival === undefined || (rival !== null && rival.start === value?.start);
    large.set(key, isSame ? value : hasPrecedence ? (mine.get(key) ?? null) : null);
  }
  return large;
}
