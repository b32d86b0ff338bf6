// The signature of the function whose arguments are being typed.
import { span, type Span } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { commentOn, signatureOf } from '../semantics/code/describe';
import { builtIn, type Callable } from '../semantics/code/functions';
import { mentionOf } from '../semantics/code/mentions';
import { globalsOf, type Program } from '../semantics/code/program';
import { openCalls, siteAt } from '../semantics/code/site';

export interface Signature extends Callable {
  /** Where each is in `signature`. */
  readonly parameters: readonly Span[];
}

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  readonly active: number;
  readonly argument: number;
}

function withParameters({ signature, summary }: Callable): Signature {
  const parameters: Span[] = [];
  for (let at = signature.indexOf('(') + 1, depth = 0, start = -1; depth >= 0 && at < signature.length; at++) {
    const character = signature[at];
    depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    if (start < 0 && (character === '$' || character === '…')) start = at;
    else if (start >= 0 && (depth < 0 || (depth === 0 && ',[]'.includes(character)))) {
      parameters.push(span(start, at));
      start = -1;
    }
  }
  return { signature, summary, parameters };
}

export function* signatureHelp(program: Program, offset: number): Task<SignatureHelp | undefined> {
  const site = siteAt(program.own, offset);
  if (site === undefined) return undefined;
  const { value, namespaces, version } = site.piece;
  for (const { name, argument } of openCalls(site.tokens)) {
    const call = mentionOf('function', name, value, namespaces);
    const known = builtIn(program.uriOf(call), call.local, version);
    // Without a prefix it is `if (`, `text(` or the like, and the call around that is the one to show.
    if (known === undefined && name.prefix === '' && name.uri === undefined) continue;
    const declared = known
      ? []
      : [...globalsOf(yield* program.visibleModules())].filter(({ mention }) => program.sameName(mention, call));
    const overloads = declared
      .filter(({ mention }, at) => declared.findIndex((other) => other.mention.arity === mention.arity) === at)
      .map((each) => ({ signature: signatureOf(each), summary: commentOn(each) }));
    const signatures = (known ? [known] : overloads)
      .map(withParameters)
      .sort((a, b) => a.parameters.length - b.parameters.length);
    if (signatures.length === 0) return undefined;
    const active = Math.max(
      0,
      signatures.findIndex(({ parameters }) => parameters.length > argument),
    );
    const { signature, parameters } = signatures[active];
    return {
      signatures,
      active,
      argument: signature.includes('…') ? Math.min(argument, parameters.length - 1) : argument,
    };
  }
  return undefined;
}
