// What is offered in the place of a value that is refused.
import { type Fix, quoted, replacing, type Span, sure } from '@xylem/parser/diagnostics';
import { escaped } from './fixes';
import { closestValue } from './similar';

export interface ValueRepair {
  /** What the value was probably meant to be. */
  readonly meant?: string;
  /** Whether nothing is wrong but the white space around it. */
  readonly isPadded?: boolean;
  readonly fixes: readonly Fix[];
}

const MOST_VALUE_FIXES = 5;
const PADDING = /^[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+$/g;

/** How people write a boolean in other languages. */
const TRUTHS = new Map([
  ...['yes', 'y', 'on'].map((word) => [word, 'true'] as const),
  ...['no', 'n', 'off'].map((word) => [word, 'false'] as const),
]);

/**
 * Only a change of case or of the white space around the value is sure: `disallow` is as close to `allow` as a slip of
 * the finger is. `accepts` tells whether a text would be valid, since a listed value may break another facet.
 */
export function repairOfValue(
  at: Span,
  value: string,
  choices: readonly string[],
  accepts: (text: string) => boolean = (text) => choices.includes(text),
): ValueRepair {
  const changingTo = (choice: string): Fix => replacing(`Change to ${quoted(choice)}`, at, escaped(choice));
  const bare = value.replace(PADDING, '');
  if (bare !== value && bare !== '' && accepts(bare))
    return {
      meant: bare,
      isPadded: true,
      fixes: [sure(replacing('Remove the white space around it', at, escaped(bare)))],
    };
  const lowerCase = bare.toLowerCase();
  const alike = [...new Set(choices.filter((choice) => choice.toLowerCase() === lowerCase))].filter(accepts);
  if (alike.length > 0)
    return { meant: alike[0], fixes: alike.map((choice) => sure(changingTo(choice), alike.length === 1)) };
  const truth = TRUTHS.get(lowerCase);
  const meant = truth !== undefined && choices.includes(truth) ? truth : closestValue(bare, choices);
  if (meant !== undefined && accepts(meant)) return { meant, fixes: [changingTo(meant)] };
  return { fixes: choices.length <= MOST_VALUE_FIXES ? choices.filter(accepts).map(changingTo) : [] };
}
