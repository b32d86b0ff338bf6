import type { Problem } from '../../diagnostics/problem';
import type { Named } from '../../diagnostics/structure';
import { costOf, type Entities, type Verdict } from '../../dtd/entities';
import { expansionTooLarge } from '../../dtd/problems';
import type { Scanner } from '../../scanner/scanner';

/** Where reading goes on when an entity is over. */
export interface Suspended {
  readonly reference: Named;
  readonly scanner: Scanner;
  /** The end of the text token that holds the reference. */
  readonly textEnd: number;
  readonly hasRawLineEnds: boolean;
  readonly horizon: number;
}

/** The entities that are being read, and how much the document has expanded. */
export class Expansion {
  /** Outermost first. */
  readonly open: Suspended[] = [];
  /** No entity is open twice, so each can keep one scanner. */
  private readonly scanners = new Map<string, Scanner>();
  private cost = 0;

  constructor(readonly entities: Entities) {}

  /** Why a reference cannot be expanded. The verdict on one in the document covers all that are inside it. */
  admit(reference: Named, verdict: Verdict): Problem | undefined {
    if (this.open.length > 0) return undefined;
    const { entities } = this;
    this.cost += costOf(reference.name, verdict);
    const found = entities.objection(verdict, reference);
    return found ?? (this.cost > entities.limit ? expansionTooLarge(reference, entities.limit) : undefined);
  }

  /** Undefined for an entity whose text is not known. */
  sourceOf(name: string): { scanner: Scanner; start: number; isExternal: boolean } | undefined {
    const source = this.entities.textOf(name);
    if (source === undefined) return undefined;
    let scanner = this.scanners.get(name);
    if (scanner === undefined) this.scanners.set(name, (scanner = this.entities.scannerFor(source)));
    return { scanner, start: source.start, isExternal: source.uri !== undefined };
  }
}
