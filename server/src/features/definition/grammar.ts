import type { Subject } from '@xylem/schema/binding';
import { compilationsOf, fileAt } from '@xylem/schema/relaxng';
import type { Place } from '../../semantics/document';
import { patternIn } from '../../semantics/schema/patterns';

/** Where a RELAX NG grammar defines the pattern at the cursor, or the file that an address leads to. */
export function grammarDefinition(subject: Subject, offset: number): readonly Place[] {
  const uri = fileAt(compilationsOf(subject)[0], subject.uri, offset);
  return uri === undefined ? (patternIn(subject, offset)?.definitions ?? []) : [{ uri, start: 0, end: 0 }];
}
