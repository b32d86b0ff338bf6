import { isError } from '@xylem/parser/diagnostics';
import { abridged, headIn } from '@xylem/parser/skim';
import { check, doctypeToken, parse, type SyntaxTree } from '@xylem/parser/syntax';
import type { Source } from './sources';

const heads = new WeakMap<Source, SyntaxTree | undefined>();

/** A file's prolog and emptied root, if they are well-formed XML 1.0 without a DOCTYPE. The rest is not read. */
export function plainHeadOf(source: Source): SyntaxTree | undefined {
  if (heads.has(source)) return heads.get(source);
  const head = headIn(source.text, true);
  const tree = typeof head === 'object' ? parse(abridged(head)) : undefined;
  const isPlain = tree?.version === '1.0' && doctypeToken(tree) === undefined && !check(tree).some(isError);
  heads.set(source, isPlain ? tree : undefined);
  return heads.get(source);
}

/** For a look at the root's name and attributes. */
export const headOf = (source: Source): SyntaxTree => plainHeadOf(source) ?? source.tree;
