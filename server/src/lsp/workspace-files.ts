// The door to the files that are not open. Nothing behind it loads until the first report on a document is out.
import type { Settings } from '../settings/settings';
import type { ProjectIndex } from '../project/index/project-index';
import { ProjectSettings, SETTINGS_FILE } from '../project/project-settings';
import type { Session } from './session';
import type * as Keeper from './index-keeper';

export class WorkspaceFiles {
  /** Undefined until something has asked for it. */
  started: Keeper.Keeper | undefined;
  private isStarting = false;

  constructor(private readonly session: Session) {}

  /** Starts the index. */
  get keeper(): Keeper.Keeper {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- start-up must not pay for it
    return (this.started ??= new (require('./index-keeper') as typeof Keeper).Keeper(this.session, () =>
      this.settings(),
    ));
  }

  /** For a document in a workspace folder. The first call only has it started. */
  indexFor(uri: string): ProjectIndex | undefined {
    if (!this.session.editorSettings.holds(uri)) return undefined;
    if (!this.isStarting) setTimeout(() => this.session.attempt('Indexing', () => this.keeper), 0);
    this.isStarting = true;
    return this.started?.index;
  }

  /** The server is up, or settings or folders have changed. */
  async configure(): Promise<void> {
    if (this.started) return this.started.reconfigure();
    const settingsOf = this.settings();
    for (const folder of this.session.editorSettings.folders) {
      if ((await settingsOf(`${folder.replace(/\/$/, '')}/${SETTINGS_FILE}`)).checkWorkspace) void this.keeper;
    }
  }

  private settings(): (uri: string) => Promise<Settings> {
    const project = new ProjectSettings(this.session.host.files);
    return (uri) => this.session.readSettings(uri, project);
  }
}
