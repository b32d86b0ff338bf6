// Fails on an import circle that leaves its folder. Imports of types count too.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const files = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8')).include.flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(root, folder, name)),
);

// Packages import one way, so only relative imports can close a circle.
function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(file, 'utf8'), true, true)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '')))
    .flatMap((path) => [`${path}.ts`, join(path, 'index.ts')].filter(existsSync));
}

/** Tarjan's strongly connected components. */
function circles() {
  const [order, path, found] = [new Map(), [], []];
  const visit = (file) => {
    const own = order.size;
    let lowest = own;
    order.set(file, own);
    path.push(file);
    for (const next of importsOf(file)) {
      if (!order.has(next)) lowest = Math.min(lowest, visit(next));
      else if (path.includes(next)) lowest = Math.min(lowest, order.get(next));
    }
    if (lowest === own) found.push(path.splice(path.indexOf(file)));
    return lowest;
  };
  for (const file of files) if (!order.has(file)) visit(file);
  return found.filter((circle) => circle.length > 1);
}

for (const circle of circles()) {
  const leavesFolder = new Set(circle.map(dirname)).size > 1;
  if (leavesFolder) process.exitCode = 1;
  if (leavesFolder || process.argv.includes('--all')) {
    const names = circle.map((file) => `  ${relative(root, file)}`).sort();
    console.log(`These files import each other${leavesFolder ? ' across folders' : ''}:\n${names.join('\n')}`);
  }
}
