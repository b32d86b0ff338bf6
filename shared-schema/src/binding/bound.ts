// The outcome of binding: what validates one version of a document.
import type { Problem } from '@xylem/parser/diagnostics';
import type { SyntaxTree, Task } from '@xylem/parser/syntax';
import type { Skeleton } from '@xylem/xpath/skeleton';
import type { DtdSchema } from '../dtd/dtd-schema';
import type { Schema } from '../schema';
import type { Sources } from '../sources/sources';
import type { ValidationOptions } from '../validate';
import type { XsdSchema } from '../xsd/instance/xsd-schema';
import type { GuessInForce } from './guess';
import type { LanguageId } from './languages';
import type { Subject } from './references';

/** What a schema does that needs the whole tree, and so cannot step through events. */
export interface Check {
  run(tree: SyntaxTree, options: ValidationOptions): Task<Problem[]>;
  /** When true, it has nothing to say of the well-formed document that has this skeleton. */
  isQuietOn(skeleton: Skeleton): boolean;
}

export interface BoundSchema {
  readonly uri: string;
  readonly kind: LanguageId | 'unknown';
  readonly reason: string;
  /** Why it is not in force, when it is not. */
  readonly failure?: string;
  readonly isGuessed?: boolean;
}

/** The schemas of one version of a document. */
export interface Binding {
  readonly schemas: readonly BoundSchema[];
  readonly problems: readonly Problem[];
  /** The hosts that would have to be allowed. */
  readonly hosts: readonly string[];
  /** What the document is validated against, in the order of `LANGUAGES`. */
  readonly validators: readonly Schema[];
  readonly checks: readonly Check[];
  /** Also when it is not in force because the root is missing, or in another namespace. */
  readonly xsd: XsdSchema | undefined;
  readonly dtd: DtdSchema | undefined;
  /** Where the validators come from, if the user has bound none that can be used. */
  readonly guess: GuessInForce | undefined;
  /** The language in which the document is itself a schema, and is checked as one. */
  readonly ownLanguage: LanguageId | undefined;
  /** Whether that is XML Schema. */
  readonly isSchemaDocument: boolean;
  readonly subject: Subject;
  readonly sources: Sources;
}
