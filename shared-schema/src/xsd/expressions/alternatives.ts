// Conditional type assignment (XML Schema 1.1, 3.12.4), and the inherited attributes that it sees.
import { sameName } from '@xylem/parser/syntax';
import { type Session, TreeBuilder } from '@xylem/xpath/engine';
import { Alike } from '../../incremental/saved';
import type { AttributeEvent, ElementEvent, ValidationContext } from '../../schema';
import { type ElementDeclaration, keyOfName, type TypeAlternative } from '../components';
import type { Frame } from '../instance/frame';
import { type GlobalAttributes, type KeptAttribute, keptAttributes } from './attributes';
import { newSession, passedLimit, type Test } from './test';

const NONE: ReadonlyMap<string, KeptAttribute> = new Map();

export type SavedInheritance = readonly Alike<ReadonlyMap<string, KeptAttribute>>[];

export class Alternatives {
  /** By depth, what the children of the open element inherit. */
  private inheritance: ReadonlyMap<string, KeptAttribute>[] = [];
  private readonly session: Session;
  /** The tests that have passed a limit. They are false from then on. */
  private readonly spent = new Set<Test>();

  constructor(
    private readonly schema: GlobalAttributes,
    private readonly context: ValidationContext,
  ) {
    this.session = newSession(context);
  }

  save(depth: number): SavedInheritance | undefined {
    if (this.spent.size > 0) return undefined;
    return this.inheritance.slice(0, depth).map((inherited) => {
      const written = [...inherited].map(([key, { name, value }]) => [key, name.qualifiedName, value]);
      return new Alike(inherited, JSON.stringify(written));
    });
  }

  restore(saved: SavedInheritance): void {
    this.inheritance = saved.map(({ value }) => value);
  }

  enter({ depth, complex, element }: Frame, attributes: readonly AttributeEvent[]): void {
    const above = this.inheritedAt(depth);
    const own = keptAttributes(this.schema, complex, element, attributes).filter(({ isInheritable }) => isInheritable);
    this.inheritance[depth] =
      own.length === 0 ? above : new Map([...above, ...own.map((each) => [keyOfName(each.name), each] as const)]);
  }

  select(
    { alternatives }: ElementDeclaration,
    element: ElementEvent,
    attributes: readonly AttributeEvent[],
    depth: number,
  ): TypeAlternative | undefined {
    const builder = new TreeBuilder(this.context.tree.options.uri);
    const node = builder.openElement(builder.name(element.name.namespace, element.name.qualifiedName));
    node.scope = element.scope;
    const inherited = [...this.inheritedAt(depth).values()].filter(
      (each) => !attributes.some(({ name }) => sameName(name, each.name)),
    );
    for (const { name, value } of [...attributes, ...inherited])
      builder.attribute(builder.name(name.namespace, name.qualifiedName), value);
    builder.finish();
    return alternatives.find(({ test }) => {
      if (test === undefined) return true;
      const outcome = !this.spent.has(test) && test.run(this.session, node);
      if (passedLimit(outcome)) this.spent.add(test);
      return outcome === true;
    });
  }

  private inheritedAt(depth: number): ReadonlyMap<string, KeptAttribute> {
    return depth === 0 ? NONE : this.inheritance[depth - 1];
  }
}
