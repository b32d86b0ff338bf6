import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { readRedHatLayer } from '../../src/settings/layer';
import { resolveSettings } from '../../src/settings/resolve';
import { folderWith, xylem } from '../support/files';
import { catalog, Project, xsd } from './binding-support';

const DOCUMENT = '<n xmlns="urn:a">x</n>';

describe('a catalog that cannot be used', () => {
  it('is named in the editor until it is there', () => {
    const project = new Project({ 's.xsd': xsd('<xs:element name="n" type="xs:int"/>', 'urn:a') });
    project.with({ catalogs: [project.uri('c.xml')] });
    const [{ message }] = project.finds('<«n» xmlns="urn:a">x</n>', 'warning unreadable-catalog');
    assert.match(message, /c\.xml cannot be read: there is no such file/);
    writeFileSync(project.path('c.xml'), catalog('<uri name="urn:a" uri="s.xsd"/>'));
    assert.deepEqual(project.service.invalidate(project.uri('c.xml')), [project.uri('test.xml')]);
    project.finds('<n xmlns="urn:a">«x»</n>', 'invalid-value');
  });

  it('fails a check, and is named once', () => {
    const folder = folderWith({
      'xylem.json': '{ "catalogs": ["catalgo.xml"] }',
      'a.xml': DOCUMENT,
      'b.xml': DOCUMENT,
    });
    const { status, stdout, stderr } = xylem(folder, ['check']);
    assert.deepEqual([status, stdout, stderr.match(/catalgo\.xml/g)?.length], [2, '', 1]);
    assert.equal(xylem(folder, ['check', '--no-validate']).status, 0);
  });

  it('may be a file that is no catalog', () => {
    const { status, stderr } = xylem(folderWith({ 'a.xml': DOCUMENT }), ['check', '--catalog', 'a.xml']);
    assert.match(stderr, /a\.xml cannot be read: its root element is not an OASIS <catalog>/);
    assert.equal(status, 2);
  });

  it('is named without failing a check if only another catalog refers to it', () => {
    const folder = folderWith({ 'c.xml': catalog('<nextCatalog catalog="c.xml"/><nextCatalog catalog="gone.xml"/>') });
    const { status, stderr } = xylem(folder, ['check', '--catalog', 'c.xml']);
    assert.match(stderr, /gone\.xml cannot be read.* in .*c\.xml/);
    assert.equal(status, 0);
  });
});

describe("a wrong entry in the settings of Red Hat's extension", () => {
  it('is named, and the others count', () => {
    const fileAssociations = [{ pattern: 'b.xml' }, { pattern: 'a.xml', systemId: 's.xsd' }];
    const layer = readRedHatLayer({ fileAssociations, catalogs: ['', 'c.xml'] }, 'file:///p');
    const { schemas, catalogs } = resolveSettings([layer], 'file:///p/a.xml');
    assert.deepEqual([schemas.map(({ schema }) => schema), catalogs], [['file:///p/s.xsd'], ['file:///p/c.xml']]);
    assert.match(
      layer.mistakes.join('\n'),
      /^xml\.fileAssociations\[0\] needs "systemId"\.\nxml\.catalogs\[0\] must be/,
    );
  });
});
