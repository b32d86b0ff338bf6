// A keystroke that breaks a document's schema, against one that breaks its syntax, in the same server and places.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Editor, XYLEM } from './editor';
import { atMost, heading, median, scratchFolder, timed } from './measure';

const KEYSTROKES = 21;
const LINES_OF_A_RECORD = 4;
const EXISTING_ERRORS = 20;

const XSD = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="stock"><complexType><sequence>
  <element name="part" maxOccurs="unbounded"><complexType>
    <sequence><element name="name" type="string"/><element name="count" type="int"/></sequence>
    <attribute name="id" type="ID" use="required"/><attribute name="fits" type="IDREF"/>
    <attribute name="state"><simpleType><restriction base="token">
      <enumeration value="new"/><enumeration value="used"/></restriction></simpleType></attribute>
  </complexType></element></sequence></complexType></element></schema>`;
const RNC = `element stock { element part {
  attribute id { xsd:ID }, attribute fits { xsd:IDREF }?, attribute state { "new" | "used" }?,
  element name { text }, element count { xsd:int } }+ }`;
const DTD = `<!ELEMENT stock (part+)><!ELEMENT part (name, count)><!ELEMENT name (#PCDATA)><!ELEMENT count (#PCDATA)>
  <!ATTLIST part id ID #REQUIRED fits IDREF #IMPLIED state (new | used) #IMPLIED>`;

const LANGUAGES = {
  DTD: { file: 'stock.dtd', schema: DTD, prolog: '<!DOCTYPE stock SYSTEM "stock.dtd">' },
  XSD: { file: 'stock.xsd', schema: XSD, prolog: '<?xml-model href="stock.xsd"?>' },
  'RELAX NG': { file: 'stock.rnc', schema: RNC, prolog: '<?xml-model href="stock.rnc"?>' },
};

const record = (n, state = 'new') =>
  `  <part state="${state}" id="p${n}"${n % 10 === 9 ? ` fits="p${n >> 1}"` : ''}>\n    <name>Washer, size ${n % 97}</name>\n    <count>${n % 1000}</count>\n  </part>\n`;

/** Where in a record each is typed. */
const KEYS = { syntax: { line: 1, character: 10, text: '&' }, schema: { line: 0, character: 15, text: 'x' } };

/** The last of the errors is in the last record, so that it shows when all has been validated. */
async function measure(uri, prolog, megabytes, errors) {
  const count = Math.ceil((megabytes * 1e6) / record(12_345).length);
  const isBroken = (n) => (count - 1 - n) % Math.ceil(count / errors) === 0;
  const records = Array.from({ length: count }, (_, n) => record(n, isBroken(n) ? 'old' : 'new'));
  const text = `${prolog}<stock>\n${records.join('')}</stock>\n`;
  const editor = await Editor.start(XYLEM);
  const until = async (first, wanted) => {
    for (await first; editor.shown.length !== wanted; await editor.laterDiagnostics())
      assert.ok(editor.shown.length <= errors + 1, editor.shown[0]?.message);
  };
  try {
    const open = await timed(() => until(editor.open(text, uri), errors));
    const times = { syntax: [], schema: [] };
    for (let i = 0; i < KEYSTROKES; i++) {
      for (const [side, [kind, key]] of Object.entries(KEYS).entries()) {
        let n = Math.floor(((i + 0.25 + side / 2) / KEYSTROKES) * count);
        if (isBroken(n)) n++;
        const place = { line: 1 + LINES_OF_A_RECORD * n + key.line, character: key.character };
        times[kind].push(await timed(() => until(editor.type(place, 0, key.text), errors + 1)));
        await until(editor.type(place, 1, ''), errors);
        // The answer comes when all work on this version is done, so that no keystroke pays for another.
        await editor.ask('diagnostic');
      }
    }
    return { open, syntax: median(times.syntax), schema: median(times.schema) };
  } finally {
    editor.stop();
  }
}

export async function benchValidation(sizes) {
  const folder = scratchFolder();
  const uri = pathToFileURL(join(folder, 'stock.xml')).href;
  for (const [language, { file, schema, prolog }] of Object.entries(LANGUAGES)) {
    heading(`Validation in the editor by ${language}`);
    writeFileSync(join(folder, file), schema);
    let last;
    for (const megabytes of sizes) {
      const times = await measure(uri, prolog, megabytes, 1);
      atMost(`${megabytes} MB: keystroke to a schema error, against syntax`, times.schema, times.syntax, 5);
      if (last)
        atMost(
          `${megabytes} MB: open to validated, against ${last.megabytes} MB`,
          times.open,
          last.open,
          (1.5 * megabytes) / last.megabytes,
        );
      last = { megabytes, open: times.open };
    }
    const { schema: ours, syntax } = await measure(uri, prolog, sizes[0], EXISTING_ERRORS);
    atMost(`${sizes[0]} MB: the keystroke among ${EXISTING_ERRORS} schema errors`, ours, syntax, 5);
  }
}
