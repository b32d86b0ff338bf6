// Runs a rule set on a document.
import { excerpt, isError, type Severity } from '@xylem/parser/diagnostics';
import { check, DEFAULT_MAX_DIAGNOSTICS, type Task } from '@xylem/parser/syntax';
import { fromSyntaxTree, stringOf, type XNode, XPathError } from '@xylem/xpath/engine';
import { STEPS_BETWEEN_CHECKS } from '@xylem/xpath/xslt';
import { resolveAddress } from '../sources/address';
import { selecting } from './content';
import { baseUriOf, Fault, type Place, type RuleLoader, type RuleSource, uriOf, valueOf } from './files';
import { Frame, Run } from './frame';
import { indexOf } from './functions';
import { LONGEST_MESSAGE, MOST_DOCUMENTS, stepsForDocument, stepsForExpression } from './limits';
import { matches } from './matching';
import { type Assertion, type Pattern, type Rule, type RuleSet, severityOf } from './model';
import { joined } from './trees';

export interface Finding {
  readonly code: 'failed-rule' | 'rule-not-checked';
  /** The context node. */
  readonly node: XNode;
  readonly message: string;
  readonly severity: Severity;
  /** Of the assertion, or of what could not be evaluated. */
  readonly place: Place;
}

export interface Outcome {
  readonly findings: Finding[];
  /** The mistakes in the rule set that kept a rule from being checked. */
  readonly faults: Set<Fault>;
}

export interface RunOptions {
  /** For `document()`, `doc()`, `unparsed-text()` and `documents`. */
  readonly load: RuleLoader;
  /** It stops at one error more than this, and keeps no more than that of what is milder. */
  readonly maxProblems?: number;
  readonly ignores?: (code: string) => boolean;
}

/** Ends the run, where an `XPathError` ends one expression. */
class Exhausted extends Error {}

export function* runRules(rules: RuleSet, root: XNode, options: RunOptions): Task<Outcome> {
  const runner = new Runner(rules, root, options);
  yield* runner.all();
  return runner.outcome;
}

class Runner {
  readonly outcome: Outcome = { findings: [], faults: new Set() };
  private readonly run: Run;
  private readonly maxProblems: number;
  private errorCount = 0;
  /** What has passed a limit is not tried again. */
  private readonly givenUp = new Set<XNode>();
  private readonly told = new Set<string>();
  private readonly sources = new Map<string, ReturnType<RuleLoader>>();
  /** Why the latest document could not be read. */
  private refusal = '';

  constructor(
    private readonly rules: RuleSet,
    private readonly root: XNode,
    private readonly options: RunOptions,
  ) {
    const { length } = root.tree.nodes;
    let stepsLeft = stepsForDocument(length);
    this.maxProblems = options.maxProblems ?? DEFAULT_MAX_DIAGNOSTICS;
    this.run = new Run(root, {
      limits: { maxSteps: stepsForExpression(length) },
      checkCancelled: () => {
        if ((stepsLeft -= STEPS_BETWEEN_CHECKS) < 0) throw new Exhausted();
      },
      resolveDocument: (uri) => this.document(uri),
      resolveText: (uri) => this.read(uri)?.tree.toString(),
    });
  }

  *all(): Task<void> {
    const { rules, root, run } = this;
    let current: Rule | undefined;
    try {
      // Here it can be paused, and within an expression it cannot.
      for (const [name, keys] of rules.keys) {
        try {
          yield* indexOf(name, keys, root, run);
        } catch (error) {
          // It comes again, and is told, if a rule uses the key.
          if (!(error instanceof Fault || error instanceof XPathError)) throw error;
        }
      }
      for (const pattern of rules.patterns) {
        for (const document of this.documentsOf(pattern)) {
          const fired = new Set<XNode>();
          for (current of pattern.rules) {
            yield* this.apply(current, document, pattern.isGroup ? new Set() : fired);
            // Which nodes are left for the later rules is not known.
            if (this.givenUp.has(current.element) && !pattern.isGroup) break;
            if (this.errorCount > this.maxProblems) return;
          }
        }
      }
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      const message = 'The rules take too many steps on this document. This one and those after it are not checked.';
      this.add('rule-not-checked', root, (current ?? { element: root }).element, message, 'error');
    }
  }

  private *apply(rule: Rule, document: XNode, fired: Set<XNode>): Task<void> {
    const { run } = this;
    const { context, visitEach, element } = rule;
    let node = document;
    try {
      for (node of context.get().code.candidates(document)) {
        if (run.isPauseDue()) yield;
        if (fired.has(node) || !matches(context, node, run)) continue;
        fired.add(node);
        const items = visitEach ? selecting(visitEach)(new Frame(run, run.globals, node)) : [node];
        for (const item of items) {
          const frame = new Frame(run, run.globals, item);
          for (const assertion of rule.assertions) {
            this.test(assertion, rule, frame, typeof item === 'object' && 'tree' in item ? item : node);
            if (this.errorCount > this.maxProblems) return;
            if (run.isPauseDue()) yield;
          }
        }
      }
    } catch (error) {
      this.failed(error, node, element, 'error');
      this.givenUp.add(element);
    }
    if (run.isPauseDue()) yield;
  }

