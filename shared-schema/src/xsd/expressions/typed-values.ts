// Validated values as XPath sees them: each has the nearest built-in type.
import { type Scope, XSD_NAMESPACE } from '@xylem/parser/syntax';
import { collapse, itemsOf, type SimpleType } from '@xylem/xpath/datatypes';
import { ATOMIC_TYPES, type AtomicValue, cast, untyped } from '@xylem/xpath/engine';

/** For a valid value. */
export function typedValue(type: SimpleType, raw: string, scope: Scope): AtomicValue[] {
  const { itemType } = type;
  if (itemType !== undefined) return itemsOf(collapse(raw)).flatMap((item) => typedValue(itemType, item, scope));
  const member = type.memberFor(raw, scope);
  if (member !== undefined) return typedValue(member, raw, scope);
  for (let step: SimpleType | undefined = type; step?.variety === 'atomic'; step = step.base) {
    const atomic = step.name?.namespace === XSD_NAMESPACE ? ATOMIC_TYPES.get(step.name.localName) : undefined;
    if (atomic) return [cast(untyped(type.normalize(raw, scope)), atomic, (prefix) => scope.uriOf(prefix))];
  }
  return [untyped(raw)];
}
