// Assembles random files that include each other, some of them damaged.
import assert from 'node:assert/strict';
import { isError } from '../../../shared-parser/src/entries/diagnostics';
import { check, parse } from '../../../shared-parser/src/entries/syntax';
import { assembled, FOLDER, XI } from './support';

const NAMES = ['main.xml', 'a.xml', 'b.xml', 'c.xml'];
const POINTERS = ['x', 'y', 'element(/1)', 'element(/1/1)', 'element(x/1)', 'element(/1/2)element(/1)', 'z(^))'];
const SCRAPS = ['<', '>', '&', '"', '</e>', '<e>', '<!--', '(', ')', '^', '/', '\0', '&e;', '<xi:fallback>'];

/** Gives 1 if the files were assembled without an error. */
export function fuzzIncludes(seed: number): number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const below = (count) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % count;
  };
  const pick = (items) => items[below(items.length)];
  const maybe = (odds, text) => (below(odds) === 0 ? text : '');
  const damaged = (text, at = below(text.length + 1)) => text.slice(0, at) + pick(SCRAPS) + text.slice(at + below(3));
  const content = (file, depth) =>
    Array.from({ length: depth > 2 ? 0 : below(4) }, () => node(file, depth + 1)).join('');
  const node = (file, depth) => {
    if (below(4) === 0) return pick(['text', ' ', '<!--c-->', '<?p?>', '&amp;', file > 1 ? '&e;' : '<p:e/>']);
    const own =
      maybe(4, ` xml:id="${pick('xy')}"`) + maybe(6, ' xml:lang="fr"') + maybe(6, ` xmlns="${pick(['', 'urn:d'])}"`);
    if (below(2) === 0) return `<e${own}>${content(file, depth)}</e>`;
    const href = below(12) === 0 ? pick([...NAMES, '']) : (NAMES[file + 1 + below(2)] ?? 'none');
    const pointer = below(5) === 0 ? damaged(pick(POINTERS)).replace(/[<&"\0]/g, '') : pick(POINTERS);
    const how = pick(['', '', ' parse="text"', ` xpointer="${pointer}"`]);
    const fallback = below(8) === 0 ? '' : `<xi:fallback>${content(file, depth)}</xi:fallback>`;
    return `<xi:include href="${href}"${how}>${fallback}</xi:include>`;
  };
  const files = {};
  for (const [file, name] of NAMES.entries()) {
    const doctype = file > 1 ? '<!DOCTYPE e [<!ENTITY e "<e>entity</e>"><!ATTLIST e d CDATA "&#60;">]>' : '';
    const text = `${doctype}<e ${XI} xmlns:p="urn:${file}">${content(file, 0)}</e>`;
    files[name] = below(10) === 0 ? damaged(text) : text;
  }
  try {
    return checkAssembly(files, below(2) === 0);
  } catch (error) {
    throw new Error(`Includes with seed ${seed}: ${JSON.stringify(files)}`, { cause: error });
  }
}

function checkAssembly(files, fixesUp): number {
  const assembly = assembled(files, { fixesUp, isStrict: true }, { maxEntityExpansion: 200_000 });
  if (assembly === undefined) return 0;
  const { tree, text, problems } = assembly;
  for (const [piece, origin] of text.piecesOf(0, tree.length))
    if (origin.kind === 'copied') assert.equal(piece, origin.part.tree.textOf(origin));
  for (const { part, problem } of problems) assert.ok(problem.start <= problem.end && problem.end <= part.tree.length);
  const hasError = problems.some(({ problem }) => isError(problem));
  assert.equal(assembly.problemsIn(`${FOLDER}main.xml`, problems).some(isError), hasError);
  if (hasError || check(assembly.main.tree).some(isError)) return 0;
  assert.deepEqual(check(parse(tree.toString())), []);
  assert.equal(assembled({ 'main.xml': tree.toString() }), undefined);
  return 1;
}
