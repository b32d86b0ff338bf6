// The expressions of a rule set, and the names that each can see.
import { excerpt } from '@xylem/parser/diagnostics';
import { isQName, localNameOf, prefixOf } from '@xylem/parser/syntax';
import {
  compileCondition,
  compileExpression,
  compilePattern,
  compileSequenceType,
  type Condition,
  type Evaluation,
  type Expression,
  type HostFunction,
  type Pattern,
  QName,
  type SequenceType,
  type StaticContext,
  type XNode,
  XPathError,
} from '@xylem/xpath/engine';
import { baseUriOf, isSchematron, type RuleFiles, uriOf } from './files';
import type { Frame } from './frame';
import { Lazy } from './lazy';
import { LONGEST_REPLACED } from './limits';
import type { Variable } from './model';

/** What all the expressions of a rule set share. */
export interface Globals {
  readonly files: RuleFiles;
  /** From the `ns` elements. */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly isCompatible: boolean;
  readonly functionOf: (name: QName, arity: number) => HostFunction | undefined;
  /** Every part that is compiled on demand. Compiling one may add more. */
  readonly parts: Lazy<unknown>[];
}

/** For each parameter of an abstract pattern, the attribute with its value. */
export type Parameters = ReadonlyMap<string, XNode>;

interface Linked<Code> {
  readonly code: Code;
  readonly variables: ReadonlyMap<string, Variable>;
}

export class Compiled<Code> extends Lazy<Linked<Code>> {
  constructor(
    readonly attribute: XNode,
    readonly environment: Environment,
    compile: (source: string, statics: StaticContext) => Code,
  ) {
    super(() => environment.link(attribute, compile));
  }

  evaluate<Result>(frame: Frame, use: (code: Code, evaluation: Evaluation) => Result): Result {
    const { code, variables } = this.get();
    const { run, position, size } = frame;
    const { asker } = run;
    const variable: Evaluation['variable'] = ({ key }) => {
      const declared = variables.get(key);
      return declared && frame.valueOf(declared);
    };
    run.asker = uriOf(this.attribute);
    try {
      return use(code, { session: run, variable, position, size });
    } finally {
      run.asker = asker;
    }
  }
}

export class Environment {
  constructor(
    readonly globals: Globals,
    readonly variableOf: (key: string) => Variable | undefined,
    readonly parameters: Parameters = new Map(),
    /** That of the frame in which its expressions are evaluated. */
    readonly depth = 0,
  ) {}

  with(variables: ReadonlyMap<string, Variable>, parameters = this.parameters): Environment {
    return new Environment(this.globals, (key) => variables.get(key) ?? this.variableOf(key), parameters, this.depth);
  }

  inner(): Environment {
    return new Environment(this.globals, this.variableOf, this.parameters, this.depth + 1);
  }

  lazily<Value>(make: () => Value): Lazy<Value> {
    return this.kept(new Lazy(make));
  }

  compiled<Code>(attribute: XNode, compile: (source: string, statics: StaticContext) => Code): Compiled<Code> {
    return this.kept(new Compiled(attribute, this, compile));
  }

  expression(attribute: XNode): Compiled<Expression> {
    return this.compiled(attribute, compileExpression);
  }

  condition(attribute: XNode): Compiled<Condition> {
    return this.compiled(attribute, compileCondition);
  }

  pattern(attribute: XNode): Compiled<Pattern> {
    return this.compiled(attribute, compilePattern);
  }

  typeOf(element: XNode): SequenceType | undefined {
    const attribute = element.attribute('as');
    return attribute && this.link(attribute, compileSequenceType).code;
  }

  /** The name that an attribute gives to a variable, a function or a key. */
  nameIn(attribute: XNode): QName {
    const text = this.textOf(attribute).trim();
    const prefix = prefixOf(text);
    const uri = prefix === '' ? '' : this.namespaceOf(prefix, attribute);
    if (isQName(text) && uri !== undefined) return new QName(uri, localNameOf(text), prefix);
    const message = isQName(text)
      ? `The prefix ${excerpt(prefix)} is not declared. Add an <ns> for it.`
      : `"${excerpt(text)}" is not a name.`;
    throw this.globals.files.fault('invalid-schema', attribute, message);
  }

  /** Parameters are replaced as text, the longest name first, and not again in what they bring. */
  textOf(node: XNode): string {
    const { parameters } = this;
    if (parameters.size === 0) return node.value;
    let length = node.value.length;
    return node.value.replace(/\$([\p{L}\p{N}\p{M}_.:·-]{1,200})/gu, (whole, name: string) => {
      for (let end = name.length; end > 0; end--) {
        const value = parameters.get(name.slice(0, end))?.value;
        if (value === undefined) continue;
        if ((length += value.length) <= LONGEST_REPLACED) return value + name.slice(end);
        throw this.globals.files.fault('invalid-schema', node, 'With its parameters replaced, this is too long.');
      }
      return whole;
    });
  }

  link<Code>(attribute: XNode, compile: (source: string, statics: StaticContext) => Code): Linked<Code> {
    const { files, isCompatible, functionOf } = this.globals;
    const variables = new Map<string, Variable>();
    const source = this.textOf(attribute);
    const statics: StaticContext = {
      namespaceOf: (prefix) => (prefix === '' ? undefined : this.namespaceOf(prefix, attribute)),
      hasVariable: ({ key }) => {
        const variable = this.variableOf(key);
        if (variable !== undefined) variables.set(key, variable);
        return variable !== undefined;
      },
      functionOf,
      baseUri: baseUriOf(attribute),
      isCompatible,
    };
    try {
      return { code: compile(source, statics), variables };
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      const code = ['XPST0008', 'XPST0017', 'XPST0081'].includes(error.code) ? 'unknown-component' : 'invalid-xpath';
      if (source === attribute.value) throw files.fault(code, attribute, error.message, error.span);
      // An expression that is one parameter is written where that gets its value.
      const given = this.parameters.get(attribute.value.trim().slice(1));
      if (given !== undefined && source.trim() === given.value.trim()) {
        const shift = attribute.value.indexOf('$');
        const within = error.span && { start: error.span.start - shift, end: error.span.end - shift };
        throw files.fault(code, given, error.message, within);
      }
      throw files.fault(code, attribute, `With its parameters, this is "${excerpt(source)}". ${error.message}`);
    }
  }

  /** Schematron's own elements go by `ns` first, and those of XSLT by their declarations. */
  private namespaceOf(prefix: string, attribute: XNode): string | undefined {
    const [declared, inScope] = [this.globals.namespaces.get(prefix), attribute.scope.uriOf(prefix)];
    return attribute.parent && isSchematron(attribute.parent) ? (declared ?? inScope) : (inScope ?? declared);
  }

  private kept<Part extends Lazy<unknown>>(part: Part): Part {
    this.globals.parts.push(part);
    return part;
  }
}
