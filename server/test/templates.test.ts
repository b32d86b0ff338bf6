import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { xsd } from './project/binding-support';
import { Client, RICH_CLIENT } from './support/client';
import { folderWith, xylem } from './support/files';

const SETTINGS = { 'xylem.json': '{ "placeholders": [["${", "}"], ["{%", "%}"]] }' };
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="n">
  <assert test=". > 0">Not positive.</assert></rule></pattern></schema>`;

/** Each problem of `xylem check`, as its file and code. */
function found(files, ...args) {
  const { stdout } = xylem(folderWith(files), ['check', '--reporter', 'json', ...args]);
  return JSON.parse(stdout).flatMap(({ file, diagnostics }) => diagnostics.map(({ code }) => `${file} ${code}`));
}

describe('a placeholder and a schema', () => {
  const SCHEMAS = {
    's.xsd': xsd(`<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="n" maxOccurs="9"><xs:complexType><xs:simpleContent><xs:extension base="xs:int">
        <xs:attribute name="id" type="xs:ID" use="required"/><xs:attribute name="to" type="xs:IDREF"/>
        <xs:attribute name="on" type="xs:boolean"/>
      </xs:extension></xs:simpleContent></xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element>`),
    's.rnc': `element r { element n { attribute id { xsd:ID }, attribute to { xsd:IDREF }?,
      attribute on { xsd:boolean }?, xsd:int }+ }`,
    's.dtd': `<!ELEMENT r (n+)><!ELEMENT n (#PCDATA)><!ATTLIST n id ID #REQUIRED to IDREF #IMPLIED on (true|false) #IMPLIED>`,
  };
  const documents = {
    'values.xml': '<r><n id="${a}" on="${on}">1${n}</n><n id="${a}" to="x"><![CDATA[${n}]]></n></r>',
    'markup.xml': '<r>{% for n in ns %}<n {% attributes %}>1</n><${name}/>{% endfor %}</r>',
    'content.xml': '<r>${children}</r>',
    'wrong-element.xml': '<r>{% if a %}<m id="a">1</m>{% endif %}</r>',
    'wrong-name.xml': '<r><n id="a" of="${on}">1</n></r>',
    'wrong-value.xml': '<r><n id="${a}" on="maybe">${n}</n></r>',
  };
  for (const [name, schema] of Object.entries(SCHEMAS)) {
    it(`satisfies any type of ${name}, and hides no mistake beside it`, () => {
      const problems = found(
        { ...SETTINGS, ...documents, [name]: schema },
        '--schema',
        name,
        ...Object.keys(documents),
      );
      assert.deepEqual(
        problems.map((problem) => problem.replace('undeclared-', 'unexpected-')),
        ['wrong-element.xml unexpected-element', 'wrong-name.xml unknown-attribute', 'wrong-value.xml invalid-value'],
      );
    });
  }

  it('may choose a branch of RELAX NG', () => {
    const grammar =
      'element r { (attribute t { "a" }, element a { empty }) | (attribute t { "b" }, element b { empty }) }';
    const files = { ...SETTINGS, 's.rnc': grammar, 'a.xml': '<r t="${t}"><a/></r>', 'b.xml': '<r t="${t}"><b/></r>' };
    assert.deepEqual(found(files, '--schema', 's.rnc', 'a.xml', 'b.xml'), []);
  });

  it('satisfies a rule of Schematron', () => {
    const files = { ...SETTINGS, 's.sch': RULES, 'd.xml': '{% load %}<r {% a %}><n>${n}</n><${p}:b/><n>0</n></r>' };
    assert.deepEqual(found(files, '--schema', 's.sch', 'd.xml'), ['d.xml failed-rule']);
  });

  it('satisfies an assertion, and may be a type', () => {
    const schema = xsd(`<xs:element name="r"><xs:complexType><xs:attribute name="n" type="xs:int"/>
      <xs:assert test="@n > 0"/></xs:complexType></xs:element>`);
    const typed = '<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="${t}"><more/></r>';
    const files = { ...SETTINGS, 's.xsd': schema, 'a.xml': '<r n="${n}"/>', 'b.xml': '<r n="0"/>', 'c.xml': typed };
    assert.deepEqual(found(files, '--schema', 's.xsd', 'a.xml', 'b.xml', 'c.xml'), ['b.xml failed-assertion']);
  });

  it('may be a part of an expression in a stylesheet', () => {
    const body = '<template match="a/${b}" name="n"><value-of select="1 +" separator="{% s %}"/></template>';
    const stylesheet = `<stylesheet version="3.0" xmlns="http://www.w3.org/1999/XSL/Transform">${body}</stylesheet>`;
    assert.deepEqual(found({ ...SETTINGS, 's.xsl': stylesheet }), ['s.xsl invalid-xpath']);
  });

  it('counts in an included file', () => {
    const files = { ...SETTINGS, ...SCHEMAS, 'd.xml': `<r ${XI}><xi:include href="p.xml"/></r>` };
    assert.deepEqual(found({ ...files, 'p.xml': '<n id="a">${a < b}</n>' }, '--schema', 's.xsd', 'd.xml'), []);
  });
});

