// What the command line does to files and pipes, and the recipes of its manual.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from './support/client';
import { folderWith, xylem } from './support/files';

const [UNTIDY, TIDY] = ['<a><b/></a>\n', '<a>\n  <b/>\n</a>\n'];
const onPosix = process.platform === 'win32' ? it.skip : it;
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const root = join(__dirname, '../..');

describe('xylem format --write', () => {
  onPosix('passes over a link that leaves the folder, unless it is named', () => {
    const folder = folderWith({ 'out.xml': UNTIDY, 'p/in.txt': UNTIDY, 'p/node_modules/m.xml': UNTIDY });
    const project = join(folder, 'p');
    symlinkSync('../out.xml', join(project, 'out.xml'));
    symlinkSync('node_modules/m.xml', join(project, 'm.xml'));
    symlinkSync('in.txt', join(project, 'in.xml'));
    for (const args of [['--write'], ['--write', '*.xml'], ['--check']]) {
      const { status, stderr } = xylem(project, ['format', ...args]);
      assert.match(stderr, /m\.xml: Passed over.*\n.*out\.xml: Passed over/);
      assert.equal(status, 0);
    }
    assert.deepEqual(
      ['out.xml', 'm.xml', 'in.txt'].map((name) => read(project, name)),
      [UNTIDY, UNTIDY, TIDY],
    );
    xylem(project, ['format', '--write', 'out.xml']);
    assert.equal(read(folder, 'out.xml'), TIDY);
  });

  it('does every file when nobody reads its output', async () => {
    const folder = folderWith(Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`${i}.xml`, UNTIDY])));
    const child = spawn(process.execPath, [CLI, 'format', '--write'], { cwd: folder });
    child.stdout.destroy();
    child.stderr.destroy();
    assert.deepEqual(await once(child, 'exit'), [0, null]);
    assert.deepEqual(new Set(readdirSync(folder).map((name) => read(folder, name))), new Set([TIDY]));
  });
});

describe('output to a file that has room for only a part', () => {
  for (const args of [
    ['format', 'a.xml'],
    ['check', '--reporter', 'json', 'bad.xml'],
  ]) {
    onPosix(`fails ${args[0]}`, () => {
      const folder = folderWith({
        'a.xml': `<a>${'<b/>'.repeat(2000)}</a>`,
        'bad.xml': `<a>${'<b>& </b>'.repeat(50)}</a>`,
      });
      const command = ['-c', 'ulimit -f 1 && exec "$@" > out', 'sh', process.execPath, CLI, ...args];
      const { status, stderr } = spawnSync('sh', command, { cwd: folder, encoding: 'utf8' });
      assert.match(stderr, /Cannot write the output: File too large/);
      assert.equal(status, 2);
    });
  }
});

describe('annotations for GitHub', () => {
  it('count paths from the checkout, and give the place in their text', () => {
    const folder = folderWith({ 'sub/a.xml': '<a>\n & </a>' });
    const env = { GITHUB_WORKSPACE: folder };
    for (const path of ['.', './a.xml', join(folder, 'sub/a.xml')]) {
      const { stdout } = xylem(join(folder, 'sub'), ['check', '--reporter', 'github', path], { env });
      assert.match(stdout, /^::error file=sub\/a\.xml,line=2,.*::sub\/a\.xml:2:2: A plain &/);
    }
  });
});

describe('the manual', () => {
  it('never has npx fetch a package', () => {
    const pages = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
    for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)])
      assert.doesNotMatch(read(root, page), /npx (?!--no )/, page);
  });

  onPosix('has a hook that judges what is staged', function () {
    const hook = /```sh\n(#!\/bin\/sh\n.*?)```/s.exec(read(root, 'docs/cli.md'))![1];
    const folder = folderWith({ 'package.json': '{}' });
    const env = {
      PATH: process.env.PATH,
      HOME: folder,
      npm_config_offline: 'true',
      npm_config_update_notifier: 'false',
    };
    const run = (command: string, ...args: string[]) =>
      spawnSync(command, args, { cwd: folder, env, encoding: 'utf8' });
    if (run('git', 'init').status !== 0) this.skip();
    mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
    symlinkSync(CLI, join(folder, 'node_modules/.bin/xylem'));
    const judge = (staged: string, unstaged: string) => {
      writeFileSync(join(folder, '-a b.xml'), staged);
      run('git', 'add', '--', '-a b.xml');
      writeFileSync(join(folder, '-a b.xml'), unstaged);
      const { status, stdout } = run('sh', '-c', hook);
      return [status === 0, stdout.split(/[:\n]/)[0]];
    };
    assert.equal(run('sh', '-c', hook).status, 0);
    assert.deepEqual(judge('<a>', TIDY), [false, '-a b.xml']);
    assert.deepEqual(judge(UNTIDY, TIDY), [false, '-a b.xml']);
    assert.deepEqual(judge(TIDY, '<a>'), [true, '']);
  });
});
