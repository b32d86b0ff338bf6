import assert from 'node:assert/strict';
import fc from 'fast-check';
import { check, parse, parseDocument, SaxReader, XmlStreamReader, XmlStreamWriter } from '../../src';
import { parseDtd } from '../../src/dtd/parser';
import { isBlank } from '../../src/scanner/characters';
import { soup } from '../support/documents';
import {
  content,
  cut,
  damagedDocument,
  documentWithDtd,
  errorsOf,
  FILES,
  readChunks,
  readerError,
  show,
  withFiles,
} from './support';

const RUNS = { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 400) };
const options = withFiles(FILES, { maxEntityExpansion: 150 });
const anyDocument = fc.oneof(
  documentWithDtd,
  damagedDocument,
  soup(12),
  soup(6).map((inside) => `<a>${inside}</a>`),
);
const wellFormed = documentWithDtd.filter((text) => readerError(text, options) === undefined);
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });

/** Tokens with neighbouring texts joined, since an entity may cut a text anywhere. */
const merged = (text: string) => content(text, options).join('');

describe('library properties', () => {
  it('gives the same tokens, places and errors for any chunking', () => {
    const placed = (reader: XmlStreamReader) =>
      `${show(reader)} ${reader.tokenStart}-${reader.tokenEnd} ${reader.lineNumber}:${reader.columnNumber} ${reader.errorString}`;
    const encodings = fc.constantFrom<(text: string) => string | Uint8Array>(
      (text) => text,
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    );
    const property = fc.property(anyDocument, encodings, sizes, (text, encode, chunkSizes) => {
      const reader = new XmlStreamReader(encode(text), options);
      assert.deepEqual(
        readChunks(cut(encode(text), chunkSizes), options, placed),
        Array.from(reader, () => placed(reader)),
      );
    });
    fc.assert(property, RUNS);
  });

  it('gives the same verdict in the reader and in check', () => {
    const property = fc.property(anyDocument, fc.boolean(), fc.boolean(), (text, namespaces, resolves) => {
      const given = { ...(resolves ? options : { maxEntityExpansion: 10 }), namespaces, blockSize: 16 };
      const [byReader, [byCheck]] = [readerError(text, given), errorsOf(text, given)];
      assert.equal(byReader === undefined, byCheck === undefined, byReader?.message ?? byCheck?.message);
    });
    fc.assert(property, { ...RUNS, numRuns: 3 * RUNS.numRuns });
  });

  it('checks an edited tree like a fresh one, with every range in the text', () => {
    const property = fc.property(documentWithDtd, damagedDocument, fc.nat(300), (before, other, at) => {
      const given = { ...options, blockSize: 16 };
      const tree = parse(before, given);
      check(tree);
      const edited = tree.edit(at, tree.length, other.slice(at));
      const problems = check(edited);
      assert.deepEqual(problems, check(parse(edited.toString(), given)));
      for (const { start, end } of problems.flatMap((found) => [
        found,
        ...(found.fixes ?? []).flatMap((fix) => fix.changes),
      ])) {
        assert.ok(0 <= start && start <= end && end <= edited.length);
      }
    });
    fc.assert(property, RUNS);
  });

  it('leaves only white space between the pieces of any DTD file', () => {
    const property = fc.property(damagedDocument, (document) => {
      const text = `<!ENTITY % i "INCLUDE"><![%i;[${document.slice(document.indexOf('[') + 1)}`;
      let end = 0;
      for (const piece of parseDtd(text, options).pieces) {
        assert.ok(piece.start >= end && piece.end > piece.start && isBlank(text.slice(end, piece.start)));
        end = piece.end;
      }
      assert.ok(isBlank(text.slice(end)));
    });
    fc.assert(property, RUNS);
  });

  it('keeps the content from reader to writer', () => {
    const property = fc.property(wellFormed, (text) => {
      const [reader, writer] = [new XmlStreamReader(text, options), new XmlStreamWriter()];
      while (!reader.atEnd) {
        reader.readNext();
        writer.writeCurrentToken(reader);
      }
      assert.equal(writer.errorString, '');
      assert.equal(merged(writer.toString()), merged(text));
    });
    fc.assert(property, RUNS);
  });

  it('keeps the content from DOM to text to DOM', () => {
    const property = fc.property(wellFormed, fc.boolean(), (text, keepEntityReferences) => {
      const document = parseDocument(text, { ...options, keepEntityReferences });
      const written = document.toString();
      assert.equal(document.cloneNode(true).toString(), written);
      assert.equal(
        parseDocument(document.toBytes({ encoding: 'UTF-16' }), options).documentElement!.textContent,
        document.documentElement!.textContent,
      );
      assert.equal(merged(written), merged(text));
    });
    fc.assert(property, RUNS);
  });

  it('keeps any text and value from writer to reader', () => {
    const legal = fc.string({ unit: fc.constantFrom(...'a <>&"\']\t\n\r\x85\u2028é€😀'), minLength: 1 });
    const property = fc.property(
      legal,
      legal,
      fc.constantFrom('UTF-8', 'UTF-16', 'ISO-8859-1', 'Shift_JIS'),
      (value, text, encoding) => {
        const writer = new XmlStreamWriter({ encoding });
        writer.writeStartElement('a');
        writer.writeAttribute('x', value);
        writer.writeCharacters(text);
        writer.writeEndDocument();
        assert.deepEqual(content(writer.toBytes()), [`<a x=${value}>`, text, '</a>']);
      },
    );
    fc.assert(property, RUNS);
  });

  it('gives SAX and the DOM the same text', () => {
    const property = fc.property(wellFormed, sizes, (text, chunkSizes) => {
      let seen = '';
      const sax = new SaxReader({
        contentHandler: { characters: (characters) => (seen += characters) },
        entityResolver: { resolveEntity: (_publicId, systemId) => FILES[systemId] },
      });
      for (const chunk of cut(text, chunkSizes)) sax.parseContinue(chunk);
      assert.ok(sax.parseContinue());
      assert.equal(seen, parseDocument(text, options).documentElement!.textContent);
    });
    fc.assert(property, RUNS);
  });
});
