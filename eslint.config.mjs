import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const ONLY_IN_NODE =
  'This also runs in a browser. Only host/node, cli and the Node start of lsp use Node; ask the Host.';
const NODE = {
  regex: `^node:|^(${builtinModules.join('|')})$|(^|/)node/|(^|/)(host|vscode-[^/]+)/node$`,
  message: ONLY_IN_NODE,
};
const NODE_GLOBALS = ['process', 'Buffer', 'global', '__dirname', '__filename', 'setImmediate', 'clearImmediate'];
const NO_NODE_GLOBALS = ['error', ...NODE_GLOBALS.map((name) => ({ name, message: ONLY_IN_NODE }))];
const NO_XML = { group: ['@xylem/*'], message: 'The extension holds no XML logic.' };
const LSP_IN_NODE = 'server/src/lsp/{start-node,stdio}.ts';
const PROTOCOL = { group: ['vscode-languageserver*', 'vscode-jsonrpc*'], message: 'Only lsp knows the protocol.' };
const PAST_ENTRIES = {
  regex: '^@xylem/\\w+/[^/]+/|^(\\.\\./)+(shared-\\w+|server|client)/',
  message: 'Import another package through one of its entry modules, in src/entries.',
};
const packages = (...names) => ({
  regex: `^@xylem/(${names.join('|')})(/|$)`,
  message: 'Packages import one way: server, shared-schema, shared-xpath, shared-parser.',
});
const layers = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})(/|$)`,
  message: 'This import runs against the layers in docs/architecture.md.',
});
const FRONT_ENDS = ['lsp', 'cli'];
const ABOVE_HOST = layers('settings', 'semantics', 'project', 'features', ...FRONT_ENDS);
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: [PAST_ENTRIES, ...patterns] }] },
});

export default defineConfig(
  { ignores: ['**/dist/', '.cache/', 'coverage/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommended],
  },
  {
    files: ['*/src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      // Token kinds and character codes are const enums that live in typed arrays and come from charCodeAt.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      eqeqeq: 'error',
    },
  },
  forbid('shared-parser/src/**', NODE, PROTOCOL, packages('xpath', 'schema', 'server')),
  forbid(
    'shared-parser/src/stream/**',
    NODE,
    PROTOCOL,
    packages('xpath', 'schema', 'server'),
    layers('format', 'dom', 'sax'),
  ),
  forbid('shared-xpath/src/**', NODE, PROTOCOL, packages('schema', 'server')),
  forbid('shared-schema/src/**', NODE, PROTOCOL, packages('server')),
  forbid('server/src/settings/**', NODE, PROTOCOL, layers('semantics', 'project', 'features', 'host', ...FRONT_ENDS)),
  forbid('server/src/semantics/**', NODE, PROTOCOL, layers('project', 'features', 'host', ...FRONT_ENDS)),
  forbid('server/src/project/**', NODE, PROTOCOL, layers('features', ...FRONT_ENDS)),
  forbid('server/src/features/**', NODE, PROTOCOL, layers('host/(?!host$).*', ...FRONT_ENDS)),
  forbid('server/src/host/**', NODE, PROTOCOL, ABOVE_HOST),
  forbid('server/src/host/node/**', PROTOCOL, ABOVE_HOST),
  forbid('server/src/cli/**', PROTOCOL, layers('lsp')),
  forbid('server/src/lsp/**', NODE, layers('cli')),
  forbid(LSP_IN_NODE, layers('cli')),
  {
    files: ['{server,shared-*}/src/**'],
    // A build for a browser has platform-tables.ts in place of tables.ts.
    ignores: ['server/src/{host/node,cli}/**', LSP_IN_NODE, 'shared-parser/src/encoding/tables.ts'],
    rules: { 'no-restricted-globals': NO_NODE_GLOBALS },
  },
  forbid('client/src/**', NO_XML),
  {
    files: ['client/src/**'],
    ignores: ['client/src/extension.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [PAST_ENTRIES, NO_XML, NODE] }],
      'no-restricted-globals': NO_NODE_GLOBALS,
    },
  },
  // The one link between the two is the types of the protocol.
  { files: ['client/src/protocol.ts'], rules: { 'no-restricted-imports': 'off' } },
);
