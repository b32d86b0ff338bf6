// Whether files were validated and, for people, one entry for each schema that kept them from it.
import type { Problem } from '@xylem/parser/diagnostics';
import type { Guess } from '@xylem/schema/binding';
import { type Binding, fileNameOf, isFile } from '@xylem/schema/core';
import type { Finding } from './findings';
import { counted } from './terminal';

export type Validation = 'validated' | Guess['kind'] | 'unusable-schema' | 'no-schema' | 'turned-off';

const UNUSABLE_CODES = new Set(['broken-schema', 'download-not-allowed', 'unreadable-schema', 'unsupported-schema']);
const MOST_NAMED = 3;

/** A schema document counts as validated, by the rules of its language. */
export function validationOf(binding: Binding | undefined): Validation {
  if (binding === undefined) return 'no-schema';
  const { ownLanguage, validators, checks, guess, schemas } = binding;
  if (ownLanguage !== undefined || validators.length + checks.length > (guess?.parts.size ?? 0)) return 'validated';
  if (guess !== undefined && !guess.isSilent) return guess.kind;
  return schemas.some(({ isGuessed }) => !isGuessed) || binding.problems.some(({ code }) => code !== 'no-schema')
    ? 'unusable-schema'
    : 'no-schema';
}

/** The same for all files that lack one schema for one reason, or share a guess. Undefined for any other problem. */
export function unusableKeyOf({ code, message }: Problem, binding: Binding | undefined): string | undefined {
  if (code === 'found-schema' || code === 'ambiguous-schema') return message;
  if (!UNUSABLE_CODES.has(code)) return undefined;
  const uri = binding?.schemas.find(({ failure }) => failure === message)?.uri;
  // Files in many folders name one missing file by the same relative path.
  const isMissing = code === 'unreadable-schema' && uri !== undefined && isFile(uri);
  return isMissing ? `${fileNameOf(uri)} ${message.slice(message.lastIndexOf(': '))}` : `${uri} ${message}`;
}

interface Entry {
  readonly finding: Finding;
  readonly files: Set<string>;
}

export class UnusableSchemas {
  private readonly entries = new Map<string, Entry>();

  /** Keeps the findings about such schemas, and gives the others. */
  take(file: string, findings: readonly Finding[]): Finding[] {
    for (const finding of findings) {
      if (finding.unusableSchema === undefined) continue;
      const key = `${finding.severity} ${finding.unusableSchema}`;
      this.entries
        .set(key, this.entries.get(key) ?? { finding, files: new Set() })
        .get(key)
        ?.files.add(file);
    }
    return findings.filter(({ unusableSchema }) => unusableSchema === undefined);
  }

  /** Each at its first place, and those that most files need first. */
  *all(): Generator<{ file: string; finding: Finding }> {
    for (const { finding, files } of [...this.entries.values()].sort((a, b) => b.files.size - a.files.size)) {
      const [file, ...others] = files;
      const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : '';
      const named = [file, ...others.slice(0, MOST_NAMED)].join(', ');
      const lacksRemedy = finding.code === 'unreadable-schema' && !/catalog/.test(finding.message);
      const footnote = [
        others.length > 0 && `It affects ${counted(files.size, 'file')}: ${named}${more}.`,
        lacksRemedy && 'Correct the address, map it with --catalog FILE, or name another with --schema FILE.',
      ].filter(Boolean);
      yield { file, finding: { ...finding, footnote: footnote.join(' ') || undefined } };
    }
  }
}

const GUESSES = [
  ['project', 'by a schema found in the project'],
  ['built-in', 'by a built-in grammar'],
  ['official', "by the format's official schema"],
] as const;

export const isValidated = (validation: Validation | undefined): boolean =>
  validation === 'validated' || GUESSES.some(([kind]) => kind === validation);

const CAUSES = [
  ['unusable-schema', 'with a schema that cannot be used'],
  ['no-schema', 'with no schema'],
  ['turned-off', 'with validation turned off'],
] as const;

/** `counts` leaves out the files that could not be read as XML. */
export function describeValidation(counts: ReadonlyMap<Validation, number>, files: number): string {
  const validated = [...counts].reduce((sum, [kind, count]) => sum + (isValidated(kind) ? count : 0), 0);
  const listed = (kinds: typeof CAUSES | typeof GUESSES): string[] =>
    kinds.flatMap(([kind, words]) => (counts.has(kind) ? `${counts.get(kind)} ${words}` : []));
  const guesses = listed(GUESSES);
  const done = `${validated} validated${guesses.length > 0 ? ` (${guesses.join(', ')})` : ''}`;
  const unread = files - [...counts.values()].reduce((sum, count) => sum + count, 0);
  const causes = listed(CAUSES);
  if (unread > 0) causes.push(`${unread} not read`);
  return validated === files ? `${done}.` : `${done}, ${files - validated} not validated (${causes.join(', ')}).`;
}
