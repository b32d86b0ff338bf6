import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { fileAt, outlineOf, patternAt, renamePattern } from '../../src/relaxng/navigation';
import { compile, RNG, sourceOf } from './support';

const base = `<grammar ${RNG}><define name="a"><ref name=" b "/></define><define name="b"><text/></define></grammar>`;
const main =
  'include "base" { a = element a { b } }\nstart = a | grammar { start = element x { b, parent b } b = empty }';

describe('navigation in RELAX NG', () => {
  const compiled = compile(main, { base });
  const at = main.indexOf('b }');

  it('finds a pattern across includes, and keeps nested grammars apart', () => {
    const { definitions, references } = patternAt(compiled, 'main', at)!;
    assert.deepEqual(definitions, [{ uri: 'base', start: base.indexOf('"b"') + 1, end: base.indexOf('"b"') + 2 }]);
    assert.deepEqual(references.map(({ uri }) => uri).sort(), ['base', 'main', 'main']);
    assert.equal(fileAt(compiled, 'main', 10), 'base');
  });

  it('renames, with a keyword escaped only in the compact syntax', () => {
    const renaming = renamePattern(compiled, 'main', at, 'list');
    assert.ok(renaming && 'changes' in renaming);
    assert.equal(
      applyChanges(main, renaming.changes.get('main')!),
      main.replace('{ b }', '{ \\list }').replace('parent b', 'parent \\list'),
    );
    assert.equal(
      applyChanges(base, renaming.changes.get('base')!),
      base.replace(' b ', ' list ').replace('"b"', '"list"'),
    );
    for (const name of ['a', 'p:q']) assert.ok('refusal' in renamePattern(compiled, 'main', at, name)!);
  });

  it('outlines both syntaxes', () => {
    const [include, start] = outlineOf(sourceOf(main));
    assert.deepEqual(
      [include.name, include.children[0].name, include.children[0].children[0].kind, start.kind],
      ['base', 'a', 'element', 'start'],
    );
    const { extent } = outlineOf(sourceOf(base))[1];
    assert.equal(base.slice(extent.start, extent.end), '<define name="b"><text/></define>');
  });
});
