// npm run bench -- [PART…] [--sizes 1,10,100] [--corpus FOLDER] [--languages FOLDER]
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchCode } from './code';
import { benchCommandLine, benchHostile } from './command-line';
import { benchValidationScaling } from './large-files';
import { benchLibrary, benchScaling, benchStream } from './library';
import { benchProject } from './project';
import { benchRelaxNg } from './relaxng';
import { benchSchematron } from './schematron';
import { benchRepository } from './repository';
import { benchMemory, benchServer } from './server';
import { benchValidation } from './validation';
import { benchXPath } from './xpath';

const options = {
  sizes: { type: 'string', default: '1,10,100' },
  corpus: { type: 'string' },
  languages: { type: 'string' },
};
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const sizes = values.sizes.split(',').map(Number);
const inCorpus = (name) => values.corpus && join(values.corpus, name);

const PARTS = {
  server: () => benchServer(sizes),
  validation: () => benchValidation(sizes),
  memory: benchMemory,
  library: () => benchLibrary(inCorpus('real')),
  scaling: benchScaling,
  growth: benchValidationScaling,
  stream: benchStream,
  xpath: benchXPath,
  code: benchCode,
  cli: () => benchCommandLine(Math.max(...sizes), inCorpus('schemas')),
  repository: benchRepository,
  project: benchProject,
  hostile: benchHostile,
  relaxng: () => benchRelaxNg(values.languages && join(values.languages, 'real')),
  schematron: () => benchSchematron(values.languages && join(values.languages, 'real'), inCorpus('schemas')),
};

async function main() {
  const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown) throw new Error(`There is no part ${unknown}. Choose from ${Object.keys(PARTS).join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`);
  for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[part]();
}

void main();
