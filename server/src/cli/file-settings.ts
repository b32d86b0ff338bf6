// The settings of each file of a run. Most files share theirs, so those are resolved once.
import type { Host } from '../host/host';
import { ProjectSettings } from '../project/project-settings';
import type { Layer } from '../settings/layer';
import { resolveSettings } from '../settings/resolve';
import type { Settings } from '../settings/settings';
import { mistakeWithFlag } from './flag-advice';

export interface Resolved {
  readonly settings: Settings;
  readonly troubles: readonly string[];
}

/** Globs and paths stand only in overrides and in the lists at the top. */
const holdsForAnyFile = ({ overrides, values }: Layer): boolean =>
  overrides.length === 0 && [...values].every(([name, value]) => name.includes('.') || !Array.isArray(value));

export class FileSettings {
  private readonly project: ProjectSettings;
  private last: (Resolved & { readonly layers: readonly Layer[] }) | undefined;
  private lastFolder: string | undefined;

  /** Only formatting is concerned with `.editorconfig`. */
  constructor(
    private readonly host: Host,
    private readonly flags: Layer,
    private readonly isFormatting: boolean,
  ) {
    this.project = new ProjectSettings(host.files, isFormatting);
  }

  /** Without a wait, if the last file was in the same folder, and nothing there goes by a file's name. */
  knownFor(uri: string): Resolved | undefined {
    const { last, lastFolder } = this;
    return uri.lastIndexOf('/') + 1 === lastFolder?.length && uri.startsWith(lastFolder) ? last : undefined;
  }

  async of(uri: string): Promise<Resolved> {
    const layers = [...(await this.project.layersFor(uri)), this.flags];
    const { last } = this;
    const isAsLast = last?.layers.length === layers.length && last.layers.every((layer, i) => layer === layers[i]);
    const holdsForAll = isAsLast || layers.every(holdsForAnyFile);
    this.lastFolder = holdsForAll && !this.isFormatting ? uri.slice(0, uri.lastIndexOf('/') + 1) : undefined;
    if (isAsLast) return last;
    const resolved = {
      settings: resolveSettings(layers, uri, { environment: this.host.environment }),
      troubles: layers.flatMap(({ mistakes }) => mistakes.map(mistakeWithFlag)),
    };
    if (holdsForAll) this.last = { ...resolved, layers };
    return resolved;
  }
}
