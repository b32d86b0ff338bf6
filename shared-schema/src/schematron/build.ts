// ISO/IEC 19757-3, 6.2: from the elements of a schema to its minimal form, for one phase.
import { closestName, excerpt } from '@xylem/parser/diagnostics';
import { collapse, itemsOf } from '@xylem/xpath/datatypes';
import type { XNode } from '@xylem/xpath/engine';
import { contentOf, selecting, unsupported, variableOf } from './content';
import { Environment, type Globals, type Parameters } from './expressions';
import { Fault, type RuleFiles, roleOf, tagOf, valueOf } from './files';
import { definedFunction, parametersOf, signatureOf, xsltFunctions } from './functions';
import type { Assertion, Key, Pattern, Rule, RuleSet, Variable } from './model';

const VARIABLES = ['let', 'xsl:variable'];
const GLOBAL_VARIABLES = [...VARIABLES, 'param', 'xsl:param'];
const PATTERNS = ['pattern', 'group'];
const KEYS = ['xsl:key', 'key'];
/** They change nothing that is checked. */
const IGNORED = ['title', 'p', 'xsl:output'];
const IN_PATTERN = [...VARIABLES, 'param', 'rule'];
const CONTENT: Readonly<Partial<Record<string, readonly string[]>>> = {
  schema: [
    ...GLOBAL_VARIABLES,
    ...PATTERNS,
    ...KEYS,
    'ns',
    'phase',
    'rules',
    'diagnostics',
    'properties',
    'xsl:function',
  ],
  phase: [...VARIABLES, 'active'],
  pattern: IN_PATTERN,
  group: IN_PATTERN,
  rules: ['rule'],
  rule: [...VARIABLES, 'assert', 'report', 'extends', 'key'],
  diagnostics: ['diagnostic'],
  properties: ['property'],
};

type ById = ReadonlyMap<string, XNode>;

const only = (elements: readonly XNode[], ...roles: string[]): XNode[] =>
  elements.filter((element) => roles.includes(roleOf(element)));
const isAbstract = (element: XNode): boolean => valueOf(element, 'abstract') === 'true';

export class Builder {
  readonly globals: Globals;
  readonly phases: ById;
  private readonly top: readonly XNode[];
  private readonly keys = new Map<string, Key[]>();
  private readonly functions = xsltFunctions(this.keys);
  private readonly variables = new Map<string, Variable>();
  private readonly environment: Environment;
  private readonly diagnostics: ById;
  private readonly properties: ById;
  private readonly sharedRules: ById;

  /** Rules that are embedded in a grammar have no `schema`, and each pattern there may reuse names. */
  constructor(
    private readonly files: RuleFiles,
    elements: readonly XNode[],
    private readonly schema: XNode | undefined,
    isCompatible: boolean,
  ) {
    this.top = this.allowed(files.expanded(elements, schema ? [schema] : []), 'schema');
    const namespaces = new Map<string, string>();
    for (const ns of only(this.top, 'ns')) {
      const [prefix, uri] = [files.required(ns, 'prefix'), files.required(ns, 'uri')];
      if (prefix && uri) namespaces.set(prefix.value.trim(), uri.value.trim());
    }
    const functionOf: Globals['functionOf'] = (name, arity) => this.functions.get(signatureOf(name, arity))?.();
    this.globals = { files, namespaces, isCompatible, functionOf, parts: [] };
    this.environment = new Environment(this.globals, (key) => this.variables.get(key));
    const within = (role: string): ById => this.byId(only(this.top, role).flatMap((each) => this.childrenOf(each)));
    this.phases = this.byId(only(this.top, 'phase'));
    this.diagnostics = within('diagnostics');
    this.properties = within('properties');
    this.sharedRules = within('rules');
  }

  /** `phaseName` is `#ALL`, or one of `phases`. Without it, the default phase applies. */
  build(phaseName: string | undefined): RuleSet {
    const { files, top, variables, environment } = this;
    const preset = this.schema?.attribute('defaultPhase');
    const presetPhase = preset && preset.value !== '#ALL' ? this.find(preset, this.phases, 'phase') : undefined;
    const phase = phaseName === undefined ? presetPhase : this.phases.get(phaseName);
    const elements = only(top, ...PATTERNS);
    const patternsById = this.byId(elements);
    for (const element of only(top, ...GLOBAL_VARIABLES)) this.declare(variables, element, environment);
    for (const element of only(top, ...KEYS)) this.addKey(element);
    for (const element of only(top, 'xsl:function')) this.addFunction(element);

    const phases = [...this.phases.values()].map((each) => this.phaseOf(each, patternsById));
    const chosen = phases.find(({ element }) => element === phase);
    const isActive = (element: XNode): boolean => chosen?.active.has(element) ?? true;
    const built = elements
      .filter((element) => !isAbstract(element))
      .map((element) => ({ element, ...this.patternOf(element, patternsById) }));
    // A pattern's variables are visible everywhere. Each use of an abstract pattern has its own, under the same names.
    for (const { lets } of built.filter(({ element }) => isActive(element))) {
      for (const variable of lets.values()) {
        const earlier = variables.get(variable.key);
        if (earlier === undefined) variables.set(variable.key, variable);
        else if (earlier.name !== variable.name && this.schema) this.repeated(variable.name, 'variable $');
      }
    }
    for (const [key, variable] of chosen?.lets ?? []) variables.set(key, variable);
    for (const { lets } of [...built, ...phases])
      for (const [key, variable] of lets) if (!variables.has(key)) variables.set(key, variable);
    const patterns = built.filter(({ element }) => isActive(element)).map(({ pattern }) => pattern);
    return { files, patterns, keys: this.keys };
  }