describe('Schematron with an include that cannot be read', () => {
  it('says once that its rules are not checked', () => {
    const document = `<r ${XI}><n>0</n><xi:include href="a.xml"/><xi:include href="b.xml"/></r>`;
    const problems = found({ 's.sch': RULES, 'd.xml': document }, '--schema', 's.sch', 'd.xml');
    assert.deepEqual(
      problems.filter((problem) => problem.includes('rule')),
      ['d.xml rule-not-checked'],
    );
  });
});

describe('an error on what looks like a placeholder', () => {
  let client: Client;
  afterEach(() => client?.stop());

  async function opened(text, files = {}) {
    const folder = folderWith(files);
    const rootUri = URI.file(folder).toString();
    const capabilities = { ...RICH_CLIENT, workspace: { workspaceEdit: { resourceOperations: ['create'] } } };
    client = await Client.start({ rootUri, capabilities });
    const { uri, textDocument } = client.open(text, `${rootUri}/in/d.xml`);
    const diagnostics = await client.diagnostics(uri, (all) => all.length > 0);
    const [{ range, message }] = diagnostics;
    const context = { diagnostics: [diagnostics[0]], only: ['quickfix'] };
    const actions = await client.request('textDocument/codeAction', { textDocument, range, context });
    const edit = actions.find(({ title }) => title.includes('placeholder'))?.edit;
    return { message, actions, edit, settings: `${rootUri}/xylem.json` };
  }

  for (const [text, shown] of [
    ['<a>${a && b}</a>', '${…}'],
    ['<a {{ more }}/>', '{{…}}'],
    ['<a b="1" {% if a < b %}c="2"{% endif %}/>', '{%…%}'],
    ['<a><%= b %></a>', '<%…%>'],
  ]) {
    it(`names the setting for ${shown}, and prefers no fix`, async () => {
      const { message, actions, edit, settings } = await opened(text);
      assert.ok(message.includes(`If ${shown} is a template's placeholder`), message);
      assert.ok(!actions.some(({ isPreferred }) => isPreferred));
      const [creation, { edits }] = edit.documentChanges;
      assert.deepEqual(creation, { kind: 'create', uri: settings });
      assert.deepEqual(JSON.parse(edits[0].newText), { placeholders: [shown.split('…')] });
    });
  }

  it('adds to the xylem.json that is there', async () => {
    const before = '{\n\t// Ours\n\t"placeholders": [["@", "@"]] // Maven\n}\n';
    const { edit, settings } = await opened('<a>{{ a & b }}</a>', { 'xylem.json': before });
    assert.equal(
      TextDocument.applyEdits(TextDocument.create(settings, 'json', 1, before), edit.changes[settings]),
      '{\n\t// Ours\n\t"placeholders": [["@", "@"], ["{{", "}}"]] // Maven\n}\n',
    );
  });

  it('goes once the setting names it', async () => {
    const { settings, message } = await opened('<a>{{ a & b }}</a>');
    assert.match(message, /placeholder/);
    writeFileSync(URI.parse(settings).fsPath, '{ "placeholders": [["{{", "}}"]] }');
    await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: settings, type: 1 }] });
    await client.diagnostics(settings.replace('xylem.json', 'in/d.xml'), (all) => all.length === 0);
  });

  it('says nothing where the error is beside it', async () => {
    const { message, edit } = await opened('<a>${a} & ${b}</a>');
    assert.doesNotMatch(message, /placeholder/);
    assert.equal(edit, undefined);
  });

  it('is left alone by --fix, which replaces every reference to an entity of HTML', () => {
    const folder = folderWith({ 'd.xml': `<a>{{ a & b }}${'&nbsp;'.repeat(500)}</a>` });
    xylem(folder, ['check', '--fix']);
    assert.equal(readFileSync(join(folder, 'd.xml'), 'utf8'), `<a>{{ a & b }}${'&#160;'.repeat(500)}</a>`);
  });
});
