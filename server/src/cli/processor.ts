// Checks or formats one file after another, on one thread.
import { resolve } from 'node:path';
import { missingRoot, type Problem, span } from '@xylem/parser/diagnostics';
import { type DecodedFile, decodeXml, EncodingError } from '@xylem/parser/encoding';
import { merged, parse } from '@xylem/parser/syntax';
import type { Subject } from '@xylem/schema/binding';
import { canonicalUri, type Schema } from '@xylem/schema/core';
import { URI } from 'vscode-uri';
import { batchHost } from '../host/node';
import { describeIoError } from '../host/node/io-error';
import { tooLarge } from '../project/problems/syntax';
import { SchemaService } from '../project/schema-service';
import { languageOf, type XmlDocument } from '../semantics/document';
import { readLayer } from '../settings/layer';
import { isExcluded, type Settings } from '../settings/settings';
import { Checker } from './checker';
import { FileSettings } from './file-settings';
import { toFinding } from './findings';
import type { Version } from './fixing';
import type { Job, Outcome } from './job';
import { Projects } from './projects';
import { readUpTo } from './read-file';
import { SyntaxProof } from './syntax-proof';
import { Workload } from './workload';

/** For `vendor`, which learns from a check what a document needs. */
export interface Observer {
  adjust(settings: Settings): Settings;
  /** `dependencies` are the canonical URIs that were read for the document, or tried. */
  onRead(uri: string, dependencies: readonly string[]): void;
}

/** Above so many bytes, a check first tries to do without the tree. */
const LARGE = 1_000_000;

export class Processor {
  private readonly workload = new Workload();
  private readonly host = this.workload.watching(batchHost());
  private readonly settings: FileSettings;
  private readonly schemas: SchemaService;
  private readonly projects: Projects;
  private readonly proof = new SyntaxProof();

  constructor(
    private readonly job: Job,
    private readonly observer?: Observer,
  ) {
    const folder = uriOfPath(process.cwd());
    this.settings = new FileSettings(this.host, readLayer(job.settings, folder, true), this.isFormatting);
    const settingsFor = async (uri: string): Promise<Settings> => (await this.settings.of(uri)).settings;
    this.projects = new Projects(this.host, job, settingsFor, (keys) => void this.schemas.indexChanged(keys));
    // A guess must not keep `vendor` from copying what a document names.
    const project = job.action === 'check' && observer === undefined ? this.projects : undefined;
    this.schemas = new SchemaService(this.host, { folders: () => [folder], schemas: job.schemas, project });
  }

  private get isFormatting(): boolean {
    return !['check', 'query', 'expand'].includes(this.job.action);
  }

  /** Never throws, since one bad file must not stop the others. */
  async process(file: string): Promise<Outcome> {
    const path = file === '-' ? resolve(this.job.stdinPath ?? 'stdin.xml') : resolve(file);
    const uri = uriOfPath(path);
    try {
      const { settings, troubles } = this.settings.knownFor(uri) ?? (await this.settings.of(uri));
      // To change a file by settings other than those meant would do harm; to check by them does none.
      if (troubles.length > 0 && (this.isFormatting || this.job.fix)) return { findings: [], troubles };
      const outcome = await this.processWith(file, uri, this.observer?.adjust(settings) ?? settings);
      const { notes } = this.projects;
      if (notes.length + troubles.length === 0) return outcome;
      return {
        ...outcome,
        notes: [...(outcome.notes ?? []), ...notes],
        troubles: [...troubles, ...(outcome.troubles ?? [])],
      };
    } catch (error) {
      return { findings: [], isUnread: true, troubles: [`${file}: ${describeIoError(error)}`] };
    } finally {
      this.observer?.onRead(uri, this.schemas.dependenciesOf(uri));
      // What a thread has seen before must not change the result.
      this.schemas.includes.clear();
      this.schemas.forget(uri);
    }
  }

