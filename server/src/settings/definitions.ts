// Every setting, once. The JSON Schema, the extension's manifest and the manual's table are made from this.
import { WIDEST_INDENT } from '@xylem/parser/format';
import type { Shape } from './shapes';

export interface Definition {
  readonly shape: Shape;
  /** Markdown. */
  readonly description: string;
  /** Only the user's own editor settings may hold it, so that a project cannot grant itself anything. */
  readonly userOnly?: boolean;
}

const FLAG: Shape = { type: 'boolean' };
const TEXT: Shape = { type: 'string', minLength: 1 };
const TEXTS: Shape = { type: 'array', items: TEXT };
const GLOBS: Shape = {
  anyOf: [TEXT, TEXTS],
  description: 'A glob or a list of them. Without a slash, it matches the file name in any folder.',
};
const oneOf = (...values: string[]): Shape => ({ type: 'string', enum: values });
const atLeast = (minimum: number): Shape => ({ type: 'integer', minimum });
const define = (shape: Shape, description: string): Definition => ({ shape, description });

const ASSOCIATION: Shape = {
  type: 'object',
  properties: {
    files: GLOBS,
    namespace: { type: 'string', description: 'The namespace of the root element.' },
    schema: { ...TEXT, description: 'The path or URL of a schema, such as an XSD, a DTD or a RELAX NG grammar.' },
  },
  required: ['schema'],
  additionalProperties: false,
};

const REFERENCE: Shape = {
  type: 'object',
  properties: {
    from: { ...TEXT, description: 'An XPath pattern for the values that refer, such as xref/@target.' },
    to: { ...TEXT, description: 'An XPath pattern for the values that they refer to, such as section/@name.' },
    files: GLOBS,
    toFiles: { ...GLOBS, description: 'The files in which "to" is sought. Without it, each file refers to itself.' },
    prefix: { type: 'string', description: 'What a reference has before the name, such as #.' },
    multiple: { ...FLAG, description: 'Whether a value is a list of references, with white space between them.' },
  },
  required: ['from', 'to'],
  additionalProperties: false,
};

export const DEFINITIONS: Readonly<Record<string, Definition>> = {
  exclude: define(
    TEXTS,
    'Globs of files and folders that are neither checked nor formatted, such as `["test/fixtures", "*.tmpl.xml"]`.',
  ),
  placeholders: define(
    { type: 'array', items: { type: 'array', items: TEXT, minItems: 2, maxItems: 2 } },
    'Pairs of delimiters, such as `[["${", "}"]]`. What stands between them is neither checked nor formatted.',
  ),
  checkWorkspace: define(
    FLAG,
    'Whether an editor also reports on the files that are not open, and keeps that current. **Check Workspace** does it once.',
  ),
  'format.enable': define(FLAG, 'Whether to format at all. Turn it off in an override to leave generated files alone.'),
  'format.indent': define(
    { anyOf: [{ type: 'integer', minimum: 0, maximum: WIDEST_INDENT }, oneOf('tab'), { type: 'null' }] },
    'Spaces for each level, or `"tab"`. With `null`, the editor decides, and the command line follows the file.',
  ),
  'format.attributes': define(
    oneOf('keep', 'one-per-line', 'wrap'),
    'Keep the line breaks between attributes, give each its own line, or wrap them at `format.lineWidth`.',
  ),
  'format.lineWidth': define(
    atLeast(1),
    'The width at which `"wrap"` breaks between attributes. Text is never wrapped.',
  ),
  'format.closingBracket': define(
    oneOf('keep', 'same-line', 'own-line'),
    'Where the `>` of a tag that spans lines goes.',
  ),
  'format.emptyElements': define(
    oneOf('keep', 'collapse', 'expand'),
    'Whether an empty element becomes `<a/>` or `<a></a>`.',
  ),
  'format.spaceBeforeSlash': define(oneOf('keep', 'always', 'never'), 'Whether an empty tag is `<a />` or `<a/>`.'),
  'format.quotes': define(oneOf('keep', 'double', 'single'), 'The quotes around attribute values.'),
  'format.maxBlankLines': define(atLeast(0), 'The most blank lines kept in a row between elements.'),
  'format.finalNewline': define(oneOf('keep', 'insert', 'remove'), 'Whether the file ends with a line break.'),
  'format.splitSiblings': define(
    oneOf('auto', 'always'),
    'Whether elements that share a line are split only where their parent is known to be structure, or always.',
  ),
  'format.preserve': define(TEXTS, 'Names of further elements inside which formatting changes nothing.'),
  severity: define(
    { type: 'object', additionalProperties: oneOf('error', 'warning', 'information', 'hint', 'off') },
    'The severity of each diagnostic code, such as `{ "multiple-roots": "off" }`.',
  ),
  namespaces: define(FLAG, 'Whether the rules of Namespaces in XML apply.'),
  'validation.enable': define(FLAG, 'Whether to validate against schemas.'),
  'validation.requireSchema': define(FLAG, 'Whether a document without a schema is an error.'),
  'validation.xsdVersion': define(
    oneOf('auto', '1.0', '1.1'),
    'The version of XML Schema. With `"auto"` it is 1.0, unless a schema needs 1.1.',
  ),
  'validation.phase': define(
    { type: 'string' },
    'The Schematron phase to check, or `#ALL`. When empty, the `xml-model` instruction or the rules choose.',
  ),
  'validation.xinclude': define(FLAG, 'Whether to resolve `xi:include` first, and validate the assembled document.'),
  schemas: define(
    { type: 'array', items: ASSOCIATION },
    'Schemas by glob or by root namespace, such as `[{ "files": "*.order.xml", "schema": "order.xsd" }]`.',
  ),
  catalogs: define(TEXTS, 'Paths of OASIS XML catalogs.'),
  references: define(
    { type: 'array', items: REFERENCE },
    'Values that refer to others, such as `[{ "from": "xref/@target", "to": "section/@name" }]`, for completion, navigation, rename and a warning when one dangles.',
  ),
  'downloads.allowedHosts': {
    ...define(TEXTS, 'Hosts from which schemas may be downloaded. Only your own editor settings can hold it.'),
    userOnly: true,
  },
  'limits.maxFileSize': define(
    atLeast(1),
    'The largest document that is checked or formatted, in bytes (characters in an editor).',
  ),
  'limits.maxDepth': define(atLeast(1), 'The deepest nesting of elements.'),
  'limits.maxEntityExpansion': define(
    atLeast(1),
    'The most characters that the entities of one document may expand to.',
  ),
  'limits.maxDiagnostics': define(atLeast(1), 'The most diagnostics for one document.'),
  'limits.maxSymbols': define(
    atLeast(1),
    'The most entries in an outline, and the most folding ranges, links and colours.',
  ),
  'codeLens.references': define(
    FLAG,
    'Whether to count the references above the top-level declarations of an XSD, a stylesheet or Schematron rules.',
  ),
  'autoClose.tags': define(FLAG, 'Whether typing `>` or `</` adds the end tag.'),
  'autoClose.quotes': define(FLAG, 'Whether typing `=` in a tag adds the quotes.'),
  overrides: define(
    { type: 'array', items: { type: 'object', properties: { files: GLOBS }, required: ['files'] } },
    'Settings for some files only, such as `[{ "files": "*.fragment.xml", "severity": { "multiple-roots": "off" } }]`. Later entries win.',
  ),
};
