// One sentence on each built-in function.

const WRITTEN = `string: The value as a string; of a node, all the text within it.
concat: Joins the values into one string.
string-join: Joins the items of a sequence, with a separator between them.
substring: A part of a string. The first character is at 1.
string-length: The number of characters.
normalize-space: Trims white space, and makes each run of it one space.
normalize-unicode: The string in a Unicode normalization form, NFC by default.
upper-case: The string in capitals.
lower-case: The string in small letters.
translate: Replaces each character of the second string by the one at its place in the third, or drops it.
contains: Whether the first string holds the second.
starts-with: Whether the first string begins with the second.
ends-with: Whether the first string ends with the second.
substring-before: What comes before the first occurrence, or nothing if there is none.
substring-after: What comes after the first occurrence, or nothing if there is none.
contains-token: Whether one of the space-separated words is the token.
compare: -1, 0 or 1, as the first string sorts before, with or after the second.
codepoint-equal: Whether two strings have the very same characters.
collation-key: A value that is equal for strings that the collation holds equal.
codepoints-to-string: The string with these Unicode code points.
string-to-codepoints: The Unicode code point of each character.
default-collation: The URI of the collation that applies when none is named.
default-language: The language in which dates and numbers are spelt by default.
encode-for-uri: Percent-encodes a string for use as one part of a URI.
iri-to-uri: Percent-encodes the characters that no URI may hold.
escape-html-uri: Percent-encodes all but printable ASCII.
resolve-uri: Makes a relative URI absolute.
static-base-uri: The base URI of the expression, usually that of the stylesheet.
matches: Whether a regular expression matches anywhere in the string.
replace: Replaces each match of a regular expression. $1 stands for the first group.
tokenize: Splits a string at each match of a regular expression.
analyze-string: An element that marks the matches of a regular expression, and their groups.
number: The value as a number, or NaN.
abs: The number without its sign.
ceiling: Rounds up.
floor: Rounds down.
round: Rounds to the nearest, and a half upwards.
round-half-to-even: Rounds to the nearest, and a half to the even neighbour.
count: The number of items.
sum: The total of the values; 0 when there are none.
avg: The mean of the values.
max: The greatest of the values.
min: The least of the values.
true: The boolean true. Without parentheses, true is the name of an element.
false: The boolean false. Without parentheses, false is the name of an element.
boolean: False for no nodes, an empty string, zero and NaN, and otherwise true.
not: The opposite of the value, taken as a boolean.
empty: Whether the sequence has no items.
exists: Whether the sequence has an item.
head: The first item.
tail: All but the first item.
reverse: The items from the last to the first.
unordered: The items in any order.
insert-before: The sequence with more items before a position.
remove: The sequence without the item at a position.
subsequence: A run of the items. The first is at 1.
distinct-values: The values, each once.
index-of: The positions at which a value stands.
deep-equal: Whether two sequences have equal values, and nodes of equal content.
zero-or-one: The sequence, or an error if it has several items.
one-or-more: The sequence, or an error if it is empty.
exactly-one: The sequence, or an error unless it has one item.
data: The typed values of the items.
position: The place of the context item among those being processed, from 1.
last: The number of items being processed, which is the position of the last.
error: Stops with an error.
trace: The value, which is also written to the processor's log.
node-name: The name of a node, as a QName.
name: The name of a node, with its prefix.
local-name: The name of a node, without its prefix.
namespace-uri: The namespace of a node's name.
nilled: Whether a validated element has xsi:nil="true".
base-uri: The URI that a node's relative addresses count from.
document-uri: The URI that a document was read from.
root: The top of a node's tree.
path: A path that leads from the root to a node.
has-children: Whether a node has children.
generate-id: A name that is the same for one node, and differs between nodes.
lang: Whether the xml:lang in force is this language or a variety of it.
innermost: The nodes that have none of the others within them.
outermost: The nodes that lie within none of the others.
id: The elements with these ids.
element-with-id: The elements that these ids identify.
idref: The nodes that refer to these ids.
QName: A QName from a namespace and a name.
resolve-QName: A QName from a string, by the prefixes of an element.
prefix-from-QName: The prefix of a QName.
local-name-from-QName: The local part of a QName.
namespace-uri-from-QName: The namespace of a QName.
in-scope-prefixes: The prefixes that are bound on an element.
namespace-uri-for-prefix: The namespace that a prefix has on an element.
current-dateTime: The date and time, which stay the same throughout a run.
current-date: Today's date.
current-time: The time, which stays the same throughout a run.
dateTime: Joins a date and a time.
implicit-timezone: The time zone that is assumed for a value without one.
parse-ietf-date: Reads a date as mail and HTTP write it.
function-lookup: The function with this name and number of arguments, if there is one.
function-name: The name of a function.
function-arity: The number of arguments that a function takes.
for-each: Applies a function to each item.
filter: The items for which a function gives true.
fold-left: Combines the items into one value, from the first on.
fold-right: Combines the items into one value, from the last on.
for-each-pair: Applies a function to the items at the same position of two sequences.
sort: The items in the order of their keys.
apply: Calls a function with the members of an array as its arguments.
random-number-generator: A map with a random number, and functions for the next and for shuffling.
map:merge: One map with the entries of all.
map:size: The number of entries.
map:keys: The keys of a map.
map:contains: Whether a map has the key.
map:get: The value of a key.
map:find: The values of a key, at any depth of maps and arrays.
map:put: The map with one entry added or replaced.
map:entry: A map with one entry.
map:remove: The map without these keys.
map:for-each: Applies a function to each key and its value.
array:size: The number of members.
array:get: The member at a position, from 1.
array:put: The array with one member replaced.
array:append: The array with one more member at its end.
array:join: One array with the members of all.
array:flatten: The items of nested arrays, as one sequence.
doc: The document at a URI.
doc-available: Whether doc() can read a URI.
collection: The items of a collection, such as the documents in a folder.
uri-collection: The URIs of a collection.
unparsed-text: The text of a file.
unparsed-text-lines: The lines of a file.
unparsed-text-available: Whether unparsed-text() can read a URI.
environment-variable: The value of an environment variable.
available-environment-variables: The names of the environment variables.
parse-xml: The document that a string spells.
parse-xml-fragment: The nodes that a string spells, which need no single root.
serialize: The items written as XML, or by another output method.
json-doc: The JSON at a URI, as maps and arrays.
parse-json: A JSON text as maps and arrays.
json-to-xml: A JSON text as elements.
xml-to-json: The JSON text for elements such as json-to-xml() makes.
transform: Runs a stylesheet.
load-xquery-module: The functions and variables of an XQuery module.
format-integer: Writes an integer by a picture, such as 001, i or w.
format-number: Writes a number by a picture, such as #,##0.00.
format-dateTime: Writes a date and time by a picture, such as [Y]-[M01]-[D01] [H01]:[m01].
format-date: Writes a date by a picture, such as [D] [MNn] [Y].
format-time: Writes a time by a picture, such as [H01]:[m01].
current: The item that was the context outside the whole expression, also within a predicate.
document: The documents at the URIs. document('') is the stylesheet.
key: The nodes that an xsl:key lists under a value.
system-property: A fact about the processor, such as xsl:version or xsl:vendor.
element-available: Whether the processor knows an instruction.
function-available: Whether the processor knows a function.
type-available: Whether the processor knows a type.
unparsed-entity-uri: The URI of an unparsed entity.
unparsed-entity-public-id: The public identifier of an unparsed entity.
current-group: The items of the group that xsl:for-each-group is at.
current-grouping-key: The key of the group that xsl:for-each-group is at.
regex-group: What a group has matched in xsl:analyze-string.
current-merge-group: The items that xsl:merge is at.
current-merge-key: The key that xsl:merge is at.
current-output-uri: The URI of the result that is being written.
accumulator-before: The value of an accumulator before the descendants of the context node.
accumulator-after: The value of an accumulator after the descendants of the context node.
available-system-properties: The names that system-property() knows.
copy-of: A deep copy of the items.
snapshot: A deep copy of the items, with their ancestors.
stream-available: Whether a document can be opened for streaming.
exsl:node-set: A result tree fragment as nodes that a path can go into.`;

export const SUMMARIES: ReadonlyMap<string, string> = new Map(
  WRITTEN.split('\n').map((line) => [line.slice(0, line.indexOf(': ')), line.slice(line.indexOf(': ') + 2)]),
);
