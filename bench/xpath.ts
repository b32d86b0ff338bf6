// Common queries, by `xylem-xml/xpath` and by fontoxpath on slimdom, the DOM that it recommends.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { orders } from './documents';
import { CLI, faster, heading, note } from './measure';

const load = createRequire(join(__dirname, 'xpath.ts'));
const NAMESPACES = { '': 'urn:shop', p: 'urn:price' };
const TARGET = 5;
const ROUNDS = 9;
/** For one evaluation by the peer, in ms. */
const PATIENCE = 10_000;

/** After each query, the same from the root down, which spares fontoxpath its slow `//`. It gets its better time. */
const QUERIES = [
  ['/orders/order/customer'],
  ['//item', '/orders/order/item'],
  ["//order[@id = 'o30000']", "/orders/order[@id = 'o30000']"],
  ["count(//order[@state = 'sent'])", "count(/orders/order[@state = 'sent'])"],
  ['sum(//p:total)', 'sum(/orders/order/p:total)'],
  ["//order[contains(customer, '97 ')]/@id", "/orders/order[contains(customer, '97 ')]/@id"],
  ['count(distinct-values(//item/@count))', 'count(distinct-values(/orders/order/item/@count))'],
  ['/orders/order[last()]/note'],
];

/** The best time and the result. Without a result it ran out of patience, and the time is a lower bound. */
function best(work) {
  let [time, items] = [PATIENCE, undefined];
  for (let round = 0, spent = 0; round < ROUNDS && spent < PATIENCE / 2; round++) {
    const start = performance.now();
    try {
      items = runInNewContext('work()', { work }, { timeout: PATIENCE });
    } catch (error) {
      if (error.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      break;
    }
    const taken = performance.now() - start;
    [time, spent] = [Math.min(time, taken), spent + taken];
  }
  return { time, items };
}

/** fontoxpath's two modes: it interprets every query, and compiles some to JavaScript. */
function peerModes(query, document) {
  const fonto = load('fontoxpath');
  const options = { namespaceResolver: (prefix) => NAMESPACES[prefix ?? ''] ?? null };
  const { ALL_RESULTS_TYPE, NODES_TYPE } = fonto.evaluateXPath;
  const modes = [() => fonto.evaluateXPath(query, document, null, null, ALL_RESULTS_TYPE, options)];
  const { isAstAccepted, code } = /^\w+\(/.test(query)
    ? {}
    : fonto.compileXPathToJavaScript(query, NODES_TYPE, options);
  const compiled = isAstAccepted && new Function(code);
  return compiled ? [() => fonto.executeJavaScriptCompiledXPath(compiled, document), ...modes] : modes;
}

const shown = (items) => items.map((item) => (typeof item === 'object' ? (item.value ?? item.textContent) : item));

export function benchXPath() {
  const { parseDocument } = load(join(dirname(CLI), 'index.js'));
  const { compileXPath } = load(join(dirname(CLI), 'xpath.js'));
  const text = orders(10);
  const [ours, theirs] = [parseDocument(text), load('slimdom').parseXmlDocument(text)];
  const timeOf = (query, document) => {
    const start = performance.now();
    compileXPath(query, { namespaces: NAMESPACES }).evaluate(document);
    return performance.now() - start;
  };
  heading('XPath on a DOM of 10 MB, times as fast as fontoxpath in its better mode, with paths in place of //');
  const first = timeOf(QUERIES[0][0], ours);
  for (const [query, fromRoot = query] of QUERIES) {
    const compiled = compileXPath(query, { namespaces: NAMESPACES });
    const own = best(() => compiled.evaluate(ours));
    const [peer] = peerModes(fromRoot, theirs)
      .map(best)
      .sort((a, b) => a.time - b.time);
    assert.ok(own.items?.length > 0, query);
    if (peer.items) assert.deepEqual(shown(own.items), shown(peer.items), query);
    faster(peer.items ? query : `${query} (at least)`, own.time, peer.time, TARGET);
  }
  note('The first query on a DOM, which indexes it', `${first.toFixed(0).padStart(7)} ms`);
  const own = best(() => compileXPath('//item', { namespaces: NAMESPACES }).evaluate(ours));
  const peer = best(peerModes('//item', theirs)[0]);
  faster(`//item, as written for both${peer.items ? '' : ' (at least)'}`, own.time, peer.time, TARGET);
}
