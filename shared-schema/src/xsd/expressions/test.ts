// The test of an assertion, an assertion facet or a type alternative.
import { excerpt } from '@xylem/parser/diagnostics';
import { collapse, type Documented, type SimpleType } from '@xylem/xpath/datatypes';
import {
  childrenOf,
  compileCondition,
  type Condition,
  EMPTY,
  type Expr,
  FN,
  type HostFunction,
  parseXPath,
  type Sequence,
  Session,
  type XNode,
  XPathError,
} from '@xylem/xpath/engine';
import { plainTextOf } from '../../notes';
import type { ValidationContext } from '../../schema';
import { typedValue } from './typed-values';

export interface TestOptions {
  readonly namespaceOf: (prefix: string) => string | undefined;
  readonly baseUri: string;
  /** Whether `$value` is declared. */
  readonly hasValue: boolean;
  readonly source: Documented;
  /** What the author wants to be said when it fails. */
  readonly message: string | undefined;
}

/** One test is one step of a task, and cannot be paused. */
const MOST_STEPS = 20_000_000;
const LONGEST_TEST_SHOWN = 200;
/** The default collection is empty. */
const NO_COLLECTION: HostFunction = { isPure: true, call: () => EMPTY };

/** After much work it asks `context` for a pause. */
export const newSession = (context?: ValidationContext): Session =>
  new Session({ limits: { maxSteps: MOST_STEPS }, checkCancelled: () => context?.pause?.() });

export const passedLimit = (outcome: boolean | XPathError): outcome is XPathError =>
  outcome instanceof XPathError && outcome.code === 'XPDY0130';

/** Whether it may look at more of its element than the attributes. */
function readsContent(root: Expr): boolean {
  const open = [root];
  for (const expr of open) {
    if (expr.kind === 'context-item' || expr.kind === 'function-reference') return true;
    if (expr.kind === 'step' && expr.axis !== 'attribute') return true;
    if (expr.kind === 'call' && expr.args.length === 0 && !/^(?:true|false|current-)/.test(expr.name.local))
      return true;
    if (expr.kind === 'call' && /^(?:root|id|idref|element-with-id|function-lookup)$/.test(expr.name.local))
      return true;
    for (const child of childrenOf(expr)) open.push(child);
  }
  return false;
}

export class Test {
  readonly readsContent: boolean;
  /** The same for tests that XML Schema takes to be equivalent. */
  readonly identity: string;
  private readonly condition: Condition;

  /** Throws an `XPathError`. */
  constructor(
    private readonly text: string,
    private readonly options: TestOptions,
  ) {
    const { baseUri, hasValue } = options;
    const bindings = new Map<string, string | undefined>();
    this.condition = compileCondition(text, {
      baseUri,
      namespaceOf: (prefix) => bindings.set(prefix, options.namespaceOf(prefix)).get(prefix),
      hasVariable: ({ key }) => hasValue && key === 'value',
      functionOf: ({ uri, local }, arity) =>
        uri === FN && local === 'collection' && arity === 0 ? NO_COLLECTION : undefined,
    });
    this.identity = JSON.stringify([collapse(text), ...bindings]);
    this.readsContent = readsContent(parseXPath(text).expr);
  }

  get source(): Documented {
    return this.options.source;
  }

  get shown(): string {
    return excerpt(collapse(this.text), LONGEST_TEST_SHOWN);
  }

  /** The author's words for it, if there are any. */
  get explanation(): string | undefined {
    const words = collapse(this.options.message ?? plainTextOf(this.source.documentation ?? ''));
    return words === '' ? undefined : excerpt(words, LONGEST_TEST_SHOWN);
  }

  /** An error counts as false, and says why. */
  run(session: Session, node: XNode | undefined, value: () => Sequence = () => EMPTY): boolean | XPathError {
    let known: Sequence | undefined;
    try {
      return this.condition.test(node, { session, variable: () => (known ??= value()) });
    } catch (error) {
      if (error instanceof XPathError) return error;
      throw error;
    }
  }

  asFacetOf(base: SimpleType): SimpleType['assertions'][number] {
    const { shown, explanation } = this;
    return {
      passes: (text, scope) => this.run(newSession(), undefined, () => typedValue(base, text, scope)) === true,
      expected: `a value that meets the assertion ${shown}${explanation ? ` (${explanation.replace(/\.$/, '')})` : ''}`,
      choices: undefined,
    };
  }
}
