// A catalog that cannot be used would otherwise turn validation off without a word.
import { excerpt, problem, type Problem, type Span } from '@xylem/parser/diagnostics';
import { displayAddress, type Failure } from '@xylem/schema/core';

export const CATALOG_CODES = ['unreadable-catalog'] as const;

const LONGEST_ADDRESS = 200;

export interface UnusableCatalog {
  readonly failure: Failure;
  /** The catalog that refers to it. Undefined for one that the settings name. */
  readonly namedIn: string | undefined;
}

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
