// Binds a document to its schemas, and gives all that they have to say about it. This loads the validators.
import type { Problem } from '@xylem/parser/diagnostics';
import { doctypeToken, type Task, XSD_NAMESPACE } from '@xylem/parser/syntax';
import { validate } from '../validate';
import { isSchemaDocument } from '../xsd/documents/recognize';
import type { Binding } from './bound';
import { bindDtds } from './bind-dtd';
import type * as Xsd from './bind-xsd';
import { BindingRecord } from './binding';
import { misspeltHints } from './misspelt-hints';
import { misspeltLocation, noSchema, unpairedLocation, unsupported } from './problems';
import { referencesOf, type SchemaReference, type Subject } from './references';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a document with only a DTD must not pay for it
const xsdEngine = (): typeof Xsd => require('./bind-xsd') as typeof Xsd;

export function bind(subject: Subject): Binding {
  const { tree, sources, settings } = subject;
  const { root } = tree;
  const nothing = { schemas: [], problems: [], hosts: [], validators: [], xsd: undefined, dtd: undefined, sources };
  if (isSchemaDocument(tree)) {
    const schemas = [{ uri: XSD_NAMESPACE, kind: 'xsd', reason: 'built in for schema documents' } as const];
    return { ...nothing, schemas, isSchemaDocument: true };
  }
  const record = new BindingRecord(subject);
  const { references, unpaired } = referencesOf(subject);
  const by = (language: SchemaReference['language']): SchemaReference[] =>
    references.filter((each) => each.language === language);
  const xsd = by('xsd').length > 0 ? xsdEngine().bindXsd(record, by('xsd')) : undefined;
  const dtds = bindDtds(record, by('dtd'), xsd?.validator !== undefined);
  const validators = [...(xsd?.validator ? [xsd.validator] : []), ...dtds];

  for (const attribute of unpaired) record.report(unpairedLocation(attribute), validators.length === 0);
  for (const slip of misspeltHints(root)) record.report(misspeltLocation(slip), validators.length === 0);
  for (const reference of references) {
    if (reference.language !== 'xsd' && reference.language !== 'dtd')
      setAsideUnsupported(record, reference, validators.length > 0);
  }
  // Without a root, or with an unbound prefix on it, the document has an error already.
  const isUnbound = record.schemas.length === 0 && record.problems.length === 0 && root?.namespaceUri !== undefined;
  if (isUnbound && settings.validation.requireSchema) {
    record.problems.push(noSchema(root.startTag.nameSpan, doctypeToken(tree) !== undefined));
  }
  const { schemas, problems, hosts } = record;
  return {
    ...nothing,
    schemas,
    problems,
    hosts: [...hosts],
    validators,
    xsd: xsd?.schema,
    dtd: dtds.at(0),
    isSchemaDocument: false,
  };
}

/** An instruction may be meant for another tool, so that it is no problem unless a schema is required. */
function setAsideUnsupported(record: BindingRecord, reference: SchemaReference, isValidated: boolean): void {
  const { origin, location, language } = reference;
  const found = unsupported(reference, location, language);
  const isWanted = origin === 'association' || record.subject.settings.validation.requireSchema;
  record.notInForce(reference, location, origin === 'option' || (isWanted && !isValidated) ? found : found.message);
}

export function* schemaProblems(subject: Subject): Task<Problem[]> {
  const { tree, settings } = subject;
  const binding = bind(subject);
  if (binding.isSchemaDocument) return xsdEngine().schemaDocumentProblems(subject);
  const options = {
    maxProblems: settings.limits.maxDiagnostics,
    ignores: (code: string) => settings.severity[code] === 'off',
  };
  let problems = [...binding.problems];
  const places = new Set<number>();
  for (const validator of binding.validators) {
    // A DTD and a schema for one vocabulary find the same mistakes.
    const found = (yield* validate(tree, validator, options)).filter(({ start }) => !places.has(start));
    for (const { start } of found) places.add(start);
    problems = problems.concat(found);
  }
  return problems.sort((a, b) => a.start - b.start);
}
