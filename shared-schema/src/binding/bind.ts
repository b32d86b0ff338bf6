// Binds a document to its schemas, and gives all that they have to say about it. This loads the validators.
import type { Problem } from '@xylem/parser/diagnostics';
import { doctypeToken, type SyntaxTree, type Task } from '@xylem/parser/syntax';
import { startsAsXml } from '../relaxng/recognize';
import type { Schema } from '../schema';
import { headOf } from '../sources/head';
import { Failure } from '../sources/sources';
import { validate } from '../validate';
import { asGuessed, bindGuess } from './bind-guess';
import { BindingRecord } from './binding';
import type { Binding, Check } from './bound';
import { languageByExtension, languageOfSchema, LANGUAGES, type SchemaLanguage } from './languages';
import { misspeltHints } from './misspelt-hints';
import { inGroup, misspeltLocation, noSchema, superseded, unpairedLocation, unsupported } from './problems';
import { referencesOf, type SchemaReference, type Subject } from './references';
import { withSpacesExplained } from './spaced-location';

/** The language in which the document is itself a schema, and is checked as one. */
function ownLanguageOf(subject: Subject): SchemaLanguage | undefined {
  // Eclipse describes its extension points in XML Schema's namespace, but by rules of its own.
  if (/\.exsd$/i.test(subject.uri)) return undefined;
  const own = subject.isCompactGrammar ? LANGUAGES.find(({ id }) => id === 'relaxng') : languageOfSchema(subject.tree);
  return subject.explicit.length > 0 && own?.binder().isInstance?.(subject) ? undefined : own;
}

export function bind(subject: Subject): Binding {
  const record = new BindingRecord(subject);
  const own = ownLanguageOf(subject);
  if (own === undefined) bindReferences(record);
  else {
    record.schemas.push({ uri: own.namespace ?? '', kind: own.id, reason: 'built in for schema documents' });
    bindDesignRules(record, own);
  }
  if (own?.id !== 'xsd' && !subject.isCompactGrammar) bindGuess(record);
  const { schemas, problems, hosts, validators, checks, xsd, dtd, guess } = record;
  return {
    schemas,
    problems: withSpacesExplained(subject.tree, problems),
    hosts: [...hosts],
    validators,
    checks,
    xsd,
    dtd,
    guess,
    ownLanguage: own?.id,
    isSchemaDocument: own?.id === 'xsd',
    subject,
    sources: subject.sources,
  };
}

/** Rules may be about schemas too. Rules that are given for all files are not meant for themselves. */
function bindDesignRules(record: BindingRecord, own: SchemaLanguage): void {
  if (record.subject.isCompactGrammar) return;
  const rules = referencesOf(record.subject).references.filter(
    ({ language, group, origin }) =>
      language === 'schematron' && group === undefined && (own.id !== language || origin === 'xml-model'),
  );
  if (rules.length > 0)
    LANGUAGES.find(({ id }) => id === 'schematron')
      ?.binder()
      .bind(record, rules);
}

function bindReferences(record: BindingRecord): void {
  const { subject } = record;
  const { tree, settings } = subject;
  const { root } = tree;
  const { references: written, unpaired } = referencesOf(subject);
  const references = written.map((reference) => settled(reference, subject));
  for (const { id, isImplied, binder } of LANGUAGES) {
    const own = references.filter(({ language, group }) => language === id && group === undefined);
    if (own.length > 0 || isImplied?.(record)) binder().bind(record, own);
  }
  const isValidated = record.validators.length + record.checks.length > 0;
  for (const attribute of unpaired) record.report(unpairedLocation(attribute), !isValidated);
  for (const slip of misspeltHints(root)) record.report(misspeltLocation(slip), !isValidated);
  const isBound = record.schemas.length + record.problems.length > 0 || references.some(({ group }) => !group);
  for (const reference of references) tellIfPassedOver(record, reference, isValidated);
  // Without a root, or with an unbound prefix on it, the document has an error already.
  if (!isBound && root?.namespaceUri !== undefined && settings.validation.requireSchema)
    record.problems.push(noSchema(root.startTag.nameSpan, doctypeToken(tree) !== undefined));
}

/** Where neither the address nor the instruction tells the language, the schema itself does. */
function settled(reference: SchemaReference, { sources, uri: baseUri }: Subject): SchemaReference {
  if (!reference.isLanguageGuessed || reference.group !== undefined) return reference;
  const source = sources.schema({ location: reference.location, baseUri });
  if (source instanceof Failure) return reference;
  const [isXml, named] = [startsAsXml(source.text), languageByExtension(source.uri)];
  const byRoot = isXml ? languageOfSchema(headOf(source))?.id : undefined;
  // Only RELAX NG has a syntax that is not markup.
  return { ...reference, language: byRoot ?? named ?? (isXml ? reference.language : 'relaxng') };
}

/** Silence means checked. An instruction may be meant for another tool, so it gets only a note. */
function tellIfPassedOver(record: BindingRecord, reference: SchemaReference, isValidated: boolean): void {
  const { origin, location, language, group } = reference;
  const { sources, uri: baseUri } = record.subject;
  if (group !== undefined) record.notInForce(reference, location, inGroup(reference, location, group), false);
  else if (language === undefined) {
    const found = unsupported(reference, location, 'another schema language');
    const isNeeded = origin === 'option' || !isValidated;
    record.notInForce(
      reference,
      location,
      origin === 'xml-model' ? { ...found, severity: 'information' } : found,
      isNeeded,
    );
  } else if (origin === 'xml-model' && isValidated && !record.told.has(reference)) {
    const { uri } = sources.schema({ location, baseUri, isOffline: true });
    if (!record.schemas.some((each) => each.uri === uri))
      record.notInForce(reference, uri, superseded(reference, location), false);
  }
}

export function* schemaProblems(subject: Subject): Task<Problem[]> {
  const binding = bind(subject);
  const ownBinder = LANGUAGES.find(({ id }) => id === binding.ownLanguage)?.binder();
  const own = ownBinder?.ownProblems ? yield* ownBinder.ownProblems(subject) : [];
  return [...binding.problems, ...own, ...(yield* validityProblems(binding, subject.tree))].sort(
    (a, b) => a.start - b.start,
  );
}

/** `tree` is the bound document, or what that is with its includes resolved. */
export function* validityProblems(binding: Binding, tree: SyntaxTree): Task<Problem[]> {
  const { subject } = binding;
  const { settings } = subject;
  const run = (tree === subject.tree && subject.validate) || validate;
  const options = {
    maxProblems: settings.limits.maxDiagnostics,
    ignores: (code: string) => settings.severity[code] === 'off',
  };
  let problems: Problem[] = [];
  const places = new Set<number>();
  const { guess } = binding;
  const isHeard = (part: Schema | Check): boolean => !(guess?.isSilent && guess.parts.has(part));
  const weighed = (part: Schema | Check, found: Problem[]): Problem[] =>
    guess?.parts.has(part) ? found.filter((each) => !guess.excuses?.(each, tree)).map(asGuessed) : found;
  for (const validator of binding.validators.filter(isHeard)) {
    // A DTD and a schema for one vocabulary find the same mistakes.
    const found = (yield* run(tree, validator, options)).filter(({ start }) => !places.has(start));
    for (const { start } of found) places.add(start);
    problems = problems.concat(weighed(validator, found));
  }
  for (const check of binding.checks.filter(isHeard))
    problems = problems.concat(weighed(check, yield* check.run(tree, options)));
  return problems.sort((a, b) => a.start - b.start);
}
