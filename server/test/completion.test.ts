// The completions that need the schema's wildcards, the whole document, or the files around it.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { catalog, xsd, XSI } from './project/binding-support';
import { Client } from './support/client';
import { folderWith, xylem } from './support/files';

const attributes = (...pairs: string[]) =>
  pairs.map((pair) => pair.replace(/(.*) (.*)/, '<xs:attribute name="$1" type="xs:$2"/>')).join('');
const many = (name: string, content: string, rest = '') =>
  `<xs:element name="${name}" minOccurs="0" maxOccurs="9"><xs:complexType>${content}</xs:complexType>${rest}</xs:element>`;

const FILES = {
  'shop.xsd':
    xsd(`<xs:attribute name="wide" type="xs:boolean"><xs:annotation><xs:documentation>Fills it</xs:documentation></xs:annotation></xs:attribute>
    <xs:complexType name="Pet" abstract="true"/>
    <xs:complexType name="Cat"><xs:complexContent><xs:extension base="Pet"/></xs:complexContent></xs:complexType>
    <xs:element name="r"><xs:complexType><xs:choice maxOccurs="99">
      ${many(
        'shop',
        `<xs:sequence>${many('item', attributes('code int', 'label ID'))}${many('sale', attributes('of int', 'see IDREFS'))}
          <xs:element name="best" type="xs:IDREF" minOccurs="0"/></xs:sequence>`,
        `<xs:key name="k"><xs:selector xpath="item"/><xs:field xpath="@code"/></xs:key>
         <xs:keyref name="f" refer="k"><xs:selector xpath="sale"/><xs:field xpath="@of"/></xs:keyref>`,
      )}
      ${many('open', '<xs:sequence><xs:element name="head"/><xs:any processContents="lax" minOccurs="0"/></xs:sequence><xs:anyAttribute processContents="lax"/>')}
      <xs:element name="pet" type="Pet"/><xs:element name="n" type="xs:int" nillable="true"/>
    </xs:choice></xs:complexType></xs:element>`),
  'open.rnc':
    'element r { element open { attribute * { text }*, element head { empty }, (element a { empty } | element * - a { text })? }*, element to { attribute key { xsd:ID }?, attribute at { xsd:IDREF }? }* }',
  'ids.dtd': '<!ELEMENT r (to*)><!ELEMENT to EMPTY><!ATTLIST to key ID #IMPLIED at IDREF #IMPLIED>',
  'more/a b.xsd': xsd('', 'urn:listed'),
  'more/part.xml': '<part xmlns:own="urn:used"/>',
  'catalog.xml': catalog(
    '<uri name="urn:catalogued" uri="more/a%20b.xsd"/><uri name="http://h.example/s.xsd" uri="shop.xsd"/>',
  ),
  'xylem.json': '{ "catalogs": ["catalog.xml"] }',
};

