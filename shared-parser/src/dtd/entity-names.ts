import type { Named } from '../diagnostics/structure';
import { referencesIn } from '../scanner/references';

/** The references in raw text that need a declaration: all but character references and the predefined five. */
export function* entityNamesIn(raw: string, base = 0): Generator<Named> {
  for (const { name, character, start, end } of referencesIn(raw, base)) {
    if (name !== undefined && character === undefined) yield { name, start, end };
  }
}
