// The canonical form of the W3C suite's expected outputs: its "second form", which also lists the notations.
import { SaxReader, type SaxReaderOptions, type XmlData, XmlStreamReader } from '../../shared-parser/src';

const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string, version: string): string {
  // eslint-disable-next-line no-control-regex -- the form writes control characters as references
  const special = version === '1.1' ? /[&<>"\x01-\x1f\x7f-\x9f\u2028]/g : /[&<>"\t\n\r]/g;
  return text.replace(special, (character) => NAMED[character] ?? `&#${character.charCodeAt(0)};`);
}

const byCodePoint = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

export function canonical(input: XmlData, options: SaxReaderOptions): string {
  const prolog = new XmlStreamReader(input);
  prolog.readNext();
  const version = prolog.documentVersion;
  let text = version === '1.1' ? '<?xml version="1.1"?>' : '';
  let doctypeName = '';
  const notations = new Map<string, string>();
  const reader = new SaxReader(options);
  reader.setFeature('namespaces', false);
  reader.setFeature('namespace-prefixes', true);
  reader.contentHandler = {
    startElement(_uri, _localName, qName, attributes) {
      const sorted = [...attributes].sort((a, b) => byCodePoint(a.qName, b.qName));
      text += `<${qName}${sorted.map((item) => ` ${item.qName}="${escape(item.value, version)}"`).join('')}>`;
    },
    endElement: (_uri, _localName, qName) => (text += `</${qName}>`),
    characters: (characters) => (text += escape(characters, version)),
    processingInstruction: (target, data) => (text += `<?${target} ${data}?>`),
  };
  reader.dtdHandler = {
    notationDecl(name, publicId, systemId) {
      const id = (publicId === null ? 'SYSTEM' : `PUBLIC '${publicId}'`) + (systemId === null ? '' : ` '${systemId}'`);
      if (!notations.has(name)) notations.set(name, `<!NOTATION ${name} ${id}>\n`);
    },
  };
  reader.lexicalHandler = {
    startDTD: (name) => (doctypeName = name),
    endDTD() {
      const sorted = [...notations.keys()].sort(byCodePoint).map((name) => notations.get(name));
      if (sorted.length > 0) text += `<!DOCTYPE ${doctypeName} [\n${sorted.join('')}]>\n`;
    },
  };
  reader.parse(input);
  return text;
}
