// Checks a large file without its tree. An abridged document is bound in its place, and the rest is only proved to
// hold nothing to report. Whatever that leaves in doubt is left to the tree.
import { closeSync, fstatSync, openSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import * as threads from 'node:worker_threads';
import { abridged, type Head, Skimmer, type SkimOptions, UNSURE } from '@xylem/parser/skim';
import { parse } from '@xylem/parser/syntax';
import type { Binding, Check, Schema } from '@xylem/schema/core';
import type * as Validator from '@xylem/schema/skim';
import { quickProblems, readsMoreThanSchemas } from '../../project/analysis';
import { dependsOnWhole } from '../../project/includes/access';
import { mayBeTemplate } from '../../project/problems/templates';
import type { SchemaService } from '../../project/schema-service';
import { pendingIn } from '../../project/settled';
import { languageOf, type XmlDocument } from '../../semantics/document';
import type { Settings } from '../../settings/settings';
import { Checker } from '../checker';
import type { Job, Outcome } from '../job';
import { FileText } from './file-text';
import { headOf, touchesNamespaces } from './head';
import { type Plan, planFor, skimWithHelp, startHelpers, type Summary } from './segments';

/** Tests make the sizes tiny, and do without threads. */
export interface Tuning {
  readonly window: number;
  readonly segment: number;
  readonly helpersFor: (plan: Plan) => Promise<readonly Summary[]>[];
}

/** A thread has to start and warm up, and takes about 20 MB, which only so many bytes repay. */
const BYTES_PER_THREAD = 20_000_000;
const MOST_HELPERS = 15;

const TUNING: Tuning = {
  // The text of a window stays in the processor's cache, and dies young.
  window: 1 << 15,
  segment: 1 << 20,
  helpersFor(plan) {
    const wanted = Math.min(availableParallelism(), Math.floor(plan.file.size / BYTES_PER_THREAD)) - 1;
    // On any other thread, the cores are busy with other files.
    return startHelpers(plan, threads.isMainThread ? Math.min(wanted, MOST_HELPERS) : 0);
  },
};

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a file without a schema must not pay for it
const validator = (): typeof Validator => require('@xylem/schema/skim') as typeof Validator;

/** The rules need the tree, but these grammars do not have to see it again. */
export interface Proved {
  readonly satisfies: readonly Schema[];
}

interface Bound {
  readonly document: XmlDocument;
  readonly binding: Binding | undefined;
}

export class LargeFileChecker {
  constructor(
    private readonly job: Job,
    private readonly schemas: SchemaService,
    private readonly tuning = TUNING,
  ) {}

  /** Undefined where only the tree can tell. */
  async check(path: string, uri: string, settings: Settings): Promise<Outcome | Proved | undefined> {
    // These may be DTDs, which only all of their text can tell.
    if (languageOf(uri, '<!ENTITY') !== 'xml') return undefined;
    const descriptor = openSync(path, 'r');
    try {
      const { size } = fstatSync(descriptor);
      return await this.checkText(new FileText({ descriptor, size, window: this.tuning.window }), uri, settings);
    } catch {
      // The validators stop by a throw. Any other cause will be met again, and named, on the way to the tree.
      return undefined;
    } finally {
      closeSync(descriptor);
    }
  }

  private async checkText(text: FileText, uri: string, settings: Settings): Promise<Outcome | Proved | undefined> {
    const head = headOf(text, settings.namespaces);
    if (head === undefined) return undefined;
    const options = skimOptionsFor(settings);
    const start = Buffer.byteLength(head.prolog);
    const scout = new Skimmer(options, false);
    if (text.skim(scout, start, Math.min(start + text.file.window, text.file.size)) === UNSURE) return undefined;
    const bound = await this.bind(head, scout.children, uri, settings);
    if (bound === undefined) return undefined;

    const { document, binding } = bound;
    const isHeard = (part: Schema | Check): boolean => !(binding?.guess?.isSilent && binding.guess.parts.has(part));
    const [validators, checks] = [binding?.validators.filter(isHeard) ?? [], binding?.checks.filter(isHeard) ?? []];
    // XPath reads namespaces whatever the settings say.
    if (checks.length > 0 && !settings.namespaces) return undefined;
    const validation =
      validators.length + checks.length > 0
        ? validator().validateSkimmed(document.tree, validators, checks, text.file.size)
        : undefined;
    const skimmer = new Skimmer(options, false, validation?.listener);
    const plan = planFor(text.file, options, this.tuning.segment);
    text.offset = head.prolog.length;
    // A validator must see every event in order.
    if (!(await skimWithHelp(text, skimmer, start, plan, validation ? [] : this.tuning.helpersFor(plan))))
      return undefined;
    validation?.endDocument();

    // A child that came later may tell of another schema.
    const isSettled = skimmer.children.length === scout.children.length;
    const last = isSettled ? bound : await this.bind(head, skimmer.children, uri, settings);
    if (last === undefined || JSON.stringify(last.binding?.schemas) !== JSON.stringify(binding?.schemas))
      return undefined;
    if (validation?.areChecksQuiet() === false) return { satisfies: validators };
    const problems = last.binding?.problems ?? [];
    return new Checker(this.job, this.schemas).outcomeOf({ document: last.document, problems });
  }

  private async bind(
    head: Head,
    children: readonly string[],
    uri: string,
    settings: Settings,
  ): Promise<Bound | undefined> {
    const { schemas } = this;
    for (;;) {
      const options = { namespaces: settings.namespaces, ...schemas.doctypeOptions(uri, settings) };
      const tree = parse(abridged(head, children), options);
      const document: XmlDocument = { uri, language: 'xml', tree, settings };
      if (tree.version !== '1.0' || quickProblems(document, schemas).length > 0) return undefined;
      if (readsMoreThanSchemas(document, schemas)) return undefined;
      if (settings.namespaces && touchesNamespaces(tree.doctype.dtd)) return undefined;
      const isBound = settings.validation.enable && schemas.hasSchema(document, 'check');
      const binding = isBound ? schemas.bind(document, 'check') : undefined;
      const pending = pendingIn(schemas);
      if (pending === undefined) return binding && this.needsTree(binding, head) ? undefined : { document, binding };
      await pending;
    }
  }

  /**
   * What binding says of the head, such as that a schema is not downloaded, holds for the whole. But a report also
   * shows the rest of the line, and a fix may rest on anything.
   */
  private needsTree({ ownLanguage, problems }: Binding, { prolog, rootTag, lineEnd }: Head): boolean {
    const sureUntil =
      this.job.withFixes || lineEnd === '' || mayBeTemplate(prolog + rootTag) ? -1 : prolog.length + rootTag.length;
    const isInDoubt = problems.some((found) => found.end > sureUntil || dependsOnWhole(found));
    return ownLanguage !== undefined || isInDoubt;
  }
}

function skimOptionsFor({ namespaces, limits, validation }: Settings): SkimOptions {
  const binds = namespaces && validation.enable;
  return {
    namespaces,
    maxDepth: limits.maxDepth,
    unsureAttributes: binds ? ['schemaLocation', 'noNamespaceSchemaLocation'] : [],
    unsureWords: binds && validation.xinclude ? ['XInclude'] : [],
  };
}
