// The W3C QT3 cases, through the built `xylem-xml/xpath`.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { SuiteResult } from './validity';

/** An error with this code, `*` for any; or an expression that is true of `$result`. */
type Outcome = { readonly error?: string; readonly holds?: string };

interface Case {
  readonly id: string;
  readonly expression: string;
  /** The file of the context document. */
  readonly context?: string;
  readonly namespaces?: Record<string, string>;
  /** Any one of them is right. */
  readonly outcomes: readonly Outcome[];
}

/** `languages` holds `xpath/cases.json`. */
export function runXPathSuite(languages: string): SuiteResult[] {
  const load = createRequire(join(__dirname, 'xpath.ts'));
  const [{ parseDocument }, { evaluate }] = [load('../../dist/index.js'), load('../../dist/xpath.js')];
  const read = (file: string) => readFileSync(join(languages, 'xpath', file));
  const cases: Case[] = JSON.parse(read('cases.json').toString());
  const files = new Set(cases.flatMap(({ context }) => context ?? []));
  const documents = new Map([...files].map((file) => [file as string | undefined, parseDocument(read(file))]));

  /** Undefined when the outcome is met. */
  function disagreement({ expression, context, namespaces }: Case, { error, holds }: Outcome): string | undefined {
    const source = holds === undefined ? expression : `let $result := (\n${expression}\n) return (${holds})`;
    try {
      const items = evaluate(source, documents.get(context), { namespaces });
      if (holds === undefined) return `no error, in place of ${error}`;
      return items.length === 1 && items[0] === true ? undefined : `this does not hold: ${holds}`;
    } catch (thrown) {
      const isExpected = thrown.name === 'XPathError' && (error === '*' || error === thrown.code);
      return isExpected ? undefined : `${thrown.code ?? thrown.name}: ${thrown.message}`;
    }
  }

  const failures = cases
    .filter((test) => test.outcomes.every((outcome) => disagreement(test, outcome) !== undefined))
    .map((test) => `${test.id}: ${disagreement(test, test.outcomes[0])}`);
  return [{ name: 'XPath 3.1', passed: cases.length - failures.length, total: cases.length, failures }];
}
