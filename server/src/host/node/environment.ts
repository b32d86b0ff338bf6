import { homedir } from 'node:os';
import { pathToFileURL } from 'node:url';
import { canonicalUri } from '@xylem/schema/core';
import type { Environment } from '../host';

/** As for xmllint: paths or URIs, with white space between them. */
const catalogsIn = (list = ''): string[] =>
  (list.match(/\S+/g) ?? []).map((word) =>
    canonicalUri(/^[a-z][\w+.-]+:/i.test(word) ? word : pathToFileURL(word).href),
  );

export const nodeEnvironment = (): Environment => ({
  variables: process.env,
  home: homedir(),
  catalogs: catalogsIn(process.env.XML_CATALOG_FILES),
});
