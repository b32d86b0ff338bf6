import { isGrammarDocument, type Subject } from '@xylem/schema/binding';
import type * as grammarFeatures from './grammar-help';
import type { Request, Session } from './session';

/** For a document that is a RELAX NG grammar, in either syntax. */
export async function grammarHelp(
  { schemas }: Session,
  { document }: Request,
): Promise<(typeof grammarFeatures & { readonly subject: Subject }) | undefined> {
  const { language, tree } = document;
  if (language !== 'rnc' && !(language === 'xml' && isGrammarDocument(tree))) return undefined;
  return { ...(await import('./grammar-help.js')), subject: schemas.bind(document).subject };
}
