// Simplification (section 4): from nodes to patterns. Each definition is built once, and shared by its references.
import { excerpt, quoted, replacing } from '@xylem/parser/diagnostics';
import { closestValue } from '../../similar';
import { Budget, DEEPEST_NESTING, MOST_NODES, MOST_SUGGESTIONS, TooComplex } from '../limits';
import { bitsOf } from '../patterns/name-class';
import {
  choice,
  EMPTY,
  joined,
  Kind,
  NOT_ALLOWED,
  oneOrMore,
  optional,
  Pattern,
  SINGLE_WILDCARD,
  TEXT,
  UNKNOWN,
} from '../patterns/pattern';
import type { Findings } from '../problems';
import { spellIdentifier } from '../syntax/compact-lexer';
import { descendantsOf, type GrammarDocument, type GrammarNode } from '../syntax/model';
import { datatypeOf } from './datatypes';
import { type Definition, Grammar, methodOf, type Part, type Setting, START } from './definitions';
import type { GrammarFiles } from './documents';
import { nameClassOf } from './name-classes';

export class Builder {
  readonly budget = new Budget(MOST_NODES);
  readonly grammars: Grammar[] = [];
  /** All of them, whether or not `start` leads there. */
  readonly elements: Pattern[] = [];
  /** Whether it is a grammar without `start`, which leaves some definitions to the grammar that includes it. */
  isModule = false;
  /** The elements' content is built later, since it may refer back to them. */
  private readonly pending: Part[] = [];
  private built = 0;
  /** A loop is a mistake only where `start` leads. */
  private isReachable = true;
  private depth = 0;
  private suggestions = 0;

  constructor(
    readonly files: GrammarFiles,
    readonly findings: Findings,
    private readonly allowsModule: boolean,
  ) {}

  /** Gives the start pattern. Throws `TooComplex`. */
  build(document: GrammarDocument, namespace = ''): Pattern {
    const inclusion = { document, outer: undefined, namespace };
    const start = document.root ? this.pattern(document.root, { grammar: undefined, inclusion }) : UNKNOWN;
    this.fillElements();
    this.isReachable = this.isModule;
    // The list grows on the way.
    for (const grammar of this.grammars) {
      for (const definition of grammar.definitions.values()) {
        if (definition.pattern === undefined) {
          this.definition(definition);
          this.fillElements();
        }
        if (definition.overridden.length === 0) continue;
        for (const part of definition.overridden) this.noteReferences(part.node, part);
      }
      for (const part of grammar.errors) this.noteReferences(part.node, part);
    }
    return start;
  }

  private fillElements(): void {
    for (; this.built < this.pending.length; this.built++) {
      const part = this.pending[this.built];
      this.elements[this.built].content = this.sequence(part.node, part, 1);
    }
  }

  /** For what is not built, so that renaming still finds them. */
  private noteReferences(root: GrammarNode, { grammar }: Setting): void {
    for (const node of descendantsOf(root)) {
      this.budget.spend(1);
      if (node.kind !== 'ref' && node.kind !== 'parentRef') continue;
      let levels = node.kind === 'ref' ? 0 : -1;
      for (let outer = node.parent; outer && outer !== root; outer = outer.parent)
        if (outer.kind === 'grammar') levels++;
      if (levels <= 0) (levels === 0 ? grammar : grammar?.parent)?.definitionOf(node.name).references.push(node);
    }
  }

  private members(node: GrammarNode, setting: Setting, from = 0): Pattern[] {
    const members = new Array<Pattern>(node.children.length - from);
    for (let i = 0; i < members.length; i++) members[i] = this.pattern(node.children[from + i], setting);
    return members;
  }

  private sequence(node: GrammarNode, setting: Setting, from = 0): Pattern {
    if (node.children.length === from + 1) return this.pattern(node.children[from], setting);
    return joined(Kind.Group, this.members(node, setting, from), node);
  }

  private pattern(node: GrammarNode, setting: Setting): Pattern {
    this.budget.spend(1);
    if (++this.depth > 2 * DEEPEST_NESTING) throw new TooComplex();
    const pattern = this.simplify(node, setting);
    if (pattern.depth > 2 * DEEPEST_NESTING) throw new TooComplex();
    this.depth--;
    return pattern;
  }

  private simplify(node: GrammarNode, setting: Setting): Pattern {
    switch (node.kind) {
      case 'ref':
        return this.reference(node, setting.grammar);
      case 'parentRef':
        return this.reference(node, setting.grammar?.parent);
      case 'element':
      case 'attribute':
        return this.named(node, setting);
      case 'group':
        return this.sequence(node, setting);
      case 'interleave':
        return joined(Kind.Interleave, this.members(node, setting), node);
      case 'choice':
      case 'except':
        return choice(this.members(node, setting), node);
      case 'optional':
        return optional(this.sequence(node, setting), node);
      case 'zeroOrMore':
        return optional(oneOrMore(this.sequence(node, setting), node), node);
      case 'oneOrMore':
        return oneOrMore(this.sequence(node, setting), node);
      case 'mixed':
        return joined(Kind.Interleave, [this.sequence(node, setting), new Pattern(Kind.Text, node)], node);
      case 'list':
        return holding(new Pattern(Kind.List, node), this.sequence(node, setting));
      case 'text':
        return new Pattern(Kind.Text, node);
      case 'empty':
        return EMPTY;
      case 'notAllowed':
        return NOT_ALLOWED;
      case 'data':
        return this.data(node, setting);
      case 'value':
        return this.value(node, setting);
      case 'externalRef': {
        const inclusion = this.files.follow(node, setting.inclusion);
        const root = inclusion?.document.root;
        return inclusion && root ? this.pattern(root, { grammar: setting.grammar, inclusion }) : UNKNOWN;
      }
      case 'grammar':
        return this.grammar(node, setting);
      default:
        this.noteReferences(node, setting);
        return UNKNOWN;
    }
  }

