import assert from 'node:assert/strict';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { finish } from '../../../shared-parser/src/task';
import { root, xsd } from '../../../shared-schema/test/xsd/support';
import { definition } from '../../src/features/definition';
import { highlights } from '../../src/features/highlights';
import { references } from '../../src/features/references';
import { rename } from '../../src/features/rename';
import { idFinderOf } from '../../src/lsp/schema-help';
import { Project } from '../project/binding-support';

const attributes = (types: Record<string, string>) =>
  Object.entries(types)
    .map(([name, type]) => `<attribute name="${name}" type="xs:${type}"/>`)
    .join('');
const element = (name: string, content: string, constraints = '') =>
  `<element name="${name}"><complexType>${content}</complexType>${constraints}</element>`;
const anyOf = (...elements: string[]) => `<choice minOccurs="0" maxOccurs="unbounded">${elements.join('')}</choice>`;
const fieldsOf = (selector: string, fields: string[]) =>
  `<selector xpath="${selector}"/>${fields.map((field) => `<field xpath="${field}"/>`).join('')}`;
const key = (name: string, selector: string, ...fields: string[]) =>
  `<key name="${name}">${fieldsOf(selector, fields)}</key>`;
const keyref = (name: string, selector: string, ...fields: string[]) =>
  `<keyref name="${name}-${selector}" refer="${name}">${fieldsOf(selector, fields)}</keyref>`;

const IDS = root(
  anyOf(
    element('a', attributes({ code: 'ID', parent: 'IDREF', peers: 'IDREFS', note: 'string', href: 'anyURI' })),
    element('d', '<attribute name="to" type="xs:IDREF" default="d"/>'),
    '<element name="name" type="xs:ID"/><element name="see" type="xs:IDREFS"/>',
  ),
);
const FIELDS = attributes({ id: 'string', n: 'int', to: 'string' });
const shelves = (constraints: string) =>
  root(anyOf(element('shelf', anyOf(...['book', 'loan', 'fine'].map((name) => element(name, FIELDS))), constraints)));

function editing(schema: string, source: string) {
  const isDtd = schema.startsWith('<!');
  const project = new Project(isDtd ? { 's.dtd': schema } : { 's.xsd': xsd(schema) });
  const opened = project.open((isDtd ? '<!DOCTYPE r SYSTEM "s.dtd">' : '<?xml-model href="s.xsd"?>') + source);
  const findId = idFinderOf(project.service.bind(opened.document));
  const renamed = (name: string) => finish(rename(opened.document, opened.cursor, name, findId));
  return { ...opened, findId, renamed };
}

/** Rename, references and highlights all find the `«…»` ranges, and the definition is the one at `defined`. */
function finds(schema: string, source: string, defined = 0, newName = 'other') {
  const { document, text, cursor, ranges, findId, renamed } = editing(schema, source);
  const spans = (found) => found.map(({ start, end }) => ({ start, end }));
  const expected = ranges.map((range) => ({ ...range, text: newName }));
  assert.equal(applyChanges(text, renamed(newName)), applyChanges(text, expected));
  assert.deepEqual(spans(finish(references(document, cursor, true, findId))), ranges);
  assert.deepEqual(spans(finish(highlights(document, cursor, findId))), ranges);
  assert.deepEqual(finish(definition(document, cursor, findId)), [ranges[defined]]);
}

const refuses = (schema: string, source: string, name: string, message: RegExp) =>
  assert.throws(() => editing(schema, source).renamed(name), message);

