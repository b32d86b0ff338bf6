import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const NODE = { group: ['node:*'], message: 'Input and output belong in workspace, cli or lsp, and are handed in.' };
const PROTOCOL = { group: ['vscode-languageserver*', 'vscode-jsonrpc*'], message: 'Only lsp knows the protocol.' };
const layers = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})(/|$)`,
  message: 'Imports run one way: lsp and cli, features, schema, shared-parser.',
});
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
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
  forbid('shared-parser/src/**', NODE, PROTOCOL, { group: ['@xylem/server*'] }),
  forbid('server/src/schema/**', NODE, PROTOCOL, layers('features', 'workspace', 'lsp', 'cli')),
  forbid('server/src/features/**', NODE, PROTOCOL, layers('workspace', 'lsp', 'cli')),
  forbid('server/src/workspace/**', PROTOCOL, layers('lsp', 'cli')),
  forbid('server/src/cli/**', PROTOCOL),
  forbid('server/src/lsp/**', layers('cli')),
  forbid('client/src/**', { group: ['@xylem/*'], message: 'The extension holds no XML logic.' }),
);
