// The patterns that hold in one folder, by the rules of gitignore(5).
import ignore, { type Ignore } from 'ignore';
import type { Repository } from './repository';

/** The patterns of one file, and the way from the folder that they count from to the folder at hand. */
interface Level {
  readonly patterns: Ignore;
  readonly way: string;
}

export class IgnoreRules {
  static readonly NONE = new IgnoreRules([], undefined, '', false);

  private constructor(
    /** Strongest first. */
    private readonly levels: readonly Level[],
    private readonly repository: Repository | undefined,
    /** From the top of the repository. */
    private readonly way: string,
    /** The folder is ignored, and is entered only for what is tracked in it. */
    private readonly isIgnored: boolean,
  ) {}

  /** At the top of a repository, nothing from further up holds. */
  static of(repository: Repository): IgnoreRules {
    return repository.excludes.reduce((rules, text) => rules.with(text), new IgnoreRules([], repository, '', false));
  }

  /** Adds the patterns of a file in the folder at hand. */
  with(text: string): IgnoreRules {
    if (text === '') return this;
    const levels = [{ patterns: this.newPatterns().add(text), way: '' }, ...this.levels];
    return new IgnoreRules(levels, this.repository, this.way, this.isIgnored);
  }

  /** `name` ends with a slash for a folder. */
  ignores(name: string): boolean {
    if (this.isIgnored) return true;
    for (const { patterns, way } of this.levels) {
      const { ignored, unignored } = patterns.test(way + name);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Git ignores nothing that it tracks. */
  async tracks(name: string): Promise<boolean> {
    return (await this.repository?.tracks(this.way + name)) ?? false;
  }

  /** The rules in a folder below. With `isWanted`, they do without each file of patterns that ignores it. */
  inside(name: string, isWanted = false): IgnoreRules {
    const isIgnored = this.ignores(`${name}/`);
    const levels = this.levels.flatMap(({ patterns, way: outer }): Level[] => {
      const way = `${outer}${name}/`;
      if (!patterns.ignores(way)) return [{ patterns, way }];
      if (isIgnored) return [];
      // A stronger file has taken the folder back, which these patterns must learn to judge what is in it.
      const takenBack = `!/${way.replace(/[\\*?[]/g, '\\$&')}`;
      return [{ patterns: this.newPatterns().add(patterns).add(takenBack), way }];
    });
    return new IgnoreRules(levels, this.repository, `${this.way}${name}/`, isIgnored && !isWanted);
  }

  private newPatterns(): Ignore {
    return ignore({ ignorecase: this.repository?.ignoresCase ?? false, allowRelativePaths: true });
  }
}
