// Loads schema documents with all that they include, import, redefine and override (Part 1, 4.2).
import { excerpt, problem, type Problem } from '@xylem/parser/diagnostics';
import { type SyntaxTree, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '@xylem/parser/syntax';
import type { XsdVersion } from '@xylem/xpath/datatypes';
import { describeNamespace } from '../../wording';
import { SchemaDocument, type SchemaNode } from './node';
import { readDocument } from './reader';
import { report } from './report';

export interface SchemaEntry {
  readonly location?: string;
  /** The namespace that the schema is expected to be for. */
  readonly namespace?: string;
  readonly baseUri?: string;
}

export interface SchemaRequest extends SchemaEntry {
  readonly kind: 'entry' | 'import' | 'include' | 'redefine' | 'override';
}

export interface SchemaSource {
  /** The same for the same file, however it is reached. */
  readonly uri: string;
  readonly tree: SyntaxTree;
}

export interface LoadFailure {
  /** A sentence with the cause. */
  readonly failure: string;
}

export type SchemaLoader = (request: SchemaRequest) => SchemaSource | LoadFailure;

/** Ends the chase when each document leads to a new address. */
const MOST_DOCUMENTS = 5000;
const BUILT_IN_NAMESPACES = new Set([XML_NAMESPACE, XSI_NAMESPACE, XSD_NAMESPACE]);

export class DocumentSet {
  /** In the order in which they were reached. */
  readonly documents: SchemaDocument[] = [];
  /** The document that each `include`, `redefine` and `override` names. */
  readonly included = new Map<SchemaNode, SchemaDocument>();
  /** Why some of the components of a namespace may be missing: the directive that could not be followed. */
  readonly gaps = new Map<string, SchemaNode>();
  /** The namespaces that lack components because of an error which has been reported. */
  readonly damaged = new Set<string>();
  readonly syntaxErrors = new Map<string, Problem>();
  private readonly readings = new Map<string, SchemaDocument[]>();
  private followed = 0;

  constructor(
    private readonly load: SchemaLoader,
    readonly version: XsdVersion,
  ) {}

  addEntry(source: SchemaSource): SchemaDocument {
    const document = this.read(source, undefined, '');
    for (; this.followed < this.documents.length; this.followed++) {
      for (const directive of this.documents[this.followed].root?.childrenOf(
        'include',
        'import',
        'redefine',
        'override',
      ) ?? []) {
        if (directive.kind === 'import') this.import(directive);
        else this.include(directive);
      }
    }
    return document;
  }

  /** `adopted` is the namespace that the document takes if it has none. */
  private read({ uri, tree }: SchemaSource, via: SchemaNode | undefined, adopted: string): SchemaDocument {
    const readings = this.readings.get(uri) ?? [];
    const known = readings.find(
      ({ root, targetNamespace }) => !root || root.has('targetNamespace') || targetNamespace === adopted,
    );
    if (known !== undefined) return known;
    const document = new SchemaDocument(uri, tree, via, this.version);
    const syntaxError = readDocument(document).at(0);
    if (syntaxError !== undefined) this.syntaxErrors.set(uri, syntaxError);
    const { root } = document;
    const declared = root?.get('targetNamespace');
    if (root && declared === '') {
      report(
        root,
        'targetNamespace',
        'invalid-schema',
        'The target namespace cannot be empty. For no namespace, remove the attribute.',
      );
    }
    document.targetNamespace = declared ?? adopted;
    document.isChameleon = declared === undefined && adopted !== '';
    this.readings.set(uri, [...readings, document]);
    this.documents.push(document);
    return document;
  }

  private follow(directive: SchemaNode, namespace: string): SchemaDocument | undefined {
    const kind = directive.kind as SchemaRequest['kind'];
    const location = directive.get('schemaLocation');
    const isBuiltIn = kind === 'import' && BUILT_IN_NAMESPACES.has(namespace);
    if (isBuiltIn && (location === undefined || /^https?:\/\/www\.w3\.org\//.test(location))) return undefined;
    if (location === undefined && kind !== 'import') return undefined;
    const source =
      this.documents.length < MOST_DOCUMENTS
        ? this.load({
            kind,
            location,
            namespace: kind === 'import' ? namespace : undefined,
            baseUri: directive.document.uri,
          })
        : { failure: `The schema has more than ${MOST_DOCUMENTS} documents.` };
    if (!('failure' in source)) {
      const document = this.read(source, directive, kind === 'import' ? '' : namespace);
      const isSound = document.root !== undefined && !this.syntaxErrors.has(source.uri);
      if (!isSound || document.targetNamespace !== namespace) this.damaged.add(namespace);
      return document;
    }
    if (isBuiltIn) return undefined;
    if (!this.gaps.has(namespace)) this.gaps.set(namespace, directive);
    // A location is only a hint, so the schema stands as long as nothing in the document is missed.
    const severity = kind === 'redefine' && directive.children.length > 0 ? 'error' : 'warning';
    const found = problem('schema-not-loaded', directive.spanOf('schemaLocation'), source.failure);
    if (location !== undefined) directive.document.problems.push({ ...found, severity });
    return undefined;
  }

  // Schema Representation Constraint: Inclusion Constraints and Semantics
  private include(directive: SchemaNode): void {
    const { targetNamespace, parts } = directive.document;
    const part = this.follow(directive, targetNamespace);
    if (part?.root === undefined) return;
    if (part.targetNamespace !== targetNamespace) {
      const cause = `${nameOf(directive)} is for ${describeNamespace(part.targetNamespace)}, and this schema for ${describeNamespace(targetNamespace)}`;
      report(directive, 'schemaLocation', 'invalid-schema', `${cause}. Use <import> for another namespace.`);
      return;
    }
    parts.add(part);
    this.included.set(directive, part);
  }

  // Schema Representation Constraint: Import Constraints and Semantics
  private import(directive: SchemaNode): void {
    const { document } = directive;
    const namespace = directive.get('namespace') ?? '';
    document.imports.add(namespace);
    if (directive.get('namespace') === '') {
      report(
        directive,
        'namespace',
        'invalid-schema',
        'The namespace cannot be empty. For no namespace, remove the attribute.',
      );
    } else if (namespace === (document.isChameleon ? '' : document.targetNamespace)) {
      const message = `A schema for ${describeNamespace(namespace)} cannot import the same. Use <include>.`;
      report(directive, 'namespace', 'invalid-schema', message);
    }
    const imported = this.follow(directive, namespace);
    if (imported?.root === undefined || imported.targetNamespace === namespace) return;
    const message = `${nameOf(directive)} is for ${describeNamespace(imported.targetNamespace)}, but is imported for ${describeNamespace(namespace)}.`;
    report(directive, 'namespace', 'invalid-schema', message);
  }
}

export const nameOf = (directive: SchemaNode): string => excerpt(directive.get('schemaLocation') ?? 'The schema', 120);
