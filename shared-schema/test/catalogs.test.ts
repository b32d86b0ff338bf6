import assert from 'node:assert/strict';
import { parse } from '../../shared-parser/src/syntax/tree';
import { readCatalogFile } from '../src/catalog/catalog-file';
import { Catalogs } from '../src/catalog/catalogs';

/** The first file is the configured one. Answers are relative to its folder. */
function catalogs(files: Record<string, string>, configured = Object.keys(files).slice(0, 1)) {
  const base = 'file:///c/';
  const load = (uri: string) => {
    const entries = files[uri.slice(base.length)];
    const text = `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
    return entries === undefined ? undefined : readCatalogFile(parse(text), uri);
  };
  const list = new Catalogs(
    configured.map((name) => base + name),
    load,
  );
  return {
    id: (publicId?: string, systemId?: string) => list.resolveExternalId(publicId, systemId)?.replace(base, ''),
    uri: (uri: string) => list.resolveUri(uri)?.replace(base, ''),
  };
}

describe('catalogs', () => {
  for (const [exact, rewrite, suffix, delegate, ask] of [
    [
      'system systemId',
      'rewriteSystem systemIdStartString',
      'systemSuffix systemIdSuffix',
      'delegateSystem systemIdStartString',
      (list, id) => list.id(undefined, id),
    ],
    [
      'uri name',
      'rewriteURI uriStartString',
      'uriSuffix uriSuffix',
      'delegateURI uriStartString',
      (list, id) => list.uri(id),
    ],
  ] as const) {
    it(`tries ${exact}, the longest prefix, the longest suffix and delegates, in that order`, () => {
      const list = catalogs({
        'a.xml': `<${delegate}="x:" catalog="short.xml"/><${delegate}="x:/d" catalog="long.xml"/>
          <${suffix}=".dtd" uri="any.dtd"/><${suffix}="/s.dtd" uri="s.dtd"/>
          <${rewrite}="x:/r/" rewritePrefix="r/"/><${rewrite}="x:/r/deep/" rewritePrefix="deep/"/>
          <${exact}="x:/r/e.dtd" uri="first"/><${exact}="x:/r/e.dtd" uri="second"/><nextCatalog catalog="next.xml"/>`,
        'short.xml': `<${exact}="x:/d1" uri="short1"/><${exact}="x:/d2" uri="short2"/>`,
        'long.xml': `<${exact}="x:/d1" uri="long1"/>`,
        'next.xml': `<${exact}="x:/d3" uri="never"/><${exact}="y:" uri="next"/>`,
      });
      const answers = [
        'x:/r/e.dtd',
        'x:/r/f.dtd',
        'x:/r/deep/g',
        'x:/s.dtd',
        'x:/t.dtd',
        'x:/d1',
        'x:/d2',
        'x:/d3',
        'y:',
      ];
      assert.deepEqual(
        answers.map((id) => ask(list, id)),
        ['first', 'r/f.dtd', 'deep/g', 's.dtd', 'any.dtd', 'long1', 'short2', undefined, 'next'],
      );
    });
  }

  it('takes a system entry before a public one, and honours prefer', () => {
    const list = catalogs({
      'a.xml':
        '<public publicId="P" uri="p"/><system systemId="s" uri="sys"/><group prefer="system"><public publicId="Q" uri="q"/></group>',
    });
    assert.deepEqual(
      [list.id('P', 's'), list.id('P', 't'), list.id('Q', 't'), list.id('Q')],
      ['sys', 'p', undefined, 'q'],
    );
  });

  it('gives a delegate only the identifier that led to it', () => {
    const list = catalogs({
      'a.xml': '<delegatePublic publicIdStartString="-//A" catalog="b.xml"/>',
      'b.xml': '<system systemId="s" uri="sys"/><group prefer="system"><public publicId="-//A//1" uri="one"/></group>',
    });
    assert.equal(list.id('-//A//1', 's'), 'one');
  });

  it('does not let a rewritten address climb out of its folder', () => {
    const list = catalogs({ 'a.xml': '<rewriteURI uriStartString="x:/" rewritePrefix="r/"/>' });
    assert.deepEqual(['x:/a/../b', 'x:/../b', 'x:/%2e%2e/b'].map(list.uri), ['r/b', undefined, undefined]);
  });

  it('applies xml:base of groups and entries', () => {
    const list = catalogs({
      'a.xml': '<group xml:base="g/"><uri name="a" uri="a"/><uri name="b" xml:base="h/" uri="b"/></group>',
    });
    assert.deepEqual([list.uri('a'), list.uri('b')], ['g/a', 'g/h/b']);
  });

  it('normalises identifiers and unwraps URNs', () => {
    const list = catalogs({ 'a.xml': '<public publicId=" -//A  B//EN" uri="p"/><system systemId="é b" uri="s"/>' });
    assert.equal(list.id('-//A\nB//EN '), 'p');
    assert.equal(list.id(undefined, 'urn:publicid:-:A+B:EN'), 'p');
    assert.equal(list.uri('urn:publicid:-:A+B:EN'), 'p');
    assert.equal(list.id(undefined, '%c3%a9%20b'), 's');
  });

  it('reads next catalogs before later ones, and survives circles and missing files', () => {
    const files = {
      'a.xml': '<nextCatalog catalog="gone.xml"/><nextCatalog catalog="b.xml"/>',
      'b.xml':
        '<nextCatalog catalog="a.xml"/><delegateURI uriStartString="loop" catalog="a.xml"/><uri name="u" uri="b"/>',
      'c.xml': '<uri name="u" uri="c"/><uri name="v" uri="c"/>',
    };
    const list = catalogs(files, ['a.xml', 'c.xml']);
    assert.deepEqual(['u', 'v', 'w', 'loop'].map(list.uri), ['b', 'c', undefined, undefined]);
  });

  it('passes over foreign elements and incomplete entries', () => {
    const list = catalogs({
      'a.xml': '<x:g xmlns:x="x"><uri name="u" uri="no"/></x:g><uri name="u"/><uri name="u" uri="yes"/>',
    });
    assert.equal(list.uri('u'), 'yes');
  });
});
