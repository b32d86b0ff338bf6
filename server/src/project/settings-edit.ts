// Adds to a list in `xylem.json`, and keeps the comments and the layout of the file.
import type { TextChange } from '@xylem/parser/diagnostics';
import { canonicalUri } from '@xylem/schema/core';
import type { ParseError } from 'jsonc-parser';
import { type Files, folderOf } from '../host/host';
import { decodeSettings, MAX_SETTINGS_BYTES, ProjectSettings, SETTINGS_FILE } from './project-settings';

export interface SettingsFile {
  readonly uri: string;
  /** Undefined if it is yet to be made. */
  readonly text: string | undefined;
}

/** The `xylem.json` that governs a document, or else a new one in its workspace folder or beside it. */
export async function settingsFileFor(
  files: Files,
  documentUri: string,
  folders: readonly string[],
): Promise<SettingsFile | undefined> {
  const document = canonicalUri(documentUri);
  const uri = await new ProjectSettings(files).nearest(document, SETTINGS_FILE);
  if (uri === undefined) {
    const holding = folders
      .map((folder) => canonicalUri(folder).replace(/\/$/, ''))
      .filter((folder) => document.startsWith(`${folder}/`));
    const folder = holding.sort((a, b) => b.length - a.length).at(0) ?? folderOf(document);
    return folder === undefined ? undefined : { uri: `${folder}/${SETTINGS_FILE}`, text: undefined };
  }
  try {
    return { uri, text: decodeSettings(await files.read(uri, MAX_SETTINGS_BYTES)) };
  } catch {
    // Reading the settings has told of that.
    return undefined;
  }
}

/** Appends `items` to the setting `name`. Undefined if the text is no object, or the setting is no list. */
export async function addingToList(
  text: string,
  name: string,
  items: readonly unknown[],
): Promise<TextChange | undefined> {
  const { parseTree, findNodeAtLocation, createScanner } = await import('jsonc-parser');
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const { eol, unit } = layoutOf(text);
  const written = items.map(oneLine);
  const property = `${JSON.stringify(name)}: [${written.join(', ')}]`;
  if (errors.length > 0) return undefined;
  if (root === undefined) {
    const before = /[^\r\n]$/.test(text) ? eol : '';
    return { start: text.length, end: text.length, text: `${before}{${eol}${unit}${property}${eol}}${eol}` };
  }
  const spellings = [[name], [`xylem.${name}`], ['xylem', name]];
  const list = spellings.map((path) => findNodeAtLocation(root, path)).find(Boolean);
  if (root.type !== 'object' || (list !== undefined && list.type !== 'array')) return undefined;

  // The library's own `modify` lays out the neighbours too, and parts a comment from the line that it is about.
  const parent = list ?? root;
  const added = list ? written : [property];
  const last = parent.children?.at(-1);
  const start = last ? last.offset + last.length : parent.offset + 1;
  const close = parent.offset + parent.length - 1;
  const end = start + text.slice(start, close).trimEnd().length;
  const scanner = createScanner(text.slice(start, close), true);
  scanner.scan();
  const hasComma = text[start + scanner.getTokenOffset()] === ',';
  const kept = (last && !hasComma ? ',' : '') + text.slice(start, end);
  const after = hasComma ? ',' : '';
  if (!/[\r\n]/.test(text.slice(start, close))) {
    return { start, end, text: kept + (kept === '' ? '' : ' ') + added.join(', ') + after };
  }
  const indent = last ? indentAt(text, last.offset) : indentAt(text, close) + unit;
  return { start, end, text: kept + added.map((item) => eol + indent + item).join(',') + after };
}

const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';

const layoutOf = (text: string): { eol: string; unit: string } => ({
  eol: text.includes('\r\n') ? '\r\n' : '\n',
  unit: /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ',
});

function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{ ${entries.map(([key, item]) => `${JSON.stringify(key)}: ${oneLine(item)}`).join(', ')} }`;
}
