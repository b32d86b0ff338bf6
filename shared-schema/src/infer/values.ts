// The simple type that a set of values suggests.
import { Scope } from '@xylem/parser/syntax';
import { builtIn } from '@xylem/xpath/datatypes';

const DATE = String.raw`[1-9]\d{3}-\d\d-\d\d`;
const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?`;
const ZONE = String.raw`(Z|[-+](0\d|1[0-3]):[0-5]\d)?`;
// A leading zero marks a code, and 18 digits are all that a processor has to support.
const DECIMAL = String.raw`-?(?=[\d.]{1,18}([eE]|$))(0|[1-9]\d*)(\.\d+)?`;

/** Narrowest first. Each is the everyday spelling of its type, on which all validators agree. */
const SPELLINGS = Object.entries({
  boolean: 'true|false',
  integer: String.raw`-?(0|[1-9]\d{0,17})`,
  decimal: DECIMAL,
  double: String.raw`${DECIMAL}([eE][-+]?\d\d?)?`,
  date: DATE + ZONE,
  dateTime: `${DATE}T${TIME}${ZONE}`,
  time: TIME + ZONE,
  duration: String.raw`P(?=.)(\d{1,6}Y)?(\d{1,6}M)?(\d{1,6}D)?(T(?=.)(\d{1,6}H)?(\d{1,6}M)?(\d{1,6}(\.\d{1,9})?S)?)?`,
  anyURI: String.raw`https?://[\w.-]+(:\d{1,5})?([/?][\w./~?=&+,;:@-]*)?(#[\w./-]*)?`,
}).map(([name, source]) => ({ name, spelling: new RegExp(`^(?:${source})$`), hasCalendar: name.startsWith('date') }));

/** A longer value is a string. */
export const LONGEST_TYPED = 500;

/** What follows 1.0 may well be 1.0.1, and what follows 12345 may be 01234. */
const LOOKS_NUMERIC = /(version|phone|fax|zip|zipcode|postcode|postalcode|postalzone|isbn)$/i;

export class Values {
  /** A bit for each spelling that all values have. */
  private fitting = (1 << SPELLINGS.length) - 1;
  private isEmpty = true;

  add(value: string): void {
    this.isEmpty = false;
    if (value.length > LONGEST_TYPED) this.fitting = 0;
    for (let at = 0; this.fitting >> at !== 0; at++) {
      if ((this.fitting & (1 << at)) === 0) continue;
      const { name, spelling, hasCalendar } = SPELLINGS[at];
      if (!spelling.test(value) || (hasCalendar && !isOfType(value, name))) this.fitting &= ~(1 << at);
    }
  }

  /** The local name of a built-in type, for what is called `name`. */
  typeFor(name: string): string {
    const type = this.isEmpty ? undefined : SPELLINGS.find((_, at) => this.fitting & (1 << at))?.name;
    const isNumber = type === 'integer' || type === 'decimal' || type === 'double';
    return type === undefined || (isNumber && LOOKS_NUMERIC.test(name.replace(/[-_]/g, ''))) ? 'string' : type;
  }
}

const isOfType = (value: string, name: string): boolean => builtIn(name).refuse(value, new Scope()) === undefined;
