// What is known of the code in a stylesheet or a set of Schematron rules.
import type { Problem, Span } from '@xylem/parser/diagnostics';
import type { Scope } from '@xylem/parser/syntax';
import type { Decoded } from './decoded';

/** The symbol spaces. `element` and `attribute` are the name tests of paths, which nothing declares. */
export type NameKind =
  | 'variable'
  | 'function'
  | 'template'
  | 'mode'
  | 'key'
  | 'attribute-set'
  | 'accumulator'
  | 'decimal-format'
  | 'character-map'
  | 'output'
  | 'element'
  | 'attribute';

/** A declaration or a use of a name. The span is the QName. */
export interface Mention extends Span {
  readonly kind: NameKind;
  readonly prefix: string;
  /** Undefined when no `xmlns` binds the prefix. Schematron's `ns` may. */
  readonly uri: string | undefined;
  readonly local: string;
  readonly localStart: number;
  /** Whether it comes from the text of an entity. The span is then the reference. */
  readonly isInEntity: boolean;
  readonly isDeclaration?: boolean;
  readonly isParameter?: boolean;
  /** For the declaration of a local variable, where it can be used. */
  readonly visible?: Span;
  /** For the use of a local variable, its declaration. */
  readonly binding?: Mention;
  /** For a call or the declaration of a function. */
  readonly arity?: number;
  /**
   * The ways by which a template's parameter takes a value, or `xsl:with-param` gives one: `call NAME`, `apply MODE`,
   * `apply *` for any mode, or `tunnel`.
   */
  readonly ports?: readonly string[];
}

export type Syntax = 'expression' | 'pattern' | 'template' | 'type';

/** An attribute value or a text that holds expressions. */
export interface Piece extends Span {
  readonly syntax: Syntax;
  readonly value: Decoded;
  /** Where the expressions are in `value.text`: all of it, or what stands between the braces of a value template. */
  readonly regions: readonly Span[];
  readonly namespaces: Scope;
  /** Of XSLT. */
  readonly version: number;
}

/** An attribute value that holds names. */
export interface Slot extends Span {
  readonly kind: NameKind;
  readonly namespaces: Scope;
  /** The words beside names, such as `#current`. */
  readonly keywords: readonly string[];
  readonly ports?: readonly string[];
}

/** All that one top-level element holds. Offsets count from its start, so it outlives edits elsewhere. */
export interface Reading {
  readonly mentions: Mention[];
  /** The declarations among them that other top-level elements can see. */
  readonly globals: Mention[];
  readonly pieces: Piece[];
  readonly slots: Slot[];
  readonly problems: Problem[];
  /** References to entities that were not read as code, with their text if it is known. */
  readonly unread: (Span & { readonly text: string | undefined })[];
  readonly links: (Span & { readonly href: string; readonly isImport: boolean })[];
  /** Schematron's `ns` elements. */
  readonly prefixes: [prefix: string, uri: string][];
}

export const portsMeet = (ours: readonly string[] = [], theirs: readonly string[] = []): boolean =>
  ours.some((a) =>
    theirs.some((b) => a === b || (a.startsWith('apply ') && b.startsWith('apply ') && [a, b].includes('apply *'))),
  );
