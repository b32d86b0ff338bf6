// The IDs of a document and the references to them, as DTD Compatibility defines them.
import { collapse, itemsOf } from '@xylem/xpath/datatypes';
import { duplicateId, itemSpan, unresolvedId, valueSpan } from '../../problems';
import type { AttributeEvent, ValidationContext } from '../../schema';
import { openTable, type Table } from '../../tables';
import { MOST_SUGGESTIONS, MOST_UNRESOLVED_IDS } from '../limits';

export class Ids {
  table: Table;

  constructor(
    private readonly context: ValidationContext,
    /** Off, they are only mentioned. */
    private readonly isChecking: boolean,
  ) {
    this.table = openTable(context, 'ids');
  }

  /** An error has kept some ID from being seen. A reference that fails may then be to that. */
  noteGap(): void {
    this.table.count();
  }

  note(attribute: AttributeEvent, isDeclaration: boolean): void {
    const value = collapse(attribute.value);
    for (const name of isDeclaration ? [value] : itemsOf(value)) {
      this.context.mention?.({ ...valueSpan(attribute), name, isDeclaration, isImplied: attribute.isDefault });
      if (!this.isChecking) continue;
      if (isDeclaration) this.declare(name, attribute);
      else this.table.refer({ key: name, ...valueSpan(attribute) });
    }
  }

  finish(): void {
    const unresolved = this.table.unresolved();
    if (unresolved.length === 0 || this.table.total > 0) return;
    for (const [i, at] of unresolved.slice(0, MOST_UNRESOLVED_IDS).entries())
      this.context.report(
        unresolvedId(itemSpan(this.context.tree, at, at.key), at.key, i < MOST_SUGGESTIONS ? this.table.keys() : []),
      );
  }

  private declare(name: string, attribute: AttributeEvent): void {
    const first = this.table.declare(name, attribute.valueStart, attribute.valueStart + name.length);
    if (first !== undefined) this.context.report(duplicateId(valueSpan(attribute), name, first));
  }
}
