// What an element inherits from those around it, and what that makes of it.
import { type Element, localNameOf, prefixOf, XSLT_NAMESPACE } from '@xylem/parser/syntax';
import { nameKey } from '@xylem/xpath/syntax';

export interface Setting {
  /** `literal` is a literal result element, and `data` is what a processor passes over. */
  readonly language: 'xslt' | 'schematron' | 'literal' | 'extension' | 'data';
  /** The namespace of the root, in a set of Schematron rules. */
  readonly rulesNamespace?: string;
  /** Whether its children are declarations. */
  readonly isTop: boolean;
  readonly version: number;
  readonly expandsText: boolean;
  readonly extensions: readonly string[];
  readonly defaultMode: string;
  /** What `#current` may be. */
  readonly currentModes: readonly string[];
  /** Whether its syntax is known well enough to report on. */
  readonly isChecked: boolean;
  /** Whether `use-when` may hide it from the processor. */
  readonly isConditional: boolean;
}

const LATEST_VERSION = 3;
const EXSLT_FUNCTIONS = 'http://exslt.org/functions';

export const OUTERMOST: Setting = {
  language: 'xslt',
  isTop: false,
  version: LATEST_VERSION,
  expandsText: false,
  extensions: [EXSLT_FUNCTIONS],
  defaultMode: '#unnamed',
  currentModes: ['*'],
  isChecked: true,
  isConditional: false,
};

const wordsOf = (text = ''): string[] => text.split(/\s+/).filter(Boolean);
const isYes = (text = ''): boolean => ['yes', 'true', '1'].includes(text.trim());

export const isDeclaredFunction = ({ localName, namespaceUri }: Element): boolean =>
  localName === 'function' && namespaceUri === EXSLT_FUNCTIONS;

function expandedName(name: string, { scope }: Element): string {
  const prefix = prefixOf(name);
  if (name.startsWith('Q{')) return name.replace('Q{}', '');
  return prefix === '' ? name : nameKey(scope.uriOf(prefix) ?? prefix, localNameOf(name));
}

function modesOf(
  element: Element,
  { defaultMode, currentModes }: Pick<Setting, 'defaultMode' | 'currentModes'>,
): string[] {
  return wordsOf(element.attribute('mode')?.value ?? '#default').flatMap((mode) =>
    mode === '#current'
      ? currentModes
      : mode === '#all'
        ? '*'
        : mode === '#default'
          ? defaultMode
          : expandedName(mode, element),
  );
}

/** Those of an `xsl:param` or an `xsl:with-param`, which is a child of `owner`. */
export function portsOf(element: Element, owner: Element, setting: Setting): string[] {
  if (isYes(element.attribute('tunnel')?.value)) return ['tunnel'];
  if (owner.localName === 'evaluate') return [];
  const name = owner.attribute('name')?.value.trim();
  const isApplied = owner.localName === 'apply-templates' || owner.attribute('match') !== undefined;
  const modes = isApplied ? modesOf(owner, setting) : name === undefined ? setting.currentModes : [];
  return [
    ...(name === undefined ? [] : [`call ${expandedName(name, owner)}`]),
    ...modes.map((mode) => `apply ${mode}`),
  ];
}

/** Schematron's default binding is XSLT 1.0, but a part does not know its binding. */
function versionOfRules(element: Element, outer: number): number {
  if (element.localName !== 'schema') return outer;
  return Number(/[23]/.exec(element.attribute('queryBinding')?.value ?? '')?.[0] ?? 1);
}

export function inherit(outer: Setting, element: Element): Setting {
  const { namespaceUri = '', localName, scope } = element;
  const { rulesNamespace } = outer;
  if (namespaceUri === rulesNamespace)
    return { ...outer, language: 'schematron', isTop: false, version: versionOfRules(element, outer.version) };
  const isXslt = namespaceUri === XSLT_NAMESPACE;
  const standard = (name: string): string | undefined =>
    element.attributes.find(
      ({ prefix, localName: own }) =>
        own === name && (isXslt ? prefix === '' : prefix !== '' && scope.uriOf(prefix) === XSLT_NAMESPACE),
    )?.value;
  const added = wordsOf(standard('extension-element-prefixes')).flatMap(
    (prefix) => scope.uriOf(prefix === '#default' ? '' : prefix) ?? [],
  );
  const extensions = added.length === 0 ? outer.extensions : [...new Set([...outer.extensions, ...added])];
  const isExtension = extensions.includes(namespaceUri) || outer.language === 'schematron';
  const language = isXslt
    ? 'xslt'
    : isExtension
      ? 'extension'
      : outer.isTop || outer.language === 'data'
        ? 'data'
        : 'literal';
  // On `xsl:output`, it is the version of the result.
  const version =
    Number.parseFloat((isXslt && localName === 'output' ? undefined : standard('version')) ?? '') || outer.version;
  const [expandText, mode] = [standard('expand-text'), standard('default-mode')?.trim()];
  const defaultMode = mode === undefined ? outer.defaultMode : expandedName(mode, element);
  const isRule = isXslt && localName === 'template' && element.attribute('name') === undefined;
  return {
    language,
    rulesNamespace,
    isTop: isXslt && ['stylesheet', 'transform', 'package', 'import-schema'].includes(localName),
    version,
    expandsText: expandText === undefined ? outer.expandsText : isYes(expandText),
    extensions,
    defaultMode,
    currentModes: isRule ? modesOf(element, { ...outer, defaultMode }) : outer.currentModes,
    // Schematron's expressions are checked as its rules are compiled, and a later XSLT may have any syntax.
    isChecked: rulesNamespace === undefined && language !== 'extension' && version <= LATEST_VERSION,
    isConditional: outer.isConditional || standard('use-when') !== undefined,
  };
}
