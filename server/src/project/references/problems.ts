// The references that lead nowhere.
import { closestName, excerpt, type Problem, quoted, replacing, span, type Span } from '@xylem/parser/diagnostics';
import { holdsPlaceholder, type Task } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import { DANGLING_REFERENCE, UNCHECKED_REFERENCES } from '../../settings/codes';
import type { ReferenceRule } from '../../settings/references';
import { REFERENCE_CODES } from '../includes/access';
import type { SchemaService } from '../schema-service';
import { Members, mentionsIn } from './members';
import type { Mention } from './mentions';

/** To look for a name that was meant is slow, so it is done for only so many, and among so many. */
const MOST_SUGGESTIONS = 20;
const MOST_COMPARED = 10_000;

function unchecked({ start, end }: Span, { from }: ReferenceRule, cause: string): Problem {
  const message = `The references at ${excerpt(from)} are not checked. ${cause}`;
  return { code: UNCHECKED_REFERENCES, severity: 'warning', start, end, message };
}

function dangling(use: Mention, rules: readonly ReferenceRule[], meant: string | undefined): Problem {
  const targets = [...new Set(rules.map(({ to }) => excerpt(to)))].join(' or ');
  const where = rules.some(({ spansFiles }) => spansFiles)
    ? 'in the files that the setting references names'
    : 'in this document';
  const remedy = meant === undefined ? '' : ` Did you mean ${quoted(meant)}?`;
  const isWritable = meant !== undefined && use.isLiteral && !/[<&"']/.test(meant);
  return {
    code: DANGLING_REFERENCE,
    severity: 'warning',
    start: use.start,
    end: use.end,
    message: `No ${targets} ${where} is ${quoted(use.name)}.${remedy}`,
    fixes: isWritable ? [replacing(`Change to ${quoted(meant)}`, span(use.start, use.end), meant)] : undefined,
  };
}

interface Unmet {
  readonly use: Mention;
  readonly rules: ReferenceRule[];
  readonly names: ReadonlySet<string>[][];
}

/** Where several rules take in one value, a target by any of them will do. What is `reported` is not said again. */
export function* referenceProblems(
  document: XmlDocument,
  schemas: SchemaService,
  reported: readonly Problem[],
): Task<Problem[]> {
  const { tree, settings } = document;
  if (tree.root === undefined) return [];
  const members = yield* Members.of(document, schemas);
  const problems: Problem[] = [];
  const unmet = new Map<string, Unmet>();
  const met = new Set<string>();
  const keyOf = ({ start, name }: Mention): string => `${start} ${name}`;
  for (const rule of members.own.rules.filter(({ hasUses }) => hasUses)) {
    const { uses, failure } = yield* mentionsIn(members.own, rule);
    if (failure !== undefined) problems.push(unchecked(tree.root.startTag.nameSpan, rule, failure));
    if (uses.length === 0) continue;
    const group = members.groupOf(members.own, rule, 'targets');
    let { gap } = group;
    let left = new Set(uses.map(({ name }) => name));
    const names: ReadonlySet<string>[] = [];
    for (const each of group.members) {
      if (left.size === 0) break;
      const found = yield* mentionsIn(each.member, each.rule);
      gap ??= found.failure;
      names.push(found.names);
      if (found.names.size < left.size) for (const name of found.names) left.delete(name);
      else left = new Set([...left].filter((name) => !found.names.has(name)));
    }
    const first = uses.find(({ name }) => left.has(name));
    if (first && typeof gap === 'string') problems.push(unchecked(first, rule, gap));
    for (const [count, use] of uses.entries()) {
      if (count % 1000 === 999) yield;
      const key = keyOf(use);
      if (gap !== undefined || !left.has(use.name)) met.add(key);
      else {
        const entry = unmet.get(key) ?? { use, rules: [], names: [] };
        entry.rules.push(rule);
        entry.names.push(names);
        unmet.set(key, entry);
      }
    }
  }
  const explained = reported.filter(({ code }) => REFERENCE_CODES.has(code));
  for (const [key, { use, rules, names }] of unmet) {
    if (met.has(key) || explained.some(({ start, end }) => start < use.end && use.start < end)) continue;
    if (holdsPlaceholder(tree, use)) continue;
    if (problems.length > settings.limits.maxDiagnostics) break;
    const sets = problems.length < MOST_SUGGESTIONS ? names.flat() : [];
    const isFew = sets.reduce((sum, { size }) => sum + size, 0) <= MOST_COMPARED;
    problems.push(
      dangling(
        use,
        rules,
        isFew
          ? closestName(
              use.name,
              sets.flatMap((set) => [...set]),
            )
          : undefined,
      ),
    );
    yield;
  }
  return problems;
}
