// A whole `check` by DocBook's and by TEI's grammar, against Jing.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atMost, checking, heading, isInstalled, note, race, running, scratchFolder } from './measure';

const LARGE = 10_000_000;
const ROUNDS = 5;
const SCHEMATRON_NAMESPACES = /http:\/\/(?:purl\.oclc\.org\/dsdl|www\.ascc\.net\/xml)\/schematron/g;

/** `repeated` matches the part of the `source` that is written again and again to make a large document. */
const SETS = [
  {
    title: 'DocBook',
    grammar: 'docbook-5.1-rng/docbook.rng',
    small: 'docbook-5.1-rng/instances/article.001.xml',
    source: 'docbook-5.1-rng/instances/book.001.xml',
    repeated: /<chapter[\s>].*<\/chapter>/s,
  },
  {
    title: 'TEI',
    grammar: 'tei-all-4.7/tei_all.rng',
    small: 'tei-all-4.7/instances/short.xml',
    source: 'tei-all-4.7/instances/A00002.xml',
    repeated: /(?<=<body[^>]*>).*(?=<\/body>)/s,
  },
];

/** Each copy gets ids of its own, and its references go to the first. */
function enlarged(text: string, repeated: RegExp): string {
  return text.replace(repeated, (part) =>
    Array.from({ length: Math.ceil(LARGE / Buffer.byteLength(part)) }, (_, i) =>
      i === 0 ? part : part.replace(/xml:id=["']/g, `$&c${i}.`),
    ).join('\n'),
  );
}

/** `real` is that folder of the `languages` archive. */
export async function benchRelaxNg(real: string | undefined): Promise<void> {
  heading('RELAX NG: xylem check --schema, against Jing');
  if (real === undefined) return note('Left out', 'it needs --languages FOLDER');
  if (!isInstalled('jing')) return note('Left out', 'jing is not installed');
  const folder = scratchFolder();
  for (const { title, grammar, small, source, repeated } of SETS) {
    const [schema, large] = [join(real, grammar), join(folder, `${title}.xml`)];
    writeFileSync(large, enlarged(readFileSync(join(real, source), 'utf8'), repeated));
    // Both grammars embed Schematron, which Xylem runs and Jing passes over.
    const bare = join(folder, `${title}.rng`);
    writeFileSync(bare, readFileSync(schema, 'utf8').replace(SCHEMATRON_NAMESPACES, 'urn:passed-over'));
    for (const file of [join(real, small), large]) {
      const [ours, oursBare, ...theirs] = await race(
        [
          checking('--schema', schema, file),
          checking('--schema', bare, file),
          running('jing', schema, file),
          // Without its check of ids.
          running('jing', '-i', schema, file),
        ],
        ROUNDS,
      );
      atMost(`${title}, ${Math.round(statSync(file).size / 1000)} kB`, ours, Math.min(...theirs), 0.5);
      atMost('… without the embedded Schematron, like Jing', oursBare, Math.min(...theirs), 0.5);
    }
  }
}
