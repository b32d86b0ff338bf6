// The public API, `xylem-xml/schema`. Whatever is exported here must keep working.
import { excerpt, isError, problem, type Problem, type Severity, span } from '@xylem/parser/diagnostics';
import { DEFAULT_MAX_ENTITY_EXPANSION, type EntityResolver } from '@xylem/parser/dtd';
import { bytesOf, decodeXml, EncodingError } from '@xylem/parser/encoding';
import {
  capped,
  check,
  DEFAULT_MAX_DEPTH,
  DEFAULT_MAX_DIAGNOSTICS,
  finish,
  parse,
  type SyntaxTree,
} from '@xylem/parser/syntax';
import { bind, schemaProblems } from './binding/bind';
import { doctypeOptionsFor } from './binding/doctype-options';
import type { BindingSettings, Subject } from './binding/references';
import type * as Included from './library/included';
import { ResolverSources, sourceOf } from './library/resolver-sources';
import { errorsOf, extensionOf } from './library/schema-file';
import { mayInclude } from './xinclude/detect';

export interface SchemaOptions {
  /** The name or address of the schema. What it includes and imports is relative to this. */
  readonly uri?: string;
  /** Gives the files that the schema and the documents refer to. Without one, nothing else is read. */
  readonly resolver?: EntityResolver;
  /** Whether Namespaces in XML applies to the documents. True by default. */
  readonly namespaces?: boolean;
  /** How many characters the entities of a document may expand to. Ten million by default. */
  readonly maxEntityExpansion?: number;
  /** The version of XML Schema. By default it is 1.0, unless the schema needs 1.1. */
  readonly xsdVersion?: 'auto' | '1.0' | '1.1';
  /** The Schematron phase to run, in place of the default one. */
  readonly phase?: string;
}

export interface ValidateOptions {
  /** The name or address of the document. Its system identifiers are relative to this. */
  readonly uri?: string;
}

interface Position {
  readonly line: number;
  readonly character: number;
}

export interface SchemaProblem extends Problem {
  readonly severity: Severity;
  /** Of the start. Both count from 1, as in an `XmlError`. */
  readonly line: number;
  readonly column: number;
  /** Counts from 0, as in LSP and in the JSON of `xylem check`. */
  readonly range: { readonly start: Position; readonly end: Position };
}

export interface CompiledSchema {
  /** The problems of syntax and of validity, in document order. A document is valid if none is an error. */
  validate(input: string | Uint8Array | ArrayBuffer, options?: ValidateOptions): SchemaProblem[];
}

/** A schema that nothing can be validated against. */
export class SchemaError extends Error {
  override readonly name = 'SchemaError';

  /** `problems` are placed in the schema's own text. */
  constructor(
    readonly problems: readonly SchemaProblem[],
    uri?: string,
  ) {
    const [{ line, column, message }] = problems;
    const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : '';
    super(`${uri ? `${uri}:` : ''}${line}:${column}: ${message}${more}`);
  }
}

/** Compiles a schema in any language that Xylem knows, which its content tells. A broken one throws a `SchemaError`. */
export function compileSchema(source: string | Uint8Array | ArrayBuffer, options: SchemaOptions = {}): CompiledSchema {
  const { resolver } = options;
  const text = textOf(source);
  if (text instanceof EncodingError) throw new SchemaError(undecodable(text), options.uri);
  const schema = sourceOf(options.uri || 'schema', text);
  const broken = (problems: readonly Problem[]): Error => new SchemaError(placed(problems, schema.tree), options.uri);
  const extension = extensionOf(schema);
  if (extension === undefined) throw broken(unrecognized(schema.tree));

  // Binding tells languages by their file names, so it gets an address that leads to the schema as a catalog's would.
  const address = `xylem:schema.${extension}`;
  const sources = new ResolverSources(resolver);
  for (const each of [address, schema.uri]) sources.add(each, schema);
  const context = { uri: '', settings: settingsOf(options), explicit: [address], sources, companions: () => [] };
  const refusals = refusalsOf(subjectOf('<a/>', context));
  // Binding compiles the expressions of Schematron only as a document reaches them.
  if (refusals.length > 0 || extension === 'sch') {
    const file = subjectOf(text, { ...context, uri: schema.uri, explicit: [] });
    const errors = errorsOf(file, extension);
    if (errors.length + refusals.length > 0) throw broken(errors.length > 0 ? errors : refusals);
  }
  return {
    validate(input, { uri = '' } = {}) {
      const document = textOf(input);
      if (document instanceof EncodingError) return undecodable(document);
      const subject = subjectOf(document, { ...context, uri, sources: new ResolverSources(resolver, sources) });
      const syntax = check(subject.tree);
      const isStopped = syntax.some(({ code }) => code === 'limit-exceeded');
      return placed(isStopped ? syntax : [...syntax, ...validityOf(subject, resolver)], subject.tree);
    },
  };
}

