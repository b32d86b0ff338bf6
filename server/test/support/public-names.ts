// Everything in the build that a program may rely on, as lists of names.
import { join } from 'node:path';
import ts from 'typescript';
import extension from '../../../client/package.json';
import manifest from '../../../package.json';
import settingsSchema from '../../../xylem.schema.json';
import { DIAGNOSTIC_CODES } from '../../src/settings/codes';
import { Client } from './client';
import { xylem } from './files';

const ROOT = join(__dirname, '../../..');

/** The exports of the main entry, and the public members of each. */
function libraryNames() {
  const path = join(ROOT, manifest.types);
  const program = ts.createProgram([path], { module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [] });
  const checker = program.getTypeChecker();
  const isPublic = ({ name, declarations = [] }) =>
    !name.startsWith('__@') &&
    declarations.some(
      (declaration) =>
        !program.isSourceFileDefaultLibrary(declaration.getSourceFile()) &&
        !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier),
    );
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const members = (type, separator) =>
      type
        .getProperties()
        .filter(isPublic)
        .map(({ name }) => exported.name + separator + name);
    return [
      exported.name,
      ...members(checker.getDeclaredTypeOfSymbol(symbol), '#'),
      ...members(checker.getTypeOfSymbol(symbol), '.'),
    ];
  });
}

function flags() {
  const help = (...args) => xylem('.', [...args, '--help']).stdout;
  const commands = [...help().matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name).filter((name) => name !== 'help');
  return commands.flatMap((command) =>
    [...help(command).matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => `${command} ${flag}`),
  );
}

/** Each setting of `xylem.json`, and each word that it takes. */
function settings(shape, path = '') {
  if (shape.$ref) return settings(settingsSchema.definitions[shape.$ref.split('/').at(-1)], path);
  const { properties = {}, items, anyOf = [], enum: words = [] } = shape;
  return [
    ...words.map((word) => `${path}=${word}`),
    ...[...anyOf, ...(items ? [items] : [])].flatMap((inner) => settings(inner, path)),
    ...Object.entries(properties).flatMap(([name, inner]) => {
      const key = path === '' ? name : `${path}.${name}`;
      return path === 'severity' || path === 'overrides' ? [] : [key, ...settings(inner, key)];
    }),
  ];
}

export async function publicNames() {
  const client = await Client.start();
  client.stop();
  const { commands, configuration, languages } = extension.contributes;
  return {
    entries: [...Object.keys(manifest.exports), ...Object.keys(manifest.bin)],
    exports: Object.keys(await import(join(ROOT, 'dist/index.mjs'))),
    types: libraryNames(),
    flags: flags(),
    codes: [...DIAGNOSTIC_CODES],
    settings: [...new Set(settings(settingsSchema))],
    editorSettings: Object.keys(configuration.properties),
    editorCommands: commands.map(({ command }) => command),
    languages: languages.map(({ id }) => id),
    serverCommands: client.capabilities.executeCommandProvider.commands,
    capabilities: Object.keys(client.capabilities),
  };
}
