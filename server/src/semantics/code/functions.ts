// The functions that a stylesheet can call without declaring them.
import { ATOMIC_TYPES, FN, LIBRARY, nameKey, XS } from '@xylem/xpath/syntax';
import { SUMMARIES } from './summaries';

export interface Callable {
  /** Such as `substring($value as xs:string?[, $start as xs:double]) as xs:string`. */
  readonly signature: string;
  readonly summary: string | undefined;
}

export interface BuiltIn extends Callable {
  readonly uri: string;
  readonly local: string;
  /** The first version of XSLT that has it. */
  readonly since: number;
}

const EXSLT_COMMON = 'http://exslt.org/common';

/** What XSLT adds to XPath's functions. */
const OF_XSLT = `current() as item()
document($uris as item()*[, $base as node()]) as node()*
key($name as xs:string, $value as xs:anyAtomicType*[, $top as node()]) as node()*
system-property($name as xs:string) as xs:string
element-available($name as xs:string) as xs:boolean
function-available($name as xs:string[, $arity as xs:integer]) as xs:boolean
type-available($name as xs:string) as xs:boolean
unparsed-entity-uri($name as xs:string[, $document as node()]) as xs:anyURI
unparsed-entity-public-id($name as xs:string[, $document as node()]) as xs:string
current-group() as item()*
current-grouping-key() as xs:anyAtomicType*
regex-group($number as xs:integer) as xs:string
current-merge-group([$source as xs:string]) as item()*
current-merge-key() as xs:anyAtomicType*
current-output-uri() as xs:anyURI?
accumulator-before($name as xs:string) as item()*
accumulator-after($name as xs:string) as item()*
available-system-properties() as xs:QName*
copy-of([$input as item()*]) as item()*
snapshot([$input as item()*]) as item()*
stream-available($uri as xs:string?) as xs:boolean`.split('\n');

/** XPath 1.0 has four types, and fewer arguments. */
const IN_VERSION_1 = `last() as number
position() as number
count($nodes as node-set) as number
id($ids as object) as node-set
local-name([$nodes as node-set]) as string
namespace-uri([$nodes as node-set]) as string
name([$nodes as node-set]) as string
string([$value as object]) as string
concat($first as string, $second as string, …) as string
starts-with($value as string, $start as string) as boolean
contains($value as string, $part as string) as boolean
substring-before($value as string, $part as string) as string
substring-after($value as string, $part as string) as string
substring($value as string, $start as number[, $length as number]) as string
string-length([$value as string]) as number
normalize-space([$value as string]) as string
translate($value as string, $from as string, $to as string) as string
boolean($value as object) as boolean
not($value as boolean) as boolean
true() as boolean
false() as boolean
lang($language as string) as boolean
number([$value as object]) as number
sum($nodes as node-set) as number
floor($value as number) as number
ceiling($value as number) as number
round($value as number) as number
document($uris as object[, $base as node-set]) as node-set
key($name as string, $value as object) as node-set
format-number($value as number, $picture as string[, $format as string]) as string
current() as node-set
unparsed-entity-uri($name as string) as string
generate-id([$nodes as node-set]) as string
system-property($name as string) as object
element-available($name as string) as boolean
function-available($name as string) as boolean`.split('\n');

const SINCE_VERSION_3 = new Set(
  `contains-token collation-key default-language analyze-string head tail path has-children innermost outermost
   element-with-id parse-ietf-date function-lookup function-name function-arity for-each filter fold-left fold-right
   for-each-pair sort apply random-number-generator uri-collection unparsed-text-lines environment-variable
   available-environment-variables parse-xml parse-xml-fragment serialize json-doc transform load-xquery-module
   parse-json json-to-xml xml-to-json format-integer current-merge-group current-merge-key current-output-uri
   accumulator-before accumulator-after available-system-properties copy-of snapshot stream-available`.split(/\s+/),
);

function entry(uri: string, signature: string, since?: number, summary?: string): [string, BuiltIn] {
  const name = signature.slice(0, signature.indexOf('('));
  const local = name.replace(/.*:/, '');
  since ??= uri !== FN || SINCE_VERSION_3.has(local) ? 3 : 2;
  return [nameKey(uri, local), { uri, local, signature, since, summary: summary ?? SUMMARIES.get(name) }];
}

const NODE_SET = entry(EXSLT_COMMON, 'exsl:node-set($fragment as object) as node-set', 1);
const EARLIEST = new Map([...IN_VERSION_1.map((signature) => entry(FN, signature, 1)), NODE_SET]);
const LATEST = new Map([
  ...[...LIBRARY].map(([key, { signature }]) => entry(key.slice(2, key.indexOf('}')), signature)),
  ...OF_XSLT.map((signature) => entry(FN, signature)),
  ...[...ATOMIC_TYPES.keys()]
    .filter((type) => type !== 'anyAtomicType' && type !== 'NOTATION')
    .map((type) =>
      entry(XS, `xs:${type}($value as xs:anyAtomicType?) as xs:${type}?`, 2, `Casts the value to xs:${type}.`),
    ),
  NODE_SET,
]);

export const builtInsOf = (version: number): BuiltIn[] =>
  version < 2 ? [...EARLIEST.values()] : [...LATEST.values()].filter(({ since }) => since <= version);

/** Also one of a later version, which the processor may well have. */
export function builtIn(uri: string | undefined, local: string, version: number): BuiltIn | undefined {
  const key = nameKey(uri ?? '', local);
  return (version < 2 ? EARLIEST.get(key) : undefined) ?? LATEST.get(key);
}
