// The settings that lie beside a document: its .editorconfig files and the nearest xylem.json.
import { canonicalUri, displayAddress } from '@xylem/schema/core';
import { type Files, folderOf } from '../host/host';
import { type Layer, readLayer, type Values } from '../settings/layer';

export const SETTINGS_FILE = 'xylem.json';
export const MAX_SETTINGS_BYTES = 10_000_000;

/** Remembers what it has read, so make a new one to see changes. */
export class ProjectSettings {
  private readonly nearestFiles = new Map<string, Promise<string | undefined>>();
  private readonly layers = new Map<string, Promise<Layer>>();
  private readonly editorconfigLayers = new Map<string, Layer>();

  constructor(
    private readonly files: Files,
    private readonly readsEditorconfig = true,
  ) {}

  /** Weakest first. */
  async layersFor(documentUri: string): Promise<Layer[]> {
    const uri = canonicalUri(documentUri);
    const [editorconfig, file] = await Promise.all([
      this.readsEditorconfig ? this.nearest(uri, '.editorconfig') : undefined,
      this.nearest(uri, SETTINGS_FILE),
    ]);
    const layers = editorconfig === undefined ? [] : [await this.readEditorconfig(uri)];
    if (file === undefined) return layers;
    const layer = this.layers.get(file) ?? readSettingsFile(this.files, file);
    this.layers.set(file, layer);
    return [...layers, await layer];
  }

  /** The file of this name beside `uri`, or else above it. */
  async nearest(uri: string, name: string): Promise<string | undefined> {
    const folder = folderOf(uri);
    if (folder === undefined) return undefined;
    const candidate = `${folder}/${name}`;
    const find = async (): Promise<string | undefined> =>
      (await this.files.isFile(candidate)) ? candidate : this.nearest(folder, name);
    if (!this.nearestFiles.has(candidate)) this.nearestFiles.set(candidate, find());
    return this.nearestFiles.get(candidate);
  }

  private async readEditorconfig(uri: string): Promise<Layer> {
    const properties = await this.files.editorconfigOf(uri, this);
    const key = JSON.stringify(properties);
    const layer = this.editorconfigLayers.get(key) ?? editorconfigLayer(properties);
    this.editorconfigLayers.set(key, layer);
    return layer;
  }
}

function editorconfigLayer(properties: Readonly<Record<string, unknown>>): Layer {
  const layer = readLayer({ format: formatSettingsOf(properties) }, undefined, false);
  // The EditorConfig specification has tools ignore values that they do not support.
  return { ...layer, values: withPartialIndent(layer.values, properties.indent_style), mistakes: [] };
}

function formatSettingsOf({
  indent_style,
  indent_size,
  tab_width,
  insert_final_newline,
  max_line_length,
}: Readonly<Record<string, unknown>>): object {
  const size = indent_size === 'tab' ? tab_width : indent_size;
  return {
    indent: indent_style === 'tab' ? 'tab' : (size ?? null),
    finalNewline: typeof insert_final_newline === 'boolean' ? (insert_final_newline ? 'insert' : 'remove') : null,
    lineWidth: max_line_length ?? null,
  };
}

/** A size alone does not ask for spaces, and spaces alone ask for no size. */
function withPartialIndent(values: Values, style: unknown): Values {
  const indent = values.get('format.indent') ?? undefined;
  const partial =
    style === 'space' && indent === undefined ? style : style === 'space' || style === 'tab' ? undefined : indent;
  return partial === undefined
    ? values
    : new Map([...values, ['format.indent', null], ['format.partialIndent', partial]]);
}

async function readSettingsFile(files: Files, file: string): Promise<Layer> {
  const base = file.slice(0, -SETTINGS_FILE.length);
  let layer: Layer;
  try {
    layer = readLayer(await parseJson(await files.read(file, MAX_SETTINGS_BYTES)), base, false);
  } catch (error) {
    layer = { ...readLayer({}, base, false), mistakes: [(error as Error).message] };
  }
  return { ...layer, mistakes: layer.mistakes.map((mistake) => `${displayAddress(file)}: ${mistake}`) };
}

/** Takes the encodings that Windows tools write. */
export function decodeSettings(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** Takes comments and trailing commas, as VS Code's own settings do. */
async function parseJson(bytes: Uint8Array): Promise<unknown> {
  const { parse, printParseErrorCode } = await import('jsonc-parser');
  const text = decodeSettings(bytes);
  const errors: NonNullable<Parameters<typeof parse>[1]> = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return value;
  const cause = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new Error(`Line ${text.slice(0, errors[0].offset).split('\n').length} is not valid JSON: ${cause}.`);
}
