// Writes the declarations of the package's entries, and those that they refer to in any workspace, and no others.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/**
 * `entries` gives the source file of each entry by its name. Each gets `NAME.d.ts` for require and `NAME.d.mts` for
 * import. Both lead to one set of declarations, so that a class is the same type in all entries and both formats.
 */
export function buildTypes(entries, typesDir) {
  const ts = createRequire(import.meta.url)('typescript');
  const options = {
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.NodeNext,
    strict: true,
    types: [],
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    // Checking is the job of `npm run typecheck`, and would make every install wait.
    noCheck: true,
  };
  const host = ts.createCompilerHost(options);
  const cache = ts.createModuleResolutionCache(root, host.getCanonicalFileName, options);
  const find = (specifier, from) => ts.resolveModuleName(specifier, from, options, host, cache).resolvedModule;
  const isOurs = (found) =>
    found !== undefined && !relative(root, found.resolvedFileName).split(sep).includes('node_modules');
  // A workspace is reached through node_modules, and the compiler emits nothing for what it takes for a library.
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) => {
      const found = find(text, from);
      return {
        resolvedModule: isOurs(found) ? { ...found, isExternalLibraryImport: false, packageId: undefined } : found,
      };
    });
  const sources = new Set(Object.values(entries).map((file) => resolve(root, file)));
  const program = ts.createProgram([...sources], options, host);

  const stemOf = (source) =>
    join(typesDir, relative(root, source).replace(`${sep}src${sep}`, sep).replace(/\.ts$/, ''));
  const specifierOf = (source, folder) =>
    `./${relative(folder, stemOf(source)).replaceAll(sep, '/')}.js`.replace('./../', '../');
  const write = (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };

  rmSync(typesDir, { recursive: true, force: true });
  for (const source of sources) {
    program.emit(program.getSourceFile(source), (_path, text) => {
      for (const { fileName, pos } of ts.preProcessFile(text).importedFiles.toReversed()) {
        const found = find(fileName, source);
        if (!isOurs(found))
          throw new Error(
            `The public types in ${relative(root, source)} refer to ${fileName}, which users do not get.`,
          );
        sources.add(resolve(found.resolvedFileName));
        const start = text.indexOf(fileName, pos);
        text =
          text.slice(0, start) +
          specifierOf(found.resolvedFileName, dirname(stemOf(source))) +
          text.slice(start + fileName.length);
      }
      write(`${stemOf(source)}.d.ts`, text);
    });
  }
  for (const [name, file] of Object.entries(entries)) {
    const text = `export * from '${specifierOf(resolve(root, file), typesDir)}';\n`;
    for (const extension of ['d.ts', 'd.mts']) write(join(typesDir, `${name}.${extension}`), text);
  }
}
