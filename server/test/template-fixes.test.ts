import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, xylem } from './support/files';

describe('check --fix beside a placeholder that is not in the settings', () => {
  it('leaves the template as it is, and mends the same slip elsewhere', () => {
    const template = '<x a="1" {% if b %}b="2"{% endif %}/>';
    const folder = folderWith({ 'template.xml': template, 'plain.xml': '<x a="1"b="2"/>' });
    xylem(folder, ['check', '--fix']);
    assert.equal(readFileSync(join(folder, 'template.xml'), 'utf8'), template);
    assert.equal(readFileSync(join(folder, 'plain.xml'), 'utf8'), '<x a="1" b="2"/>');
  });
});
