// Edits a stylesheet at random. What is kept from earlier versions must equal a fresh reading, and no feature may fail.
import assert from 'node:assert/strict';
import { applyChanges, span } from '@xylem/parser/diagnostics';
import { finish, parse } from '@xylem/parser/syntax';
import { Failure } from '@xylem/schema/core';
import * as code from '../src/lsp/code-help';
import { Refusal } from '../src/semantics/document';

const SOURCE = `<!DOCTYPE x [<!ENTITY e "@id | $g">]>
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f" expand-text="yes">
  <xsl:param name="g" as="item()*" select="1 &lt; 2"/>
  <xsl:key name="k" match="a/b" use="&e;"/>
  <xsl:function name="f:f"><xsl:param name="n"/><xsl:sequence select="for $i in $n return f:f($i (: c :))"/></xsl:function>
  <xsl:template match="a[@b = 'c']" mode="m" name="t">
    <xsl:param name="p"/>
    <p class="x {key('k', $p)} {{y}}">{count(ancestor::p) + $p}</p>
    <xsl:apply-templates mode="m"><xsl:with-param name="p" select="function($q) { $q }"/></xsl:apply-templates>
  </xsl:template>
</xsl:stylesheet>`;
const PIECES = [
  ...'{}()[]$@\'"<>&;:/, \n',
  '&e;',
  '&#10;',
  '&lt;',
  '(:',
  '::',
  '$p',
  'f:f(',
  '<a>',
  '</p>',
  '<![CDATA[',
  '',
];
const ALONE = {
  load: (location) => new Failure('unreadable', location, 'it is absent'),
  possibleWholes: () => [],
  shortfall: () => undefined,
};

const programOf = (tree) => finish(code.Program.of({ uri: 'file:///a.xsl', tree }, ALONE));
const factsOf = ({ own }) => own.units.map(({ start, reading }) => [start, reading.mentions, reading.problems]);
const sizesOf = (program, offset) => finish(code.codeReferences(program, offset, true))?.length;

export function fuzzCode(number: number) {
  let state = number + 1;
  const below = (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  // Some are long enough for an edit to leave whole blocks alone.
  const padding = `<xsl:variable name="pad" select="$g"/><!--${' '.repeat(1500)}-->`.repeat(number % 2);
  const source = SOURCE.replaceAll('\n  <xsl:', `${padding}\n  <xsl:`).replace('\n</xsl:sty', `${padding.repeat(4)}$&`);
  let tree = parse(source);
  for (let edits = 0; edits < 6; edits++) {
    let start = below(tree.length);
    while (tree.slice(start, start + 8) === ' '.repeat(8)) start = below(tree.length);
    const piece = PIECES[below(PIECES.length)];
    tree = tree.edit(start, Math.min(tree.length, start + below(3)), piece);
    const text = tree.toString();
    const program = programOf(tree);
    const context = `Case ${number}:\n${text}`;
    assert.deepEqual(factsOf(program), factsOf(programOf(parse(text))), context);
    let end = 0;
    for (const token of finish(code.semanticTokens(program.own, span(0, tree.length)))) {
      assert.ok(end <= token.start && token.start < token.end && !tree.textOf(token).includes('\n'), context);
      end = token.end;
    }
    for (const offset of [Math.min(tree.length, start + piece.length), below(tree.length), below(tree.length)]) {
      for (const found of finish(code.codeCompletions(program, offset)) ?? [])
        assert.ok(found.start <= offset && offset <= found.end, context);
      finish(code.codeHover(program, offset));
      finish(code.signatureHelp(program, offset));
      try {
        // The new name has the very uses that the old one had.
        const changes = finish(code.codeRename(program, offset, 'fresh'));
        if (changes)
          assert.equal(
            sizesOf(programOf(parse(applyChanges(text, changes))), changes[0].start),
            changes.length,
            context,
          );
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }
}
