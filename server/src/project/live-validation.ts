// The validity of an open document, at the cost of what has changed. `slowProblems` later finds the same and the rest.
import type { Problem, Span } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import type * as Engine from '@xylem/schema/bind';
import { readLocationHints, type Subject } from '@xylem/schema/binding';
import type { Binding, Schema } from '@xylem/schema/core';
import type { XmlDocument } from '../semantics/document';
import { isExcluded } from '../settings/settings';
import { stoppedByLimit } from './problems/syntax';
import { withTemplateHints } from './problems/templates';
import type { SchemaService } from './schema-service';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a document without a schema must not pay for it
const engine = (): typeof Engine => require('@xylem/schema/bind') as typeof Engine;

export interface Validity {
  /** Those of binding and of the grammars. */
  readonly problems: readonly Problem[];
  /** Whether there are any grammars that follow edits. */
  readonly isLive: boolean;
  /** Whether Schematron is still to come, whose expressions cannot pause. */
  readonly hasRules: boolean;
}

export const UNBOUND: Validity = { problems: [], isLive: false, hasRules: false };

/** These may be reported at the end of an element or of the document, far from where they stand. */
const LATE_CODES = new Set(['missing-element', 'missing-key', 'failed-assertion', 'unresolved-reference']);

export class LiveValidation {
  private history: Engine.ValidationHistory | undefined;

  constructor(private readonly schemas: SchemaService) {}

  *validity(document: XmlDocument, quick: readonly Problem[]): Task<Validity> {
    const binding = yield* this.bind(document, quick);
    if (binding === undefined) return UNBOUND;
    const hasRules = binding.checks.length > 0;
    if (!this.followsEdits(document, binding)) return { ...UNBOUND, hasRules };
    const history = (this.history ??= new (engine().ValidationHistory)());
    const known = new Map<Schema, Problem[]>();
    const validate: Subject['validate'] = function* (tree, schema, options) {
      const found = known.get(schema) ?? (yield* history.validate(tree, schema, options));
      known.set(schema, found);
      return found;
    };
    this.schemas.validators.set(document, validate);
    return { problems: [...binding.problems, ...(yield* problemsBy(validate, binding))], isLive: true, hasRules };
  }

  /**
   * A quick first answer for a document with many errors: those around the edits are made anew, and the rest are taken
   * from `carried`, which are the last version's.
   */
  *preview(document: XmlDocument, quick: readonly Problem[], carried: readonly Problem[]): Task<readonly Problem[]> {
    const { history } = this;
    const binding = yield* this.bind(document, quick);
    if (!history || !binding || !this.followsEdits(document, binding) || binding.validators.length > 1) return carried;
    const read: Span[] = [];
    const found = yield* problemsBy((tree, schema, options) => history.preview(tree, schema, options, read), binding);
    const starts = new Set(found.map(({ start }) => start));
    const isOutdated = ({ start, code }: Problem): boolean =>
      starts.has(start) || (!LATE_CODES.has(code) && read.some((at) => at.start <= start && start < at.end));
    return [
      ...binding.problems.filter((each) => isOutdated(each)),
      ...carried.filter((each) => !isOutdated(each)),
      ...found,
    ];
  }

  private *bind(document: XmlDocument, quick: readonly Problem[]): Task<Binding | undefined> {
    const { language, settings, tree } = document;
    if (language !== 'xml' || !settings.validation.enable || isExcluded(settings) || stoppedByLimit(quick))
      return undefined;
    if (settings.namespaces) yield* readLocationHints(tree);
    return this.schemas.hasSchema(document, 'check') ? this.schemas.bind(document, 'check') : undefined;
  }

  /** What includes or is included is put together anew each time, and a schema is compiled anew. */
  private followsEdits(document: XmlDocument, { validators, ownLanguage }: Binding): boolean {
    return validators.length > 0 && ownLanguage === undefined && !this.schemas.includes.concern(document);
  }
}

function* problemsBy(validate: Subject['validate'], binding: Binding): Task<Problem[]> {
  const subject = { ...binding.subject, validate };
  const found = yield* engine().validityProblems({ ...binding, subject, checks: [] }, subject.tree);
  return withTemplateHints(subject.tree, found);
}
