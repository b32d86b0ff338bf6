/**
 * esbuild splits only ES modules, and its own conversion would put a getter into every call between chunks. Plain
 * constants do, since chunks form no circle and no module exports a variable that changes.
 */
export function asCommonJs(text) {
  const exported = (list) => list.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1');
  return `'use strict';\n${text}`
    .replace(
      /^import (\{[^}]*\}) from (".*");$/gm,
      (_, list, file) => `const ${list.replaceAll(' as ', ': ')} = require(${file});`,
    )
    .replace(/^import \* as ([\w$]+) from (".*");$/gm, 'const $1 = require($2);')
    .replace(/^import (".*");$/gm, 'require($1);')
    .replace(/^export (\{[^}]*\});$/gm, (_, list) => `module.exports = ${exported(list)};`);
}
