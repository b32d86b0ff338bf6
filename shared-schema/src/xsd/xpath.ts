// The subset of XPath that selectors and fields use (Part 1, 3.11.6).
import { excerpt } from '@xylem/parser/diagnostics';
import { type ExpandedName, isNCName, type Scope } from '@xylem/parser/syntax';
import { collapse } from '@xylem/xpath/datatypes';

/** What is undefined may be anything. */
export type NameTest = Partial<ExpandedName>;

export interface Path {
  /** Whether it starts with `.//`. */
  readonly isDescendant: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

/** The message completes "The path is not valid: …". */
export class PathError extends Error {}

export const passes = (test: NameTest, name: ExpandedName): boolean =>
  (test.localName ?? name.localName) === name.localName && (test.namespace ?? name.namespace) === name.namespace;

/** Throws a `PathError`. `unprefixed` is the namespace of elements that have no prefix. */
export function parsePaths(source: string, scope: Scope, isField: boolean, unprefixed = ''): Path[] {
  return source.split('|').map((path) => parsePath(collapse(path), scope, isField, unprefixed));
}

// [7] Path ::= ('.//')? ( Step '/' )* ( Step | '@' NameTest )
function parsePath(source: string, scope: Scope, isField: boolean, unprefixed: string): Path {
  const rest = source.replace(/^\. ?\/\//, '');
  const parts = rest.split('/').map(collapse);
  if (parts.includes('')) {
    throw new PathError(
      source === '' ? 'it is empty' : 'a / must stand between two steps, and // only in a leading .//',
    );
  }
  const steps: NameTest[] = [];
  let attribute: NameTest | undefined;
  for (const part of parts) {
    if (attribute !== undefined) throw new PathError('an attribute must be the last step');
    const name = part.replace(/^(?:@|attribute ?::) ?/, '');
    if (name !== part && !isField) throw new PathError('a selector picks elements. Put the attribute in a field');
    if (name !== part) attribute = nameTest(name, scope, '');
    else if (part !== '.') steps.push(nameTest(part.replace(/^child ?:: ?/, ''), scope, unprefixed));
  }
  return { isDescendant: rest !== source, steps, attribute };
}

// [4] NameTest ::= QName | '*' | NCName ':' '*'
function nameTest(text: string, scope: Scope, unprefixed: string): NameTest {
  if (text === '*') return {};
  const colon = text.indexOf(':');
  const [prefix, localName] = [text.slice(0, Math.max(colon, 0)), text.slice(colon + 1)];
  if ((colon >= 0 && !isNCName(prefix)) || (localName !== '*' && !isNCName(localName))) {
    throw new PathError(`"${excerpt(text)}" is no name. XML Schema allows only names, * and . as steps`);
  }
  const namespace = prefix === '' ? unprefixed : scope.uriOf(prefix);
  if (namespace === undefined) throw new PathError(`the prefix ${excerpt(prefix)} is not declared`);
  return { namespace, localName: localName === '*' ? undefined : localName };
}
