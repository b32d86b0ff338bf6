// How a built-in function is declared. Its signature drives the conversion of arguments and result:
// - An argument of one item is that item, or undefined when it is empty or left out. Any other is an array.
// - A value of a definite atomic type comes without its wrapper, and a result of one is wrapped again.
// - When both the first argument and the result are optional, an empty argument gives an empty result without a call.
//   Only `namespace-uri-for-prefix` has such a signature and does not.
// - In every other function, an empty `xs:string?` comes as ''.
import { Uses } from '../compile/code';
import type { Context } from '../model/context';

export interface ParameterDefinition {
  readonly name: string;
  readonly type: string;
  readonly isOptional: boolean;
  /** The expression that stands for it when it is left out, if there is one. */
  readonly fallback: string | undefined;
}

export interface Definition {
  /** With its usual prefix, or with none for `fn`. */
  readonly name: string;
  readonly parameters: readonly ParameterDefinition[];
  readonly result: string;
  /** For people, such as `substring($value as xs:string?, $start as xs:double[, $length as xs:double]) as xs:string`. */
  readonly signature: string;
  readonly minArity: number;
  /** Whether the last parameter may be repeated. */
  readonly isVariadic: boolean;
  readonly uses: number;
  readonly needsContext: boolean;
  readonly implementation: (...args: never[]) => unknown;
  /** The error that every call gives, whatever its arguments. */
  readonly unavailable?: readonly [code: string, message: string];
}

/** In a declaration, the types of XML Schema go without `xs:`, and `atomic` is xs:anyAtomicType. */
const expanded = (type: string): string =>
  type.replace(/\batomic\b/g, 'anyAtomicType').replace(/(?<![\w:-])(?!as\b)[a-zA-Z]\w*(?![\w(:-])/g, 'xs:$&');

type Signature = Pick<Definition, 'parameters' | 'result' | 'signature' | 'minArity' | 'isVariadic'>;

function parse(declaration: string): Signature {
  const [, name, list, written] = /^([^(]+)\((.*)\): (.*)$/.exec(declaration) ?? [];
  const parameters = (list === '' ? [] : list.split(/, (?=[\w-]+\??: )/)).map((text): ParameterDefinition => {
    const [head, type, fallback] = text.replace(', ...', '').split(/: | = /) as [string, string, string?];
    return {
      name: head.replace('?', ''),
      type: expanded(type),
      isOptional: head.endsWith('?') || fallback !== undefined,
      fallback,
    };
  });
  const [isVariadic, result] = [list.endsWith('...'), expanded(written)];
  const shown = parameters
    .map((each, at) => `${at > 0 ? ', ' : ''}$${each.name} as ${each.type}`)
    .map((text, at) => (parameters[at].isOptional ? `[${text}]` : text));
  const signature = `${name}(${shown.join('')}${isVariadic ? ', …' : ''}) as ${result}`;
  const minArity = parameters.filter((each) => !each.isOptional).length;
  return { parameters, result, signature, minArity, isVariadic };
}

/** A run calls few functions, so a signature is read when it is first needed. */
class Declared implements Definition {
  readonly name: string;
  private parsed: Signature | undefined;

  constructor(
    private readonly declaration: string,
    readonly implementation: Definition['implementation'],
    readonly needsContext: boolean,
    readonly uses: number,
    readonly unavailable?: Definition['unavailable'],
  ) {
    this.name = declaration.slice(0, declaration.indexOf('('));
  }

  get parameters(): readonly ParameterDefinition[] {
    return this.read().parameters;
  }

  get result(): string {
    return this.read().result;
  }

  get signature(): string {
    return this.read().signature;
  }

  get minArity(): number {
    return this.read().minArity;
  }

  get isVariadic(): boolean {
    return this.read().isVariadic;
  }

  private read(): Signature {
    return (this.parsed ??= parse(this.declaration));
  }
}

export const define = (declaration: string, implementation: Definition['implementation']): Definition =>
  new Declared(declaration, implementation, false, Uses.Nothing);

/** For an optional feature of the specification that is not provided. */
export const unavailable = (declaration: string, code: string, message: string): Definition =>
  new Declared(declaration, () => undefined, false, Uses.Nothing, [code, message]);

/** For a function that needs the context. `uses` says what of it can differ within one session. */
export const withContext = (
  declaration: string,
  implementation: (context: Context, ...args: never[]) => unknown,
  uses = Uses.Nothing,
): Definition => new Declared(declaration, implementation, true, uses);
