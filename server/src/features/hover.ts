import { namespaceHover } from './namespace-hover';
import { referenceHover } from './reference-hover';
import type { Hover, XmlDocument } from './types';

/** What can be said of the cursor's place without a schema. */
export const hover = (document: XmlDocument, offset: number): Hover | undefined =>
  referenceHover(document, offset) ?? namespaceHover(document, offset);
