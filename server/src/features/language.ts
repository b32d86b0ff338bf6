import type { XmlDocument } from './types';

/** By the name of the file. A `.ent` or `.mod` file may also be a general entity, which holds elements and no declarations. */
export function languageOf(pathOrUri: string, text: string): XmlDocument['language'] {
  if (/\.dtd$/i.test(pathOrUri)) return 'dtd';
  const declares = (): boolean =>
    ['<!ENTITY', '<!ELEMENT', '<!ATTLIST'].some((keyword) => text.includes(keyword)) && !text.includes('<!DOCTYPE');
  return /\.(ent|mod)$/i.test(pathOrUri) && declares() ? 'dtd' : 'xml';
}
