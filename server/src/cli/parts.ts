// A file that another one includes is reported once, and as a part of that, in whatever order the two are checked.
import { isAbsolute, relative, resolve } from 'node:path';
import type { Finding } from './findings';
import type { Outcome } from './job';

const keyOf = ({ code, range: { start } }: Finding): string => `${code} ${start.line} ${start.character}`;

export class PartMerger {
  /** From the first file whose findings a later one may change. Keys are absolute paths. */
  private readonly held = new Map<string, { name: string; outcome: Outcome }>();
  private readonly shown = new Map<string, readonly Finding[]>();

  /** With `holdsAll` nothing is shown before the end, so that no file is shown twice. */
  constructor(
    private readonly show: (name: string, findings: readonly Finding[]) => void,
    private readonly holdsAll: boolean,
  ) {}

  add(name: string, outcome: Outcome): void {
    const { findings, parts, dependsOnWhole } = outcome;
    if (this.holdsAll || this.held.size > 0 || parts !== undefined || dependsOnWhole) {
      this.held.set(resolve(name), { name, outcome });
      return;
    }
    if (findings.length > 0) this.shown.set(resolve(name), findings);
    this.show(name, findings);
  }

  end(): void {
    const { wholes, judged } = this.judge();
    for (const [path, { name, outcome }] of this.held) {
      this.show(name, (wholes.has(path) ? undefined : judged.get(path)) ?? outcome.findings);
      // The parts that the run did not come to follow their whole.
      for (const { path: part } of wholes.has(path) ? (outcome.parts ?? []) : []) {
        if (this.held.has(part)) continue;
        const known = new Set(this.shown.get(part)?.map(keyOf));
        const findings = judged.get(part)?.filter((finding) => !known.has(keyOf(finding))) ?? [];
        if (findings.length > 0) this.show(isAbsolute(name) ? part : relative('', part), findings);
        judged.delete(part);
      }
    }
  }

  /** The outermost documents, and what they find in their parts. */
  private judge(): { wholes: Set<string>; judged: Map<string, Finding[]> } {
    const includers = [...this.held].flatMap(([path, { outcome }]) =>
      outcome.parts ? { path, parts: outcome.parts } : [],
    );
    const wholes = new Set<string>();
    const judged = new Map<string, Finding[]>();
    // A whole has more parts than any of its parts, short of a loop.
    for (const { path, parts } of includers.sort((a, b) => b.parts.length - a.parts.length)) {
      if (judged.has(path)) continue;
      wholes.add(path);
      for (const part of parts) {
        const earlier = judged.get(part.path) ?? [];
        const known = new Set(earlier.map(keyOf));
        judged.set(part.path, [...earlier, ...part.findings.filter((finding) => !known.has(keyOf(finding)))]);
      }
    }
    return { wholes, judged };
  }
}
