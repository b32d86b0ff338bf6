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
  private isStandalone = false;

  constructor(private readonly language: InferredLanguage) {
    this.examples = new Examples(language !== 'dtd');
  }

  get isEmpty(): boolean {
    return this.examples.roots.size === 0;
  }

  /** The document must be well-formed. Throws `Inexpressible` at a limit. */
  *add(tree: SyntaxTree): Task<void> {
    this.isStandalone ||= /^\ufeff?<\?xml[^>]*standalone\s*=\s*["']yes/.test(tree.slice(0, Math.min(200, tree.length)));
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
    const isIndented = elements.some(({ content, hasSpace }) => content === 'elements' && hasSpace);
    return [
      hasPrefixes && 'A DTD knows no namespaces, so it holds documents to the prefixes of the examples.',
      this.examples.hasEntities &&
        'The DTD does not declare the entities that the examples use. Keep their declarations.',
      this.isStandalone &&
        isIndented &&
        'An indented document cannot both name this DTD and say standalone="yes". Remove that when you bind it.',
    ].filter((note) => note !== false);
  }
}
