import assert from 'node:assert/strict';
import { rule, SCH, schema } from '../../../shared-schema/test/schematron/support';
import { catalog, loopback, Project, xsd } from './binding-support';

const ISO = 'http://purl.oclc.org/dsdl/schematron';
const NEEDS_B = rule('a', '<assert id="B" test="b">It needs b.</assert>');
const EMBEDDED = NEEDS_B.replace('<pattern', `<pattern ${SCH}`);
const FILES = {
  'b.sch': schema(NEEDS_B),
  'rules.xml': schema(rule('@x', '<report test="1" flag="warning"/>')),
  'phases.sch': schema(
    `<phase id="none"/><phase id="all"><active pattern="p"/></phase>${NEEDS_B.replace('<pattern', '<pattern id="p"')}`,
  ),
  'lazy.sch': schema(NEEDS_B + rule('c', '<assert test="1 +"/>')),
  'a.xsd': xsd('<xs:element name="a"><xs:complexType/></xs:element>'),
  'embeds.xsd': xsd(`<xs:annotation><xs:appinfo>${EMBEDDED}</xs:appinfo></xs:annotation><xs:element name="a"/>`),
  'embeds.rng': '<grammar xmlns="http://relaxng.org/ns/structure/1.0"><include href="part.rng"/></grammar>',
  'part.rng': `<grammar xmlns="http://relaxng.org/ns/structure/1.0"><start><element name="a">${EMBEDDED}<empty/></element></start></grammar>`,
  'embeds.rnc': `namespace s = "${ISO}"\n[ s:pattern [ s:rule [ context = "a" s:assert [ test = "b" "It needs b." ] ] ] ]\nelement a { empty }`,
};
const model = (href: string, more = '') => `<?xml-model href="${href}" ${more}?>`;

describe('binding Schematron', () => {
  it('puts a finding on its context node, with a link to the assertion', () => {
    const project = new Project(FILES);
    const [{ message, related }] = project.finds(`${model('b.sch')}<«a»/>`, 'failed-rule');
    assert.equal(message, '[B] It needs b.');
    assert.equal(related![0].uri, project.uri('b.sch'));
    assert.equal(FILES['b.sch'].slice(related![0].start, related![0].end), 'assert');
  });

  it('applies several rule sets beside a grammar, each once', () => {
    const project = new Project(FILES);
    project.with({ schemas: [{ schema: project.uri('b.sch') }] });
    project.finds(`${model('b.sch')}${model('a.xsd')}${model('rules.xml')}<«a»/>`, 'failed-rule');
    project.finds(`${model('rules.xml')}<«a» «x="1"»/>`, 'failed-rule', 'warning failed-rule');
    new Project(FILES, { schemas: ['a.xsd', 'b.sch'] }).finds('<«a» «y»=""/>', 'failed-rule', 'unknown-attribute');
  });

  it('goes through catalogs', () => {
    const project = new Project({ ...FILES, 'c.xml': catalog('<uri name="urn:rules" uri="b.sch"/>') });
    project
      .with({ catalogs: [project.uri('c.xml')] })
      .finds(`${model('urn:rules', `schematypens="${ISO}"`)}<«a»/>`, 'failed-rule');
  });

  it('takes the phase from the instruction, and from the settings before that', () => {
    const project = new Project(FILES);
    project.finds(`${model('phases.sch', 'phase="none"')}<a/>`);
    project.finds(`${model('«phases.sch»', 'phase="nome"')}<a/>`, 'unknown-phase');
    project.with({ validation: { enable: true, requireSchema: false, phase: 'all' } });
    project.finds(
      `${model('phases.sch', 'phase="none"')}${model('rules.xml')}<«a» «x=""»/>`,
      'failed-rule',
      'warning failed-rule',
    );
  });

  for (const name of ['embeds.xsd', 'embeds.rng', 'embeds.rnc']) {
    it(`runs the rules in ${name} once, however it is named`, () => {
      const [project, asRules] = [new Project(FILES), model(name, `schematypens="${ISO}"`)];
      for (const prolog of [model(name), asRules, model(name) + asRules])
        project.finds(`${prolog}<«a»/>`, 'failed-rule');
    });
  }

  it('tells once of a broken expression that a document reaches, and checks the rest', () => {
    new Project(FILES).finds(`${model('«lazy.sch»')}<«a»><c/><c/></a>`, 'warning broken-schema', 'failed-rule');
  });

  it('waits until the document is well-formed', () => {
    const found = new Project(FILES).problems(`${model('b.sch')}<a><c></a>`);
    assert.deepEqual(
      found.map(({ code }) => code),
      ['unclosed-element'],
    );
  });

  it('follows the rules as they are edited, and checks a part with the schema that includes it', () => {
    const project = new Project({ 'r.sch': schema('<include href="p.sch"/>'), 'p.sch': `<pattern ${SCH}/>` });
    project.finds(`${model('r.sch')}<a/>`);
    project.findsIn('p.sch', EMBEDDED);
    project.finds(`${model('r.sch')}<«a»/>`, 'failed-rule');
    project.findsIn('p.sch', EMBEDDED.replace('test="b"', 'test="$«b»"'), 'unknown-component');
  });

  it('applies to a schema document too', () => {
    const project = new Project(
      { 'r.sch': schema(rule('xs:element', '<assert test="@type"/>')) },
      { schemas: ['r.sch'] },
    );
    project.findsIn('s.xsd', xsd('<«xs:element» name="a"/>'), 'failed-rule');
  });
});

describe('what Schematron reads', () => {
  const serve = loopback();
  const reading = (address: string) => schema(rule('a', `<report test="document(${address})/*">Read.</report>`));
  const told = (project: Project, href: string) =>
    project
      .problems(`${model(href)}<a/>`)
      .map(({ message }) => message)
      .join('|');

  it('is in the workspace, or beside rules that are outside it', () => {
    const project = new Project({
      'in.sch': reading(`'data/d.xml'`),
      'data/d.xml': '<d/>',
      'out.sch': reading(`'../secret.xml'`),
      '../secret.xml': '<d/>',
      '../rules/near.sch': reading(`'d.xml'`),
      '../rules/far.sch': reading(`'../secret.xml'`),
      '../rules/d.xml': '<d/>',
    });
    for (const href of ['in.sch', '../rules/near.sch']) assert.equal(told(project, href), 'Read.');
    for (const href of ['out.sch', '../rules/far.sch'])
      assert.match(told(project, href), /only files within the workspace/);
  });

  it('is downloaded from an allowed host, if the rules spell its address out', async () => {
    const { url, host, requests, routes } = await serve({
      '/r.sch': schema('<include href="p.sch"/>'),
      '/p.sch': reading(`'d.xml'`),
      '/d.xml': '<d/>',
      '/built.sch': reading(`concat('d.xml?', name())`),
    });
    const project = new Project({ 'd.xml': '<d/>' });
    routes['/local.sch'] = reading(`'${project.uri('d.xml')}'`);
    assert.match(told(project, `${url}/r.sch`), /Allow that host/);
    project.with({ downloads: { allowedHosts: [host] } });
    for (const name of ['r', 'built', 'local']) await project.download(`${model(`${url}/${name}.sch`)}<a/>`);
    assert.equal(told(project, `${url}/r.sch`), 'Read.');
    assert.match(told(project, `${url}/built.sch`), /only if they spell it out/);
    assert.match(told(project, `${url}/local.sch`), /cannot be checked/);
    assert.deepEqual(requests, ['/r.sch', '/p.sch', '/d.xml', '/built.sch', '/local.sch']);
  });
});
