// A project of stylesheets or schemas in the built server. The first file with a cursor is opened.
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { unmark } from '../../../shared-parser/test/support/markers';
import { Client } from './client';
import { folderWith } from './files';

export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

export const sheet = (content: string, version = '3.0', more = '') =>
  `<xsl:stylesheet version="${version}" ${XSL} xmlns:f="urn:f" xmlns:xs="http://www.w3.org/2001/XMLSchema"${more}>\n${content}\n</xsl:stylesheet>`;
export const rule = (content: string, ...rest) => sheet(`<xsl:template match="/">${content}</xsl:template>`, ...rest);

let shared: Client | undefined;
const clients = new Set<Client>();

export function stopServers() {
  for (const client of clients) client.stop();
  clients.clear();
  shared = undefined;
}

export async function project(sources: string | Record<string, string>) {
  const files = typeof sources === 'string' ? { 'main.xsl': sources } : sources;
  const plain = Object.fromEntries(Object.entries(files).map(([name, source]) => [name, unmark(source).text]));
  const folder = folderWith(plain);
  const uriOf = (name) => URI.file(join(folder, name)).toString();
  const rootUri = URI.file(folder).toString();
  const client =
    typeof sources === 'string'
      ? (shared ??= await Client.start())
      : await Client.start({ rootUri, workspaceFolders: [{ uri: rootUri, name: 'project' }] });
  clients.add(client);
  const opened = Object.keys(files).find((name) => files[name].includes('‸')) ?? Object.keys(files)[0];
  const { uri, at, ranges } = client.open(files[opened], uriOf(opened));
  const ask = (method, more = {}) => client.request(`textDocument/${method}`, { ...at, ...more });
  const documentOf = (name) => TextDocument.create(uriOf(name), 'xml', 1, plain[name]);
  const key = (name, { start, end }) => `${name} ${start}-${end} ${plain[name].slice(start, end)}`;
  return {
    client,
    uri,
    ranges,
    ask,
    /** The «» of all files, in the form that `shown` gives. */
    marked: Object.entries(files)
      .flatMap(([name, source]) => unmark(source).ranges.map((range) => key(name, range)))
      .sort(),
    shown: (locations) =>
      locations
        .map(({ uri: where = uri, range }) => {
          const name = Object.keys(files).find((each) => uriOf(each) === where);
          return key(name, {
            start: documentOf(name).offsetAt(range.start),
            end: documentOf(name).offsetAt(range.end),
          });
        })
        .sort(),
  };
}
