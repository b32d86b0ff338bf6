import type { XmlDocument } from '../../semantics/document';
import type { Hover } from '../types';
import { namespaceHover } from './namespace';
import { referenceHover } from './reference';

/** What can be said of the cursor's place without a schema. */
export const hover = (document: XmlDocument, offset: number): Hover | undefined =>
  referenceHover(document, offset) ?? namespaceHover(document, offset);