  private phaseOf(
    element: XNode,
    patterns: ById,
  ): { element: XNode; lets: Map<string, Variable>; active: Set<unknown> } {
    const children = this.childrenOf(element);
    const lets = new Map<string, Variable>();
    for (const child of only(children, ...VARIABLES)) this.declare(lets, child, this.environment.with(lets));
    const from = element.attribute('from');
    if (from)
      this.files.report(
        'unsupported-schema',
        from,
        'Xylem checks the whole document in a phase, whatever "from" says.',
      );
    const named = only(children, 'active').flatMap((active) => this.files.required(active, 'pattern') ?? []);
    return { element, lets, active: new Set(named.map((name) => this.find(name, patterns, 'pattern'))) };
  }

  private patternOf(element: XNode, patterns: ById): { pattern: Pattern; lets: Map<string, Variable> } {
    let children = this.childrenOf(element);
    let documents = element.attribute('documents');
    let parameters: Parameters | undefined;
    const isA = element.attribute('is-a');
    if (isA !== undefined) {
      const model = this.find(isA, patterns, 'pattern');
      if (model && !isAbstract(model))
        this.files.report('invalid-schema', isA, `The pattern "${excerpt(isA.value)}" needs abstract="true".`);
      children = [...(model && isAbstract(model) ? this.childrenOf(model) : []), ...children];
      documents ??= model?.attribute('documents');
      parameters = new Map(
        only(children, 'param').flatMap((parameter) => {
          const [name, value] = [this.files.required(parameter, 'name'), parameter.attribute('value')];
          if (parameter.parent !== model) this.files.required(parameter, 'value');
          return name && value ? [[name.value.trim(), value] as const] : [];
        }),
      );
    }
    const lets = new Map<string, Variable>();
    const environment = this.environment.with(lets, parameters);
    for (const child of only(children, ...VARIABLES)) this.declare(lets, child, environment);
    const written = only(children, 'rule');
    // A rule that has a context too may be extended, as processors allow.
    const extensible = new Map(this.sharedRules);
    for (const rule of written) extensible.set(valueOf(rule, 'id') ?? '', rule);
    const rules = written.flatMap((rule) =>
      isAbstract(rule) ? [] : (this.ruleOf(rule, extensible, environment) ?? []),
    );
    const isGroup = roleOf(element) === 'group';
    return { pattern: { isGroup, documents: documents && environment.expression(documents), rules }, lets };
  }

  private ruleOf(element: XNode, extensible: ById, outer: Environment): Rule | undefined {
    const children = this.extended(element, extensible, []);
    const lets = new Map<string, Variable>();
    // A variable sees those before it, so that it can be made from a global one of the same name.
    const positions = new Map<string, number>();
    const inner = outer.inner();
    const before = (end: number): Environment =>
      new Environment(
        this.globals,
        (key) => ((positions.get(key) ?? end) < end ? lets.get(key) : outer.variableOf(key)),
        inner.parameters,
        inner.depth,
      );
    for (const [at, child] of only(children, ...VARIABLES).entries()) {
      const variable = this.declare(lets, child, before(at));
      if (variable) positions.set(variable.key, at);
    }
    for (const key of only(children, 'key')) this.addKey(key, element.attribute('context'));
    const environment = inner.with(lets);
    const assertions = only(children, 'assert', 'report').flatMap((each) => this.assertionOf(each, environment) ?? []);
    const [context, visitEach] = [this.files.required(element, 'context'), element.attribute('visit-each')];
    return (
      context && {
        element,
        context: outer.pattern(context),
        visitEach: visitEach && inner.expression(visitEach),
        assertions,
      }
    );
  }

  private extended(rule: XNode, extensible: ById, outer: readonly XNode[]): XNode[] {
    this.files.checkDepth(rule, outer.length);
    const open = [...outer, rule];
    return this.childrenOf(rule).flatMap((child) => {
      if (roleOf(child) !== 'extends') return child;
      const name = this.files.required(child, 'rule');
      const base = name && this.find(name, extensible, 'abstract rule in this pattern');
      if (name === undefined || base === undefined) return [];
      if (!open.includes(base)) return this.extended(base, extensible, open);
      this.files.report('circular-definition', name, `The rule "${excerpt(name.value)}" extends itself.`);
      return [];
    });
  }

