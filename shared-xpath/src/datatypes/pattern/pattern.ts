// Matches without backtracking, on the automaton of the content models: each character costs one table look-up.
import { Automaton, type State } from '../automaton/automaton';
import type { XsdVersion } from '../version';
import type { CharacterTest } from './characters';
import { type Expression, parsePattern } from './parse';

/** By code point. Null is a dead end. */
interface Edges {
  readonly ascii: (PatternState | null | undefined)[];
  others: Map<number, PatternState | null> | undefined;
}

type PatternState = State<CharacterTest, Edges>;

const ASCII = 128;
const MOST_OTHER_EDGES = 4096;
const NO_EDGES: Edges = { ascii: new Array<undefined>(ASCII).fill(undefined), others: undefined };

const newEdges = (isKept: boolean): Edges => (isKept ? { ascii: [...NO_EDGES.ascii], others: undefined } : NO_EDGES);

export class Pattern {
  private readonly expression: Expression;
  private automaton: Automaton<CharacterTest, Edges> | undefined;

  /** Throws a `PatternError`. */
  constructor(
    readonly source: string,
    version: XsdVersion = '1.0',
  ) {
    this.expression = parsePattern(source, version);
  }

  matches(text: string): boolean {
    const automaton = (this.automaton ??= new Automaton(this.expression, newEdges));
    let state = automaton.start;
    for (let at = 0; at < text.length; at++) {
      let code = text.charCodeAt(at);
      let next;
      if (code < ASCII) next = state.edges.ascii[code];
      else {
        code = text.codePointAt(at) ?? code;
        if (code > 0xffff) at++;
        next = state.edges.others?.get(code);
      }
      if (next === undefined) next = firstStep(automaton, state, code);
      if (next === null) return false;
      state = next;
    }
    return state.accepts;
  }
}

function firstStep(automaton: Automaton<CharacterTest, Edges>, state: PatternState, code: number): PatternState | null {
  const moves = state.moves.filter(({ node }) => node.leaf?.(code));
  const next = moves.length === 0 ? null : automaton.after(moves);
  if (!state.isKept || next?.isKept === false) return next;
  if (code < ASCII) state.edges.ascii[code] = next;
  else if ((state.edges.others ??= new Map()).size < MOST_OTHER_EDGES) state.edges.others.set(code, next);
  return next;
}
