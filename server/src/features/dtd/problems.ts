import type { Problem } from '@xylem/parser/diagnostics/problem';
import type { Dtd } from '@xylem/parser/dtd/model';
import { notLoaded } from '../../schema/binding/problems';
import { failureOf } from '../../schema/binding/sources';
import { declarationProblems } from '../../schema/dtd/declarations';
import type { XmlDocument } from '../types';

/** The mistakes in a DTD file. */
export function dtdProblems({ settings }: XmlDocument, dtd: Dtd | undefined): Problem[] {
  if (dtd === undefined) return [];
  const unread = dtd.unread.flatMap((each) => {
    const failure = failureOf(each);
    return failure.cause === 'downloading' ? [] : notLoaded(each.anchor, 'entity', failure, undefined);
  });
  const invalid = settings.validation.enable ? declarationProblems(dtd, settings.namespaces).map(softened) : [];
  return [...dtd.problems, ...unread, ...invalid].sort((a, b) => a.start - b.start);
}

/** A module of a larger DTD may rely on what is declared before it is read. */
const softened = (found: Problem): Problem =>
  found.code === 'undeclared-entity' ? { ...found, severity: 'warning' } : found;
