// A rule set with its includes, abstract patterns and abstract rules written out.
import type { Severity } from '@xylem/parser/diagnostics';
import type { Condition, Expression, Pattern as MatchPattern, Sequence, XNode } from '@xylem/xpath/engine';
import type { Compiled } from './expressions';
import type { RuleFiles } from './files';
import type { Frame } from './frame';
import type { Lazy } from './lazy';

/** Gives the value of a variable, the result of a function, or the parts of a message. */
export type Body = (frame: Frame) => Sequence;

export interface Variable {
  /** Its `QName.key`. */
  readonly key: string;
  /** The attribute that names it. */
  readonly name: XNode;
  /** That of the frame which holds its value. */
  readonly depth: number;
  /** A parameter of a function has none. */
  readonly body: Lazy<Body> | undefined;
}

export interface Assertion {
  readonly element: XNode;
  readonly isReport: boolean;
  readonly test: Compiled<Condition>;
  /** Its own text, and then that of its diagnostics. */
  readonly texts: Lazy<readonly Body[]>;
}

export interface Rule {
  readonly element: XNode;
  readonly context: Compiled<MatchPattern>;
  readonly visitEach: Compiled<Expression> | undefined;
  readonly assertions: readonly Assertion[];
}

export interface Pattern {
  /** In a `group`, a node gets every rule that matches it, and not only the first. */
  readonly isGroup: boolean;
  readonly documents: Compiled<Expression> | undefined;
  readonly rules: readonly Rule[];
}

export interface Key {
  readonly match: Compiled<MatchPattern>;
  readonly use: Lazy<Body>;
}

/** Never changes, but for compiling its parts, so that all documents can share it. */
export interface RuleSet {
  readonly files: RuleFiles;
  /** Those of the phase that it was compiled for. */
  readonly patterns: readonly Pattern[];
  /** By `QName.key`. */
  readonly keys: ReadonlyMap<string, readonly Key[]>;
}

const SEVERITIES = new Map<string | undefined, Severity>([
  ['fatal', 'error'],
  ['error', 'error'],
  ['warning', 'warning'],
  ['warn', 'warning'],
  ['information', 'information'],
  ['informational', 'information'],
  ['info', 'information'],
]);

/** The first word that is known decides, and an assertion comes before its rule. */
export function severityOf(assertion: Assertion, rule: Rule): Severity {
  for (const { element } of [assertion, rule]) {
    for (const name of ['severity', 'flag', 'role']) {
      const severity = SEVERITIES.get(element.attribute(name)?.value.trim().toLowerCase());
      if (severity !== undefined) return severity;
    }
  }
  return 'error';
}
