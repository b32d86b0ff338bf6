// Checks one document for the command line, and mends it first if that is asked for.
import type { Problem } from '@xylem/parser/diagnostics';
import { finish, parse } from '@xylem/parser/syntax';
import { describeCatalog } from '@xylem/schema/binding';
import { describeIoError } from '../host/node/io-error';
import { dependsOnWhole } from '../project/includes/access';
import { asConfigured } from '../project/problems/syntax';
import type { SchemaService } from '../project/schema-service';
import { type Checked, settledProblems } from '../project/settled';
import type { XmlDocument } from '../semantics/document';
import { type Finding, rangeOf, toFinding } from './findings';
import type { Version } from './fixing';
import { withFlag } from './flag-advice';
import type { Job, Outcome } from './job';
import { unusableKeyOf, validationOf } from './validation';

/** Finding a fix may cost as much as checking the file. */
const MOST_WITH_FIXES = 100;

export class Checker {
  constructor(
    private readonly job: Job,
    private readonly schemas: SchemaService,
  ) {}

  async check(document: XmlDocument): Promise<Outcome> {
    return this.outcomeOf(await this.checked(document));
  }

  /** Reports what is left. If the file cannot be written, that is all that was there. */
  async fix(file: string, version: Version): Promise<Outcome> {
    const before = await this.checked(version.document);
    if (before.problems.length === 0) return this.outcomeOf(before);
    const { document } = before;
    const { uri, settings } = document;
    const open = (text: string): XmlDocument => {
      const options = { namespaces: settings.namespaces, ...this.schemas.doctypeOptions(uri, settings) };
      return { ...document, tree: parse(text, options) };
    };
    const { fixAll } = await import('./fixing.js');
    const fixed = await fixAll({ ...version, document }, this.schemas, open);
    if (fixed.count === 0) return this.outcomeOf(before);
    const { rewriteFile } = await import('../host/node/rewrite-file.js');
    try {
      rewriteFile(file, fixed.bytes, version.bytes);
    } catch (error) {
      const outcome = await this.outcomeOf(before);
      return { ...outcome, troubles: [...(outcome.troubles ?? []), `${file}: ${describeIoError(error)}`] };
    }
    // The file may be a schema of those that follow.
    this.schemas.invalidate(uri);
    const outcome = await this.check(fixed.document);
    const unfinished = fixed.isUnfinished ? [`${file}: More may be left to fix. Run the command again.`] : [];
    return { ...outcome, fixed: fixed.count, notes: [...(outcome.notes ?? []), ...unfinished] };
  }

  private checked(document: XmlDocument): Promise<Checked> {
    return settledProblems(document, this.schemas, finish);
  }

  /** A catalog is a matter of the run, so it is named once and not in each file. */
  async outcomeOf({ document, problems }: Checked): Promise<Outcome> {
    const { tree, settings, language } = document;
    const { enable } = settings.validation;
    const isStopped = problems.some(({ code }) => code === 'limit-exceeded');
    const mayBeBound = enable && !isStopped && language !== 'dtd' && !this.schemas.foundUnbound.has(document);
    const isBound = mayBeBound && this.schemas.hasSchema(document, 'check');
    const binding = isBound ? this.schemas.bind(document, 'check') : undefined;
    const own = problems.filter(({ code }) => code !== 'unreadable-catalog');
    const findings: Finding[] = [];
    for (const found of asConfigured(own, settings)) {
      const fixes = this.job.withFixes && findings.length < MOST_WITH_FIXES ? await this.fixesOf(document, found) : [];
      findings.push({ ...toFinding(tree, withFlag(found)), unusableSchema: unusableKeyOf(found, binding), fixes });
    }
    const catalogs = this.schemas.unusableCatalogs(document);
    return {
      findings,
      dependsOnWhole: own.some(dependsOnWhole),
      validation: !enable
        ? 'turned-off'
        : isStopped
          ? undefined
          : language === 'dtd'
            ? 'validated'
            : validationOf(binding),
      troubles: catalogs.filter(({ namedIn }) => namedIn === undefined).map(describeCatalog),
      notes: catalogs.filter(({ namedIn }) => namedIn !== undefined).map(describeCatalog),
    };
  }

  private async fixesOf(document: XmlDocument, found: Problem): Promise<Finding['fixes']> {
    const { tree } = document;
    const fixes = await (await import('./fixing.js')).fixesOf(document, found, this.schemas);
    return fixes.map(({ title, isPreferred, changes }) => ({
      title,
      isSure: isPreferred,
      edits: changes.map((change) => ({ range: rangeOf(tree, change), text: change.text })),
    }));
  }
}
