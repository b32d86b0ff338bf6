// What the index of the project gives.
import assert from 'node:assert/strict';
import { eventually } from '../harness';
import type { Workbench } from '../workbench';

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:lamps" elementFormDefault="qualified">
  <xs:element name="lamp"><xs:complexType><xs:sequence><xs:element name="wick"/></xs:sequence></xs:complexType></xs:element>
</xs:schema>
`;

export const projectChecks = {
  async 'a schema of the project is found'(code: Workbench) {
    await code.write('lamps.xsd', SCHEMA);
    await code.create('<lamp xmlns="urn:lamps">‸</lamp>\n');
    await code.goTo(1, 3);
    await code.hover(/lamps\.xsd was found in the project/);
  },

  async 'Check Workspace reports on a file that is not open'(code: Workbench) {
    await code.write('never-opened.xml', '<unopened>\n');
    await code.create('<a/>‸');
    await code.command('Xylem: Check Workspace');
    await eventually(async () =>
      assert.match(await code.shown('.notifications-toasts'), /Checked \d+ XML files?: \d+ error/),
    );
    await eventually(async () => assert.match(await code.shown('.markers-panel'), /never-opened\.xml.*<unopened>/s));
    await code.screenshot('check workspace');
  },
};
