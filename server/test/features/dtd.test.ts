import assert from 'node:assert/strict';
import { dtdDefinition } from '../../src/features/definition/dtd';
import { dtdFolding } from '../../src/features/folding/dtd';
import { dtdHover } from '../../src/features/hover/dtd';
import { dtdOutline } from '../../src/features/outline/dtd';
import { dtdReferences } from '../../src/features/references/dtd';
import { Project } from '../project/binding-support';
import { plain } from './editing-support';

describe('DTD files', () => {
  const project = new Project({ 'parts.ent': '<!ELEMENT part (kit?)>' });
  const open = (source: string, name = 'test.dtd') => {
    const opened = project.open(source, name);
    return { ...opened, dtd: project.service.dtdOf(opened.document) };
  };
  const defines = (source: string, name?: string) => {
    const { document, cursor, ranges, dtd } = open(source, name);
    assert.deepEqual(dtdDefinition(document, cursor, dtd), ranges, source);
  };
  const refers = (source: string, includeDeclaration = true) => {
    const { document, cursor, ranges, dtd } = open(source);
    assert.deepEqual(dtdReferences(document, cursor, dtd, includeDeclaration), ranges, source);
  };
  const hover = (source: string, name?: string) => {
    const { document, cursor, dtd } = open(source, name);
    return plain(dtdHover(document, cursor, dtd)?.paragraphs);
  };

  it('get errors of syntax and validity, and warnings for what is elsewhere', () => {
    project.findsIn('a.dtd', '<!ELEMENT a (b | c)><!ATTLIST a x CDATA #IMPLIED>');
    project.findsIn('a.dtd', '<!ELEMENT a «empty»><!ELEMENT b ANY><!ELEMENT «b» ANY>', 'dtd-syntax', 'invalid-dtd');
    project.findsIn('a.dtd', '<!ELEMENT a («%inline;»)><!ELEMENT b (%inline;)>', 'warning undeclared-entity');
    project.findsIn(
      'a.dtd',
      '<!ENTITY % m SYSTEM "gone.ent">«%m;»<!ELEMENT a (%inline;)>',
      'warning unreadable-schema',
    );
  });

  it('have an outline of their own declarations', () => {
    const { document, dtd } = open(
      '<!ENTITY % m SYSTEM "parts.ent">%m;<!ELEMENT kit (part+)><!ATTLIST kit id ID #REQUIRED><!ENTITY e "😀"><!NOTATION n SYSTEM "n">',
    );
    const line = ({ kind, name, detail, children }) => [`${kind} ${name} ${detail}`, ...children.flatMap(line)];
    assert.deepEqual(dtdOutline(document, dtd).flatMap(line), [
      'entity %m; SYSTEM "parts.ent"',
      'element kit (part+)',
      'attribute kit attributes',
      'attribute id ID #REQUIRED',
      'entity &e; 😀',
      'notation n SYSTEM "n"',
    ]);
  });

  it('fold comments, declarations and conditional sections', () => {
    const { document } = open('<!--\n-->\n<![INCLUDE[\n<!ATTLIST a\n x ID #IMPLIED>\n]]>\n<!ELEMENT a ANY>');
    assert.deepEqual(dtdFolding(document), [
      { startLine: 0, endLine: 1, kind: 'comment' },
      { startLine: 2, endLine: 4 },
      { startLine: 3, endLine: 4 },
    ]);
  });

  it('go to the declarations of elements, entities and notations', () => {
    defines('<!ELEMENT a (b‸*)><!ELEMENT «b» ANY>');
    defines('<!ELEMENT «𝒷» ANY><!ATTLIST ‸𝒷 x CDATA #IMPLIED>');
    defines('<!ENTITY % inline "a | ‸b"><!ELEMENT «b» ANY>');
    defines('<!ENTITY b ""><!ENTITY % «b» "a"><!ELEMENT b (‸%b;)>');
    defines('<!ENTITY «b» ""><!ENTITY % b ""><!ENTITY c "&‸b;">');
    defines('<!ELEMENT n ANY><!NOTATION «n» SYSTEM ""><!ENTITY e SYSTEM "" NDATA ‸n>');
    defines('<!ELEMENT oops><!ELEMENT a (‸b)><!ELEMENT «b» ANY>');
    defines('<!-- ‸b --><!ELEMENT b ANY>');
  });

  it('go into other files', () => {
    const { document, cursor, dtd } = open('<!ENTITY % m SYSTEM "parts.ent">%m;<!ELEMENT ‸kit (part)>');
    assert.deepEqual(dtdDefinition(document, cursor + 6, dtd), [{ uri: project.uri('parts.ent'), start: 10, end: 14 }]);
    assert.deepEqual(dtdReferences(document, cursor, dtd, false), [
      { uri: project.uri('parts.ent'), start: 16, end: 19 },
    ]);
  });

  it('find references', () => {
    refers('<!ENTITY % m "«b»"><!ELEMENT a (%m;, «b»)><!ELEMENT «‸b» (#PCDATA | «b»)*><!ATTLIST «b» b CDATA "b">');
    refers('<!ENTITY % ‸m "b"><!ENTITY % n "%«m»;"><!ELEMENT m (%«m»;)>', false);
    refers('<!ENTITY «‸e» ""><!ENTITY f "e &«e»;"><!ATTLIST a x CDATA "&«e»;">');
  });

  it('show a declaration with its entities replaced, and its comment', () => {
    const source =
      '<!ENTITY % m "a | b">\n<!-- ===== A box. ===== -->\n<!ELEMENT b‸ox (%m;)+><!ATTLIST box x (y|z) "y">';
    assert.equal(hover(source), '<!ELEMENT box (a | b)+>\n<!ATTLIST box x (y | z) "y">\nA box.');
    assert.equal(hover('<!ENTITY % m "a |\n b"><!ELEMENT box (%‸m;)>'), '<!ENTITY % m "a | b">');
  });

  it('give the same in an internal subset, and nothing outside it', () => {
    defines('<!-- --><!DOCTYPE a [<!ELEMENT a (‸b)><!ELEMENT «b» ANY>]><a/>', 'test.xml');
    defines('<!DOCTYPE ‸a [<!ELEMENT «a» ANY>]><a/>', 'test.xml');
    assert.equal(hover('<!DOCTYPE a [<!ELEMENT a ANY>]><a>‸a</a>', 'test.xml'), '');
  });
});
