// Typing in an expression of a large stylesheet, against the same keystroke in a small one.
import assert from 'node:assert/strict';
import { Editor, XYLEM } from './editor';
import { atMost, heading, median, timed } from './measure';

const KEYSTROKES = 30;
const BEFORE_CURSOR = '    <xsl:if test="$depth';

const template = (i) => `  <xsl:template match="section[@role = 'r${i}']" name="t${i}">
    <xsl:param name="depth" select="count(ancestor::section)"/>
${BEFORE_CURSOR} &lt; 6"><h2 id="{generate-id()}"><xsl:apply-templates select="title"/></h2></xsl:if>
  </xsl:template>
`;
const stylesheet = (templates) => `<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
${Array.from({ length: templates }, (_, i) => template(i)).join('')}</xsl:stylesheet>`;

async function keystrokes(templates) {
  const editor = await Editor.start(XYLEM);
  try {
    await editor.open(stylesheet(templates));
    const place = { line: 3 + 4 * (templates >> 1), character: BEFORE_CURSOR.length };
    const times = { diagnostics: [], completion: [] };
    for (let i = 0; i < KEYSTROKES; i++) {
      times.diagnostics.push(await timed(() => editor.type(place, 0, 'x')));
      times.completion.push(
        await timed(async () => {
          void editor.type(place, 1, '');
          assert.equal((await editor.ask('completion', { position: place })).items[0].label, '$depth');
        }),
      );
    }
    return times;
  } finally {
    editor.stop();
  }
}

export async function benchCode() {
  heading('A keystroke in a stylesheet of 4,000 templates (1 MB), against one of 10');
  const [large, small] = [await keystrokes(4000), await keystrokes(10)];
  for (const kind of ['diagnostics', 'completion']) atMost(`to ${kind}`, median(large[kind]), median(small[kind]));
}
