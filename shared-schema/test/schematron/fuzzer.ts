// Damages a rule set that uses every feature. Checking and running it must end, with places that exist.
import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { checkRuleDocument } from '../../src/schematron/check';
import { compile, loaderOf, running, SCH, schema } from './support';

const FILES = { 'p.sch': `<rule ${SCH} context="c"><report test="@id"/></rule>`, 'o.xml': '<a><b id="3"/></a>' };
const DOCUMENT = '<a o="o.xml"><b id="1">2</b><b id="2" to="1">x</b><!--c--><c id="1"/></a>';
const SOURCE = schema(`
<xsl:key name="k" match="b" use="@id"/><let name="g" value="count(//b)"/><let name="t" as="element()"><x n="{$g}"><xsl:copy-of select="//b"/></x></let>
<xsl:function name="f:f" as="xs:integer"><xsl:param name="n"/><xsl:variable name="m" select="$n - 1"/>
<xsl:choose><xsl:when test="$n > 0"><xsl:sequence select="f:f($m)"/></xsl:when><xsl:otherwise><xsl:for-each select="$t"><xsl:value-of select="@n"/></xsl:for-each></xsl:otherwise></xsl:choose></xsl:function>
<phase id="h"><let name="v" value="1"/><active pattern="q"/></phase>
<pattern abstract="true" id="p"><let name="w" value="$c"/><rule context="$c"><assert test="$test" diagnostics="d"><name/> <value-of select="f:f(2)"/></assert></rule></pattern>
<pattern is-a="p" id="q"><param name="c" value="b"/><param name="test" value="key('k', current()/@to)"/></pattern>
<pattern documents="/a/@o"><include href="p.sch"/><rule abstract="true" id="r"><let name="l" value="document('o.xml')"/></rule><rule context="@id"><extends rule="r"/><report test="$l" role="warning"/></rule></pattern>
<diagnostics><diagnostic id="d"><value-of select="."/></diagnostic></diagnostics>`);

/** Whether the damaged rules could still be run. */
export function fuzzRules(seed: number): boolean {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const below = (count: number) => ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 8) % count;
  const kinds = [/(?<==")[^"]*(?=")/g, /<[^<>]*\/>/g, / [\w-]+="[^"]*"/g, /\$\w+/g, /(?<=<)[\w:-]+(?=[^<>]*\/>)/g];
  let text = SOURCE;
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const found = [...text.matchAll(kinds[below(kinds.length)])];
    const [target, other] = [found[below(found.length)], found[below(found.length)][0]];
    text = text.slice(0, target.index) + (below(4) === 0 ? '' : other) + text.slice(target.index + target[0].length);
  }
  try {
    const problems = finish(checkRuleDocument({ uri: 'file:///r.sch', tree: parse(text) }, loaderOf(FILES)));
    for (const { start, end } of problems) assert.ok(start >= 0 && start <= end && end <= text.length);
    if (compile(text, FILES).rules === undefined) return false;
    const { faults } = finish(running(text, DOCUMENT, FILES));
    assert.ok(faults.size === 0 || problems.length > 0, 'Running found a mistake that checking did not.');
    return true;
  } catch (error) {
    throw new Error(`The rules of seed ${seed} fail:\n${text}`, { cause: error });
  }
}
