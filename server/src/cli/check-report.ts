// What `check` prints of the outcomes of a run, and its summary.
import { resolve } from 'node:path';
import type { Finding } from './findings';
import type { Outcome } from './job';
import { PartMerger } from './parts';
import type { Reporter, ReporterName } from './reporters';
import type { Totals } from './run';
import { counted, printable } from './terminal';
import { describeValidation, isValidated, UnusableSchemas, type Validation } from './validation';

export interface ReportOptions {
  readonly name: ReporterName;
  readonly isQuiet: boolean;
}

export class CheckReport {
  private readonly counts = { error: 0, warning: 0, information: 0, hint: 0 };
  /** By absolute path. */
  private readonly validations = new Map<string, Validation>();
  private readonly validatedParts = new Map<string, Validation>();
  private readonly unusable = new UnusableSchemas();
  private readonly fixed = { problems: 0, files: 0 };
  private readonly merger: PartMerger;
  /** Programs get every finding in its file, and no summary. */
  private readonly isForPeople: boolean;

  constructor(
    private readonly reporter: Reporter,
    private readonly print: (text: string) => void,
    private readonly options: ReportOptions,
  ) {
    this.isForPeople = options.name === 'pretty';
    this.merger = new PartMerger((file, findings) => {
      const wanted = options.isQuiet ? findings.filter(({ severity }) => severity === 'error') : findings;
      this.show(file, this.isForPeople ? this.unusable.take(file, wanted) : wanted);
    }, options.name === 'json');
  }

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  get hasFixes(): boolean {
    return this.fixed.problems > 0;
  }

  add(file: string, outcome: Outcome): void {
    const { isUnread, validation, parts = [], fixed = 0 } = outcome;
    if (isUnread) return;
    if (validation !== undefined) this.validations.set(resolve(file), validation);
    if (validation && isValidated(validation)) for (const { path } of parts) this.validatedParts.set(path, validation);
    this.fixed.problems += fixed;
    this.fixed.files += Number(fixed > 0);
    if (fixed > 0 && this.isForPeople && !this.options.isQuiet)
      this.print(`${printable(file)}: Made ${fixesIn(fixed)}.\n`);
    this.merger.add(file, outcome);
  }

  end({ troubles }: Totals): void {
    this.merger.end();
    for (const { file, finding } of this.unusable.all()) this.show(file, [finding]);
    this.print(this.reporter.end(troubles));
  }

  summary({ files, excluded, hadTrouble }: Totals): string {
    if (!this.isForPeople || this.options.isQuiet || (hadTrouble && files === 0)) return '';
    const { error, warning } = this.counts;
    const found = [error > 0 && counted(error, 'error'), warning > 0 && counted(warning, 'warning')].filter(Boolean);
    const validations = new Map<Validation, number>();
    for (const [path, own] of this.validations) {
      const validation = own === 'validated' ? own : (this.validatedParts.get(path) ?? own);
      validations.set(validation, (validations.get(validation) ?? 0) + 1);
    }
    const sentences = [
      this.fixed.files > 0 && `Made ${fixesIn(this.fixed.problems)} in ${counted(this.fixed.files, 'file')}.`,
      files > 0 && `Checked ${counted(files, 'file')}: ${found.join(', ') || 'no errors'}.`,
      files > 0 && validations.get('turned-off') !== files && describeValidation(validations, files),
      excluded > 0 && `${counted(excluded, 'file')} excluded.`,
    ].filter(Boolean);
    return `${sentences.join(' ') || 'No XML files found.'}\n`;
  }

  private show(file: string, findings: readonly Finding[]): void {
    for (const { severity } of findings) this.counts[severity]++;
    this.print(this.reporter.file(file, findings));
  }
}

const fixesIn = (count: number): string => `${count} ${count === 1 ? 'fix' : 'fixes'}`;
