// The mistakes in a file that is itself Schematron.
import { excerpt, isError, problem, type Problem } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { parseXPath, type XNode } from '@xylem/xpath/engine';
import { compileSchematron, rootOf } from './compile';
import { RuleFiles, type RuleLoader, type RuleSource, roleOf, uriOf, valueOf } from './files';

const EXPRESSIONS = ['context', 'test', 'select', 'path', 'documents', 'match', 'use', 'visit-each'];

/**
 * But for those of well-formedness. An error in a file that it includes stands on the address. A part, such as a
 * `pattern`, is checked with the first of `wholes` that includes it, and otherwise for the syntax of its expressions.
 */
export function* checkRuleDocument(
  source: RuleSource,
  load: RuleLoader,
  wholes: Iterable<RuleSource> = [],
): Task<Problem[]> {
  const loadCurrent: RuleLoader = (request) => {
    const found = load(request);
    return 'uri' in found && found.uri === source.uri ? source : found;
  };
  const alone = new RuleFiles(loadCurrent);
  const root = rootOf(alone.read(source));
  if (root === undefined) return [];
  for (const whole of roleOf(root) === 'schema' ? [source] : wholes) {
    const compilation = compileSchematron(whole, loadCurrent);
    if (compilation.files.trees.has(source.uri)) return problemsIn((yield* compilation.compileAll()).files, source.uri);
  }
  for (const element of root.tree.nodes) {
    for (const attribute of roleOf(element) === '' ? [] : element.attributes) {
      const { name, value } = attribute;
      const isExpression = EXPRESSIONS.includes(name.key) || (name.key === 'value' && roleOf(element) === 'let');
      // A parameter may stand for any piece of an expression.
      if (!isExpression || (value.includes('$') && mayBeAbstract(root))) continue;
      const first = parseXPath(value).problems.at(0);
      if (first) alone.add(alone.fault('invalid-xpath', attribute, first.message, first));
      yield;
    }
  }
  return problemsIn(alone, source.uri);
}

const mayBeAbstract = (root: XNode): boolean => roleOf(root) !== 'pattern' || valueOf(root, 'abstract') === 'true';

function problemsIn(files: RuleFiles, shown: string): Problem[] {
  const problems = new Map<unknown, Problem>();
  for (const fault of files.faults) {
    const { place, message, code } = fault;
    if (place.uri === shown) {
      problems.set(fault, fault.problem);
      continue;
    }
    const direct = files.entrances.get(place.uri);
    let entrance = direct;
    while (entrance && uriOf(entrance) !== shown) entrance = files.entrances.get(uriOf(entrance));
    const earlier = problems.get(entrance);
    if (entrance === undefined || (earlier && isError(earlier))) continue;
    const where = entrance === direct ? excerpt(entrance.value) : `A file that ${excerpt(entrance.value)} includes`;
    const line = (files.trees.get(place.uri)?.lineAt(place.start) ?? 0) + 1;
    const told = problem(code, files.placeOf(entrance), `${where}, line ${line}: ${message}`);
    problems.set(entrance, { ...told, severity: fault.problem.severity, related: [{ ...place, message }] });
  }
  return [...problems.values()].sort((a, b) => a.start - b.start);
}