  private named(node: GrammarNode, setting: Setting): Pattern {
    const pattern = new Pattern(node.kind === 'element' ? Kind.Element : Kind.Attribute, node);
    pattern.nameClass = nameClassOf(node, setting.inclusion.namespace, this.findings);
    if (node.kind === 'attribute') {
      pattern.attributeBits = bitsOf(pattern.nameClass);
      if (pattern.nameClass.wildcards.length > 0) pattern.holds |= SINGLE_WILDCARD;
      return holding(pattern, node.children.length > 1 ? this.sequence(node, setting, 1) : TEXT);
    }
    this.elements.push(pattern);
    this.pending.push({ node, grammar: setting.grammar, inclusion: setting.inclusion });
    return pattern;
  }

  private data(node: GrammarNode, setting: Setting): Pattern {
    const pattern = new Pattern(Kind.Data, node);
    const except = node.children.at(-1);
    pattern.type = datatypeOf(node, this.findings);
    pattern.content = except?.kind === 'except' ? this.pattern(except, setting) : NOT_ALLOWED;
    pattern.depth = pattern.content.depth + 1;
    return pattern.type ? pattern : UNKNOWN;
  }

  private value(node: GrammarNode, { inclusion }: Setting): Pattern {
    const type = datatypeOf(node, this.findings);
    if (type === undefined) return UNKNOWN;
    // Section 4.9: a name without a prefix is in the namespace that `ns` gives.
    const isQualified = type.primitive.name === 'QName' || type.primitive.name === 'NOTATION';
    const scope = isQualified
      ? node.scope.extend([{ prefix: '', uri: node.namespace ?? inclusion.namespace }])
      : node.scope;
    const refusal = type.refuse(node.value, scope);
    if (refusal !== undefined) {
      const message = `${quoted(node.value)} is not valid for ${excerpt(node.name)}. Expected ${refusal.expected}.`;
      this.findings.report(node, 'invalid-value', message, { at: node.valueSpan });
      return UNKNOWN;
    }
    const pattern = new Pattern(Kind.Value, node);
    pattern.type = type;
    pattern.key = type.keyOf(node.value, scope);
    return pattern;
  }

  private grammar(node: GrammarNode, setting: Setting): Pattern {
    const grammar = new Grammar(setting.grammar, this);
    this.grammars.push(grammar);
    grammar.gather(node, setting.inclusion);
    const start = grammar.definitions.get(START);
    if (start !== undefined) return this.definition(start);
    if (this.allowsModule && node.parent === undefined && setting.inclusion.outer === undefined) this.isModule = true;
    else if (grammar.gaps === 0) {
      const remedy = node.document.syntax === 'xml' ? '<start>' : '"start ="';
      this.findings.report(
        node,
        'invalid-schema',
        `The grammar has no start, so no document can match it. Add ${remedy} with the root element.`,
      );
    }
    return UNKNOWN;
  }

  private reference(node: GrammarNode, grammar: Grammar | undefined): Pattern {
    if (node.isFaulty) return UNKNOWN;
    const definition = grammar?.definitionOf(node.name);
    definition?.references.push(node);
    if (definition === undefined || definition.parts.length === 0) this.refuseReference(node, grammar);
    else if (!definition.isBuilding) return this.definition(definition);
    else if (this.isReachable) {
      const message = `${excerpt(node.name)} refers to itself with no element in between. Put the reference in an element, or use a repetition.`;
      this.findings.report(node, 'circular-definition', message);
    }
    return UNKNOWN;
  }

  private refuseReference(node: GrammarNode, grammar: Grammar | undefined): void {
    const name = excerpt(node.name);
    if (grammar === undefined) {
      const where = node.kind === 'ref' ? 'in no grammar' : 'in no grammar that is inside another';
      if (!this.isModule)
        this.findings.report(node, 'unknown-component', `The pattern ${name} is not defined, since this is ${where}.`);
      return;
    }
    if (grammar.gaps > 0 || (this.isModule && grammar === this.grammars[0])) return;
    const known = this.suggestions++ < MOST_SUGGESTIONS ? [...grammar.definitions.values()] : [];
    const meant = closestValue(
      node.name,
      known.filter((each) => each.parts.length > 0 && each.name !== START).map((each) => each.name),
    );
    const fix =
      meant === undefined
        ? undefined
        : replacing(
            `Change to ${excerpt(meant)}`,
            node.place,
            node.document.syntax === 'xml' ? meant : spellIdentifier(meant),
          );
    const remedy =
      meant === undefined ? 'Define it, or include the grammar that does.' : `Did you mean ${excerpt(meant)}?`;
    this.findings.report(node, 'unknown-component', `The pattern ${name} is not defined. ${remedy}`, { fix });
  }

  private definition(definition: Definition): Pattern {
    if (definition.pattern !== undefined) return definition.pattern;
    const { parts } = definition;
    if (parts.length === 0) return (definition.pattern = UNKNOWN);
    definition.isBuilding = true;
    const members = new Array<Pattern>(parts.length);
    for (let i = 0; i < parts.length; i++) members[i] = this.sequence(parts[i].node, parts[i]);
    definition.isBuilding = false;
    if (parts.length === 1) return (definition.pattern = members[0]);
    const method = methodOf(definition, this.findings);
    const { node } = parts[parts.length - 1];
    return (definition.pattern =
      method === 'interleave' ? joined(Kind.Interleave, members, node) : choice(members, node));
  }
}

function holding(pattern: Pattern, content: Pattern): Pattern {
  pattern.content = content;
  pattern.depth = content.depth + 1;
  return content === NOT_ALLOWED ? content : pattern;
}
