import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { decodeXml } from '../../../shared-parser/src/encoding/decode';
import { finish } from '../../../shared-parser/src/task';
import { formatFile } from '../../src/features/format';
import { rewriteBytes } from '../../src/host/node/rewrite-bytes';
import { rewriteFile } from '../../src/host/node/rewrite-file';
import { DEFAULT_SETTINGS } from '../../src/settings/settings';
import { documentOf } from '../features/editing-support';
import { CLI } from '../support/client';
import { folderWith } from '../support/files';

describe('rewriting bytes', () => {
  function formatted(bytes: Buffer, some = {}) {
    const decoded = decodeXml(bytes);
    const document = documentOf(decoded.text, { format: { ...DEFAULT_SETTINGS.format, ...some } });
    return Buffer.from(rewriteBytes(bytes, decoded, finish(formatFile(document)).changes));
  }
  /** `body` holds bytes, one to a character. */
  const declared = (encoding: string, body: string) =>
    Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>\n${body}`, 'latin1');

  it('keeps a Unicode encoding and its byte order mark', () => {
    const encoders = [
      (text: string) => Buffer.from(text),
      (text: string) => Buffer.from(text, 'utf16le'),
      (text: string) => Buffer.from(text, 'utf16le').swap16(),
    ];
    for (const encode of encoders) {
      assert.deepEqual(formatted(encode('\ufeff<é  x="€😀"><b/></é >')), encode('\ufeff<é x="€😀">\n  <b/>\n</é>'));
    }
  });

  const spellings = [
    ['windows-1252', '\x80\xe9'],
    ['Shift_JIS', '\x87\x90\x81\xe0\xfa\x5c\xed\x40'],
    ['Big5', '\xa2\xcc\xa4\x51'],
    ['GB18030', '\x94\x39\xfc\x36\xb0\xa1'],
    ['ISO-2022-JP', '\x1b$B0!\x1b(B'],
  ];
  for (const [encoding, word] of spellings) {
    it(`keeps the very bytes of ${encoding}`, () => {
      const result = formatted(declared(encoding, `<a  x='${word}'><b>${word}</b><c/></a>`), { quotes: 'double' });
      assert.deepEqual(result, declared(encoding, `<a x="${word}">\n  <b>${word}</b>\n  <c/>\n</a>`));
    });
  }

  it('encodes a name that it adds', () =>
    assert.deepEqual(
      formatted(declared('Shift_JIS', '<\x88\x9f/>'), { emptyElements: 'expand' }),
      declared('Shift_JIS', '<\x88\x9f></\x88\x9f>'),
    ));

  it('refuses what the encoding cannot hold', () => {
    const bytes = declared('Shift_JIS', '<\x88\x9f/>');
    assert.throws(() => rewriteBytes(bytes, decodeXml(bytes), [{ start: 0, end: 0, text: '😀' }]), /cannot be written/);
  });
});

describe('rewriting a file', () => {
  const [OLD, NEW] = [Buffer.from('<a><b/></a>'), Buffer.from('new')];
  const onPosix = process.platform === 'win32' ? it.skip : it;
  let folder: string, file: string;
  beforeEach(() => (file = join((folder = folderWith({ 'a.xml': '<a><b/></a>' })), 'a.xml')));
  const contents = () =>
    Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));

  onPosix('replaces it whole, with its mode and owner', () => {
    if (process.getuid!() === 0) fs.chownSync(file, 1234, 2345);
    fs.chmodSync(file, 0o751);
    const before = fs.statSync(file);
    rewriteFile(file, NEW, OLD);
    const after = fs.statSync(file);
    assert.deepEqual([after.mode, after.uid, after.gid], [before.mode, before.uid, before.gid]);
    assert.notEqual(after.ino, before.ino);
    assert.deepEqual(contents(), { 'a.xml': 'new' });
  });

  onPosix('writes through a symbolic link', () => {
    fs.symlinkSync('a.xml', join(folder, 'link.xml'));
    rewriteFile(join(folder, 'link.xml'), NEW, OLD);
    assert.ok(fs.lstatSync(join(folder, 'link.xml')).isSymbolicLink());
    assert.deepEqual(contents(), { 'a.xml': 'new', 'link.xml': 'new' });
  });

  it('leaves a save that was made since the file was read, even one of the same size and time', () => {
    const { atime, mtime } = fs.statSync(file);
    fs.writeFileSync(file, '<a><c/></a>');
    fs.utimesSync(file, atime, mtime);
    assert.throws(() => rewriteFile(file, NEW, OLD), /changed while Xylem was working on it/);
    assert.deepEqual(contents(), { 'a.xml': '<a><c/></a>' });
  });

  for (const [name, ...args] of [
    ['its own access control list', '-m', 'u:1234:rw,g::-', 'a.xml'],
    ['its access in a folder that hands a list down', '-d', '-m', 'u:1234:rw', '.'],
  ]) {
    it(`keeps ${name}, whether it grows or shrinks`, function () {
      if (spawnSync('setfacl', args, { cwd: folder }).status !== 0) this.skip();
      const access = () => spawnSync('getfacl', ['-n', 'a.xml'], { cwd: folder, encoding: 'utf8' }).stdout;
      const before = access();
      assert.match(before, /group::/);
      rewriteFile(file, NEW, OLD);
      assert.deepEqual([access(), contents()], [before, { 'a.xml': 'new' }]);
      rewriteFile(file, OLD, NEW);
      assert.deepEqual([access(), contents()], [before, { 'a.xml': '<a><b/></a>' }]);
    });
  }

  it('leaves a read-only file, and what is no file', () => {
    fs.chmodSync(file, 0o444);
    assert.throws(() => rewriteFile(file, NEW, OLD), /read-only/);
    assert.throws(() => rewriteFile(folder, NEW, OLD), /not a regular file/);
    assert.deepEqual(contents(), { 'a.xml': '<a><b/></a>' });
  });

  onPosix('leaves the old file and nothing else when there is no room', () => {
    const command = ['-c', 'ulimit -f 0 && exec "$@"', 'sh', process.execPath, CLI, 'format', '--write', 'a.xml'];
    const { status, stderr } = spawnSync('sh', command, { cwd: folder, encoding: 'utf8' });
    assert.match(stderr, /could not be written, so the file is unchanged/);
    assert.equal(status, 2);
    assert.deepEqual(contents(), { 'a.xml': '<a><b/></a>' });
  });
});
