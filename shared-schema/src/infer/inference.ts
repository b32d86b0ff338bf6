// A schema from examples: add documents, and then write it.
import { excerpt, listOf } from '@xylem/parser/diagnostics';
import type { SyntaxTree, Task } from '@xylem/parser/syntax';
import { writeDtd } from './dtd';
import { Examples } from './examples';
import { CompactWriter } from './rnc';
import { XsdWriter } from './xsd';

export type InferredLanguage = 'xsd' | 'rnc' | 'dtd';

export interface InferredSchema {
  /** The first is the one to bind. The others are names in its folder. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** What the language could not say. */
  readonly notes: readonly string[];
  /** The namespaces that an XSD in one file admits without describing them. */
  readonly skipped: readonly string[];
}

export class Inference {
  private readonly examples: Examples;
  /** The name in a DOCTYPE that is not that of its root. */
  private misnamed: string | undefined;

  constructor(private readonly language: InferredLanguage) {
    this.examples = new Examples(language !== 'dtd');
  }

  get isEmpty(): boolean {
    return this.examples.roots.size === 0;
  }

  /** The document must be well-formed. Throws `Inexpressible` at a limit. */
  *add(tree: SyntaxTree): Task<void> {
    const named = tree.doctype.dtd?.header?.name;
    if (named && named !== tree.root?.name) this.misnamed ??= named;
    yield* this.examples.add(tree);
  }

  /** Only with a `fileName` does an XSD get a file for each namespace. Throws `Inexpressible`. */
  write(fileName?: string): InferredSchema {
    const { examples, language } = this;
    const name = fileName ?? '';
    if (language === 'rnc')
      return { files: [{ name, text: new CompactWriter(examples).write() }], notes: [], skipped: [] };
    if (language === 'dtd') return { files: [{ name, text: writeDtd(examples) }], notes: this.dtdNotes(), skipped: [] };
    const writer = new XsdWriter(examples, fileName);
    const files = writer.write();
    const tags = [...writer.undeclarable].map((element) => `<${excerpt(element.name.localName)}>`);
    const subject = fileName === undefined ? 'One XSD file cannot' : 'No XSD can';
    const note = `${subject} describe the xsi: attributes of ${listOf(tags, 'and')}, so the content around that is not checked.`;
    return { files, notes: tags.length > 0 ? [note] : [], skipped: [...writer.skipped] };
  }

  private dtdNotes(): string[] {
    const elements = [...this.examples.elements.values()];
    const hasPrefixes = elements.some(({ attributes }) =>
      [...attributes.values()].some(({ name }) => name.qualifiedName.startsWith('xmlns:')),
    );
    return [
      hasPrefixes && 'A DTD knows no namespaces, so it holds documents to the prefixes of the examples.',
      this.examples.hasEntities &&
        'The DTD does not declare the entities that the examples use. Keep their declarations.',
      this.examples.hasStandaloneSpace &&
        'With standalone="yes", a DTD can allow indentation only as text, so it checks no order there. Remove that from the examples for a stricter DTD.',
      this.misnamed !== undefined &&
        `No DTD can make an example valid whose DOCTYPE names <${excerpt(this.misnamed)}>, which is not its root.`,
    ].filter((note) => note !== false);
  }
}
