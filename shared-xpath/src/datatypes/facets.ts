// What the constraining facets ask of a value.
import { excerpt, listOf } from '@xylem/parser/diagnostics';
import type { Scope } from '@xylem/parser/syntax';
import { fractionDigits, totalDigits } from './decimal';
import type { Documented } from './documented';
import { type Expectation, oneOf } from './expectation';
import type { SimpleType } from './simple-type';
import { itemsOf } from './white-space';

export const LENGTHS = ['length', 'minLength', 'maxLength'] as const;
export const BOUNDS = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'] as const;
export const DIGITS = ['totalDigits', 'fractionDigits'] as const;

export type Bound = (typeof BOUNDS)[number];
/** The facets that have one value. */
export type FacetName = (typeof LENGTHS)[number] | Bound | (typeof DIGITS)[number] | 'whiteSpace' | 'explicitTimezone';

export interface Facet {
  readonly value: string;
  readonly isFixed: boolean;
}

export type Facets = Readonly<Partial<Record<FacetName, Facet>>>;

export interface Enumerated {
  /** Normalised. */
  readonly value: string;
  readonly scope: Scope;
  readonly source?: Documented;
}

export interface Check extends Expectation {
  readonly passes: (text: string, scope: Scope) => boolean;
}

const LONGEST_PATTERN_SHOWN = 100;
/** As in other languages. XML Schema has no anchors, since a pattern always takes the whole value. */
const SEEMS_ANCHORED = /(?:^|[(|])\^|\$(?:$|[)|])/;

/** An order of NaN, which means that there is none, passes no bound. */
export const WITHIN: Readonly<Record<Bound, (order: number) => boolean>> = {
  minInclusive: (order) => order >= 0,
  minExclusive: (order) => order > 0,
  maxInclusive: (order) => order <= 0,
  maxExclusive: (order) => order < 0,
};

const BOUND_WORDS: Readonly<Record<Bound, string>> = {
  minInclusive: 'at least',
  minExclusive: 'more than',
  maxInclusive: 'at most',
  maxExclusive: 'less than',
};

// One shape for all, so that the loop over them stays fast.
const check = (passes: Check['passes'], { expected, choices }: Expectation): Check => ({ passes, expected, choices });

const counted = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? '' : 's'}`;

/** The one that explains a wrong value best comes first. */
export function checksOf(type: SimpleType): Check[] {
  return [
    ...enumerationCheck(type),
    ...boundChecks(type),
    ...lengthChecks(type),
    ...digitChecks(type),
    ...timezoneCheck(type),
    ...patternChecks(type),
    ...type.assertions,
  ];
}

function* enumerationCheck(type: SimpleType): Generator<Check> {
  if (type.enumeration === undefined) return;
  const keyOf = type.variety === 'atomic' ? type.primitive.canonical : type.keyOf.bind(type);
  const keys = new Set(type.enumeration.map(({ value, scope }) => keyOf(value, scope)));
  yield check((text, scope) => keys.has(keyOf(text, scope)), oneOf(type.enumeration.map(({ value }) => value)));
}

function* boundChecks({ facets, primitive }: SimpleType): Generator<Check> {
  for (const name of BOUNDS) {
    const bound = facets[name]?.value;
    const compare = bound === undefined ? undefined : primitive.comparer?.(bound);
    const isWithin = WITHIN[name];
    if (compare)
      yield check((text) => isWithin(compare(text)), { expected: `${BOUND_WORDS[name]} ${excerpt(bound ?? '')}` });
  }
}

function* lengthChecks({ facets, primitive, variety }: SimpleType): Generator<Check> {
  const measure = variety === 'list' ? (text: string): number => itemsOf(text).length : primitive.length;
  const unit = variety === 'list' ? 'item' : primitive.name.endsWith('Binary') ? 'byte' : 'character';
  for (const name of LENGTHS) {
    if (facets[name] === undefined || measure === undefined) continue;
    const limit = Number(facets[name].value);
    const [min, max] = [name === 'maxLength' ? 0 : limit, name === 'minLength' ? Infinity : limit];
    const words = { length: 'exactly', minLength: 'at least', maxLength: 'at most' }[name];
    const passes = (text: string): boolean => {
      // No measure counts more than the code units.
      if (min === 0 && text.length <= max) return true;
      const length = measure(text);
      return !(length < min || length > max);
    };
    yield check(passes, { expected: `${words} ${counted(limit, unit)}` });
  }
}

function* digitChecks({ facets, isLexical, primitive }: SimpleType): Generator<Check> {
  const [total, fraction] = DIGITS.map((name) => Number(facets[name]?.value));
  if (total >= 0) {
    yield check((text) => text.length <= total || totalDigits(text) <= total, {
      expected: `at most ${counted(total, 'digit')}`,
    });
  }
  // The lexical rule of the integers has already seen to this.
  if (fraction >= 0 && isLexical === primitive.isValid) {
    yield check((text) => fractionDigits(text) <= fraction, {
      expected: `at most ${counted(fraction, 'decimal place')}`,
    });
  }
}

function* timezoneCheck({ facets }: SimpleType): Generator<Check> {
  const rule = facets.explicitTimezone?.value ?? 'optional';
  if (rule === 'optional') return;
  const isRequired = rule === 'required';
  yield check((text) => /(?:Z|[+-]\d\d:\d\d)$/.test(text) === isRequired, {
    expected: isRequired ? 'a value with a time zone, such as Z or +01:00' : 'a value without a time zone',
  });
}

function patternChecks({ patterns }: SimpleType): Check[] {
  return patterns.toReversed().map((step) => {
    const sources = listOf(
      step.map(({ source }) => excerpt(source, LONGEST_PATTERN_SHOWN)),
      'or',
    );
    const [first] = step;
    const passes: Check['passes'] =
      step.length === 1 ? (text) => first.matches(text) : (text) => step.some((each) => each.matches(text));
    const note = step.some(({ source }) => SEEMS_ANCHORED.test(source))
      ? ', in which ^ and $ are ordinary characters and not anchors'
      : '';
    return check(passes, { expected: `a value that matches the pattern ${sources}${note}` });
  });
}
