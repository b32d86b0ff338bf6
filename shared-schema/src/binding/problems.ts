// Why a schema is not in force. Each cause is told once, and never as errors on elements.
import {
  capitalized,
  excerpt,
  type Fix,
  inserting,
  problem,
  type Problem,
  type RelatedPlace,
  replacing,
  type Severity,
  type Span,
  sure,
} from '@xylem/parser/diagnostics';
import type { Attribute, Element } from '@xylem/parser/syntax';
import { escaped } from '../fixes';
import { digitsOf } from '../similar';
import { displayAddress, fileNameOf } from '../sources/address';
import type { Failure } from '../sources/sources';
import { describeNamespace } from '../wording';
import type { BINDING_CODES } from './codes';
import { LANGUAGE_TITLES } from './languages';
import type { Misspelling } from './misspelt-hints';
import { type SchemaReference, wordsOf } from './references';

export interface BindingProblem extends Problem<(typeof BINDING_CODES)[number]> {
  /** For `download-not-allowed`. */
  readonly host?: string;
}

/** The host for the action "Allow downloads from HOST". */
export const hostToAllow = (found: Problem): string | undefined =>
  found.code === 'download-not-allowed' ? (found as BindingProblem).host : undefined;

const LONGEST_ADDRESS = 200;
const nameOf = (uri: string): string => excerpt(fileNameOf(uri));

function told(
  code: BindingProblem['code'],
  severity: Severity,
  at: Span,
  message: string,
  ...fixes: Fix[]
): BindingProblem {
  return { ...problem(code, at, message, ...fixes), severity };
}

/** `what` is a noun such as `schema`. A catalog that cannot be read may be the real cause. */
export function notLoaded(at: Span, what: string, failure: Failure, catalog: Failure | undefined): BindingProblem {
  const { cause, host, uri, reason } = failure;
  const address = ({ uri: shown }: Failure): string => excerpt(displayAddress(shown), LONGEST_ADDRESS);
  const aside = catalog ? ` The catalog ${address(catalog)} cannot be read: ${catalog.reason}.` : '';
  if (cause === 'not-allowed') {
    const message = `The ${what} ${nameOf(uri)} is not used, because ${reason}. Allow that host, or map the address to a local file in a catalog.`;
    return { ...told('download-not-allowed', 'information', at, message + aside), host };
  }
  const message = `The ${what} ${address(failure)} ${cause === 'unreadable' ? 'cannot be' : 'is not'} read: ${reason}.`;
  return told('unreadable-schema', cause === 'untrusted' ? 'information' : 'warning', at, message + aside);
}

export function brokenSchema(at: Span, uri: string, line: number, first: Problem, count: number): BindingProblem {
  const more = count > 1 ? ` It has ${count - 1} more ${count === 2 ? 'error' : 'errors'}.` : '';
  const message = `The schema ${nameOf(uri)} is not used, because of line ${line}: ${first.message}${more}`;
  const place: RelatedPlace = { uri, start: first.start, end: first.end, message: first.message };
  return { ...told('broken-schema', 'warning', at, message), related: [place] };
}

export function notASchema(at: Span, uri: string, root: Element | undefined): BindingProblem {
  const cause = root ? `its root is <${excerpt(root.name)}>, not <xs:schema>` : 'it has no root element';
  return told('broken-schema', 'warning', at, `${nameOf(uri)} is not an XML Schema: ${cause}. Check the address.`);
}

export function notAGrammar(at: Span, uri: string, root: Element | undefined): BindingProblem {
  const cause = root ? `its root, <${excerpt(root.name)}>, is not in RELAX NG's namespace` : 'it has no root element';
  return told('broken-schema', 'warning', at, `${nameOf(uri)} is not a RELAX NG grammar: ${cause}. Check the address.`);
}

export function needsXsd11(at: Span, uri: string): BindingProblem {
  const message = `${nameOf(uri)} is not used: it needs XSD 1.1, and the version is set to 1.0. Change validation.xsdVersion, or --xsd-version.`;
  return told('unsupported-schema', 'warning', at, message);
}

export function unsupported(at: Span, uri: string, language: string): BindingProblem {
  const message = `${nameOf(uri)} is not used: it needs ${language}. Xylem validates by ${LANGUAGE_TITLES}.`;
  return told('unsupported-schema', 'warning', at, message);
}

