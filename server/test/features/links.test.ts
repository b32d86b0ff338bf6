import assert from 'node:assert/strict';
import { finish } from '../../../shared-parser/src/task';
import { documentLinks } from '../../src/features/links';
import { documentOf, finds, open } from './editing-support';

const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';

function links(source: string, ...targets: string[]) {
  finds(source, (document) => finish(documentLinks(document)));
  const found = finish(documentLinks(open(source).document));
  assert.deepEqual(
    found.map(({ target }) => target.replace('file:///project/', '')),
    targets,
  );
}

describe('document links', () => {
  it('links the prolog', () => {
    links('<!--😀--><!DOCTYPE r PUBLIC "p" "«r.dtd»" [<!ENTITY e SYSTEM "«../e.xml»">]><r/>', 'r.dtd', 'file:///e.xml');
    links(
      `<?xml-model href="«a b.rng»"?><?xml-stylesheet type="t" href='«s.xsl?a&amp;b»'?><?x href="n"?><r/>`,
      'a%20b.rng',
      's.xsl?a&b',
    );
  });

  it('links schema locations, and not their namespaces', () => {
    links(
      `<r ${XSI} i:schemaLocation="urn:a «a.xsd»\n http://b «https://example.org/b.xsd»"/>`,
      'a.xsd',
      'https://example.org/b.xsd',
    );
    links(`<r ${XSI}><open><a i:noNamespaceSchemaLocation="«C:\\s\\a.xsd»"/></r>`, 'file:///C:/s/a.xsd');
  });

  it('links includes and imports by their namespace', () => {
    links(`<r ${XI} xml:base="sub/"><xi:include href="«a.xml»"/><include href="b.xml"/></r>`, 'sub/a.xml');
    links('<schema xmlns="http://www.w3.org/2001/XMLSchema"><import schemaLocation="«a.xsd»"/></schema>', 'a.xsd');
    links(
      '<x:transform xmlns:x="http://www.w3.org/1999/XSL/Transform"><x:import href="«a.xsl»"/></x:transform>',
      'a.xsl',
    );
  });

  it('links only to files and pages', () => {
    for (const href of ['command:quit', 'javascript:1', '\\\\example.org\\share', ''])
      links(`<xi:include ${XI} href="${href}"/>`);
  });

  it('leaves a relative link out of an untitled document', () => {
    const document = { ...documentOf('<!DOCTYPE r SYSTEM "r.dtd"><r/>'), uri: 'untitled:Untitled-1' };
    assert.deepEqual(finish(documentLinks(document)), []);
  });
});
