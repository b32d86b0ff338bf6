// A large file is checked without its tree where that is sure, and the output never shows which way it went.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../shared-parser/src/check/check';
import { parse } from '../../shared-parser/src/syntax/tree';
import { randomBelow } from '../../shared-parser/test/fuzz/fuzzer';
import { LargeFileChecker } from '../src/cli/large/check-large';
import { summariesFor } from '../src/cli/large/segments';
import { Processor } from '../src/cli/processor';
import { SyntaxProof } from '../src/cli/syntax-proof';
import { readLayer } from '../src/settings/layer';
import { resolveSettings } from '../src/settings/resolve';
import { folderWith, xylem } from './support/files';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const SCHEMAS = {
  's.xsd': `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xs:element name="r" type="T"><xs:unique name="u"><xs:selector xpath=".//n"/><xs:field xpath="."/></xs:unique>
      <xs:keyref name="k" refer="u"><xs:selector xpath=".//*"/><xs:field xpath="@n"/></xs:keyref></xs:element>
    <xs:complexType name="T" mixed="true">
      <xs:choice minOccurs="0" maxOccurs="unbounded">
        <xs:element name="a" type="T"/><xs:element name="ab" type="T"/><xs:element name="n" type="xs:int"/>
        <xs:any namespace="urn:p urn:q" processContents="skip"/>
      </xs:choice>
      <xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/><xs:attribute name="n" type="xs:int"/>
      <xs:anyAttribute namespace="##other" processContents="skip"/>
    </xs:complexType></xs:schema>`,
  'other.xsd': '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:p"><oops/></xs:schema>',
  's.rnc': `namespace p = "urn:p" namespace q = "urn:q" start = element r { T }
    T = attribute id { xsd:ID }?, attribute to { xsd:IDREF }?, attribute p:* | q:* { text }*,
      (text | element a { T } | element ab { T } | element p:a { T } | element q:a { T } | element n { xsd:int })*`,
  's.dtd': `<!ELEMENT n (#PCDATA)>${['r', 'a', 'ab']
    .map((name) => `<!ELEMENT ${name} (#PCDATA|a|ab|n)*><!ATTLIST ${name} id ID #IMPLIED to IDREF #IMPLIED>`)
    .join('')}`,
  'quiet.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="a[@to]">
    <assert test="@to = 'i0' or ancestor::ab">No.</assert></rule><rule context="n"><report test="*"/></rule>
    <rule context="a[@n]"><assert test="@n > 0">No.</assert></rule></pattern></schema>`,
  's.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="ab/n">
    <assert test="false()">No.</assert></rule></pattern></schema>`,
};

/** Only the index of the project leads to it. */
const FOUND = SCHEMAS['s.xsd'].replace(
  '>',
  ' xmlns="urn:found" targetNamespace="urn:found" elementFormDefault="qualified">',
);

/** Each is a prolog and the attributes of the root. */
const HEADS = [
  ['', ''],
  ['\ufeff<?xml version="1.0" encoding="utf-8"?>\n<!-- é -->\n', ''],
  ['', ` ${XSI} xsi:noNamespaceSchemaLocation="s.xsd"`],
  ['<?xml-model href="s.rnc"?>\n', ''],
  ['<?xml-model href="s.rnc"?><?xml-model href="quiet.sch"?>', ''],
  ['<!DOCTYPE r SYSTEM "s.dtd"><?xml-model href="quiet.sch"?>', ''],
  ['<!DOCTYPE r SYSTEM "s.dtd">\n', ''],
  ['<!DOCTYPE r SYSTEM "s.dtd" [<!ENTITY e "<x/>">]><?xml-model href="s.xsd"?>', ''],
  ['', ` ${XSI} xsi:noNamespaceSchemaLocation="gone.xsd"`],
  ['', ' xmlns="urn:found"'],
];
const RARE_HEADS = [
  ['<?xml version="1.1"?>', ''],
  ['<?xml version="1.0" encoding="US-ASCII"?>', ''],
  ['<?xml-model href="s.sch"?>', ''],
  ['<!DOCTYPE r [<!ATTLIST ab z:x CDATA "1">]>', ''],
  ['<!DOCTYPE r [<!ATTLIST ab xmlns:p CDATA "">]>', ''],
  ['', ' xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xsl:version="1.0"'],
];
// prettier-ignore
const TEXTS = ['\n  ', '\r\n\t', 'text', 'é潮🌊', '&amp;&#x41;', ']]', '<!-- <a> </r> -->', '<![CDATA[<a></ab>]]>', '<?pi <a>?>'];
// prettier-ignore
const INTRUDERS = [
  '<', '&', '>', '"', ']]>', '--', '\x01', '\x7f', '\x85', '\ufffe', 'x', '&e;', '<a>', '</a>', '</r>', '</r><r>', '<x/>',
  '<z:a/>', '<p:a/>', '<a z:x="1"/>', '<xmlns:a/>', '<a xmlns:p=""/>', '<a xmlns:xml="urn:p"/>', '<a id="i0"/>',
  '<a to="nowhere"/>', '<a n="03"/>', '<a n="-1"/>', '<n>x</n>', '<n>0</n>', '<a p:x="1" q:x="2"/>', '<a xmlns:p="u" xmlns:q="&#117;" p:x="1" q:x="2"/>',
  '<a xmlns:q="urn:p"><a p:x="1" q:x="2"/></a>', '<!--', '<![CDATA[', '<?xml version="1.0"?>', '<!DOCTYPE r>', '<n>${n}</n>',
  `<p:a xmlns:p="urn:p" ${XSI} xsi:schemaLocation="urn:p other.xsd"/>`,
  '<i:include xmlns:i="http://www.w3.org/2001/XInclude" href="gone.xml"/>',
];
const SETTINGS = [
  {},
  { namespaces: false },
  { 'validation.enable': false },
  { 'validation.requireSchema': true },
  { 'limits.maxDepth': 4 },
  { severity: { 'unused-namespace': 'warning' } },
  { severity: { 'invalid-value': 'off' } },
  { placeholders: [['${', '}']] },
  { references: [{ from: '@to', to: '@none' }] },
];

function documentFrom(below) {
  const pick = (items) => items[below(items.length)];
  const [prolog, attributes] = pick(below(8) === 0 ? RARE_HEADS : HEADS);
  const hasNamespaces = !prolog.includes('s.dtd');
  let [ids, numbers] = [0, 0];
  const content = (depth, prefixes) =>
    Array.from({ length: below(depth === 0 ? 90 : 8 - depth) }, () => {
      if (depth > 4 || below(2) === 0) return pick(TEXTS);
      if (below(5) === 0) return `<n>${numbers++}</n>`;
      const declared = hasNamespaces && below(4) === 0 ? pick(['p', 'q']) : undefined;
      const inScope = declared ? [...prefixes, declared] : prefixes;
      const name = inScope.length > 0 && below(4) === 0 ? `${pick(inScope)}:a` : pick(['a', 'ab']);
      const tag = [
        name,
        declared && `xmlns:${declared}="urn:${declared}"`,
        below(4) === 0 && `id="i${ids++}"`,
        below(20) === 0 && "to='i0'",
        inScope.length > 0 && below(4) === 0 && `${pick(inScope)}:x="é&lt;"`,
      ].filter(Boolean);
      const inner = content(depth + 1, inScope);
      return inner === '' ? `<${tag.join(' ')}/>` : `<${tag.join(' ')}>${inner}</${name}${pick(['', '', ' '])}>`;
    }).join('');
  let text = `${prolog}<r${attributes}>${pick(['', '\n', ' \r\n'])}${content(0, [])}</r>${pick(['', '\n', '<!-- end -->\n'])}`;
  for (let count = below(3); count > 0; count--) {
    const anywhere = below(text.length + 1);
    const at = below(4) === 0 ? anywhere : below(8) === 0 ? text.length : text.indexOf('>', anywhere) + 1;
    text =
      below(5) === 0
        ? text.slice(0, at) + text.slice(at + below(30))
        : text.slice(0, at) + pick(INTRUDERS) + text.slice(at);
  }
  const bytes = Buffer.from(text);
  if (below(40) === 0) bytes[below(bytes.length)] = 0xff;
  return bytes;
}

/** Takes every file for large. */
class WithoutTree extends Processor {
  tuning;

  async processWith(file, uri, settings) {
    const outcome = await new LargeFileChecker(this.job, this.schemas, this.tuning).check(file, uri, settings);
    return outcome?.findings ? outcome : { findings: [], isUnsure: true };
  }
}

const shown = (outcome) => ({ dependsOnWhole: false, troubles: [], notes: [], ...outcome });

describe('checking a large file', () => {
  it('gives what the tree gives, however windows and segments are cut', async () => {
    const folder = folderWith({ ...SCHEMAS, 'found.xsd': FOUND });
    const path = join(folder, 'large.xml');
    const cases = Number(process.env.XYLEM_CASES ?? 300);
    const runs = SETTINGS.map((settings) => {
      const job = { action: 'check', files: [path], paths: [folder], settings } as const;
      return [new Processor(job), new WithoutTree(job)];
    });
    const proved = new Map();
    for (let seed = 1; seed <= cases; seed++) {
      const below = randomBelow(seed);
      writeFileSync(path, documentFrom(below));
      const [withTree, withoutTree] = runs[below(3) === 0 ? below(runs.length) : 0];
      withoutTree.tuning = {
        window: 8 + below(200),
        segment: 20 + below(300),
        helpersFor: (plan) => (below(4) === 0 ? [] : [Promise.resolve([...summariesFor(plan)])]),
      };
      const outcome = await withoutTree.process(path);
      if (outcome.isUnsure) continue;
      assert.deepEqual(shown(outcome), shown(await withTree.process(path)), `seed ${seed}`);
      proved.set(outcome.validation, (proved.get(outcome.validation) ?? 0) + 1);
    }
    for (const [kind, share] of Object.entries({
      validated: 0.08,
      'no-schema': 0.04,
      project: 0.005,
      'unusable-schema': 0.005,
    }))
      assert.ok(proved.get(kind) > share * cases, `${kind}: only ${proved.get(kind)} did without the tree`);
  });

  it('proves a small file clean only if its tree has no problem, with one skimmer for all', () => {
    const proof = new SyntaxProof();
    let proved = 0;
    for (let seed = 1; seed <= 1000; seed++) {
      const below = randomBelow(seed);
      const chosen = { ...SETTINGS[below(SETTINGS.length)], 'validation.enable': false };
      const settings = resolveSettings([readLayer(chosen, undefined, true)], 'file:///a.xml', {});
      const text = documentFrom(below).toString();
      if (!proof.holdsFor(text, settings)) continue;
      const { namespaces, limits } = settings;
      assert.deepEqual(check(parse(text, { namespaces }), limits), [], `seed ${seed}`);
      assert.ok(!chosen.placeholders && !chosen.severity?.['unused-namespace'], `seed ${seed}`);
      proved++;
    }
    assert.ok(proved > 150, `Only ${proved} did without the tree.`);
    const settings = resolveSettings([readLayer({ 'validation.enable': false }, undefined, true)], 'file:///a.xml', {});
    for (const text of [
      '',
      ' ',
      '<?xml version="1.0"?>',
      '<a/><b/>',
      '<p:a/>',
      ' <?xml version="1.0"?><a/>',
      '<a/>\ufeff',
    ]) {
      assert.ok(proof.holdsFor('\ufeff<?xml version="1.0"?><p:a xmlns:p="u"/>', settings));
      assert.ok(!proof.holdsFor(text, settings), text);
    }
  });

  it('needs no tree for rules about structure, and still tells of one that fails', () => {
    const rows = '<a to="i0"><n>1</n> Some text that the rules do not ask about. </a>\n'.repeat(300_000);
    const head = '<?xml-model href="s.rnc"?><?xml-model href="quiet.sch"?>\n<r id="i0">\n';
    const few = rows.slice(0, rows.indexOf('\n', 2e6) + 1);
    const folder = folderWith({
      ...SCHEMAS,
      'clean.xml': `${head}${rows}</r>`,
      'rule.xml': `${head}<a id="i1" to="i1"/>${few}</r>`,
      'both.xml': `${head}<a id="i1" to="i1"/>${few}<x/></r>`,
    });
    const env = { NODE_OPTIONS: '--max-old-space-size=32' };
    assert.match(xylem(folder, ['check', 'clean.xml'], { env }).stderr, /no errors\. 1 validated/);
    const codesIn = (file) => xylem(folder, ['check', file]).stdout.match(/failed-rule|unexpected-element/g);
    assert.deepEqual(codesIn('rule.xml'), ['failed-rule']);
    assert.deepEqual(codesIn('both.xml'), ['failed-rule', 'unexpected-element']);
  });

  it('needs no memory for the text, on one thread or several, and still explains a mistake', () => {
    const rows = '  <p:row id="1">Some text, with é &amp; <b>more</b><!-- <c> --></p:row>\n'.repeat(600_000);
    const folder = folderWith({
      'clean.xml': `<r xmlns:p="urn:p">\n${rows}</r>\n`,
      'broken.xml': `<r xmlns:p="urn:p">\n${rows}<z:row/>\n${rows.slice(0, rows.indexOf('\n', 3e6))}</r>\n`,
    });
    const env = { NODE_OPTIONS: '--max-old-space-size=24' };
    assert.match(xylem(folder, ['check', 'clean.xml'], { env }).stderr, /^Checked 1 file: no errors/);
    const { status, stdout } = xylem(folder, ['check', 'broken.xml']);
    assert.match(stdout, /^broken\.xml:600002:2.*prefix z/);
    assert.equal(status, 1);
  });
});
