import type { Residue } from './residue';
import type { Nesting, Uses } from './uses';

/** What is known about a stretch of the document without reading it. The summaries of neighbours combine. */
export interface Summary extends Nesting {
  readonly length: number;
  readonly lineBreaks: number;
  /** How far past its end the scanner looked. An edit there changes the stretch too. */
  readonly reach: number;
  /** The terminators whose arrival anywhere later changes the stretch. */
  readonly awaits: number;
  /** The deepest nesting, counted from the depth at its start. */
  readonly deepest: number;
  /** The least indentation of a tag that is first on its line. */
  readonly leastIndent: number;
  readonly hasProblems: boolean;
  readonly hasStartTag: boolean;
  readonly hasDoctype: boolean;
  /** Whether a CDATA section or an instruction holds the opening of another, as if its own end were missing. */
  readonly hasRunOn: boolean;
  /** The tags that do not cancel by name. */
  readonly residue: Residue;
  /** The tags that do not cancel by name and indentation. */
  readonly alignedResidue: Residue;
  readonly uses: Uses;
  /** The terminators whose text occurs in it. */
  readonly terminators: number;
}

/** Stands for "no tag is first on its line", and stays a small integer for the engine. */
export const NO_INDENT = 0x3fffffff;
