// The validity constraints on the declarations themselves, which hold whatever the document contains.
import { closestName, excerpt, problem, type Problem, quoted, type Span } from '@xylem/parser/diagnostics';
import {
  type AttributeDefinition,
  type Declaration,
  type Declared,
  type Dtd,
  type ElementDeclaration,
  inFile,
} from '@xylem/parser/dtd';
import { syntaxExpected } from './values';

/** Telling the line of a mistake in another file costs a pass over that file. */
const MOST_PROBLEMS = 1000;
const MOST_NOTATIONS_COMPARED = 100;

interface Flaw {
  readonly declared: Declared;
  readonly message: string;
  /** The declaration that it clashes with. */
  readonly first?: Declared;
  readonly at?: Span;
}

const flaw = (declared: Declared, message: string, first?: Declared, at?: Span): Flaw => ({
  declared,
  message,
  first,
  at,
});

/** A mistake in another file stands at the reference that led there, and its first related place is the mistake. */
function toProblem({ declared, message, first, at = declared.nameSpan }: Flaw, dtd: Dtd): Problem {
  const { uri, anchor } = declared;
  const own = problem('invalid-dtd', at, message);
  const found = uri === undefined ? own : inFile(anchor, own, uri, dtd.sources.get(uri) ?? '');
  const clash = first ? [{ ...first.nameSpan, uri: first.uri, message: 'The first is here.' }] : [];
  return { ...found, related: [...(found.related ?? []), ...clash] };
}

function firstRepeated<T>(items: readonly T[], nameOf: (item: T) => string): T | undefined {
  const seen = new Set<string>();
  return items.find((item) => seen.size === seen.add(nameOf(item)).size);
}

/** Offsets count as the DTD's own do. */
export function declarationProblems(dtd: Dtd, namespaces: boolean): Problem[] {
  const flaws = [
    ...dtd.declarations.flatMap((declaration) => flawsOf(declaration, dtd, namespaces)),
    ...[...dtd.attributes.values()].flatMap((attributes) => repeatedTypes([...attributes.values()])),
  ].filter((found) => found !== undefined);
  return [...dtd.validityProblems, ...flaws.slice(0, MOST_PROBLEMS).map((found) => toProblem(found, dtd))];
}

function flawsOf(declaration: Declaration, dtd: Dtd, namespaces: boolean): (Flaw | undefined)[] {
  switch (declaration.kind) {
    case 'element':
      // VC: Unique Element Type Declaration
      return [repeated(declaration, dtd.elements, `<${excerpt(declaration.name)}>`) ?? repeatedInMixed(declaration)];
    case 'notation':
      // VC: Unique Notation Name
      return [repeated(declaration, dtd.notations, `The notation ${excerpt(declaration.name)}`)];
    case 'entity':
      // VC: Notation Declared
      return declaration.notationName === undefined
        ? []
        : [undeclaredNotation(declaration, [declaration.notationName], dtd)];
    case 'attlist':
      return declaration.attributes.map((attribute) => attributeFlaw(attribute, dtd, namespaces));
  }
}

function repeated(declared: Declared, binding: ReadonlyMap<string, Declared>, subject: string): Flaw | undefined {
  const first = binding.get(declared.name) ?? declared;
  return first === declared
    ? undefined
    : flaw(declared, `${subject} is already declared. Remove one declaration.`, first);
}

// VC: No Duplicate Types
function repeatedInMixed(element: ElementDeclaration): Flaw | undefined {
  const again =
    element.content?.kind === 'mixed' ? firstRepeated(element.content.names, ({ name }) => name) : undefined;
  if (again === undefined) return undefined;
  const message = `${excerpt(again.name)} is listed twice in the content of <${excerpt(element.name)}>. Remove one.`;
  return flaw(element, message, undefined, again.uri === element.uri ? again : undefined);
}

function undeclaredNotation(user: Declared, names: readonly string[], dtd: Dtd): Flaw | undefined {
  const name = dtd.isComplete ? names.find((each) => !dtd.notations.has(each)) : undefined;
  if (name === undefined) return undefined;
  const meant = dtd.notations.size > MOST_NOTATIONS_COMPARED ? undefined : closestName(name, dtd.notations.keys());
  const remedy = meant ? `Did you mean ${excerpt(meant)}?` : `Add <!NOTATION ${excerpt(name)} SYSTEM "…">.`;
  return flaw(user, `The notation ${excerpt(name)} is not declared. ${remedy}`);
}

function attributeFlaw(attribute: AttributeDefinition, dtd: Dtd, namespaces: boolean): Flaw | undefined {
  const { type, values, defaultValue } = attribute;
  const name = excerpt(attribute.name);
  // VC: No Duplicate Tokens
  const again = firstRepeated(values, (value) => value);
  if (again !== undefined)
    return flaw(attribute, `${quoted(again)} is listed twice in the values of ${name}. Remove one.`);
  // VC: ID Attribute Default
  if (type === 'ID' && defaultValue !== undefined) {
    return flaw(attribute, `${name} is an ID, so it cannot have a default. Write #IMPLIED or #REQUIRED.`);
  }
  // VC: Attribute Default Value Syntactically Correct
  const wrong = defaultValue === undefined ? undefined : syntaxExpected(attribute, defaultValue, namespaces);
  if (wrong)
    return flaw(
      attribute,
      `The default ${quoted(defaultValue ?? '')} is not valid for ${name}. Expected ${wrong.expected}.`,
    );
  if (type !== 'NOTATION') return undefined;
  // VC: No Notation on Empty Element
  if (dtd.elements.get(attribute.elementName)?.content?.kind === 'empty') {
    const owner = `<${excerpt(attribute.elementName)}>`;
    return flaw(
      attribute,
      `${owner} is EMPTY, so it has no content for the notation ${name} to describe. Change one of them.`,
    );
  }
  // VC: Notation Attributes
  return undeclaredNotation(attribute, values, dtd);
}

// VC: One ID per Element Type, and One Notation Per Element Type
function repeatedTypes(attributes: readonly AttributeDefinition[]): Flaw[] {
  return ['ID', 'NOTATION'].flatMap((type) => {
    const [first, ...others] = attributes.filter((attribute) => attribute.type === type);
    return others.map((other) => {
      const cause = `<${excerpt(other.elementName)}> already has the ${type} attribute ${excerpt(first.name)}`;
      return flaw(other, `${cause}, and may have only one. Give ${excerpt(other.name)} another type.`, first);
    });
  });
}
