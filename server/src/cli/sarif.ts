// SARIF 2.1.0, which code scanning services read.
import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Severity } from '@xylem/parser/diagnostics';
import { nodeHost } from '../host/node';
import { VERSION } from '../host/version';
import type { Finding, Range } from './findings';
import { pathInCheckout, type Reporter } from './reporters';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };

/** In a message, braces would be a placeholder and brackets a link (3.11.5 and 3.11.6). */
function messageOf(text: string): { text: string } {
  const plain = text.replace(/[{}]/g, '$&$&');
  return { text: plain.includes('](') ? plain.replace(/[\\[\]]/g, '\\$&') : plain };
}

const regionOf = ({ start, end }: Range): object => ({
  startLine: start.line + 1,
  startColumn: start.character + 1,
  endLine: end.line + 1,
  endColumn: end.character + 1,
});

function artifactOf(file: string): { uri: string } {
  const path = pathInCheckout(file);
  return { uri: isAbsolute(path) ? pathToFileURL(path).href : path.split('/').map(encodeURIComponent).join('/') };
}

function resultOf(file: string, finding: Finding, ruleIndex: number): object {
  const { severity, code, message, range, related, fixes = [] } = finding;
  const artifactLocation = artifactOf(file);
  const placeOf = (at: Range): object => ({ physicalLocation: { artifactLocation, region: regionOf(at) } });
  const relatedLocations = related.map((other, id) => ({
    id,
    ...placeOf(other.range),
    message: messageOf(other.message),
  }));
  const offered = fixes.map(({ title, isSure, edits }) => {
    const replacements = edits.map((edit) => ({
      deletedRegion: regionOf(edit.range),
      insertedContent: { text: edit.text },
    }));
    return {
      description: messageOf(title),
      artifactChanges: [{ artifactLocation, replacements }],
      properties: { isSure },
    };
  });
  return {
    ruleId: code,
    ruleIndex,
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [placeOf(range)],
    relatedLocations: related.length > 0 ? relatedLocations : undefined,
    fixes: fixes.length > 0 ? offered : undefined,
  };
}

/** The manual's entry on each code. A rule is valid without one. */
function readEntries(): Map<string, string> {
  try {
    const sections = readFileSync(fileURLToPath(nodeHost().manualUri ?? ''), 'utf8').split(/^(?=#{1,3} )/m);
    return new Map(
      sections.map((section) => [/^### (\S+)/.exec(section)?.[1] ?? '', section.replace(/.*/, '').trim()]),
    );
  } catch {
    return new Map();
  }
}

function ruleOf(id: string, entry: string | undefined): object {
  if (!entry) return { id };
  // Its links lead to other pages of the manual, which a reader of the log does not have.
  const markdown = entry.replace(/\[([^\]]+)\]\([\w./#-]+\)/g, '$1');
  const text = markdown.replaceAll('`', '');
  return {
    id,
    shortDescription: { text: id },
    fullDescription: messageOf(text),
    help: { ...messageOf(text), markdown },
  };
}

/** Results are printed as they come, so the rules that they use follow them. */
export function sarifReporter(): Reporter {
  const codes: string[] = [];
  let count = 0;
  const opening = `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":[`;
  const show = (file: string, finding: Finding): string => {
    if (!codes.includes(finding.code)) codes.push(finding.code);
    return `${count++ === 0 ? opening : ','}\n${JSON.stringify(resultOf(file, finding, codes.indexOf(finding.code)))}`;
  };
  return {
    file: (file, findings) => findings.map((finding) => show(file, finding)).join(''),
    end(troubles = []): string {
      const entries = readEntries();
      const driver = { name: 'Xylem', version: VERSION, rules: codes.map((code) => ruleOf(code, entries.get(code))) };
      const toolExecutionNotifications = troubles.map((trouble) => ({ level: 'error', message: messageOf(trouble) }));
      const invocations = [{ executionSuccessful: troubles.length === 0, toolExecutionNotifications }];
      return `${count === 0 ? opening : ''}\n],${JSON.stringify({ tool: { driver }, invocations }).slice(1)}]}\n`;
    },
  };
}
