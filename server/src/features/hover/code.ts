// What a name in a stylesheet or in Schematron stands for.
import type { Task } from '@xylem/parser/syntax';
import { nameOfFile } from '../../semantics/assemblies';
import { commentOn, nounOf, signatureOf, sourceOf } from '../../semantics/code/describe';
import { builtIn } from '../../semantics/code/functions';
import { type Program, spanOf } from '../../semantics/code/program';
import { siteAt } from '../../semantics/code/site';
import type { Paragraph } from '../../semantics/paragraphs';
import type { Hover } from '../types';

export function* codeHover(program: Program, offset: number): Task<Hover | undefined> {
  const found = program.at(offset);
  if (found === undefined) return undefined;
  const { mention } = found;
  const version = siteAt(program.own, offset)?.piece.version ?? Infinity;
  const known = mention.kind === 'function' ? builtIn(program.uriOf(mention), mention.local, version) : undefined;
  if (known) {
    const paragraphs: Paragraph[] = [[{ code: known.signature }]];
    if (known.summary) paragraphs.push([known.summary]);
    if (known.since > version) paragraphs.push([`It needs a processor for XSLT ${known.since}.0.`]);
    return { ...spanOf(found), paragraphs };
  }
  const [declared, ...others] = yield* program.declarations(found);
  if (declared === undefined) return undefined;
  const isCallable = mention.kind === 'function' || mention.kind === 'template';
  const [source, comment] = [isCallable ? undefined : sourceOf(declared), commentOn(declared)];
  const line = declared.module.tree.lineAt(spanOf(declared).start) + 1;
  const where = declared.module === program.own ? `line ${line}` : `line ${line} of ${nameOfFile(declared.module)}`;
  const more =
    others.length === 0 ? '.' : `, and in ${others.length} more ${others.length === 1 ? 'place' : 'places'}.`;
  const paragraphs: (Paragraph | false)[] = [
    isCallable && [{ code: signatureOf(declared) }],
    source !== undefined && { codeBlock: source },
    comment !== undefined && [comment],
    [`The ${nounOf(declared.mention)} is declared on `, { text: where, link: program.placeOf(declared) }, more],
  ];
  return { ...spanOf(found), paragraphs: paragraphs.filter((each) => each !== false) };
}