describe('ids by a schema', () => {
  it('finds xs:ID, xs:IDREF and xs:IDREFS whatever their names, and nothing else', () => {
    finds(IDS, '<r><a peers="«x» xx «x»"/><a code="«‸x»" note="x"/><a code="xx" parent=" «x» "/></r>', 2);
    finds(IDS, '<r><a code="«x»"/><a code="y" peers="y «x‸»"/></r>');
  });

  it('finds them in the text of elements', () =>
    finds(IDS, '<r><name>\n «x»\n</name><see>y\n«‸x»</see><see><![CDATA[«x»]]></see><name>y</name></r>'));

  it('keeps the uses that only convention knows', () => {
    finds(IDS, '<r><a code="«‸x»"/><a href="#«x»" parent="«x»"/></r>');
    finds(IDS, '<r><a code="«x»"/><a href="#«‸x»" parent="«x»"/></r>');
  });

  it('goes on after an error elsewhere', () => finds(IDS, '<r><a code="«‸x»" z=""/><oops/><a parent="«x»"/></r>'));

  it('reads a DTD in another file', () => {
    const dtd = '<!ELEMENT r (a*)><!ELEMENT a EMPTY><!ATTLIST a code ID #IMPLIED to IDREFS #IMPLIED n CDATA #IMPLIED>';
    finds(dtd, '<r><a code="«x»" n="x"/><a code="y" to="y «‸x»"/></r>');
  });

  it('refuses what it cannot rename whole', () => {
    refuses(IDS, '<r><a code="‸x"/><name>x</name></r>', 'z', /more than once/);
    refuses(IDS, '<r><a code="‸x"/><oops><a parent="x"/></oops></r>', 'z', /may hide a use/);
    refuses(IDS, '<r><a code="‸x"/><a parnet="x"/></r>', 'z', /may hide a use/);
    refuses(IDS, '<r><a code="‸x"/><see>1 x</see></r>', 'z', /may hide a use/);
    refuses(IDS, '<r><a parent="‸x"/></r>', 'z', /No element/);
    refuses(IDS, '<r><a code="‸d"/><d/></r>', 'z', /A default in the schema/);
    refuses(IDS, '<r><a code="‸x"/><a parent="&#120;"/></r>', 'z', /A reference/);
  });

  it('refuses a name that is taken or invalid', () => {
    refuses(IDS, '<r><a code="‸x"/><name>y</name></r>', 'y', /already used/);
    refuses(IDS, '<r><a code="‸x"/></r>', '1 x', /not valid for code/);
    refuses(IDS, '<r><a code="‸x"/></r>', 'a"b', /not a valid id/);
  });
});

describe('keys by a schema', () => {
  const byId = shelves(key('k', 'book', '@id') + keyref('k', 'loan', '@to'));

  it('stay in their scope', () => {
    const other = '<shelf><book id="x"/><loan to="x"/></shelf>';
    finds(byId, `<r>${other}<shelf><loan to="«x»"/><book id="«‸x»"/><fine to="x"/></shelf></r>`, 1);
    finds(byId, '<r><shelf><book id="«New York»"/><loan to="«New ‸York»"/></shelf></r>', 0, 'Old York');
  });

  it('may take a name that only another scope has', () => {
    finds(byId, '<r><shelf><book id="«‸x»"/></shelf><shelf><book id="y"/></shelf></r>', 0, 'y');
    refuses(byId, '<r><shelf><book id="‸x"/><book id="y"/></shelf></r>', 'y', /already used/);
  });

  it('compare by type', () => {
    const schema = shelves(key('k', 'book', '@n') + keyref('k', 'loan', '@n'));
    finds(schema, '<r><shelf><book n="«‸7»"/><loan n="«007»"/></shelf></r>', 0, '8');
    refuses(schema, '<r><shelf><book n="‸7"/></shelf></r>', 'seven', /not valid for n/);
  });

  it('change one field of several, in the references to that one record', () => {
    const schema = shelves(key('k', 'book', '@id', '@n') + keyref('k', 'loan', '@to', '@n'));
    finds(
      schema,
      '<r><shelf><book id="«‸x»" n="1"/><book id="x" n="2"/><loan to="x" n="2"/><loan to="«x»" n="1"/></shelf></r>',
    );
  });

  it('follow a reference that is itself a key', () => {
    const schema = shelves(
      key('k', 'book', '@id') + keyref('k', 'loan', '@to') + key('l', 'loan', '@to') + keyref('l', 'fine', '@to'),
    );
    finds(schema, '<r><shelf><book id="«x»"/><loan to="«x»"/><fine to="«‸x»"/></shelf></r>');
  });
});
