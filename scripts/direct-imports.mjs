// An esbuild plugin that takes each imported name straight from its file, in place of its package's entry module.
// An entry module would start everything that it lists, and a run must load only the code that it needs.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const IMPORT = /^import \{([^}]*)\} from '(@xylem\/\w+\/[\w-]+)';/gm;
const EXPORT = /^export \{([^}]*)\} from '(\.[^']*)';/gm;
const { resolve } = createRequire(import.meta.url);

/** The values in a list of specifiers, as pairs of the name there and the name here. */
const specifiers = (list) =>
  list
    .split(',')
    .map((specifier) => specifier.trim().split(' as '))
    .filter(([name]) => name !== '' && !name.startsWith('type '))
    .map(([name, alias = name]) => [name, alias]);

const entries = new Map();

function exportsOf(specifier) {
  if (!entries.has(specifier)) {
    const path = resolve(specifier);
    const exported = [...readFileSync(path, 'utf8').matchAll(EXPORT)].flatMap(([, list, file]) =>
      specifiers(list).map(([name, alias]) => [alias, { name, file: join(dirname(path), file) }]),
    );
    entries.set(specifier, new Map(exported));
  }
  return entries.get(specifier);
}

function direct(statement, list, specifier) {
  const imports = specifiers(list).map(([exported, local]) => {
    const { name, file } = exportsOf(specifier).get(exported) ?? { name: exported, file: specifier };
    return `import { ${name} as ${local} } from ${JSON.stringify(file)};`;
  });
  // Messages keep their line numbers.
  return imports.join('') + statement.replace(/[^\n]/g, '');
}

/** `prepare` may change each source file as well. */
export const directImportsWith = (prepare) => ({
  name: 'direct-imports',
  setup(plugin) {
    plugin.onLoad({ filter: /[\\/]src[\\/].*\.ts$/ }, ({ path }) => ({
      contents: prepare(readFileSync(path, 'utf8')).replace(IMPORT, direct),
      loader: 'ts',
    }));
  },
});

export const directImports = directImportsWith((source) => source);
