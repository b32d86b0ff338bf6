// Formats one document for the command line: prints it, replaces its file, or tells whether it would change.
import type { IsMixed } from '@xylem/parser/format';
import { finish } from '@xylem/parser/syntax';
import { formatFile } from '../features/format';
import { rewriteBytes } from '../host/node/rewrite-bytes';
import { rewriteFile } from '../host/node/rewrite-file';
import type { SchemaService } from '../project/schema-service';
import type { XmlDocument } from '../semantics/document';
import { toFinding } from './findings';
import type { Version } from './fixing';
import type { Job, Outcome } from './job';

export async function formatVersion(
  { action }: Job,
  schemas: SchemaService,
  file: string,
  { bytes, decoded, document }: Version,
): Promise<Outcome> {
  const unchanged = action === 'print' ? bytes : undefined;
  if (document.language === 'rnc') return { findings: [], output: unchanged };
  const isBound = document.language === 'xml' && schemas.hasSchema(document, 'format');
  const { changes, refusal } = finish(
    formatFile(document, isBound ? await mixedContent(document, schemas) : undefined),
  );
  if (refusal) return { findings: [toFinding(document.tree, { ...refusal, severity: 'error' })], output: unchanged };
  if (changes.size === 0 || action === 'compare') return { findings: [], changed: changes.size > 0, output: unchanged };
  const output = rewriteBytes(bytes, decoded, changes);
  if (action === 'print') return { findings: [], changed: true, output };
  rewriteFile(file, output, bytes);
  return { findings: [], changed: true };
}

async function mixedContent(document: XmlDocument, schemas: SchemaService): Promise<IsMixed | undefined> {
  return (await import('../features/format/mixed-content.js')).mixedContentOf(schemas.bind(document, 'format'));
}
