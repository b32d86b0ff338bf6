// Whether a document holds what an entry of Red Hat's `xml.references` asks for.
import type { XmlDocument } from '../../semantics/document';
import { CRITERIA, type Criteria } from '../../settings/references';
import type { SchemaService } from '../schema-service';

/** `*` is any text and `?` any character. On a mismatch only the last `*` takes more, so nothing backtracks far. */
function fits(text: string, pattern: string): boolean {
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < text.length) {
    if (pattern[next] === '*') [star, resume] = [next++, at];
    else if (pattern[next] === '?' || pattern[next] === text[at]) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++resume, star + 1];
  }
  return /^\**$/.test(pattern.slice(next));
}

export function meetsCriteria(criteria: Criteria, document: XmlDocument, schemas: SchemaService): boolean {
  const { root, doctype } = document.tree;
  const header = doctype.dtd?.header;
  const facts: Record<keyof Criteria, () => (string | undefined)[]> = {
    rootElement: () => [root?.localName],
    namespaceURI: () => [root?.namespaceUri],
    publicId: () => [header?.publicId],
    systemId: () => [header?.systemId],
    grammarURI: () => (schemas.hasSchema(document) ? schemas.bind(document).schemas.map(({ uri }) => uri) : []),
  };
  return CRITERIA.every(
    (name) =>
      criteria[name]?.some((pattern) => facts[name]().some((fact) => fact !== undefined && fits(fact, pattern))) ??
      true,
  );
}
