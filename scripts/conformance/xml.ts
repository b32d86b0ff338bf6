// Runs the W3C XML Conformance Test Suite, as listed in `cases.json`, against the library.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { check, type EntityAnswer, parse, type ReadOptions, XmlError, XmlStreamReader } from '../../shared-parser/src';
import { resolveAddress } from '../../shared-parser/src/dtd/external';
import { decodeXml, EncodingError } from '../../shared-parser/src/encoding/decode';
import { canonical } from './canonical';

interface Case {
  readonly file: string;
  readonly type: 'valid' | 'invalid' | 'not-wf';
  readonly namespaces: boolean;
  readonly canonical?: string;
}

export interface SuiteResult {
  readonly name: string;
  readonly passed: number;
  readonly total: number;
  readonly failures: string[];
}

/** Gives the first error in a document. */
type Judge = (bytes: Uint8Array, options: ReadOptions) => string | undefined;

function readLocal(uri: string): EntityAnswer {
  try {
    return { data: readFileSync(new URL(uri)), uri };
  } catch {
    return { reason: `${uri} is no local file.` };
  }
}

const byReader =
  (chunkSize: number): Judge =>
  (bytes, options) => {
    const reader = new XmlStreamReader(undefined, options);
    for (let at = 0; at < bytes.length; at += chunkSize) {
      reader.addData(bytes.subarray(at, at + chunkSize));
      while (!reader.atEnd) reader.readNext();
    }
    reader.end();
    while (!reader.atEnd) reader.readNext();
    return reader.exception?.reason;
  };

const byCheck: Judge = (bytes, options) => {
  try {
    return check(parse(decodeXml(bytes).text, options)).find(({ severity = 'error' }) => severity === 'error')?.message;
  } catch (error) {
    if (error instanceof EncodingError) return error.message;
    throw error;
  }
};

function verdictFault(dir: string, { file, type, namespaces }: Case, judge: Judge): string | undefined {
  const path = join(dir, file);
  const error = judge(readFileSync(path), {
    uri: pathToFileURL(path).href,
    namespaces,
    resolver: (request) => readLocal(resolveAddress(request)),
  });
  return type !== 'not-wf' ? error : error === undefined ? 'accepted, but is not well-formed' : undefined;
}

function outputFault(dir: string, { file, canonical: output = '' }: Case): string | undefined {
  const path = join(dir, file);
  const entityResolver = { resolveEntity: (_publicId: string | null, uri: string) => readLocal(uri) };
  try {
    const actual = canonical(readFileSync(path), { uri: pathToFileURL(path).href, entityResolver });
    return actual === readFileSync(join(dir, output), 'utf8') ? undefined : `gave ${JSON.stringify(actual)}`;
  } catch (error) {
    if (error instanceof XmlError) return error.reason;
    throw error;
  }
}

function run(name: string, cases: readonly Case[], faultOf: (item: Case) => string | undefined): SuiteResult {
  const failures = cases.flatMap((item) => {
    const fault = faultOf(item);
    return fault === undefined ? [] : [`${item.file}: ${fault}`];
  });
  return { name, passed: cases.length - failures.length, total: cases.length, failures };
}

export function runXmlSuite(dir: string): SuiteResult[] {
  const cases = JSON.parse(readFileSync(join(dir, 'cases.json'), 'utf8')) as Case[];
  const withOutput = cases.filter((item) => item.canonical !== undefined);
  return [
    run('XML verdicts, reader', cases, (item) => verdictFault(dir, item, byReader(Infinity))),
    run('XML verdicts, reader, byte by byte', cases, (item) => verdictFault(dir, item, byReader(1))),
    run('XML verdicts, check', cases, (item) => verdictFault(dir, item, byCheck)),
    run('XML canonical outputs', withOutput, (item) => outputFault(dir, item)),
  ];
}
