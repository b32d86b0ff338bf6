import assert from 'node:assert/strict';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { applyChanges } from '../../../shared-parser/src/diagnostics/problem';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { unmark } from '../../../shared-parser/test/support/markers';
import { nodeHost, type UserFolders } from '../../src/host/node';
import { quickProblems, slowProblems } from '../../src/project/analysis';
import { asConfigured } from '../../src/project/problems/syntax';
import { SchemaService, type Workspace } from '../../src/project/schema-service';
import type { XmlDocument } from '../../src/semantics/document';
import { DEFAULT_SETTINGS, type Settings } from '../../src/settings/settings';
import { folderWith } from '../support/files';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
export const REQUIRED = { validation: { enable: true, requireSchema: true } };

export function xsd(body: string, namespace = '') {
  const target = namespace && ` targetNamespace="${namespace}" xmlns="${namespace}" elementFormDefault="qualified"`;
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"${target}>${body}</xs:schema>`;
}

export const catalog = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;

/** A workspace in a temporary folder. Paths that start with `../` lie outside it. */
export class Project {
  readonly folder: string;
  readonly service: SchemaService;
  readonly opened = new Map<string, XmlDocument>();
  settings: Partial<Settings> = {};

  /** The `schemas` of the host are relative paths. */
  constructor(files: Record<string, string | Uint8Array> = {}, host: Partial<Workspace & UserFolders> = {}) {
    const inside = Object.entries({ '.keep': '', ...files }).map(([path, text]) => [join('project', path), text]);
    this.folder = join(folderWith(Object.fromEntries(inside)), 'project');
    const folders = { cacheFolder: this.path('../cache'), configFolder: this.path('../config'), ...host };
    this.service = new SchemaService(nodeHost(folders), {
      folders: () => [this.uri('')],
      openDocuments: () => this.opened.values(),
      ...host,
      schemas: host.schemas?.map((path) => this.uri(path)),
    });
  }

  path(relative: string) {
    return join(this.folder, relative);
  }

  uri(relative: string) {
    return URI.file(this.path(relative)).toString();
  }

  with(settings: Partial<Settings>) {
    this.settings = { ...this.settings, ...settings };
    return this;
  }

  open(source: string, name = 'test.xml') {
    const { text, cursor, ranges } = unmark(source);
    const [uri, settings] = [this.uri(name), { ...DEFAULT_SETTINGS, ...this.settings }];
    const options = { blockSize: 64, namespaces: settings.namespaces, ...this.service.doctypeOptions(uri, settings) };
    const document: XmlDocument = {
      uri,
      language: name.endsWith('.dtd') ? 'dtd' : name.endsWith('.rnc') ? 'rnc' : 'xml',
      tree: parse(text, options),
      settings,
    };
    this.opened.set(uri, document);
    return { document, text, cursor, ranges, touched: this.service.invalidate(uri) };
  }

  problems(source: string, name?: string) {
    const { document } = this.open(source, name);
    const quick = quickProblems(document, this.service);
    return asConfigured([...quick, ...finish(slowProblems(document, this.service, quick, false))], document.settings);
  }

  /** Expects a problem at each `«…»`, written as its code, with the severity before it unless that is "error". */
  finds(source: string, ...expected: string[]) {
    return this.findsIn('test.xml', source, ...expected);
  }

  findsIn(name: string, source: string, ...expected: string[]) {
    const { text, ranges } = unmark(source);
    const problems = this.problems(source, name);
    const at = ({ start, end }) => `${start} ${text.slice(start, end)}`;
    const label = ({ severity = 'error', code }) => (severity === 'error' ? code : `${severity} ${code}`);
    assert.deepEqual(
      problems.map((found) => `${label(found)} at ${at(found)}`),
      ranges.map((range, i) => `${expected[i]} at ${at(range)}`),
      `${source}\n${problems.map((found) => `${label(found)} at ${at(found)}: ${found.message}`).join('\n')}`,
    );
    return problems;
  }

  /** The text after the best fix of the first problem. */
  mended(source: string) {
    return applyChanges(source, this.problems(source)[0].fixes![0].changes);
  }

  /** Lets all the downloads for a document end. */
  async download(source: string, name?: string) {
    for (this.problems(source, name); this.service.pendingDownloads(); this.problems(source, name)) {
      await this.service.pendingDownloads();
    }
    return this;
  }
}

/** The environment without a proxy, which would take requests for the loopback elsewhere. */
export const withoutProxy = () =>
  Object.fromEntries(Object.keys(process.env).flatMap((name) => (/proxy$/i.test(name) ? [[name, undefined]] : [])));

/** Gives the tests of a suite servers on the loopback, and no proxy. */
export function loopback() {
  const stops: (() => void)[] = [];
  let environment: NodeJS.ProcessEnv;
  beforeEach(() => {
    environment = process.env;
    process.env = { ...environment, ...withoutProxy() };
  });
  afterEach(() => {
    process.env = environment;
    for (const stop of stops.splice(0)) stop();
  });
  return async (routes: Record<string, string | RequestListener>) => {
    const requests: string[] = [];
    const server = createServer((request, response) => {
      requests.push(request.url!);
      const route = routes[request.url!];
      if (typeof route === 'function') route(request, response);
      else response.writeHead(route === undefined ? 404 : 200).end(route);
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const stop = () => server.close().closeAllConnections();
    stops.push(stop);
    const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    return { host, url: `http://${host}`, requests, routes, server, stop };
  };
}

export const redirect =
  (location: string): RequestListener =>
  (_, response) =>
    response.writeHead(302, { location }).end();
