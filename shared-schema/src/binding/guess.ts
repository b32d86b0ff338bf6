// A guessed schema is one that nobody has bound to the document. It serves only where no bound schema does, what it
// finds is a warning with no sure fix, and it does not count where a schema is required.
import type { Problem } from '@xylem/parser/diagnostics';
import type { Schema } from '../schema';
import type { BindingRecord } from './binding';
import type { Binding, Check } from './bound';
import type { SchemaReference, Subject } from './references';

export interface Guess {
  /** A file of the project, a grammar that comes with Xylem, or the address at which a format publishes its schema. */
  readonly kind: 'project' | 'built-in' | 'official';
  /** For the status, such as "found in the project by its namespace". */
  readonly reason: string;
  /** They are bound together. With none, or if they cannot be used, the next guesser is asked. */
  readonly references: readonly Omit<SchemaReference, 'origin'>[];
  /** In place of references, from a guesser that has done the binding itself. */
  readonly bound?: Pick<Binding, 'schemas' | 'hosts' | 'validators' | 'checks' | 'xsd' | 'dtd'>;
  /** Whether it only serves completion and hover. */
  readonly isSilent?: boolean;
  /** Whether one of its findings is to be left out, where a grammar cannot express the rule. */
  readonly excuses?: (found: Problem, tree: Subject['tree']) => boolean;
  /** Reported as they are, whether or not it can be used. */
  readonly notes?: readonly Problem[];
}

export interface Guesser {
  /** Whether all its guesses are silent, so that a check need not ask. */
  readonly isSilent?: boolean;
  /** Whether it may have a guess. It is asked at every keystroke, and must load no validator. */
  concerns(subject: Subject): boolean;
  /** The record tells which schemas the user has named, and why they are not in force. */
  guess(record: BindingRecord): Guess | undefined;
}

export interface GuessInForce extends Guess {
  /** Those of the binding's validators and checks that come from it. */
  readonly parts: ReadonlySet<Schema | Check>;
}
