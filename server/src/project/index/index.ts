// The door to the index of the project. It is cheap to load, and loads more only for a document that needs it.
/* eslint-disable @typescript-eslint/no-require-imports -- most documents are no part, and name their schemas */
import type { Problem } from '@xylem/parser/diagnostics';
import type { OuterContext } from '@xylem/parser/dtd';
import { type Guesser, hasSchema, languageOfSchema, type Subject } from '@xylem/schema/binding';
import type { Sources } from '@xylem/schema/core';
import type { XmlDocument } from '../../semantics/document';
import { DocumentSources } from '../document-sources';
import { dependsOnWhole, ROOT_CODES } from '../includes/access';
import type * as Guesses from './guess';
import { ancestorsOf } from './includers';
import { isSchemaFile, Key } from './keys';
import type { Lookup } from './matching';
import type * as Outer from './outer-dtd';
import type { IndexedFile, ProjectIndex, Stage } from './project-index';

/** What a front end knows of the project. */
export interface ProjectAccess {
  /** Undefined for a document outside any project, and while the index is yet to be loaded. */
  readonly indexFor: (documentUri: string) => ProjectIndex | undefined;
  /** An editor builds the index in any case. Otherwise it is built only as far as a document needs it. */
  readonly isEager?: boolean;
  /** Whether the file is checked in the same run, and then speaks for all that it includes. */
  readonly checksToo?: (uri: string) => boolean;
}

type Context = Omit<Subject, 'tree'>;

/** What a text may lack by itself, and have from the one that draws it in. */
const CONTEXT_CODES = new Set([
  'undeclared-entity',
  'unbound-prefix',
  'multiple-roots',
  'missing-root',
  'text-outside-root',
  'invalid-declaration',
  'invalid-dtd',
]);

export class Project {
  private readonly building = new Set<Promise<void>>();
  /** The documents whose problems have given a reason to look for what includes them. */
  private readonly suspects = new Set<string>();

  readonly guesser: Guesser = {
    concerns: (subject) => {
      const { uri, tree, sources } = subject;
      if (this.access === undefined || languageOfSchema(tree)) return false;
      if (tree.doctype.outer !== undefined || hasSchema({ ...subject, guessers: [] })) return true;
      const namespace = tree.root?.namespaceUri;
      return !!namespace && this.lookup(uri, sources, 'sketches').find(Key.namespace(namespace)).length > 0;
    },
    guess: (record) => {
      const { guessFromProject, guessFromWhole } = require('./guess') as typeof Guesses;
      const { subject } = record;
      const whole = (subject.tree.doctype.outer as Outer.PartContext | undefined)?.whole;
      return whole
        ? guessFromWhole({ ...subject, ...whole })
        : guessFromProject(record, (sources) => this.lookup(subject.uri, sources, 'sketches'));
    },
  };

  constructor(private readonly access: ProjectAccess | undefined) {}

  /** For features. In an editor it may still be filling, and asking for it starts that. */
  indexFor(documentUri: string): ProjectIndex | undefined {
    return this.access?.indexFor(documentUri);
  }

  /** What is asked becomes a dependency of `sources`. */
  lookup(documentUri: string, sources: Sources, stage: Stage): Lookup {
    const index = this.indexFor(documentUri);
    const find = (key: string): IndexedFile[] => {
      if (sources instanceof DocumentSources) sources.dependOn(key);
      if (index && !this.access?.isEager && !index.has(stage)) this.building.add(index.ready(stage));
      const files = index?.find(key) ?? [];
      const sketches = files.filter(({ isSketch }) => isSketch);
      if (index && sketches.length > 0) this.building.add(index.complete(sketches));
      return sketches.length > 0 ? [] : files;
    };
    return { folders: index?.folders ?? [], find };
  }

  /** Undefined when no answer was missing. Otherwise, check again afterwards. */
  pending(): Promise<unknown> | undefined {
    const building = [...this.building];
    this.building.clear();
    return building.length === 0 ? undefined : Promise.all(building);
  }

  /** Whether to check it again, because these problems may vanish if another file includes it. */
  suspect(uri: string, { tree, language }: XmlDocument, problems: readonly Problem[]): boolean {
    if (this.access === undefined || this.seeksContext(uri)) return false;
    const mayBeEntity = language === 'dtd' || tree.doctype.dtd === undefined;
    const isSuspect = problems.some(({ code, start }) =>
      ROOT_CODES.has(code)
        ? start === tree.root?.startTag.nameStart
        : dependsOnWhole({ code }) || (mayBeEntity && CONTEXT_CODES.has(code)),
    );
    if (isSuspect) this.suspects.add(uri);
    return isSuspect;
  }

  forget(uri: string): void {
    this.suspects.delete(uri);
  }

  /** For an external entity, or a module of a DTD. */
  outerContextOf(context: Context): OuterContext | undefined {
    const lookup = this.contextLookup(context);
    if (lookup === undefined || lookup.find(Key.target(context.uri)).length === 0) return undefined;
    return (require('./outer-dtd') as typeof Outer).outerContextOf(lookup, context);
  }

  /** The outermost document that includes it with XInclude. */
  wholeOf(context: Context): IndexedFile | undefined {
    const lookup = this.contextLookup(context);
    const whole = lookup && ancestorsOf(lookup, context.uri, 'xinclude').at(0);
    return whole && this.access?.checksToo?.(whole.uri) ? undefined : whole;
  }

  /** The schemas that a schema is a module of, the outermost first. */
  schemasAround({ uri, sources }: Pick<Context, 'uri' | 'sources'>): string[] {
    const isSchema = (file: IndexedFile): boolean => isSchemaFile(file.uri);
    return ancestorsOf(this.lookup(uri, sources, 'schemas'), uri, 'module', isSchema).map((file) => file.uri);
  }

  private seeksContext(uri: string): boolean {
    return this.access?.isEager === true || this.suspects.has(uri);
  }

  private contextLookup({ uri, sources }: Context): Lookup | undefined {
    return this.seeksContext(uri) ? this.lookup(uri, sources, 'all') : undefined;
  }
}