  private assertionOf(element: XNode, environment: Environment): Assertion | undefined {
    const named = (name: string, known: ById, noun: string): XNode[] => {
      const attribute = element.attribute(name);
      return attribute
        ? itemsOf(collapse(attribute.value)).flatMap((id) => this.find(attribute, known, noun, id) ?? [])
        : [];
    };
    const textOf = (holder: XNode): ReturnType<typeof contentOf> => contentOf(holder.children(), environment, 0, true);
    const diagnostics = named('diagnostics', this.diagnostics, 'diagnostic');
    // Properties are data for other programs: they are checked, and not shown.
    for (const property of named('properties', this.properties, 'property')) environment.lazily(() => textOf(property));
    const test = this.files.required(element, 'test');
    const texts = environment.lazily(() => [element, ...diagnostics].map(textOf));
    return test && { element, isReport: element.name.local === 'report', test: environment.condition(test), texts };
  }

  private addKey(element: XNode, context?: XNode): void {
    const { files, environment } = this;
    const [name, match] = [files.required(element, 'name'), context ?? files.required(element, 'match')];
    const key = name && this.attempt(() => environment.nameIn(name).key);
    if (key === undefined || match === undefined) return;
    const inner = environment.inner();
    const select = element.attribute('use') ?? element.attribute('path');
    const use = inner.lazily(() =>
      select ? selecting(inner.expression(select)) : contentOf(element.children(), inner),
    );
    const keys = this.keys.get(key) ?? [];
    keys.push({ match: environment.pattern(match), use });
    this.keys.set(key, keys);
  }

  private addFunction(element: XNode): void {
    const { files, environment } = this;
    const attribute = files.required(element, 'name');
    const name = attribute && this.attempt(() => environment.nameIn(attribute));
    if (attribute === undefined || name === undefined) return;
    if (name.uri === '') files.report('invalid-schema', attribute, 'The name of a function needs a prefix.');
    const signature = signatureOf(name, parametersOf(element).length);
    if (this.functions.has(signature)) this.repeated(attribute, 'function ');
    const defined = environment.lazily(() => definedFunction(element, environment));
    this.functions.set(signature, () => defined.get());
  }

  private declare(scope: Map<string, Variable>, element: XNode, environment: Environment): Variable | undefined {
    const variable = this.attempt(() => variableOf(element, environment));
    if (variable === undefined) return undefined;
    if (scope.has(variable.key)) return void this.repeated(variable.name, 'variable $');
    scope.set(variable.key, variable);
    return variable;
  }

  private attempt<Value>(make: () => Value): Value | undefined {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return void this.files.add(error);
    }
  }

  private repeated(name: XNode, noun: string): void {
    this.files.report(
      'duplicate-declaration',
      name,
      `The ${noun}${excerpt(name.value)} is declared twice. Rename one.`,
    );
  }

  private byId(elements: readonly XNode[]): ById {
    const known = new Map<string, XNode>();
    for (const element of elements) {
      const id = element.attribute('id');
      if (id === undefined) continue;
      const earlier = known.get(id.value.trim());
      if (earlier && earlier !== element && this.schema) this.repeated(id, `${element.name.local} `);
      else known.set(id.value.trim(), element);
    }
    return known;
  }

  private find(attribute: XNode, known: ById, noun: string, id = attribute.value.trim()): XNode | undefined {
    const found = known.get(id);
    if (found !== undefined || this.files.hasGaps) return found;
    const meant = known.size < 1000 ? closestName(id, known.keys()) : undefined;
    const hint = meant ? ` Did you mean "${excerpt(meant)}"?` : '';
    return void this.files.report('unknown-component', attribute, `No ${noun} has the id "${excerpt(id)}".${hint}`);
  }

  private childrenOf(parent: XNode): XNode[] {
    return this.allowed(this.files.childrenOf(parent), roleOf(parent));
  }

  private allowed(children: readonly XNode[], parent: string): XNode[] {
    const roles = CONTENT[parent] ?? [];
    return children.filter((child) => {
      const role = roleOf(child);
      if (roles.includes(role)) return true;
      if (IGNORED.includes(role)) return false;
      if (role.startsWith('xsl:')) {
        this.files.add(unsupported(child, this.files));
        this.files.hasGaps ||= role === 'xsl:include' || role === 'xsl:import';
        return false;
      }
      const meant = closestName(role, [...roles, ...IGNORED, 'include']);
      const hint = meant === undefined ? '' : ` Did you mean <${meant}>?`;
      this.files.report('invalid-schema', child, `${tagOf(child)} is not allowed in <${parent}>.${hint}`);
      return false;
    });
  }
}