describe('completion', () => {
  let client: Client;
  let folder: string;
  let count = 0;
  before(async () => {
    folder = folderWith(FILES);
    const rootUri = URI.file(folder).toString();
    client = await Client.start({ rootUri, workspaceFolders: [{ uri: rootUri, name: 'project' }] });
  });
  after(() => client.stop());

  async function ask(source: string, name = `${++count}.xml`) {
    const { uri, at } = client.open(source, URI.file(join(folder, name)).toString());
    const { items } = await client.request('textDocument/completion', at);
    const accept = (label: string) => {
      const { textEdit, additionalTextEdits = [] } = items.find((item) => item.label === label);
      const newText = textEdit.newText.replace(/\$\d|\$\{\d[:|](.*?)\|?\}/g, '$1');
      return client.applied(uri, [{ ...textEdit, newText }, ...additionalTextEdits]);
    };
    const labels = items.filter(({ label }) => !/^(?:<|xmlns$)/.test(label)).map(({ label }) => label);
    return { at, labels, accept };
  }
  const offers = async (source: string, labels: string[]) =>
    assert.deepEqual((await ask(source)).labels, labels, source);
  const by = (schema: string, content: string) => `<?xml-model href="${schema}"?><r>${content}</r>`;
  const shop = (content: string) => by('shop.xsd', content);

  it('offers xsi:type and xsi:nil where they apply', async () => {
    await offers(shop('<pet ‸/>'), ['xsi:type']);
    await offers(shop('<n ‸/>'), ['xsi:nil']);
    await offers(shop('<shop ‸/>'), []);
    assert.ok((await ask(shop('<‸'))).accept('pet').endsWith(`<r ${XSI}><pet xsi:type="Cat"/></r>`));
  });

  it('offers what a wildcard admits, with values and hover', async () => {
    await offers(shop('<open mine="1"/><open ‸/>'), ['mine', 'wide', 'xml:lang', 'xml:space', 'xml:base', 'xml:id']);
    await offers(shop('<open wide="‸"/>'), ['true', 'false']);
    const { at } = await ask(shop('<open wi‸de="true"/>'));
    assert.match((await client.request('textDocument/hover', at)).contents.value, /Fills it/);
    await offers(by('open.rnc', '<open mine="1"/><open ‸/>'), ['mine']);
  });

  it('offers the elements used under a wildcard only where that may come', async () => {
    for (const [schema, declared] of [
      ['shop.xsd', 'r'],
      ['open.rnc', 'a'],
    ]) {
      const used = '<open><head/><depth/></open>';
      await offers(by(schema, `${used}<open><‸</open>`), ['head']);
      assert.deepEqual(
        (await ask(by(schema, `${used}<open><head/><‸</open>`))).labels.filter((label) => label !== 'head'),
        ['depth', declared],
      );
    }
  });

  it('offers the keys of the scope, and ids whatever their attribute is called', async () => {
    const shops = (rest: string) =>
      shop(`<shop><item code="1" label="x"/></shop><shop><item code="2" label="y"/><item code="3"/>${rest}</shop>`);
    await offers(shops('<sale of="‸"/>'), ['2', '3']);
    await offers(shops('<best>‸</best>'), ['x', 'y']);
    assert.match((await ask(shops('<sale see="x ‸"/>'))).accept('y'), /see="x y"/);
    for (const schema of ['open.rnc', 'ids.dtd']) await offers(by(schema, '<to at="‸"/><to key="k"/>'), ['k']);
  });

  it('offers the files that a link may name', async () => {
    await offers('<?xml-model href="‸"?><r/>', ['ids.dtd', 'open.rnc', 'shop.xsd', 'more']);
    await offers('<!DOCTYPE r SYSTEM "‸"><r/>', ['ids.dtd', 'more']);
    await offers(`<r ${XSI} xsi:noNamespaceSchemaLocation="./‸"/>`, ['shop.xsd', 'more']);
    await offers('<include xmlns="http://www.w3.org/2001/XInclude" xml:base="more/" href="‸"/>', [
      'a b.xsd',
      'part.xml',
    ]);
    const { accept } = await ask(`<r ${XSI} xsi:schemaLocation="urn:a\n more/x‸.xsd urn:b b.xsd"/>`);
    assert.match(accept('a b.xsd'), /"urn:a\n more\/a%20b.xsd urn:b/);
    await offers('<?xml-model href="missing/‸"?><r/>', []);
  });

  it('offers the namespaces of the catalogs and of the project', async () => {
    const { labels } = await ask('<r xmlns="‸"/>');
    assert.deepEqual(labels.slice(0, 2), ['urn:catalogued', 'urn:listed']);
    assert.ok(!labels.includes('http://h.example/s.xsd'));
    assert.equal((await ask('<r xmlns:own="‸"/>')).labels[0], 'urn:used');
    assert.equal((await ask(`<r xmlns="urn:mine" ${XSI} xsi:schemaLocation="‸"/>`)).labels[0], 'urn:mine');
  });

  it("offers the root's likeliest namespace first", async () => {
    assert.equal((await ask('<LinearLayout ‸/>')).labels[0], 'xmlns:android');
    assert.equal((await ask('<r ‸><xi:include href="a"/></r>')).labels[0], 'xmlns:xi');
    assert.equal((await ask('<svg xmlns="‸"/>')).labels[0], 'http://www.w3.org/2000/svg');
  });

  it('starts an empty file with a skeleton that is valid', async () => {
    const written = {};
    for (const name of ['new.xsd', 'new.xsl', 'new.rng', 'new.sch', 'new.svg', 'pom.xml']) {
      const texts = [];
      for (const [i, source] of ['‸', '<‸', '<?xml version="1.0" encoding="UTF-8"?>\n<s‸'].entries()) {
        const { labels, accept } = await ask(source, `${i}/${name}`);
        texts.push(accept(labels[0]));
      }
      assert.equal(new Set(texts).size, 1, texts.join('\n'));
      written[name] = texts[0];
    }
    const { status, stdout } = xylem(folderWith(written), ['check', ...Object.keys(written)]);
    assert.equal(status, 0, stdout);
    assert.ok(!(await ask('<a/>‸', 'full.xsd')).labels.some((label) => label.startsWith('New')));
  });
});
