// The library against its peers, in one process.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { DOMParser } from '@xmldom/xmldom';
import { Parser as Saxen } from 'saxen';
import { SaxesParser } from 'saxes';
import xmlFormatter from 'xml-formatter';
import { orders } from './documents';
import { atMost, CLI, faster, heading, note, race } from './measure';

const load = createRequire(join(__dirname, 'library.ts'));
const { check, format, parse, parseDocument, XmlStreamReader } = load(join(dirname(CLI), 'index.js'));

// Each reader resolves namespaces, and adds up the lengths of element names and text, so that it has to make them.
function readWithXylem(text) {
  const reader = new XmlStreamReader(text);
  let sum = 0;
  while (!reader.atEnd) {
    const type = reader.readNext();
    if (type === 'StartElement') sum += reader.name.length + reader.namespaceUri.length;
    else if (type === 'Characters') sum += reader.text.length;
  }
  assert.ok(!reader.hasError);
  return sum;
}

function readWithSaxes(text) {
  const parser = new SaxesParser({ xmlns: true });
  let sum = 0;
  parser.on('opentag', (tag) => (sum += tag.local.length + tag.uri.length));
  parser.on('text', (data) => (sum += data.length));
  parser.write(text).close();
  return sum;
}

function readWithSaxen(text) {
  const parser = new Saxen().ns({});
  let sum = 0;
  parser.on('openTag', (name) => (sum += name.length));
  parser.on('text', (data, decode) => (sum += decode(data).length));
  parser.parse(text);
  return sum;
}

function bareLoop(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (sum + text.charCodeAt(i)) | 0;
  return sum;
}

const fail = (level, message) => assert.notEqual(level, 'fatalError', message);
const withXmldom = (text) => new DOMParser({ onError: fail }).parseFromString(text, 'text/xml');
const withXmlFormatter = (text) => xmlFormatter(text, { indentation: '  ', collapseContent: true });

async function withPrettier(text) {
  const options = {
    parser: 'xml',
    plugins: [load.resolve('@prettier/plugin-xml')],
    xmlWhitespaceSensitivity: 'preserve',
  };
  return load('prettier').format(text, options);
}

/** On the texts that the peer can take at all. */
async function compare(label, texts, ours, theirs, target, rounds = 7) {
  const taken = [];
  for (const text of texts)
    await (async () => theirs(text))().then(
      () => taken.push(text),
      () => {},
    );
  const over = (use) => async () => {
    for (const text of taken) await use(text);
  };
  const times = await race([over(ours), over(theirs)], rounds);
  faster(label + (taken.length < texts.length ? ` (${taken.length} of ${texts.length} files)` : ''), ...times, target);
}

async function readers({ title, texts }) {
  heading(`Reading: ${title}`);
  await compare('XmlStreamReader, times as fast as saxes', texts, readWithXylem, readWithSaxes, 3);
  await compare('XmlStreamReader, times as fast as saxen', texts, readWithXylem, readWithSaxen, 1);
  const [reader, loop] = await race([() => texts.forEach(readWithXylem), () => texts.forEach(bareLoop)], 7);
  note(
    'XmlStreamReader, share of the speed of a charCodeAt loop',
    `${((100 * loop) / reader).toFixed(0).padStart(7)}%`,
  );
}

async function builders({ title, texts, textsForPrettier }) {
  heading(`Building and formatting: ${title}`);
  await compare('parseDocument, times as fast as @xmldom/xmldom', texts, parseDocument, withXmldom, 5, 3);
  await compare('format, times as fast as xml-formatter', texts, format, withXmlFormatter, 10, 3);
  await compare('format, times as fast as @prettier/plugin-xml', textsForPrettier, format, withPrettier, 50, 5);
}

/** The files of a folder that are well-formed UTF-8. */
function readCorpus(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => new TextDecoder().decode(readFileSync(join(entry.parentPath, entry.name))))
    .filter((text) => !text.includes('\ufffd') && ![...new XmlStreamReader(text)].includes('Invalid'));
}

export async function benchLibrary(corpus) {
  const sets = [
    { title: 'a generated document of 10 MB (1 MB for Prettier)', texts: [orders(10)], textsForPrettier: [orders(1)] },
  ];
  if (corpus !== undefined) {
    const texts = readCorpus(corpus);
    const textsForPrettier = texts.filter((text) => text.length <= 100_000);
    sets.push({ title: `${texts.length} real files (those up to 100 kB for Prettier)`, texts, textsForPrettier });
  }
  // Readers first: the engine optimises the scanner for its callers, and each peer's parser has only one.
  for (const set of sets) await readers(set);
  for (const set of sets) await builders(set);
}

export async function benchScaling() {
  heading('The cost of ten times the input: 30 MB against 3 MB');
  const [small, large] = [orders(3), orders(30)];
  const uses = {
    'parse and check': (text) => check(parse(text)),
    format,
    XmlStreamReader: readWithXylem,
    parseDocument,
  };
  for (const [name, use] of Object.entries(uses))
    atMost(name, ...(await race([() => use(large), () => use(small)], 3)));
}

/** In a process of its own, since its peak memory is the figure. */
export function benchStream() {
  heading('XmlStreamReader on a stream');
  execFileSync(process.execPath, [join(__dirname, 'stream-memory.mjs')], { stdio: 'inherit' });
}
