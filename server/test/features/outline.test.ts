import assert from 'node:assert/strict';
import { finish } from '../../../shared-parser/src/task';
import { outline } from '../../src/features/outline';
import { workspaceSymbols } from '../../src/features/workspace-symbols';
import { type DocumentSymbol, flatten } from '../../src/semantics/symbols';
import { documentOf, finds, limits } from './editing-support';

const written = (symbols: readonly DocumentSymbol[]): string =>
  symbols.map(({ name, children }) => (children.length > 0 ? `${name} (${written(children)})` : name)).join(', ');

const outlines = (text: string, expected: string, settings = {}) =>
  assert.equal(written(finish(outline(documentOf(text, settings)))), expected);

describe('outline', () => {
  it('tells siblings apart by their key', () => {
    outlines('<r><a id="😀"/><a x="1" name="n &amp; m"/><b x:Key="k"/></r>', 'r (a 😀, a n & m, b k)');
    outlines('<d><groupId>g</groupId><artifactId>junit</artifactId></d>', 'd junit (groupId, artifactId)');
    outlines('<r><a name="n" id="1"/><a name="n" id="2"/></r>', 'r (a n 1, a n 2)');
    outlines('<r><m number="1"/><m number="2"/><n number="3"/></r>', 'r (m 1, m 2, n)');
    outlines('<dict><key>a</key><true/><key>b</key></dict>', 'dict (key, true, key)');
  });

  it('shows the prolog and the entities', () => {
    outlines('<?xml version="1.0"?><?pi x?><!DOCTYPE r [<!ENTITY e "v">]><r/>', '?pi, DOCTYPE r (e), r');
  });

  it('follows the repair in a broken document', () => {
    outlines('<r>\n  <a>\n    <b/>\n  <c></d>\n  </stray>\n</r>', 'r (a (b), c)');
    finds('<r>\n  «<a>\n    <b/>»\n</r>', (document) => finish(outline(document))[0].children);
  });

  it('leaves out inner levels first', () => {
    outlines('<r><a><x/><y/></a><b><z/></b></r>', 'r (a (x), b)', limits({ maxSymbols: 4 }));
  });

  it('stays shallow in a deep document', () => {
    const symbols = finish(outline(documentOf('<a>'.repeat(5000) + '</a>'.repeat(5000), {}, 8192)));
    assert.equal(flatten(symbols).length, 100);
  });

  it('can be flat', () => {
    const flat = flatten(finish(outline(documentOf('<r><a><b/></a><c/></r>'))));
    assert.deepEqual(
      flat.map(({ name, containerName = '' }) => `${containerName}/${name}`),
      ['/r', 'r/a', 'a/b', 'r/c'],
    );
  });
});

describe('workspace symbols', () => {
  const search = (query: string, source: string) =>
    finds(source, (document) => finish(workspaceSymbols(document, query)));

  it('finds ids and names by their letters', () => {
    search('usvc', '<r><b id="«userService»" class="userService"><b name="other"/><b name="«😀 USVC»"/></r>');
    search('', '<r xmlns:id="u"><d><artifactId>«junit»</artifactId><version>4</version></d></r>');
  });
});
