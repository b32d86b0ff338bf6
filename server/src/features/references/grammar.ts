import type { Subject } from '@xylem/schema/binding';
import type { Place } from '../../semantics/document';
import { patternIn } from '../../semantics/schema/patterns';

/** The uses of a named pattern, in all the files of a RELAX NG grammar. */
export function grammarReferences(subject: Subject, offset: number, includeDeclaration: boolean): Place[] {
  const { definitions = [], references = [] } = patternIn(subject, offset) ?? {};
  return [...(includeDeclaration ? definitions : []), ...references];
}
