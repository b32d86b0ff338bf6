import { WIDEST_INDENT } from '@xylem/parser/format';
import { normalizeHost } from '@xylem/schema/core';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { VERSION } from '../host/version';
import type { CheckFlags } from './check';
import type { ExpandFlags } from './expand';
import type { FormatFlags } from './format';
import type { InferFlags } from './infer';
import type { QueryFlags } from './query';
import { REPORTER_NAMES } from './reporters';
import { complain, Exit } from './terminal';
import type { VendorFlags } from './vendor';

const PATHS =
  'files, folders (searched for XML files, as git chooses them), globs, !globs to leave out, or - for standard input';
const EXIT_STATUS = `
Exit status:
  0  clean
  1  errors found, or files not formatted
  2  wrong usage, or a file could not be read or written

Settings come from .editorconfig and the nearest xylem.json.`;

const QUERY_HELP = `
The prefixes and the default namespace of each root element apply:
  xylem query '/project/version/text()' pom.xml

Exit status:
  0  something was found
  1  nothing was found
  2  wrong usage, a mistake in the expression, or a file that is unreadable or not well-formed`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function collectHost(value: string, earlier?: string[]): string[] {
  const host = normalizeHost(value);
  if (host === undefined) throw new InvalidArgumentError('Give a host name, such as www.example.org.');
  return collect(host, earlier);
}

function collectBinding(value: string, earlier: [string, string][] = []): [string, string][] {
  const [, prefix, uri] = /^([^\s:=]*)=(.*)$/s.exec(value) ?? [];
  if (uri === undefined || (prefix !== '' && uri === ''))
    throw new InvalidArgumentError('Give PREFIX=URI, or =URI for names without a prefix.');
  return [...earlier, [prefix, uri]];
}

function parseIndent(value: string): number | 'tab' {
  if (value === 'tab') return value;
  if (/^\d+$/.test(value) && Number(value) <= WIDEST_INDENT) return Number(value);
  throw new InvalidArgumentError(`Give a number of spaces from 0 to ${WIDEST_INDENT}, or "tab".`);
}

function createProgram(): Command {
  const program = new Command('xylem')
    .description('Checks, formats and queries XML, and serves editors over the Language Server Protocol.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();

  program
    .command('check')
    .description('report every mistake in XML files, and validate them against their schemas')
    .argument('[path...]', `${PATHS} (default: the working folder)`)
    .addOption(new Option('--reporter <name>', 'how to print the results').choices(REPORTER_NAMES).default('pretty'))
    .option('--quiet', 'print errors only')
    .option('--fix', 'apply the fixes that are sure, and report what is left')
    .option('--schema <file>', 'validate against this schema, in any language; may be repeated', collect)
    .option('--phase <name>', 'check only this phase of Schematron rules, or #ALL')
    .option('--catalog <file>', 'find schemas through this OASIS catalog; may be repeated', collect)
    .addOption(new Option('--no-validate', 'check well-formedness only').conflicts(['schema', 'requireSchema']))
    .option('--require-schema', 'count a file without a schema as an error')
    .addOption(
      new Option('--xsd-version <version>', 'the version of XML Schema; auto is 1.0 unless a schema needs 1.1').choices(
        ['auto', '1.0', '1.1'],
      ),
    )
    .option('--no-namespaces', 'do not apply the rules of Namespaces in XML')
    .option('--allow-host <host>', 'let schemas be downloaded from this host; may be repeated', collectHost)
    .option('--stdin-filepath <name>', 'read standard input, with the settings and schemas of this path')
    .addHelpText('after', EXIT_STATUS)
    .action(async (paths: string[], flags: CheckFlags) => {
      process.exitCode = await (await import('./check.js')).runCheck(paths, flags);
    });

  program
    .command('format')
    .description('indent XML files without changing their data, and print the result')
    .argument('[path...]', PATHS)
    .addOption(new Option('--write', 'replace the files that change').conflicts('check'))
    .option('--check', 'list the files that would change')
    .option('--indent <n|tab>', 'spaces for each level, or tabs (default: those of the file)', parseIndent)
    .option('--stdin-filepath <name>', 'read standard input, with the settings of this path')
    .addHelpText('after', EXIT_STATUS)
    .action(async (paths: string[], flags: FormatFlags) => {
      process.exitCode = await (await import('./format.js')).runFormat(paths, flags);
    });

  program
    .command('query')
    .description('evaluate an XPath 3.1 expression on XML files')
    .argument('<expression>', 'the expression, in quotes')
    .argument('[path...]', `${PATHS} (default: what is piped in, or else the working folder)`)
    .option('--namespace <prefix=uri>', 'bind a prefix; may be repeated', collectBinding)
    .option('--json', 'print each result with its type and range')
    .addHelpText('after', QUERY_HELP)
    .action(async (expression: string, paths: string[], flags: QueryFlags) => {
      process.exitCode = await (await import('./query.js')).runQueryCommand(expression, paths, flags);
    });

  program
    .command('expand')
    .description('print a document with its XIncludes resolved')
    .argument('<file>', 'the document, or - for standard input')
    .option('--catalog <file>', 'find files through this OASIS catalog; may be repeated', collect)
    .option('--allow-host <host>', 'let DTDs be downloaded from this host; may be repeated', collectHost)
    .option('--stdin-filepath <name>', 'read standard input as if it were at this path')
    .action(async (file: string, flags: ExpandFlags) => {
      process.exitCode = await (await import('./expand.js')).runExpand(file, flags);
    });

  program
    .command('infer')
    .description('print a schema that the files satisfy')
    .argument('<path...>', PATHS)
    .addOption(
      new Option('--to <language>', 'the schema language (default: that of --output, or xsd)').choices([
        'xsd',
        'rnc',
        'dtd',
      ]),
    )
    .option('--output <file>', 'write a new file; an XSD gets another beside it for each further namespace')
    .action(async (paths: string[], flags: InferFlags) => {
      process.exitCode = await (await import('./infer.js')).runInfer(paths, flags);
    });

  program
    .command('vendor')
    .description('copy the remote schemas that XML files need into the project, so that checks work offline')
    .argument('[path...]', 'files, folders, globs, or !globs to leave out (default: the working folder)')
    .option('--into <folder>', 'where to put the copies and their catalog', 'schemas/vendor')
    .option('--allow-host <host>', 'let schemas be downloaded from this host; may be repeated', collectHost)
    .action(async (paths: string[], flags: VendorFlags) => {
      process.exitCode = await (await import('./vendor/index.js')).runVendor(paths, flags);
    });

  program
    .command('lsp')
    .description('run the language server')
    .addOption(new Option('--stdio', 'talk over standard input and output (default)').conflicts('nodeIpc'))
    .option('--node-ipc', 'talk over the IPC channel of a parent Node process')
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async ({ nodeIpc }: { nodeIpc?: boolean }, command: Command) => {
      if (nodeIpc && process.send === undefined)
        command.error('error: --node-ipc needs a parent process with an IPC channel');
      (await import('../lsp/start-node.js')).startInNode(nodeIpc ? 'node-ipc' : 'stdio');
    });

  return program;
}

export async function runProgram(argv: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    if (!(error instanceof CommanderError)) complain(error instanceof Error ? error.message : String(error));
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? Exit.Clean : Exit.Trouble;
  }
}
