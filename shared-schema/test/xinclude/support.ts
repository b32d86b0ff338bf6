import { finish, parse } from '../../../shared-parser/src/entries/syntax';
import { assemble, resolverReader } from '../../src/entries/xinclude';

export const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
export const FOLDER = 'file:///book/';

export const resolverOver =
  (files) =>
  ({ systemId, baseUri }) =>
    files[new URL(systemId, baseUri).href.slice(FOLDER.length)];

/** Assembles `main.xml`. */
export function assembled(files, options = {}, parseOptions = {}) {
  const [uri, resolver] = [`${FOLDER}main.xml`, resolverOver(files)];
  const tree = parse(files['main.xml'], { uri, resolver, ...parseOptions });
  return finish(assemble({ uri, tree }, resolverReader(resolver, tree.options), options));
}
