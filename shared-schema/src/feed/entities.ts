// Feeds text that refers to entities, with all that they hold. Mistakes in the entities are the syntax check's to report.
import type { Span } from '@xylem/parser/diagnostics';
import { DEFAULT_MAX_ENTITY_EXPANSION } from '@xylem/parser/dtd';
import { referencesIn, Scanner, type Task, TokenFlag, TokenKind, TOKENS_PER_STEP } from '@xylem/parser/syntax';
import type { Feeder } from './feeder';

/** Feeds one token each step, and yields the entity that must be fed before it goes on. */
type Reading = Generator<string | undefined, void, void>;

/** Empty entities are work too. */
const COST_OF_A_REFERENCE = 1;

export class EntityFeeder {
  /** How many more characters may come out of entities. */
  allowance: number;
  private readonly open = new Set<string>();

  constructor(private readonly feeder: Feeder) {
    const { options, length } = feeder.tree;
    this.allowance = (options.maxEntityExpansion ?? DEFAULT_MAX_ENTITY_EXPANSION) + length;
  }

  /** Feeds the text token that `scanner` has just read. Entities may nest deeply, so they have a stack of their own. */
  *text(scanner: Scanner, base: number): Task<void> {
    const stack = [this.pieces(scanner, base)];
    for (let steps = 1; stack.length > 0; steps++) {
      const step = stack[stack.length - 1].next();
      if (step.done) stack.pop();
      else if (step.value !== undefined) stack.push(this.content(step.value));
      if (steps % TOKENS_PER_STEP === 0) yield;
    }
  }

  private *pieces({ text, start, end, flags }: Scanner, base: number): Reading {
    const { feeder } = this;
    const outer = feeder.reference;
    let fed = start;
    for (const reference of referencesIn(text.slice(start, end), start)) {
      if (reference.name === undefined || reference.character !== undefined) continue;
      if (fed < reference.start) feeder.text(text, fed, reference.start, base, flags, false);
      fed = reference.end;
      const at: Span = outer ?? { start: base + reference.start, end: base + reference.end };
      feeder.reference = at;
      feeder.markup('entity', at, reference.name);
      yield reference.name;
      feeder.reference = outer;
    }
    if (fed < end) feeder.text(text, fed, end, base, flags, false);
  }

  private *content(name: string): Reading {
    const { feeder } = this;
    const { tree, depth } = feeder;
    const text = this.open.has(name) || this.allowance < 0 ? undefined : tree.doctype.replacementText(name);
    if (text === undefined) return feeder.skipElements();
    this.allowance -= text.length + COST_OF_A_REFERENCE;
    this.open.add(name);
    const scanner = new Scanner({ version: tree.version, namespaces: tree.options.namespaces, replacementText: true });
    scanner.reset(text, -1);
    for (let at = 0; at < text.length; at = scanner.end) {
      const kind = scanner.scan(at);
      if (hasEntities(kind, scanner)) yield* this.pieces(scanner, 0);
      else feeder.token(kind === TokenKind.EndTag && feeder.depth === depth ? TokenKind.Garbage : kind, scanner, 0);
      yield undefined;
    }
    while (feeder.depth > depth) {
      feeder.skipElements();
      feeder.endElement();
    }
    this.open.delete(name);
  }
}

export const hasEntities = (kind: TokenKind, scanner: Scanner): boolean =>
  kind === TokenKind.Text &&
  (scanner.flags & (TokenFlag.Entity | TokenFlag.Placeholder)) === TokenFlag.Entity &&
  scanner.problems.length === 0;
