// Schematron on an invoice.
import type { Workbench } from '../workbench';

const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <pattern>
    <rule context="total">
      <let name="sum" value="sum(../line/xs:decimal(@net))"/>
      <assert id="BR-CO-10" test="xs:decimal(.) = $sum">The total must be <value-of select="$sum"/>.</assert>
    </rule>
  </pattern>
</schema>
`;
const INVOICE = `<?xml-model href="invoice.sch"?>
<invoice>
  <line net="0.1"/>
  <line net="0.2"/>
  <total>0.31‸</total>
</invoice>
`;

export const ruleChecks = {
  async 'failed invoice rule, on its line until it is mended'(code: Workbench) {
    await code.write('invoice.sch', RULES);
    await code.create(INVOICE);
    await code.errorsBecome(['5: total']);
    await code.goTo(5, 6);
    await code.hover(/\[BR-CO-10\] The total must be 0\.3\..*invoice\.sch/s);
    await code.screenshot('failed rule');
    await code.goTo(5, 14);
    await code.press('Backspace');
    await code.errorsBecome([]);
  },
};
