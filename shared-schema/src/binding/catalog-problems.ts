// A catalog that cannot be used would otherwise turn validation off without a word.
import { excerpt, problem, type Problem, type Span } from '@xylem/parser/diagnostics';
import { displayAddress } from '../sources/address';
import type { UnusableCatalog } from '../sources/sources';

const LONGEST_ADDRESS = 200;

const shown = (uri: string): string => excerpt(displayAddress(uri), LONGEST_ADDRESS);

export function describeCatalog({ failure, namedIn }: UnusableCatalog): string {
  const remedy =
    failure.cause === 'unreadable'
      ? ` Correct it, or its address in ${namedIn ? shown(namedIn) : 'the settings'}.`
      : '';
  return `The catalog ${shown(failure.uri)} cannot be read: ${failure.reason}.${remedy}`;
}

export function unreadableCatalog(at: Span, catalog: UnusableCatalog): Problem {
  const severity = catalog.failure.cause === 'untrusted' ? 'information' : 'warning';
  return { ...problem('unreadable-catalog', at, describeCatalog(catalog)), severity };
}
