// The datatype libraries: the built-in one, that of XML Schema, and that of DTD Compatibility.
import { closestName, excerpt, listOf, quoted, replacing } from '@xylem/parser/diagnostics';
import {
  BOUNDS,
  BUILT_IN_TYPES,
  builtIn,
  collapse,
  decimalComparer,
  DIGITS,
  type FacetName,
  LENGTHS,
  Pattern,
  PatternError,
  restricted,
  type SimpleType,
} from '@xylem/xpath/datatypes';
import type { Findings } from '../problems';
import {
  COMPATIBILITY_DATATYPES,
  type GrammarDocument,
  type GrammarNode,
  isLibraryUri,
  XSD_DATATYPES,
} from '../syntax/model';

const typesCalled = (...names: string[]): Map<string, SimpleType> =>
  new Map(names.map((name) => [name, builtIn(name)]));

/** There is no year 0, so RELAX NG's validators take -0001, -0005 and so on for the leap years before it. */
function withEraLeapYears(base: SimpleType): SimpleType {
  const shifted = (text: string): string =>
    text.replace(/^-(?!0000)(\d{4}|[1-9]\d{4,})(?=-02-29)/, (_, year: string) =>
      String(2399 + (Number(year.slice(-4)) % 400)),
    );
  return restricted(base, {
    name: base.name,
    isLexical: (text, scope) => base.isLexical?.(shifted(text), scope) !== false,
  });
}

const LIBRARIES: ReadonlyMap<string, ReadonlyMap<string, SimpleType>> = new Map([
  ['', typesCalled('string', 'token')],
  [COMPATIBILITY_DATATYPES, typesCalled('ID', 'IDREF', 'IDREFS')],
  [
    XSD_DATATYPES,
    new Map([
      ...[...BUILT_IN_TYPES].filter(([name]) => name !== 'anySimpleType'),
      ['date', withEraLeapYears(builtIn('date'))],
      ['dateTime', withEraLeapYears(builtIn('dateTime'))],
      // XPath 2.0 added these two to the namespace, and grammars use them.
      ['anyAtomicType', builtIn('string')],
      ['untypedAtomic', builtIn('string')],
    ]),
  ],
]);

/** The type of a `data` or `value`. Undefined when it has an error. */
export function datatypeOf(node: GrammarNode, findings: Findings): SimpleType | undefined {
  if (node.isFaulty || !isLibraryUri(node.library)) return undefined;
  const library = LIBRARIES.get(node.library);
  const base = library?.get(node.name);
  if (base === undefined) return void refuseType(node, library, findings);
  let type = base;
  for (const param of node.children) {
    if (param.kind === 'param' && !param.isFaulty) type = withParameter(type, node, param, findings) ?? type;
  }
  return type;
}

function refuseType(node: GrammarNode, library: ReadonlyMap<string, SimpleType> | undefined, findings: Findings): void {
  if (library === undefined) {
    const message = `Xylem does not know the datatype library ${excerpt(node.library)}. It has that of XML Schema, ${XSD_DATATYPES}.`;
    return findings.report(node, 'unknown-component', message);
  }
  const meant = closestName(node.name, library.keys());
  const isOfXsd = node.library === '' && BUILT_IN_TYPES.has(node.name);
  const remedy = isOfXsd ? ` Add datatypeLibrary="${XSD_DATATYPES}".` : meant ? ` Did you mean ${meant}?` : '';
  const { end } = node.place;
  const fix =
    meant && !isOfXsd ? replacing(`Change to ${meant}`, { start: end - node.name.length, end }, meant) : undefined;
  findings.report(node, 'unknown-component', `There is no datatype ${excerpt(node.name)} in this library.${remedy}`, {
    fix,
  });
}

const patterns = new WeakMap<GrammarDocument, Map<string, Pattern>>();

/** Generated grammars repeat a few patterns hundreds of times. Throws a `PatternError`. */
function patternOf({ document, value }: GrammarNode): Pattern {
  const known = patterns.get(document) ?? new Map<string, Pattern>();
  const pattern = known.get(value) ?? new Pattern(value);
  patterns.set(document, known.set(value, pattern));
  return pattern;
}

function parametersOf({ variety, primitive }: SimpleType): string[] {
  return [
    'pattern',
    ...(variety === 'list' || primitive.length ? LENGTHS : []),
    ...(primitive.comparer ? BOUNDS : []),
    ...(primitive.name === 'decimal' ? DIGITS : []),
  ];
}

function withParameter(
  base: SimpleType,
  data: GrammarNode,
  param: GrammarNode,
  findings: Findings,
): SimpleType | undefined {
  const known = data.library === XSD_DATATYPES ? parametersOf(base) : [];
  if (!known.includes(param.name)) {
    const meant = closestName(param.name, known);
    const remedy = meant
      ? `Did you mean ${meant}?`
      : known.length > 0
        ? `It takes ${listOf(known, 'and')}.`
        : 'Only the datatypes of XML Schema have parameters.';
    const fix = meant ? replacing(`Change to ${meant}`, param.place, meant) : undefined;
    return void findings.report(
      param,
      'invalid-facet',
      `${excerpt(data.name)} has no parameter ${excerpt(param.name)}. ${remedy}`,
      { fix },
    );
  }
  const at = param.valueSpan;
  if (param.name === 'pattern') {
    try {
      return restricted(base, { name: base.name, patterns: [...base.patterns, [patternOf(param)]] });
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      return void findings.report(param, 'invalid-pattern', `The pattern is not valid: ${error.message}.`, { at });
    }
  }
  const name = param.name as FacetName;
  const value = collapse(param.value);
  const isBound = (BOUNDS as readonly string[]).includes(name);
  const valueType = isBound ? base : builtIn(name === 'totalDigits' ? 'positiveInteger' : 'nonNegativeInteger');
  const expected = valueType.refuse(value, param.scope)?.expected;
  if (expected !== undefined)
    return void findings.report(
      param,
      'invalid-facet',
      `${quoted(value)} is not valid for ${name}. Expected ${expected}.`,
      { at },
    );
  // A parameter only narrows, so a limit that the type already has stays if it is the stricter.
  const old = isBound ? undefined : base.facets[name]?.value;
  const order = old === undefined ? 0 : decimalComparer(old)(value);
  if (name === 'minLength' ? order < 0 : order > 0) return base;
  return restricted(base, { name: base.name, facets: { [name]: { value, isFixed: false } } });
}
