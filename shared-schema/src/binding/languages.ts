// The schema languages. A further one is a row here, and a file that implements `Binder`.
/* eslint-disable @typescript-eslint/no-require-imports -- a document pays only for the languages that it uses */
import type { Problem } from '@xylem/parser/diagnostics';
import { type SyntaxTree, type Task, XSD_NAMESPACE } from '@xylem/parser/syntax';
import { isGrammarDocument, RELAX_NG_NAMESPACE } from '../relaxng/recognize';
import { isSchematronNamespace, SCHEMATRON_NAMESPACE } from '../schematron/namespaces';
import { isSchemaDocument } from '../xsd/documents/recognize';
import type * as Dtd from './bind-dtd';
import type * as RelaxNg from './bind-relaxng';
import type * as Schematron from './bind-schematron';
import type * as Xsd from './bind-xsd';
import type { BindingRecord } from './binding';
import type { SchemaReference, Subject } from './references';

export type LanguageId = 'xsd' | 'relaxng' | 'dtd' | 'schematron';

export interface Binder {
  /** Tells the record of each reference whether it is in force, and gives it the validators or checks. */
  bind(record: BindingRecord, references: readonly SchemaReference[]): void;
  /** The mistakes in a document that is itself a schema in this language. */
  ownProblems?(subject: Subject): Task<Problem[]>;
  /** Whether such a document is to be validated like any other, since a schema for schemas was given. */
  isInstance?(subject: Subject): boolean;
}

export interface SchemaLanguage {
  readonly id: LanguageId;
  readonly title: string;
  readonly extensions: readonly string[];
  /** The namespace of its schemas, and so the `schematypens` of an `xml-model`. */
  readonly namespace?: string;
  /** For the `type` of an `xml-model`. */
  readonly mediaType?: string;
  /** Whether a document is a schema in this language. */
  readonly isSchema?: (tree: SyntaxTree) => boolean;
  /** Whether it has something to bind without a reference. The record holds what the rows above have bound. */
  readonly isImplied?: (record: BindingRecord) => boolean;
  readonly binder: () => Binder;
}

/** Where two find a mistake in one place, the earlier one is heard. Completion prefers it too. */
export const LANGUAGES: readonly SchemaLanguage[] = [
  {
    id: 'xsd',
    title: 'XSD',
    extensions: ['xsd'],
    namespace: XSD_NAMESPACE,
    isSchema: isSchemaDocument,
    binder: () => {
      const { bindXsd, schemaDocumentProblems } = require('./bind-xsd') as typeof Xsd;
      return {
        bind(record, references) {
          const bound = bindXsd(record, references);
          record.xsd = bound?.schema;
          if (bound?.validator) record.validators.push(bound.validator);
        },
        *ownProblems(subject) {
          yield;
          return schemaDocumentProblems(subject);
        },
      };
    },
  },
  {
    id: 'relaxng',
    title: 'RELAX NG',
    extensions: ['rng', 'rnc'],
    namespace: RELAX_NG_NAMESPACE,
    mediaType: 'application/relax-ng-compact-syntax',
    isSchema: isGrammarDocument,
    binder: () => (require('./bind-relaxng') as typeof RelaxNg).binder,
  },
  {
    id: 'dtd',
    title: 'DTD',
    extensions: ['dtd', 'ent', 'mod'],
    mediaType: 'application/xml-dtd',
    isImplied: ({ subject }) => subject.tree.doctype.dtd !== undefined,
    binder: () => ({
      bind(record, references) {
        const dtds = (require('./bind-dtd') as typeof Dtd).bindDtds(record, references, record.validators.length > 0);
        record.dtd = dtds.at(0);
        record.validators.push(...dtds);
      },
    }),
  },
  {
    id: 'schematron',
    title: 'Schematron',
    extensions: ['sch'],
    namespace: SCHEMATRON_NAMESPACE,
    isSchema: ({ root }) => isSchematronNamespace(root?.namespaceUri),
    isImplied: ({ embeddings }) => embeddings.length > 0,
    binder: () => (require('./bind-schematron') as typeof Schematron).binder,
  },
];

/** Undefined where the address does not tell. */
export function languageByExtension(location: string): LanguageId | undefined {
  const extension = /\.(\w+)(?:[?#].*)?$/.exec(location.slice(-2000))?.[1].toLowerCase() ?? '';
  return LANGUAGES.find(({ extensions }) => extensions.includes(extension))?.id;
}

/** The language in which a document is a schema. */
export const languageOfSchema = (tree: SyntaxTree): SchemaLanguage | undefined =>
  LANGUAGES.find(({ isSchema }) => isSchema?.(tree));

/** Such as "XSD, RELAX NG and DTD". */
export const LANGUAGE_TITLES = LANGUAGES.map(({ title }) => title)
  .join(', ')
  .replace(/, (?=[^,]*$)/, ' and ');
