// What the index of a project costs.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { orders } from './documents';
import { atMost, CLI, heading, race, scratchFolder } from './measure';

const DOCUMENTS = {
  'needs no index': '<a/>',
  'looks for a schema': '<a xmlns="urn:unknown"/>',
  'looks for its whole': '<a>&unknown;</a>',
};

export async function benchProject() {
  heading('One file in a project of 5,000 documents and 100 schemas, against the same file alone');
  const [project, alone] = [scratchFolder(), scratchFolder()];
  const text = orders(0.01);
  for (let i = 0; i < 100; i++) {
    const folder = join(project, String(i));
    mkdirSync(folder);
    copyFileSync(join(__dirname, 'orders.xsd'), join(folder, 'orders.xsd'));
    for (let j = 0; j < 50; j++) writeFileSync(join(folder, `${j}.xml`), text);
  }
  for (const [label, document] of Object.entries(DOCUMENTS)) {
    const contenders = [project, alone].map((cwd) => {
      writeFileSync(join(cwd, 'one.xml'), document);
      return () => spawnSync(process.execPath, [CLI, 'check', 'one.xml'], { cwd, stdio: 'ignore' });
    });
    atMost(
      `check of a file that ${label}`,
      ...(await race(contenders, 3)),
      label === 'needs no index' ? 1.1 : undefined,
    );
  }
}
