// The W3C XInclude Test Suite. A result must have the expected nodes, with the same names, namespaces and values.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { SaxReader } from '../../shared-parser/src';
import { isError } from '../../shared-parser/src/entries/diagnostics';
import { decodeXml } from '../../shared-parser/src/entries/encoding';
import { check, finish, parse } from '../../shared-parser/src/entries/syntax';
import { assemble, resolverReader } from '../../shared-schema/src/entries/xinclude';
import type { SuiteResult } from './validity';

/** The cases that are known to come out otherwise, by cause. `docs/conformance.md` explains them. */
const DISPUTED: Record<string, string[]> = { 'EBCDIC is not supported': ['harold-79'] };

function resolver({ systemId, baseUri }) {
  try {
    const url = new URL(systemId, baseUri);
    return { data: readFileSync(fileURLToPath(url)), uri: url.href };
  } catch {
    return { reason: 'it cannot be read' };
  }
}

function nodesOf(input: string | Uint8Array, uri: string): string {
  let nodes = '';
  let isInDtd = false;
  const reader = new SaxReader({ uri, resolver });
  reader.contentHandler = {
    startElement(namespace, _localName, qName, attributes) {
      const listed = [...attributes].map((each) => ` {${each.uri}}${each.qName}=${JSON.stringify(each.value)}`);
      nodes += `<{${namespace}}${qName}${listed.sort().join('')}>`;
    },
    endElement: () => (nodes += '</>'),
    characters: (text) => (nodes += text.replaceAll('<', '&lt;')),
    ignorableWhitespace: (text) => (nodes += text),
    processingInstruction: (target, data) => (nodes += isInDtd ? '' : `<?${target} ${data}?>`),
  };
  reader.lexicalHandler = {
    startDTD: () => (isInDtd = true),
    endDTD: () => (isInDtd = false),
    comment: (text) => (nodes += isInDtd ? '' : `<!--${text}-->`),
  };
  reader.parse(input);
  return nodes;
}

/** What is wrong with the outcome, if anything. */
function faultOf(dir: string, { file, error, expected }): string | undefined {
  const uri = pathToFileURL(join(dir, file)).href;
  const tree = parse(decodeXml(readFileSync(join(dir, file))).text, { uri, resolver });
  const reader = resolverReader(resolver, tree.options);
  const assembly = finish(assemble({ uri, tree }, reader, { fixesUp: true, isStrict: true }));
  const first = [...check(tree), ...(assembly?.problems ?? []).map(({ problem }) => problem)].find(isError);
  if (error || first) return error ? (first ? undefined : 'no error') : first?.message;
  const actual = nodesOf((assembly?.tree ?? tree).toString(), uri);
  const wanted = nodesOf(readFileSync(join(dir, expected)), uri);
  const at = [...actual].findIndex((character, i) => character !== wanted[i]);
  const near = (nodes: string): string => JSON.stringify(nodes.slice(Math.max(0, at - 30), at + 50));
  return actual === wanted ? undefined : `${near(actual)} instead of ${near(wanted)}`;
}

export function runXIncludeSuite(languages: string): SuiteResult[] {
  const dir = join(languages, 'xinclude');
  const all = JSON.parse(readFileSync(join(dir, 'cases.json'), 'utf8'));
  const cases = all.filter(({ features }) => !features.includes('xpointer-scheme'));
  const disputed = new Set(Object.values(DISPUTED).flat());
  const failures: string[] = [];
  let passed = 0;
  for (const each of cases) {
    let fault;
    try {
      fault = faultOf(dir, each);
    } catch (error) {
      fault = String(error);
    }
    if (fault === undefined) passed++;
    if ((fault === undefined) === disputed.has(each.id))
      failures.push(`${each.id}: ${fault ?? 'passes, but is listed as disputed'}`);
  }
  return [{ name: 'XInclude, without xpointer()', passed, total: cases.length, failures }];
}
