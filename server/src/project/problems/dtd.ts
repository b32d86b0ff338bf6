import type { Problem } from '@xylem/parser/diagnostics';
import type { Dtd } from '@xylem/parser/dtd';
import { notLoaded } from '@xylem/schema/binding';
import { failureOf } from '@xylem/schema/core';
import { declarationProblems } from '@xylem/schema/dtd';
import type { XmlDocument } from '../../semantics/document';

/** The mistakes in a DTD file. */
export function dtdProblems({ settings }: XmlDocument, dtd: Dtd | undefined): Problem[] {
  if (dtd === undefined) return [];
  const unread = dtd.unread.flatMap((each) => {
    const failure = failureOf(each);
    return failure.cause === 'downloading' ? [] : notLoaded(each.anchor, 'entity', failure, undefined);
  });
  const invalid = settings.validation.enable ? softened(declarationProblems(dtd, settings.namespaces)) : [];
  return [...dtd.problems, ...unread, ...invalid].sort((a, b) => a.start - b.start);
}

/** A module of a larger DTD may rely on entities that are declared before it is read. Each gets one warning. */
function softened(problems: readonly Problem[]): Problem[] {
  const told = new Set<string>();
  return problems.flatMap((found) => {
    if (found.code !== 'undeclared-entity') return found;
    return told.size < told.add(found.message).size ? { ...found, severity: 'warning' } : [];
  });
}
