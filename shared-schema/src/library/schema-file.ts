// What the text of a schema tells by itself. The languages are those of binding, so a new one needs nothing here.
import { isError, type Problem } from '@xylem/parser/diagnostics';
import { parseDtd } from '@xylem/parser/dtd';
import { check, finish } from '@xylem/parser/syntax';
import { schemaProblems } from '../binding/bind';
import { doctypeOptionsFor } from '../binding/doctype-options';
import { languageOfSchema } from '../binding/languages';
import { notLoaded } from '../binding/problems';
import type { Subject } from '../binding/references';
import { declarationProblems } from '../dtd/declarations';
import { failureOf, type Source } from '../sources/sources';

/** The extension that a file with this content would have. Undefined for what is no schema. */
export function extensionOf(source: Source): string | undefined {
  const { text } = source;
  if (text.trim() === '') return undefined;
  const start = afterComments(text);
  if (/^(?:$|%|<!(?!DOCTYPE))/.test(start)) return 'dtd';
  return start.startsWith('<') ? languageOfSchema(source.tree)?.extensions[0] : 'rnc';
}

/** The text from its first character that is neither white space nor part of an XML comment or instruction. */
function afterComments(text: string): string {
  const skipped = /\s*(?:<!--.*?-->|<\?.*?\?>)/sy;
  let start = 0;
  while (skipped.test(text)) start = skipped.lastIndex;
  return text.slice(start).trimStart();
}

/** What `xylem check` says of the file of a schema that is of no use. A part that cannot be read is then an error. */
export function errorsOf(file: Subject, extension: string): Problem[] {
  return ownProblems(file, extension)
    .map((found): Problem => (found.code === 'unreadable-schema' ? { ...found, severity: 'error' } : found))
    .filter(isError);
}

function ownProblems(file: Subject, extension: string): Problem[] {
  if (extension === 'dtd') return dtdProblems(file);
  if (extension === 'rnc') return finish(schemaProblems({ ...file, isCompactGrammar: true }));
  return [...check(file.tree), ...finish(schemaProblems(file))];
}

function dtdProblems(file: Subject): Problem[] {
  const { namespaces } = file.settings;
  const dtd = parseDtd(file.tree.toString(), { ...doctypeOptionsFor(file), namespaces });
  const unread = dtd.unread.map((each) => notLoaded(each.anchor, 'entity', failureOf(each), undefined));
  return [...dtd.problems, ...unread, ...declarationProblems(dtd, namespaces)];
}
