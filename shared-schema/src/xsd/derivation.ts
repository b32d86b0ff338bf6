// Which types and elements may stand in for which.
import type { ExpandedName } from '@xylem/parser/syntax';
import { ANY_ATOMIC_TYPE, type Derivation } from '@xylem/xpath/datatypes';
import { ANY_TYPE, type ElementDeclaration, NO_DERIVATIONS, type Type } from './components';

const baseOf = (type: Type): Type | undefined => type.base ?? (type === ANY_TYPE ? undefined : ANY_TYPE);
const methodOf = (type: Type): Derivation => (type.kind === 'simple' ? 'restriction' : type.derivation);

// Schema Component Constraints: Type Derivation OK (Complex) and (Simple)
export function derivesFrom(type: Type, ancestor: Type, blocked = NO_DERIVATIONS): boolean {
  for (let step: Type | undefined = type; step; step = baseOf(step)) {
    if (step === ancestor) return true;
    if (blocked.has(methodOf(step))) return false;
    if (ancestor === ANY_ATOMIC_TYPE && step.kind === 'simple' && step.variety === 'atomic') return true;
  }
  return (
    ancestor.kind === 'simple' &&
    !ancestor.hidesMembers &&
    ancestor.members.some((member) => derivesFrom(type, member, blocked))
  );
}

/** An element declaration, or one as it is with the type that its alternatives select. */
export type Declared = Pick<ElementDeclaration, 'block' | 'type'>;

/** What an instance may not do to the type of a declaration. */
export function blockedFor({ block, type }: Declared): ReadonlySet<Derivation> {
  return type.kind === 'simple' || type.block.size === 0 ? block : new Set([...block, ...type.block]);
}

export type NamedType = Type & { readonly name: ExpandedName };

/** Whether `xsi:type` may name a type on such an element. */
export const isUsable = (type: Type, declaration: Declared | undefined): boolean =>
  !(type.kind === 'complex' && type.isAbstract) &&
  (!declaration || derivesFrom(type, declaration.type, blockedFor(declaration)));

export const usableTypes = (types: Iterable<Type>, declaration: Declared | undefined): NamedType[] =>
  [...types].filter((type): type is NamedType => type.name !== undefined && isUsable(type, declaration));

// Schema Component Constraint: Substitution Group OK (Transitive)
export function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  const blocked = new Set(blockedFor(head));
  for (let type = member.type; type !== head.type && type.base; type = type.base) {
    if (type.base.kind === 'complex') for (const method of type.base.block) blocked.add(method);
  }
  return !blocked.has('substitution') && derivesFrom(member.type, head.type, blocked);
}
