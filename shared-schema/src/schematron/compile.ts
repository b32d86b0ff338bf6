// Compiles a Schematron schema, or the rules that a grammar embeds.
import { excerpt } from '@xylem/parser/diagnostics';
import { Kind, type XNode } from '@xylem/xpath/engine';
import type { GrammarDocument } from '../relaxng/syntax/model';
import { Builder } from './build';
import { rulesInGrammar, rulesInXsd } from './embedded';
import { Fault, RuleFiles, type RuleLoader, type RuleSource, roleOf, tagOf } from './files';
import type { Lazy } from './lazy';
import type { RuleSet } from './model';
import { SCHEMATRON_NAMESPACE } from './namespaces';

export class RuleCompilation {
  private compiledParts = 0;

  constructor(
    readonly files: RuleFiles,
    /** Undefined where there is too little to build on. */
    private readonly built?: RuleSet,
    readonly phases: readonly string[] = [],
    private readonly parts: readonly Lazy<unknown>[] = [],
  ) {}

  /** The mistakes that show without compiling an expression, or all of them after `compileAll`. */
  get faults(): readonly Fault[] {
    return this.files.faults;
  }

  get errors(): Fault[] {
    return this.faults.filter(({ code }) => code !== 'unsupported-schema');
  }

  /** Undefined if it has errors. */
  get rules(): RuleSet | undefined {
    return this.errors.length === 0 ? this.built : undefined;
  }

  *compileAll(): Generator<void, this, void> {
    const { files, parts } = this;
    while (this.compiledParts < parts.length) {
      try {
        parts[this.compiledParts++].get();
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        if (!(files.hasGaps && error.code === 'unknown-component')) files.add(error);
      }
      if (this.compiledParts % 16 === 0) yield;
    }
    return this;
  }
}

/** Whether `phase` asks for something other than what every rule set has. */
export const isNamedPhase = (phase: string | undefined): phase is string =>
  phase !== undefined && phase !== '#ALL' && phase !== '#DEFAULT';

function build(files: RuleFiles, start: () => Builder, phase: string | undefined): RuleCompilation {
  try {
    const builder = start();
    const rules = builder.build(phase === '#ALL' || builder.phases.has(phase ?? '') ? phase : undefined);
    return new RuleCompilation(files, rules, [...builder.phases.keys()], builder.globals.parts);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    files.add(error);
    return new RuleCompilation(files);
  }
}

export const rootOf = (document: XNode | undefined): XNode | undefined =>
  document?.children().find(({ kind }) => kind === Kind.Element);

/** A `phase` that it does not have gives the default one. `phases` tells. */
export function compileSchematron(source: RuleSource, load: RuleLoader, phase?: string): RuleCompilation {
  const files = new RuleFiles(load);
  const root = rootOf(files.read(source));
  if (root === undefined) return new RuleCompilation(files);
  if (roleOf(root) !== 'schema') {
    const remedy = roleOf(root) === '' ? `in the namespace ${SCHEMATRON_NAMESPACE}` : 'which may include this part';
    files.report('invalid-schema', root, `The root is ${tagOf(root)}, and rules start at a <schema> ${remedy}.`);
    return new RuleCompilation(files);
  }
  const attribute = root.attribute('queryBinding');
  const binding = attribute?.value.trim().toLowerCase() ?? 'xslt';
  if (attribute && !/^(?:e?xslt|xpath)[\d.]*$/.test(binding)) {
    const message = `Xylem does not have the query binding "${excerpt(binding)}". It has xslt, xslt2, xslt3 and xpath to xpath31.`;
    files.report('unsupported-schema', attribute, message);
    return new RuleCompilation(files);
  }
  return build(files, () => new Builder(files, root.children(), root, !/[2-9]/.test(binding)), phase);
}

/** Of all the files of one grammar or XML Schema. They name no binding, and get `xslt2`. Undefined if there are none. */
export function compileEmbedded(
  hosts: readonly (GrammarDocument | RuleSource)[],
  load: RuleLoader,
  phase?: string,
): RuleCompilation | undefined {
  const files = new RuleFiles(load);
  const elements = hosts.flatMap((host) => {
    if (!('tree' in host)) return rulesInGrammar(host);
    const document = files.read(host);
    return document ? rulesInXsd(document) : [];
  });
  if (!elements.some((element) => ['pattern', 'include'].includes(roleOf(element)))) return undefined;
  return build(files, () => new Builder(files, elements, undefined, false), phase);
}
