// Without validation, a clean file needs no tree, however small it is.
import { Skimmer, type SkimOptions } from '@xylem/parser/skim';
import { readsMoreThanSyntax } from '../project/analysis';
import type { Settings } from '../settings/settings';

export class SyntaxProof {
  /** One skimmer serves file after file, since it knows their names by then. */
  private last: { readonly options: SkimOptions; readonly skimmer: Skimmer } | undefined;

  /** When true, a check of this XML would report nothing. */
  holdsFor(text: string, settings: Settings): boolean {
    if (readsMoreThanSyntax(settings)) return false;
    const [{ namespaces }, { maxDepth }] = [settings, settings.limits];
    if (this.last?.options.namespaces !== namespaces || this.last.options.maxDepth !== maxDepth) {
      const options = { namespaces, maxDepth, unsureAttributes: [], unsureWords: [] };
      this.last = { options, skimmer: new Skimmer(options, false) };
    }
    const isProved = this.last.skimmer.readDocument(text);
    // It has stopped somewhere in the middle.
    if (!isProved) this.last = undefined;
    return isProved;
  }
}
