// Gathers the definitions of one `grammar`, through `div` and `include` (sections 4.7, 4.11 and 4.17).
import { excerpt } from '@xylem/parser/diagnostics';
import { type Budget, DEEPEST_NESTING, TooComplex } from '../limits';
import type { Pattern } from '../patterns/pattern';
import type { Findings } from '../problems';
import type { GrammarNode } from '../syntax/model';
import type { GrammarFiles, Inclusion } from './documents';

/** The name under which `start` is kept. No `define` can have it. */
export const START = '#start';

/** Where a node is used. */
export interface Setting {
  readonly grammar: Grammar | undefined;
  readonly inclusion: Inclusion;
}

export interface Part extends Setting {
  readonly node: GrammarNode;
}

/** A named pattern. */
export class Definition {
  /** Those in force. */
  readonly parts: Part[] = [];
  /** Those that an `include` replaces. */
  readonly overridden: Part[] = [];
  readonly references: GrammarNode[] = [];
  pattern: Pattern | undefined;
  isBuilding = false;

  constructor(
    readonly name: string,
    /** Those of its grammar, by name. */
    readonly siblings: ReadonlyMap<string, Definition>,
  ) {}
}

/** The components of an `include`, by name, and those of the names that the included grammar has. */
interface Overrides {
  readonly nodes: Map<string, GrammarNode>;
  readonly found: Set<string>;
}

export interface Gathering {
  readonly files: GrammarFiles;
  readonly findings: Findings;
  readonly budget: Budget;
}

const nameOf = (node: GrammarNode): string => (node.kind === 'start' ? START : node.name);
const shown = (name: string): string => (name === START ? 'start' : excerpt(name));

function componentsOf({ children }: GrammarNode, found: GrammarNode[] = []): GrammarNode[] {
  for (let i = 0; i < children.length; i++) {
    if (children[i].kind === 'div') componentsOf(children[i], found);
    else found.push(children[i]);
  }
  return found;
}

export class Grammar {
  readonly definitions = new Map<string, Definition>();
  /** What could not be read among its components. */
  readonly errors: Part[] = [];
  /** How many mistakes may have hidden a definition. */
  gaps = 0;

  constructor(
    readonly parent: Grammar | undefined,
    private readonly gathering: Gathering,
  ) {}

  definitionOf(name: string): Definition {
    let definition = this.definitions.get(name);
    if (definition === undefined) this.definitions.set(name, (definition = new Definition(name, this.definitions)));
    return definition;
  }

  gather(container: GrammarNode, inclusion: Inclusion, overrides: readonly Overrides[] = []): void {
    if (overrides.length > DEEPEST_NESTING) throw new TooComplex();
    if (inclusion.document.hasGaps) this.gaps++;
    for (const node of componentsOf(container)) {
      this.gathering.budget.spend(1);
      const part = { node, grammar: this, inclusion };
      if (node.kind === 'include') this.include(node, inclusion, overrides);
      else if (node.kind === 'error') this.errors.push(part);
      else {
        const name = nameOf(node);
        const override = overrides.length === 0 ? undefined : overrides.findLast(({ nodes }) => nodes.has(name));
        override?.found.add(name);
        this.definitionOf(name)[override ? 'overridden' : 'parts'].push(part);
      }
    }
  }

  private include(node: GrammarNode, outer: Inclusion, overrides: readonly Overrides[]): void {
    const { files, findings } = this.gathering;
    const inclusion = files.follow(node, outer);
    const root = inclusion?.document.root;
    const components = componentsOf(node).filter(({ kind }) => kind === 'define' || kind === 'start');
    const own: Overrides = { nodes: new Map(components.map((each) => [nameOf(each), each])), found: new Set() };
    const { gaps } = this;
    if (inclusion && root?.kind === 'grammar') this.gather(root, inclusion, [...overrides, own]);
    else {
      this.gaps++;
      if (root)
        findings.report(
          node,
          'invalid-schema',
          `${excerpt(node.value)} is a single pattern, and only a grammar can be included. Use an external reference.`,
        );
    }
    for (const [name, component] of this.gaps > gaps ? [] : own.nodes) {
      const message = `${excerpt(node.value)} has no ${shown(name)} to replace. Move this out of the include, or correct its name.`;
      if (!own.found.has(name)) findings.report(component, 'unknown-component', message);
    }
    this.gather(node, outer, overrides);
  }
}

/** How the parts of a definition are combined. Undefined, after a report, when they do not agree. */
export function methodOf({ name, parts }: Definition, findings: Findings): 'choice' | 'interleave' | undefined {
  let plain: GrammarNode | undefined;
  let combining: GrammarNode | undefined;
  let agrees = true;
  for (const { node } of parts) {
    if (node.isFaulty) agrees = false;
    else if (node.combine === undefined && plain !== undefined) {
      const remedy = node.document.syntax === 'xml' ? 'add combine="choice" or combine="interleave"' : 'use |= or &=';
      const related = { node: plain, message: 'It is first defined here.' };
      findings.report(node, 'duplicate-declaration', `${shown(name)} is already defined. Remove one, or ${remedy}.`, {
        related,
      });
      agrees = false;
    } else if (node.combine === undefined) plain = node;
    else if ((combining ??= node).combine !== node.combine) {
      const related = { node: combining, message: `It is combined by ${combining.combine} here.` };
      findings.report(
        node,
        'invalid-schema',
        `${shown(name)} cannot be combined by both choice and interleave. Use one.`,
        { related },
      );
      agrees = false;
    }
  }
  return agrees ? combining?.combine : undefined;
}
