import { type ExpandedName, keyOf } from '@xylem/parser/syntax';
import type { ProofContext, Schema, ValidationContext } from '../../schema';
import { byName, type Namesakes } from '../describe';
import { Machine } from '../patterns/machine';
import { contains, type KeyedName } from '../patterns/name-class';
import { CHARACTERS, Kind, leavesOf, Pattern } from '../patterns/pattern';
import { RelaxNgProof } from './proof';
import { RelaxNgState } from './state';

export class RelaxNgSchema implements Schema {
  readonly usesNamespaces = true;
  readonly machine = new Machine();
  /** Stands for the document, and has the start pattern as its content. */
  readonly document = new Pattern(Kind.Element);
  private named: ReadonlyMap<string, Namesakes> | undefined;

  constructor(
    start: Pattern,
    private readonly elements: readonly Pattern[],
    /** False when its ID-types conflict. */
    readonly checksIds: boolean,
  ) {
    this.document.content = start;
  }

  start(context: ValidationContext): RelaxNgState {
    return new RelaxNgState(this, context);
  }

  prove(context: ProofContext): RelaxNgProof {
    return new RelaxNgProof(this, context);
  }

  allowsRoot(name: KeyedName): boolean {
    return leavesOf(this.document.content, Kind.Element).some(({ nameClass }) => contains(nameClass, name));
  }

  isMixed({ namespace, localName }: ExpandedName): boolean | undefined {
    const parents = this.elementsCalled(keyOf(namespace, localName)).filter(
      ({ content }) => content.holds & Kind.Element,
    );
    return parents.length === 0 ? undefined : parents.some(({ content }) => content.holds & CHARACTERS);
  }

  /** The element patterns that spell out a name, wherever they are. */
  elementsCalled(key: string): readonly Pattern[] {
    return (this.named ??= byName(this.elements)).get(key)?.leaves ?? [];
  }
}
