import { type Pattern, type XNode, XPathError } from '@xylem/xpath/engine';
import type { Compiled } from './expressions';
import type { Run } from './frame';

/** A limit that was passed, a circle, or a document that is missing says nothing about the node. */
const TOLD = ['XPDY0130', 'XTDE0640', 'XTDE1260', 'FODC0002'];

/** XSLT 3.0, 5.5.4: a node on which a pattern fails does not match it. */
export function matches(pattern: Compiled<Pattern>, node: XNode, run: Run): boolean {
  run.spend(1);
  try {
    return pattern.evaluate(run.globals, (code, evaluation) => code.matches(node, evaluation));
  } catch (error) {
    if (error instanceof XPathError && !TOLD.includes(error.code)) return false;
    throw error;
  }
}
