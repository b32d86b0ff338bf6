// The settings that lie beside a document: its .editorconfig files and the nearest xylem.json.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Cache, Props } from 'editorconfig';
import { URI } from 'vscode-uri';
import { statOf } from '../host/node/io-error';
import { type Layer, readLayer } from '../settings/layer';

export const SETTINGS_FILE = 'xylem.json';

/** Remembers what it has read, so make a new one to see changes. */
export class ProjectSettings {
  private readonly nearestFiles = new Map<string, string | undefined>();
  private readonly layers = new Map<string, Promise<Layer>>();
  private readonly editorconfigCache: Cache = new Map();

  /** Weakest first. */
  async layersFor(path: string): Promise<Layer[]> {
    const layers: Layer[] = [];
    if (this.nearest(dirname(path), '.editorconfig') !== undefined) layers.push(await this.readEditorconfig(path));
    const file = this.nearest(dirname(path), SETTINGS_FILE);
    if (file === undefined) return layers;
    const layer = this.layers.get(file) ?? readSettingsFile(file);
    this.layers.set(file, layer);
    return [...layers, await layer];
  }

  private nearest(folder: string, name: string): string | undefined {
    const candidate = join(folder, name);
    if (!this.nearestFiles.has(candidate)) {
      const above = dirname(folder);
      this.nearestFiles.set(
        candidate,
        statOf(candidate)?.isFile() ? candidate : above === folder ? undefined : this.nearest(above, name),
      );
    }
    return this.nearestFiles.get(candidate);
  }

  private async readEditorconfig(path: string): Promise<Layer> {
    const { parseSync } = await import('editorconfig');
    const layer = readLayer(
      { format: formatSettingsOf(parseSync(path, { cache: this.editorconfigCache })) },
      undefined,
      false,
    );
    // The EditorConfig specification has tools ignore values that they do not support.
    return { ...layer, mistakes: [] };
  }
}

function formatSettingsOf({
  indent_style,
  indent_size,
  tab_width,
  insert_final_newline,
  max_line_length,
}: Props): object {
  const size = indent_size === 'tab' ? tab_width : indent_size;
  return {
    indent: indent_style === 'tab' ? 'tab' : (size ?? null),
    finalNewline: typeof insert_final_newline === 'boolean' ? (insert_final_newline ? 'insert' : 'remove') : null,
    lineWidth: max_line_length ?? null,
  };
}

async function readSettingsFile(file: string): Promise<Layer> {
  const base = URI.file(dirname(file)).toString();
  let layer: Layer;
  try {
    layer = readLayer(await parseJson(readFileSync(file)), base, false);
  } catch (error) {
    layer = { ...readLayer({}, base, false), mistakes: [(error as Error).message] };
  }
  return { ...layer, mistakes: layer.mistakes.map((mistake) => `${file}: ${mistake}`) };
}

/** Takes comments and trailing commas, as VS Code's own settings do, and the encodings that Windows tools write. */
async function parseJson(bytes: Buffer): Promise<unknown> {
  const { parse, printParseErrorCode } = await import('jsonc-parser');
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  const errors: NonNullable<Parameters<typeof parse>[1]> = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return value;
  const cause = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new Error(`Line ${text.slice(0, errors[0].offset).split('\n').length} is not valid JSON: ${cause}.`);
}
