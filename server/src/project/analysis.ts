// All that is reported about a document, in the two parts that the editor and the command line both run.
import { type Problem, span } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { unreadableCatalog, readLocationHints } from '@xylem/schema/binding';
import { isStylesheet } from '../semantics/code/recognize';
import type { XmlDocument } from '../semantics/document';
import { NAMESPACE_HINT_CODES } from '../settings/codes';
import { isExcluded, type Settings } from '../settings/settings';
import { withBoundEntitiesExplained } from './problems/bound-entities';
import type * as Dtd from './problems/dtd';
import { encodingMismatch } from './problems/encoding-mismatch';
import type * as Hints from './problems/namespace-hints';
import type * as Stylesheet from './problems/stylesheet';
import { stoppedByLimit, syntaxProblems, tooLarge } from './problems/syntax';
import { withTemplateHints } from './problems/templates';
import type * as References from './references/problems';
import type { SchemaService } from './schema-service';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only a DTD file needs it
const dtd = (): typeof Dtd => require('./problems/dtd') as typeof Dtd;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the command line seldom wants hints
const hinting = (): typeof Hints => require('./problems/namespace-hints') as typeof Hints;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only a stylesheet needs the parser of XPath
const stylesheet = (): typeof Stylesheet => require('./problems/stylesheet') as typeof Stylesheet;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only the setting `references` needs the XPath engine
const references = (): typeof References => require('./references/problems') as typeof References;

/** The part that costs a keystroke. */
export function quickProblems(document: XmlDocument, schemas: SchemaService): Problem[] {
  if (isExcluded(document.settings)) return [];
  const overLimit = tooLarge(document.tree.length, document.settings);
  if (overLimit) return [overLimit];
  if (document.language === 'rnc') return [];
  if (document.language === 'dtd') return dtd().dtdProblems(document, schemas.dtdOf(document));
  const problems = withTemplateHints(document.tree, syntaxProblems(document));
  const mayBeBound = problems.some(({ code }) => code === 'undeclared-entity') && schemas.hasSchema(document, 'check');
  return mayBeBound ? withBoundEntitiesExplained(problems, schemas.bind(document, 'check')) : problems;
}

/**
 * The part that reads the whole document. Outside an editor, hints are sought only if given a higher severity, and the
 * encoding was checked on the bytes.
 */
export function* slowProblems(
  document: XmlDocument,
  schemas: SchemaService,
  quick: readonly Problem[],
  isInEditor: boolean,
): Task<Problem[]> {
  const { validation, namespaces } = document.settings;
  if (isExcluded(document.settings) || stoppedByLimit(quick)) return [];
  if (document.language === 'rnc') return yield* schemas.problems(document);
  const encoding = isInEditor ? yield* encodingMismatch(document) : [];
  if (document.language === 'dtd') return encoding;
  if (validation.enable && namespaces) yield* readLocationHints(document.tree);
  const validity = validation.enable ? yield* schemas.problems(document) : [];
  for (const catalog of schemas.unusableCatalogs(document))
    validity.push(unreadableCatalog(document.tree.root?.startTag.nameSpan ?? span(0, 0), catalog));
  const isCode = validation.enable && namespaces && isStylesheet(document.tree);
  const inCode = isCode ? yield* stylesheet().stylesheetProblems(document) : [];
  const hasRules = validation.enable && document.settings.references.length > 0;
  const dangling = hasRules ? yield* references().referenceProblems(document, schemas, [...quick, ...validity]) : [];
  const hints = wantsHints(document.settings, isInEditor) ? yield* hinting().namespaceHints(document) : [];
  return [...encoding, ...withTemplateHints(document.tree, validity), ...inCode, ...dangling, ...hints];
}

/**
 * Whether, outside an editor, anything but the syntax check and the bound schemas would read what the root holds. If
 * not, a large file needs no tree. A further source of problems must be named here.
 */
export function readsMoreThanSchemas(document: XmlDocument, schemas: SchemaService): boolean {
  const { tree, settings } = document;
  if (tree.options.placeholders !== undefined || tree.doctype.outer !== undefined || wantsHints(settings, false))
    return true;
  const hasRules = settings.references.length > 0;
  return settings.validation.enable && (hasRules || isStylesheet(tree) || schemas.includes.concern(document));
}

/** The same for a document without a DOCTYPE, where only its syntax is to be checked. */
export const readsMoreThanSyntax = (settings: Settings): boolean =>
  settings.validation.enable || settings.placeholders.length > 0 || wantsHints(settings, false);

function wantsHints({ namespaces, severity }: Settings, isInEditor: boolean): boolean {
  const isWanted = (code: string): boolean =>
    severity[code] !== 'off' && (isInEditor || (severity[code] ?? 'hint') !== 'hint');
  return namespaces && NAMESPACE_HINT_CODES.some(isWanted);
}