  private test(assertion: Assertion, rule: Rule, frame: Frame, node: XNode): void {
    const { element, test, isReport } = assertion;
    if (this.givenUp.has(element)) return;
    try {
      this.run.spend(5);
      if (test.evaluate(frame, (code, evaluation) => code.test(frame.item, evaluation)) !== isReport) return;
    } catch (error) {
      this.failed(error, node, element, severityOf(assertion, rule));
      return;
    }
    const severity = severityOf(assertion, rule);
    if (severity !== 'error' && this.outcome.findings.length - this.errorCount > this.maxProblems) return;
    const id = valueOf(element, 'id') ?? valueOf(rule.element, 'id');
    const text = this.textOf(assertion, frame);
    const isNamed = id === undefined || text.split(/[\s[\]():,]/).includes(id);
    this.add('failed-rule', node, element, isNamed ? text : `[${excerpt(id)}] ${text}`, severity);
  }

  /** The assertion has failed, whether or not its text can be made. */
  private textOf({ texts, test, isReport, element }: Assertion, frame: Frame): string {
    let text: string;
    try {
      this.run.enter();
      text = texts
        .get()
        .map((body) => joined(body(frame), ' ', this.run))
        .join(' ');
    } catch (error) {
      if (error instanceof Fault) this.outcome.faults.add(error);
      else if (!(error instanceof XPathError)) throw error;
      text = `${element.stringValue} (This text lacks its values: ${error.message})`;
    } finally {
      this.run.depth = 0;
    }
    const shown = excerpt(
      text
        .slice(0, 20 * LONGEST_MESSAGE)
        .replace(/[ \t\r\n]+/g, ' ')
        .trim(),
      LONGEST_MESSAGE,
    );
    return (
      shown ||
      `This must ${isReport ? 'not ' : ''}hold: ${excerpt(test.environment.textOf(test.attribute).trim(), 200)}`
    );
  }

  private failed(error: unknown, node: XNode, element: XNode, severity: Severity): void {
    if (error instanceof Fault) {
      this.outcome.faults.add(error);
      this.givenUp.add(element);
      return;
    }
    if (!(error instanceof XPathError)) throw error;
    if (error.code === 'XPDY0130') this.givenUp.add(element);
    const isUnread = error.code === 'FODC0002' || error.code === 'FOUT1170';
    // One bad value, or one missing file, stops many rules.
    const isShared = isUnread || error.code === 'FORG0001';
    const key = `${severity} ${error.message} ${isShared ? '' : `${node.tree.id} ${node.index}`}`;
    if (this.told.size === this.told.add(key).size) return;
    const id = valueOf(element, 'id');
    const cause = isUnread ? `${error.message} ${this.refusal}`.trim() : error.message;
    const message = `${id ? `The rule ${excerpt(id)}` : 'A rule'} cannot be checked here: ${excerpt(cause, LONGEST_MESSAGE)}`;
    this.add('rule-not-checked', node, element, message, severity);
  }

  private add(code: Finding['code'], node: XNode, element: XNode, message: string, severity: Severity): void {
    if (this.options.ignores?.(code)) return;
    if (severity === 'error') this.errorCount++;
    this.outcome.findings.push({ code, node, message, severity, place: this.rules.files.placeOf(element) });
  }

  private documentsOf({ documents }: Pattern): XNode[] {
    const { root, run } = this;
    if (documents === undefined) return [root];
    try {
      run.asker = uriOf(documents.attribute);
      return selecting(documents)(run.globals).map((item) => {
        const location = stringOf(item).trim();
        const document = this.document(resolveAddress(location, baseUriOf(root)) ?? location);
        if (document !== undefined) return document;
        throw new XPathError('FODC0002', `The document at "${excerpt(location)}" is not available.`);
      });
    } catch (error) {
      this.failed(error, root, documents.attribute.parent ?? root, 'error');
      return [];
    }
  }

  private read(location: string): RuleSource | undefined {
    const { sources, run } = this;
    const key = `${run.asker} ${location}`;
    const source =
      sources.get(key) ??
      (sources.size < MOST_DOCUMENTS
        ? this.options.load({ location, baseUri: run.asker })
        : { failure: `Rules may read ${MOST_DOCUMENTS} documents at most.` });
    if (sources.size < MOST_DOCUMENTS) sources.set(key, source);
    if (!('failure' in source)) return source;
    this.refusal = source.failure;
    return undefined;
  }

  private document(uri: string): XNode | undefined {
    if (resolveAddress(uri, uri) === this.root.tree.uri) return this.root;
    const source = this.read(uri);
    const error = source && check(source.tree).find(isError);
    if (source && error)
      this.refusal = `It has an error on line ${source.tree.lineAt(error.start) + 1}: ${error.message}`;
    return source && !error ? fromSyntaxTree(source.tree, source.uri) : undefined;
  }
}
