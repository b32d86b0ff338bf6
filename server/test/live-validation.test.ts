import assert from 'node:assert/strict';
import { Project } from './project/binding-support';
import { Client } from './support/client';

const FILES = {
  'kit.rnc': 'element kit { element lamp { attribute id { xsd:ID }, attribute like { xsd:IDREF }?, xsd:int }* }',
  'kit.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="lamp">
    <assert test="not(starts-with(., '13'))">Unlucky.</assert></rule></pattern></schema>`,
};
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

describe('validation while typing', () => {
  let project: Project;
  let client: Client;
  beforeEach(async () => {
    project = new Project(FILES);
    client = await Client.start({ rootUri: project.uri('') });
  });
  afterEach(() => client.stop());
  const finalOf = async (uri) => (await client.request('textDocument/diagnostic', { textDocument: { uri } })).items;

  it('tells what the grammar finds before Schematron has started', async () => {
    const text = '<?xml-model href="kit.rnc"?><?xml-model href="kit.sch"?><kit><lamp id="a">1</lamp></kit>';
    const { uri } = client.open(text, project.uri('kit.xml'));
    assert.deepEqual(await client.diagnostics(uri), []);
    client.replace(uri, '>1<', '>13x<');
    assert.deepEqual(codesOf(await client.diagnostics(uri, (found) => found.length > 0)), ['invalid-value']);
    assert.deepEqual(codesOf(await client.diagnostics(uri, (found) => found.length > 1)).sort(), [
      'failed-rule',
      'invalid-value',
    ]);
  });

  for (const errors of [1, 30]) {
    it(`ends with what a newly opened document has, among ${errors} errors in a large one`, async () => {
      const lamp = (n) => `<lamp id="n${n}" like="n${n >> 1}">${n % (3000 / errors) === 7 ? 'bad' : n}</lamp>\n`;
      let text = `<?xml-model href="kit.rnc"?>\n<kit>\n${Array.from({ length: 3000 }, (_, n) => lamp(n)).join('')}</kit>`;
      const { uri } = client.open(text, project.uri('typed.xml'));
      assert.equal((await finalOf(uri)).length, errors);
      const edits = [
        ['>1500<', '>1500x<'],
        ['id="n1200"', 'id="n2900"'],
        ['>bad<', '>\n7<'],
      ];
      for (const [before, after] of edits) {
        client.replace(uri, before, after);
        text = text.replace(before, after);
        await client.diagnostics(uri);
      }
      const typed = JSON.stringify(await finalOf(uri));
      const fresh = await finalOf(client.open(text, project.uri('fresh.xml')).uri);
      assert.equal(fresh.length, errors + 3);
      assert.equal(typed.replaceAll('typed.xml', 'fresh.xml'), JSON.stringify(fresh));
    });
  }
});
