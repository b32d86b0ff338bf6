// Which files a folder stands for. Git itself is the judge, where it is installed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { URI } from 'vscode-uri';
import { diskFiles } from '../src/host/node/disk-files';
import { filesBelow } from '../src/project/files/walk';
import { folderWith, xylem } from './support/files';

const withGit = spawnSync('git', ['--version']).status === 0 ? it : it.skip;
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '<a/>']));

function write(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text as string);
  }
}

function user(files = {}) {
  const home = folderWith(files);
  const variables = { PATH: process.env.PATH, HOME: home, GIT_CONFIG_NOSYSTEM: '1' };
  const git = (cwd, ...args) => {
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.org'];
    const { status, stdout, stderr } = spawnSync('git', [...identity, ...args], {
      cwd,
      env: variables,
      encoding: 'utf8',
    });
    assert.equal(status, 0, stderr);
    return stdout;
  };
  const ours = async (folder, options = {}) => {
    const host = { files: diskFiles, environment: { variables, home, catalogs: [] } };
    const paths = [];
    for await (const { path } of filesBelow(host, URI.file(folder).toString(), options)) paths.push(path);
    return paths.sort();
  };
  const agree = async (folder, note?) => {
    const listed = git(folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    const paths = await ours(folder);
    assert.deepEqual(paths, listed.filter(Boolean).sort(), note);
    return paths;
  };
  return { git, ours, agree };
}

describe('choosing files as git does', () => {
  withGit('agrees on generated repositories', async () => {
    let seed = 7;
    const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
    const FOLDERS = ['', 'a/', 'b/', 'a/b/', 'a/out/', 'b/a/', 'a/b/out/', 'out/', 'é [1]/', 'é [1]/out/'];
    const NAMES = ['x.xml', 'y.gen.xml', 'Z.xml', '#1.xml'];
    const PATTERNS =
      String.raw`* */ *.xml *.gen.xml out out/ /out out/* out/** **/out a/b a/**/x.xml /x.xml b/ b/* z.xml [xy]* ?.xml \#1.xml é* */out/ **/b/**`.split(
        ' ',
      );
    const rules = () =>
      Array.from({ length: pick([1, 2, 3]) }, () => pick(['', '', '!']) + pick(PATTERNS)).join(pick(['\n', '\r\n']));
    const paths = FOLDERS.flatMap((folder) => NAMES.map((name) => folder + name));
    const { git, agree } = user();
    const folder = folderWith(empty(...paths));
    git(folder, 'init', '-q');
    git(folder, '--literal-pathspecs', 'add', pick(paths), pick(paths), pick(paths));
    const sizes = new Set();
    for (let round = 0; round < 60; round++) {
      const places = ['.git/info/exclude', ...['', 'a/', 'a/b/', 'b/', 'é [1]/'].map((at) => `${at}.gitignore`)];
      const files = Object.fromEntries(places.map((path) => [path, pick(['', rules(), rules()])]));
      write(folder, files);
      sizes.add((await agree(folder, JSON.stringify(files))).length);
    }
    assert.ok(sizes.size > 10);
  });

  const INDEXES = {
    'version 2': [],
    'version 4': ['update-index', '--index-version', '4'],
    'a split index': ['update-index', '--split-index'],
  };
  for (const [name, command] of Object.entries(INDEXES)) {
    for (const hash of ['sha1', 'sha256']) {
      withGit(`keeps tracked files that a pattern matches: ${name}, ${hash}`, async () => {
        const many = Array.from({ length: 70 }, (_, i) => `out/${'long'.repeat(40)}/${i}.xml`);
        const { git, agree } = user();
        const folder = folderWith({ ...empty(...many, 'out/z.xml', 'out/new.xml', 'out/no.xml'), '.gitignore': 'out' });
        git(folder, 'init', '-q', `--object-format=${hash}`);
        git(folder, 'add', '-f', 'out/z.xml', ...many);
        if (command.length > 0) git(folder, ...command);
        git(folder, 'rm', '-q', '--cached', many[68]);
        git(folder, 'add', '-f', '--intent-to-add', 'out/new.xml');
        assert.equal((await agree(folder)).length, 72);
      });
    }
  }

  withGit("reads the user's excludes file, wherever the configuration puts it", async () => {
    const folder = folderWith(empty('a.xml', 'b.xml', 'c.xml'));
    user().git(folder, 'init', '-q');
    assert.deepEqual(await user({ '.config/git/ignore': 'a.xml' }).agree(folder), ['b.xml', 'c.xml']);
    for (const include of ['[include]', `[includeIf "gitdir:${folder.replaceAll('\\', '/')}/"]`]) {
      const { agree } = user({
        '.config/git/ignore': 'a.xml',
        '.gitconfig': `${include}\n\tpath = more\n[includeIf "gitdir:/elsewhere/"]\npath = never`,
        more: '[Core] excludesFile = "~/my #rules" ; a comment',
        never: '[core]\nexcludesFile = none',
        'my #rules': 'b.xml',
      });
      assert.deepEqual(await agree(folder), ['a.xml', 'c.xml']);
    }
  });

  withGit('follows a further work tree to its repository, also from a folder below', async () => {
    const { git, agree } = user();
    const folder = folderWith(empty('main/sub/kept.gen.xml'));
    const [main, tree] = [join(folder, 'main'), join(folder, 'tree')];
    git(main, 'init', '-q');
    git(main, 'add', '.');
    git(main, 'commit', '-qm', 'Start');
    git(main, 'worktree', 'add', '-q', tree);
    write(folder, { 'main/.git/info/exclude': '*.gen.xml', ...empty('tree/sub/a.xml', 'tree/sub/b.gen.xml') });
    assert.deepEqual(await agree(join(tree, 'sub')), ['a.xml', 'kept.gen.xml']);
  });

  it('searches a repository within by its own rules, and names a damaged index', async () => {
    const folder = folderWith({
      ...empty('a.xml', 'in/a.xml', 'in/b.xml', 'gone/c.xml'),
      ...Object.fromEntries(['', 'in/', 'gone/'].map((at) => [`${at}.git/HEAD`, 'ref: refs/heads/main'])),
      '.git/info/exclude': 'a.xml\ngone',
      'in/.git/info/exclude': 'b.xml',
      'in/.git/index': 'DIRC\0\0\0\x02\0\0\0\x09',
    });
    const damaged = [];
    assert.deepEqual(await user().ours(folder, { onDamagedIndex: (uri) => damaged.push(uri) }), ['in/a.xml']);
    assert.deepEqual(damaged, [URI.file(join(folder, 'in/.git/index')).toString()]);
  });
});

describe('the paths of the command line', () => {
  const checked = (folder, ...args) =>
    JSON.parse(xylem(folder, ['check', '--reporter', 'json', ...args], { env: { PATH: '' } }).stdout).map(({ file }) =>
      file.replaceAll('\\', '/'),
    );

  it('leaves out what a !glob matches, in any order', () => {
    const folder = folderWith(empty('a.xml', 'b.t.xml', 'x/c.t.xml', 'x/d.xml', 'y/x/e.xml'));
    assert.deepEqual(checked(folder, '!*.t.xml'), ['a.xml', 'x/d.xml', 'y/x/e.xml']);
    assert.deepEqual(checked(folder, '!./x/', '.', '!a.xml'), ['b.t.xml', 'y/x/e.xml']);
    assert.deepEqual(checked(join(folder, 'y'), '..', '!x', '!*.t.xml'), ['../a.xml']);
  });

  it('knows XML by content where an extension is shared', () => {
    const xml = {
      'a.ts': '\ufeff<?xml version="1.0"?><TS/>',
      'b.ts': '<!DOCTYPE TS><TS/>',
      'c.props': '\n<Project/>',
      'd.props': Buffer.from('\ufeff<!-- c --><Project/>', 'utf16le'),
      'e.launch': '<launch/>',
    };
    const others = { 'f.ts': '<T>(x: T) => x;', 'g.ts': '/// <reference />', 'h.props': 'a=b', 'i.ts': '' };
    assert.deepEqual(checked(folderWith({ ...xml, ...others })), Object.keys(xml));
  });

  it('honours exclude, also for a file that is named, and says so', () => {
    const exclude = ['fixtures', 'gen/**', '!gen/index.xml', '*.t.xml', 'xylem-*'];
    const folder = folderWith({
      ...empty('a.xml', 'gen/b.xml', 'gen/index.xml', 'x/c.t.xml'),
      'x/fixtures/bad.xml': '<a><b></a>',
      'xylem.json': JSON.stringify({ exclude }),
    });
    assert.deepEqual(checked(folder), ['a.xml', 'gen/index.xml']);
    assert.match(xylem(folder, ['check']).stderr, /^Checked 2 files: .* 3 files excluded\.\n$/);
    for (const command of [['check'], ['format', '--write']]) {
      const { status, stderr } = xylem(folder, [...command, 'x/fixtures/bad.xml']);
      assert.match(stderr, /bad\.xml: Passed over.*exclude/);
      assert.equal(status, 0);
    }
    assert.equal(
      xylem(folder, ['format', '--stdin-filepath', 'gen/b.xml'], { input: '<a><b/></a>' }).stdout,
      '<a><b/></a>',
    );
  });
});
