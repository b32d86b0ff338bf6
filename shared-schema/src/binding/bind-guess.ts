// Binds a guessed schema to a document that has no other.
import { isError, type Problem } from '@xylem/parser/diagnostics';
import { BindingRecord } from './binding';
import type { Guess } from './guess';
import { LANGUAGES } from './languages';
import type { SchemaReference } from './references';

/** The first guess that can be used wins. */
export function bindGuess(record: BindingRecord): void {
  const { subject } = record;
  if (record.validators.length > 0 || subject.explicit.length > 0) return;
  for (const guesser of subject.guessers ?? []) {
    const guess = guesser.concerns(subject) ? guesser.guess(record) : undefined;
    if (guess === undefined) continue;
    const { schemas, hosts, validators, checks, xsd, dtd } = guess.bound ?? tried(guess, record);
    record.schemas.push(...schemas.map((schema) => ({ ...schema, reason: guess.reason, isGuessed: true })));
    record.problems.push(...(guess.notes ?? []));
    for (const host of hosts) record.hosts.add(host);
    if (validators.length === 0) continue;
    record.validators.push(...validators);
    record.checks.push(...checks);
    record.xsd = xsd;
    record.dtd = dtd;
    record.guess = { ...guess, parts: new Set([...validators, ...checks]) };
    if (!guess.isSilent && guess.bound === undefined) withdrawDownloadNotes(record);
    return;
  }
}

/** On a record of its own, since only the status tells why a schema that nobody asked for cannot be used. */
function tried(guess: Guess, { subject }: BindingRecord): BindingRecord {
  const { settings } = subject;
  const validation = { ...settings.validation, requireSchema: false };
  const trial = new BindingRecord({ ...subject, settings: { ...settings, validation } });
  const references = guess.references.map((reference): SchemaReference => ({ ...reference, origin: 'guess' }));
  for (const { id, isImplied, binder } of LANGUAGES) {
    const own = references.filter(({ language }) => language === id);
    if (own.length > 0 || (id === 'schematron' && isImplied?.(trial))) binder().bind(trial, own);
  }
  return trial;
}

/** The document is checked after all. The status still tells of the download, and so does an error. */
function withdrawDownloadNotes({ problems }: BindingRecord): void {
  const kept = problems.filter((found) => found.code !== 'download-not-allowed' || isError(found));
  problems.splice(0, problems.length, ...kept);
}

/** A guessed schema never fails a build, and nothing is changed on its word alone. */
export const asGuessed = (found: Problem): Problem => ({
  ...found,
  severity: isError(found) ? 'warning' : found.severity,
  fixes: found.fixes?.map((fix) => ({ ...fix, isSure: false })),
});
