// Notes which grammars may embed Schematron, without loading it.
import { mentionsSchematron } from '../schematron/namespaces';
import { Failure, type Source } from '../sources/sources';
import type { BindingRecord } from './binding';
import type { SchemaReference } from './references';

/** A grammar or an XML Schema that is in force. */
export interface Embedding {
  readonly reference: SchemaReference;
  readonly uri: string;
  /** Those of its files that name Schematron's namespace. */
  readonly files: readonly Source[];
}

const known = new WeakMap<object, readonly Source[]>();

/** `compiled` is whatever was made of the files at `uris`, and is made again when one of them changes. */
export function filesWithRules(
  { subject }: BindingRecord,
  compiled: object,
  uris: Iterable<string>,
): readonly Source[] {
  let files = known.get(compiled);
  if (files === undefined) {
    files = [...uris].flatMap((uri) => {
      const source = subject.sources.schema({ location: uri, baseUri: uri });
      return source instanceof Failure || !mentionsSchematron(source.text) ? [] : source;
    });
    known.set(compiled, files);
  }
  return files;
}

export function noteEmbedding(
  record: BindingRecord,
  { reference, uri }: Omit<Embedding, 'files'>,
  compiled: object,
  uris: Iterable<string>,
): void {
  const files = filesWithRules(record, compiled, uris);
  if (files.length > 0) record.embeddings.push({ reference, uri, files });
}
