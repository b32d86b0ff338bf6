// Functions and Operators, 1.5: Options.
import { excerpt } from '@xylem/parser/diagnostics';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import { type AtomicValue, MapItem, payloadOf, type Sequence } from '../model/items';
import { coerce } from '../model/sequence-type';
import { type AtomicType, BOOLEAN, STRING } from '../model/types';

export const record = (values: Readonly<Record<string, Sequence>>): MapItem =>
  new MapItem(new Map(Object.entries(values).map((entry) => [entry[0], entry])));

export class Options {
  constructor(
    private readonly map: MapItem | undefined,
    private readonly context: Context,
  ) {}

  get(name: string): Sequence | undefined {
    return this.map?.entries.get(name)?.[1];
  }

  flag(name: string): boolean | undefined {
    return this.atomic(name, BOOLEAN) as boolean | undefined;
  }

  text(name: string): string | undefined {
    return this.atomic(name, STRING) as string | undefined;
  }

  /** The first of `allowed` is the default. */
  choice<const T extends string>(name: string, allowed: readonly T[], code = 'FOJS0005'): T {
    const given = this.text(name) ?? allowed[0];
    return allowed.find((each) => each === given) ?? fail(code, `The option ${name} cannot be "${excerpt(given)}".`);
  }

  private atomic(name: string, type: AtomicType): unknown {
    const value = this.get(name);
    return (
      value &&
      payloadOf(
        coerce(
          value,
          { item: { kind: 'atomic', type }, occurrence: '', text: `xs:${type.name}` },
          `The option ${name}`,
          this.context,
        )[0] as AtomicValue,
      )
    );
  }
}
