import { excerpt } from '@xylem/parser/diagnostics';
import type { Subject } from '@xylem/schema/binding';
import { declaredIn, documentationParagraphs } from '../../semantics/schema/documentation';
import { patternIn } from '../../semantics/schema/patterns';
import type { Hover } from '../types';

/** What a RELAX NG grammar says of the named pattern at the cursor. */
export function grammarHover(subject: Subject, offset: number): Hover | undefined {
  const { name = '', at, definitions = [], documentation } = patternIn(subject, offset) ?? {};
  if (at === undefined || definitions.length === 0) return undefined;
  const paragraphs = [
    [{ code: `pattern ${excerpt(name)}` }],
    ...documentationParagraphs(documentation),
    ...declaredIn({ place: definitions[0] }),
  ];
  return { start: at.start, end: at.end, paragraphs };
}
