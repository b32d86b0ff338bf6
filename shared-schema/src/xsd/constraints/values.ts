import type { Scope } from '@xylem/parser/syntax';
import { ANY_SIMPLE_TYPE, type SimpleType } from '@xylem/xpath/datatypes';
import type { ValueConstraint } from '../components';

/** Whether a value of `type` equals that of a constraint. Without a type, as in mixed content, the texts count. */
export function equalsConstraint(
  value: string,
  scope: Scope,
  type: SimpleType | undefined,
  constraint: ValueConstraint,
): boolean {
  const actual = type ?? ANY_SIMPLE_TYPE;
  if (actual.refuse(value, scope) !== undefined || actual.refuse(constraint.value, constraint.scope) !== undefined) {
    return value === constraint.value;
  }
  return actual.keyOf(value, scope) === actual.keyOf(constraint.value, constraint.scope);
}

/** Whether a constraint keeps to the value of another, if that one is fixed. */
export function keepsFixedValue(
  mine: ValueConstraint | undefined,
  type: SimpleType | undefined,
  base: ValueConstraint | undefined,
): boolean {
  return !base?.isFixed || (mine?.isFixed === true && equalsConstraint(mine.value, mine.scope, type, base));
}
