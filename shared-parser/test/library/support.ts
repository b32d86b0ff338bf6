import fc from 'fast-check';
import { check, parse, type ReadOptions, type XmlData, XmlStreamReader } from '../../src';

/** Options that serve external entities from an object. */
export const withFiles = (files: Record<string, string | Uint8Array>, options: ReadOptions = {}): ReadOptions => ({
  resolver: ({ systemId }) => files[systemId] ?? { reason: 'There is no such file.' },
  ...options,
});

const expanded = ({ namespaceUri, qualifiedName }: { namespaceUri: string; qualifiedName: string }) =>
  namespaceUri === '' ? qualifiedName : `{${namespaceUri}}${qualifiedName}`;

/** The current token in a short form that reads like XML. */
export function show(reader: XmlStreamReader): string {
  switch (reader.tokenType) {
    case 'StartElement':
      return `<${expanded(reader)}${reader.attributes.map((item) => ` ${expanded(item)}=${item.value}`).join('')}>`;
    case 'EndElement':
      return `</${expanded(reader)}>`;
    case 'Characters':
      return reader.isCDATA ? `[${reader.text}]` : reader.text;
    case 'Comment':
      return `<!--${reader.text}-->`;
    case 'ProcessingInstruction':
      return `<?${reader.processingInstructionTarget} ${reader.processingInstructionData}?>`;
    case 'EntityReference':
      return `&${reader.name};`;
    case 'Invalid':
      return `${reader.error} ${reader.exception?.code} ${reader.lineNumber}:${reader.columnNumber}`;
    default:
      return reader.tokenType;
  }
}

/** Every token, read from the chunks one after another. */
export function readChunks(chunks: Iterable<XmlData>, options?: ReadOptions, describe = show): string[] {
  const reader = new XmlStreamReader(undefined, options);
  const seen: string[] = [];
  const drain = () => seen.push(...Array.from(reader, () => describe(reader)));
  for (const chunk of chunks) {
    reader.addData(chunk);
    drain();
  }
  reader.end();
  drain();
  return seen;
}

/** The tokens of a whole document, without those for its start, DTD and end. */
export function content(data: XmlData, options?: ReadOptions): string[] {
  const reader = new XmlStreamReader(data, options);
  return Array.from(reader, () => show(reader)).filter((token) => !/^(StartDocument|DTD|EndDocument)$/.test(token));
}

export function readerError(data: XmlData, options?: ReadOptions) {
  const reader = new XmlStreamReader(data, options);
  while (!reader.atEnd) reader.readNext();
  return reader.exception;
}

export const errorsOf = (text: string, options?: ReadOptions) =>
  check(parse(text, options)).filter(({ severity = 'error' }) => severity === 'error');

export function* cut(data: string | Uint8Array, sizes: readonly number[]) {
  for (let at = 0, i = 0; at < data.length; i++) yield data.slice(at, (at += sizes[i % sizes.length]));
}

const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));

// prettier-ignore
const DECLARATIONS = [
  '<!ENTITY e "v">', '<!ENTITY e "<b>&f;</b>">', '<!ENTITY e "&f;&f;">', '<!ENTITY f "&e;">', '<!ENTITY f "&#13;\r\n">', '<!ENTITY f "<p:c/>">',
  '<!ENTITY f "<c p:x=\'1\' q:x=\'&e;\'/>">', '<!ENTITY e "<b xmlns:p=\'u\'>&f;</b>">', '<!ENTITY e "&#60;">', '<!ENTITY f "&#38;">', '<!ENTITY f "">',
  '<!ENTITY e SYSTEM "text">', '<!ENTITY f SYSTEM "markup">', '<!ENTITY f SYSTEM "none">', '<!ENTITY f SYSTEM "x" NDATA n>', '<!ENTITY e "u">',
  '<!ENTITY % p "<!ENTITY e \'w\'>">', '<!ENTITY % p SYSTEM "dtd">', '<!ENTITY % p SYSTEM "none">', '%p;', '<!-- ] -->', '<?pi ]>?>', '\n',
  '<!ATTLIST b x NMTOKENS " a  b ">', '<!ATTLIST b p:x CDATA "1">', '<!ATTLIST b xmlns:p CDATA "u">', '<!ATTLIST a xmlns:q CDATA "u">',
  '<!ATTLIST c xmlns:p CDATA "">', '<!ATTLIST c xmlns:q NMTOKEN #IMPLIED>', '<!ATTLIST b y CDATA "&e;">', '<!ATTLIST b q:x CDATA "2">', '<!ELEMENT a (b|c)*>', '<!NOTATION n PUBLIC "n">',
];
// prettier-ignore
const CONTENT = [
  '&e;', '&f;', '&amp;', '&#x1F600;', 'é😀', '\r\n  ', '\n  ', '\x85', '<b/>', '<c/>', '<c xmlns:q=" "/>', '<b x=" &e; "/>', '<b q:x="&f;"/>', '<![CDATA[<\r]]>', '<!--\r-->', '<?pi d?>',
  '<b xmlns:p="u">&e;&f;</b>', '<b xmlns:p="&e;" xmlns:q="u">&f;<b/></b>', '<c xmlns:p="">&f;<b/></c>', '<c xmlns="d"><b\nx = \'1\' ></b ></c>',
];

export const FILES = {
  text: '<?xml encoding="UTF-8"?>one\r\ntwo',
  markup: '<p:c>&e;</p:c>',
  dtd: '<!ENTITY % i "INCLUDE"><![%i;[<!ENTITY e "d">]]><!ATTLIST c z CDATA "&f;">',
};

/** Documents that lean on their DTD. About half are well-formed. */
export const documentWithDtd = fc
  .tuple(
    fc.constantFrom('', '\ufeff', '<?xml version="1.1"?>', '<?xml version="1.0" standalone="yes"?>\n'),
    fc.constantFrom('', '', ' SYSTEM "dtd"', ' PUBLIC "p" "none"'),
    joined(DECLARATIONS, 6),
    fc.constantFrom('', ' xmlns:p="u" xmlns:q="v"', ' xmlns:p="u" xmlns:q="u"', ' xmlns:p="v"'),
    joined(CONTENT, 5),
  )
  .map(
    ([prolog, id, subset, attributes, inside]) => `${prolog}<!DOCTYPE a${id} [${subset}]><a${attributes}>${inside}</a>`,
  );

/** The same with a few characters cut out, and perhaps others put in. */
export const damagedDocument = fc
  .tuple(documentWithDtd, fc.nat(1000), fc.nat(3), fc.constantFrom('', '', ...'<>"\'%&;[]( \x01', '<![', ']]>', '<!'))
  .map(([text, place, length, insert]) => {
    const at = place % text.length;
    return text.slice(0, at) + insert + text.slice(at + length);
  });