export function inGroup(at: Span, uri: string, group: string): BindingProblem {
  const message = `${nameOf(uri)} is not used, because it is in the group "${excerpt(group)}". Remove the group to use it.`;
  return told('unused-schema', 'information', at, message);
}

export function superseded(at: Span, uri: string): BindingProblem {
  const message = `${nameOf(uri)} is not used, because the document names another schema of its language first.`;
  return told('unused-schema', 'information', at, message);
}

/** The reference says that the schema is for one namespace, and the schema says another. */
export function wrongNamespace(reference: SchemaReference, uri: string, target: string): BindingProblem {
  const cause = `${nameOf(uri)} is a schema for ${describeNamespace(target)}, but it is named here for ${describeNamespace(reference.namespace ?? '')}`;
  const remedy =
    target === ''
      ? 'Name it in xsi:noNamespaceSchemaLocation, or give it a targetNamespace.'
      : reference.origin === 'no-namespace-location'
        ? 'Name it in xsi:schemaLocation, after its namespace.'
        : 'Correct the namespace, or name another schema.';
  return told('schema-namespace-mismatch', 'warning', reference, `${cause}. ${remedy}`);
}

export function rootInOtherNamespace(root: Element, uri: string, target: string): BindingProblem {
  const cause = `<${excerpt(root.name)}> is in ${describeNamespace(root.namespaceUri ?? '')}, but the schema ${nameOf(uri)} is for ${describeNamespace(target)}`;
  const attribute = root.prefix === '' ? 'xmlns' : `xmlns:${root.prefix}`;
  const declaration = `${attribute}="${escaped(target)}"`;
  const [existing, title] = [root.attribute(attribute), `Use ${excerpt(declaration, LONGEST_ADDRESS)}`];
  const fix = existing
    ? replacing(title, existing, declaration)
    : inserting(title, root.startTag.nameEnd, ` ${declaration}`);
  const fixes = target === '' && root.prefix !== '' ? [] : [fix];
  const remedy = fixes.length > 0 ? `${title}, or bind another schema.` : 'Remove the prefix, or bind another schema.';
  return told('schema-namespace-mismatch', 'warning', root.startTag.nameSpan, `${cause}. ${remedy}`, ...fixes);
}

export function unpairedLocation(attribute: Attribute): BindingProblem {
  const words = wordsOf(attribute);
  const namespace = words.length === 1 ? attribute.tag.tree.elementOf(attribute.tag)?.namespaceUri : undefined;
  const rule = `${excerpt(attribute.name)} takes pairs of a namespace and a location`;
  const report = (message: string, ...fixes: Fix[]): BindingProblem =>
    told('unpaired-schema-location', 'warning', attribute.valueSpan, message, ...fixes);
  if (namespace === undefined || namespace === words[0].text) return report(`${rule}, and one has no partner. Add it.`);
  // Otherwise the one word may be a namespace, and the location what is missing.
  const isLocation = /\.xsd$/i.test(words[0].text);
  if (namespace !== '') {
    const fix = inserting('Add the namespace', words[0].start, `${escaped(namespace)} `);
    return report(`${rule}. Put ${excerpt(namespace, LONGEST_ADDRESS)} before the location.`, sure(fix, isLocation));
  }
  const name = `${attribute.prefix}:noNamespaceSchemaLocation`;
  return report(
    `${rule}. Without a namespace, use ${excerpt(name)}.`,
    sure(replacing(`Change to ${excerpt(name)}`, attribute.nameSpan, name), isLocation),
  );
}

export function misspeltLocation(slip: Misspelling): BindingProblem {
  const message = `With ${excerpt(slip.written, LONGEST_ADDRESS)} the schema is not found. Did you mean ${slip.meant}?`;
  return told(
    'misspelt-schema-location',
    'warning',
    slip,
    message,
    sure(replacing(`Change to ${slip.meant}`, slip, slip.meant), digitsOf(slip.written) === digitsOf(slip.meant)),
  );
}

export function noSchema(at: Span, hasDoctype: boolean): BindingProblem {
  const cause = hasDoctype ? 'the DOCTYPE declares no elements' : 'this document has none';
  const remedy = 'name one in the document, or associate one in the settings';
  return told('no-schema', 'error', at, `A schema is required, but ${cause}. ${capitalized(remedy)}.`);
}