/** Without a resolver no include can be read, so the document is taken as it is written. */
function validityOf(subject: Subject, resolver: EntityResolver | undefined): Problem[] {
  if (resolver === undefined || !mayInclude(subject.tree)) return finish(schemaProblems(subject));
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a document without includes must not pay for it
  return finish((require('./library/included') as typeof Included).problemsWithIncludes(subject, resolver));
}

function settingsOf(options: SchemaOptions): BindingSettings {
  const { namespaces = true, maxEntityExpansion = DEFAULT_MAX_ENTITY_EXPANSION, xsdVersion = 'auto' } = options;
  if (!['auto', '1.0', '1.1'].includes(xsdVersion)) throw new TypeError("xsdVersion must be 'auto', '1.0' or '1.1'.");
  return {
    namespaces,
    severity: {},
    validation: { enable: true, requireSchema: false, xsdVersion, phase: options.phase },
    schemas: [],
    limits: { maxDepth: DEFAULT_MAX_DEPTH, maxDiagnostics: DEFAULT_MAX_DIAGNOSTICS, maxEntityExpansion },
  };
}

function subjectOf(text: string, context: Omit<Subject, 'tree'>): Subject {
  return { ...context, tree: parse(text, { namespaces: context.settings.namespaces, ...doctypeOptionsFor(context) }) };
}

/** Why binding would take the schema for no document at all. Asking compiles the schema. */
function refusalsOf(anyDocument: Subject): Problem[] {
  const { schemas, problems, validators, checks } = bind(anyDocument);
  const isMisfit = ({ code }: Problem): boolean => code === 'schema-namespace-mismatch';
  const errors = problems.filter((found) => isError(found) && !isMisfit(found));
  if (errors.length > 0 || problems.some(isMisfit)) return errors.map((found) => ({ ...found, ...span(0, 0) }));
  // A grammar stands even if the rules embedded in it do not.
  if (validators.length + checks.length > 0) return [];
  return schemas.flatMap(({ failure }) => (failure ? problem('broken-schema', span(0, 0), failure) : []));
}

function unrecognized(tree: SyntaxTree): Problem[] {
  const { root } = tree;
  if (root === undefined) return [problem('broken-schema', span(0, 0), 'This is not a schema: it has no content.')];
  const errors = check(tree).filter(isError);
  const message = `This is not a schema: its root is <${excerpt(root.name)}>. Check the name and its namespace.`;
  return errors.length > 0 ? errors : [problem('broken-schema', root.startTag.nameSpan, message)];
}

function textOf(data: string | Uint8Array | ArrayBuffer): string | EncodingError {
  if (typeof data === 'string') return data;
  try {
    return decodeXml(bytesOf(data)).text;
  } catch (error) {
    if (error instanceof EncodingError) return error;
    throw error;
  }
}

const undecodable = (error: EncodingError): SchemaProblem[] => placed([error.problem], parse(error.text));

function placed(problems: readonly Problem[], tree: SyntaxTree): SchemaProblem[] {
  const inOrder = problems.toSorted((a, b) => a.start - b.start);
  return capped(inOrder, DEFAULT_MAX_DIAGNOSTICS).map((found) => {
    const [start, end] = [tree.visiblePositionAt(found.start), tree.visiblePositionAt(found.end)];
    return {
      ...found,
      severity: found.severity ?? 'error',
      line: start.line + 1,
      column: start.character + 1,
      range: { start, end },
    };
  });
}
