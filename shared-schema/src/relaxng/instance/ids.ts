// The IDs of a document and the references to them, as DTD Compatibility defines them.
import { span, type Span } from '@xylem/parser/diagnostics';
import { collapse, itemsOf } from '@xylem/xpath/datatypes';
import { duplicateId, itemSpan, unresolvedId, valueSpan } from '../../problems';
import type { AttributeEvent, ValidationContext } from '../../schema';
import { MOST_SUGGESTIONS, MOST_UNRESOLVED_IDS } from '../limits';

export class Ids {
  /** Whether an error kept some ID from being seen. A reference that fails may then be to that. */
  hasGaps = false;
  /** The start of each. */
  private readonly ids = new Map<string, number>();
  private readonly references: { value: string; at: Span }[] = [];

  constructor(
    private readonly context: ValidationContext,
    /** Off, they are only mentioned. */
    private readonly isChecking: boolean,
  ) {}

  note(attribute: AttributeEvent, isDeclaration: boolean): void {
    const value = collapse(attribute.value);
    for (const name of isDeclaration ? [value] : itemsOf(value)) {
      this.context.mention?.({ ...valueSpan(attribute), name, isDeclaration, isImplied: attribute.isDefault });
      if (!this.isChecking) continue;
      const first = this.ids.get(name);
      if (!isDeclaration) {
        if (first === undefined) this.references.push({ value: name, at: valueSpan(attribute) });
      } else if (first === undefined) this.ids.set(name, attribute.valueStart);
      else this.context.report(duplicateId(valueSpan(attribute), name, span(first, first + name.length)));
    }
  }

  finish(): void {
    const unresolved = this.hasGaps ? [] : this.references.filter(({ value }) => !this.ids.has(value));
    for (const [i, { value, at }] of unresolved.slice(0, MOST_UNRESOLVED_IDS).entries())
      this.context.report(
        unresolvedId(itemSpan(this.context.tree, at, value), value, i < MOST_SUGGESTIONS ? this.ids.keys() : []),
      );
  }
}