  private async processWith(file: string, uri: string, settings: Settings): Promise<Outcome> {
    // A filter must give back what it was given, and other commands only read.
    if (isExcluded(settings) && ['check', 'compare', 'write'].includes(this.job.action))
      return { findings: [], isExcluded: true };
    const { maxFileSize } = settings.limits;
    const readAtOnce = this.job.action === 'check' && !this.job.fix ? Math.min(LARGE, maxFileSize) : maxFileSize;
    let bytes = file === '-' ? (this.job.stdin ?? new Uint8Array()) : readUpTo(file, readAtOnce);
    this.workload.add(typeof bytes === 'number' ? bytes : bytes.length);
    let satisfied: readonly Schema[] = [];
    if (typeof bytes === 'number' && bytes <= maxFileSize) {
      const { LargeFileChecker } = await import('./large/check-large.js');
      const outcome = await new LargeFileChecker(this.job, this.schemas).check(file, uri, settings);
      if (outcome !== undefined && 'findings' in outcome) return outcome;
      satisfied = outcome?.satisfies ?? [];
      bytes = readUpTo(file, maxFileSize);
    }
    const overLimit = tooLarge(typeof bytes === 'number' ? bytes : bytes.length, settings);
    const unchanged = this.job.action === 'print' && typeof bytes !== 'number' ? bytes : undefined;
    const stopped = (text: string, cause: Problem): Outcome => ({
      findings: [toFinding(parse(text), cause)],
      output: unchanged,
    });
    if (typeof bytes === 'number' || overLimit) return overLimit ? stopped('', overLimit) : { findings: [] };
    if (this.isFormatting && !settings.format.enable) return { findings: [], output: unchanged };
    let decoded;
    try {
      decoded = decodeXml(bytes);
    } catch (error) {
      if (error instanceof EncodingError) return stopped(error.text, error.problem);
      throw error;
    }
    const language = languageOf(uri, decoded.text);
    if (this.job.action === 'check' && language === 'xml' && this.proof.holdsFor(decoded.text, settings))
      return { findings: [], validation: 'turned-off' };
    const options = merged(this.schemas.doctypeOptions(uri, settings), { namespaces: settings.namespaces });
    const document: XmlDocument = { uri, language, tree: parse(decoded.text, options), settings };
    if (satisfied.length > 0) this.schemas.validators.set(document, await validatingAllBut(satisfied));
    if (this.job.action === 'check') return this.checkWithParts(file, { bytes, decoded, document });
    if (this.job.action === 'expand') return this.expand(document, decoded);
    if (this.job.query) return (await import('./query-file.js')).queryFile(document, this.schemas, this.job.query);
    // In an editor an empty document is a new one. On disk it is what a failed export leaves.
    if (document.language === 'xml' && /^\ufeff?$/.test(decoded.text))
      return stopped('', missingRoot(span(0, 0), true));
    return (await import('./formatter.js')).formatVersion(this.job, this.schemas, file, { bytes, decoded, document });
  }

  private async checkWithParts(file: string, version: Version): Promise<Outcome> {
    const { document } = version;
    const checker = new Checker(this.job, this.schemas);
    const outcome = await (this.job.fix ? checker.fix(file, version) : checker.check(document));
    if (this.schemas.includes.graph.get(canonicalUri(document.uri)) === undefined) return outcome;
    const { checkParts } = await import('./assembled.js');
    const settingsFor = async (uri: string): Promise<Settings> => (await this.settings.of(uri)).settings;
    return { ...outcome, parts: await checkParts(document, this.schemas, settingsFor, (part) => checker.check(part)) };
  }

  private async expand(document: XmlDocument, decoded: DecodedFile): Promise<Outcome> {
    const { expand } = await import('./assembled.js');
    for (;;) {
      const outcome = expand(document, this.schemas, decoded);
      const downloads = this.schemas.pendingDownloads();
      if (downloads === undefined) return outcome;
      await downloads;
      document = this.withDtdReadAgain(document);
    }
  }

  private withDtdReadAgain(document: XmlDocument): XmlDocument {
    const { uri, tree, settings } = document;
    return { ...document, tree: tree.withDoctypeOptions(this.schemas.doctypeOptions(uri, settings)) };
  }
}

/** Most paths need no escape. */
const uriOfPath = (path: string): string =>
  /^(?:\/[\w.~-]+)+$/.test(path) ? `file://${path}` : URI.file(path).toString();

async function validatingAllBut(satisfied: readonly Schema[]): Promise<Subject['validate']> {
  const { validate } = await import('@xylem/schema/skim');
  return function* (tree, schema, options) {
    return satisfied.includes(schema) ? [] : yield* validate(tree, schema, options);
  };
}
