import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { fromSyntaxTree } from '../../../shared-xpath/src/nodes/syntax-tree';
import { compileSchematron } from '../../src/schematron/compile';
import type { RuleLoader } from '../../src/schematron/files';
import { runRules } from '../../src/schematron/run';

export const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

export const schema = (body: string, attributes = 'queryBinding="xslt2"') =>
  `<schema ${SCH} ${attributes}><ns prefix="f" uri="urn:f"/>${body}</schema>`;
export const rule = (context: string, body: string) => `<pattern><rule context="${context}">${body}</rule></pattern>`;

export const loaderOf =
  (files: Record<string, string> = {}): RuleLoader =>
  ({ location, baseUri }) => {
    const uri = new URL(location, baseUri).href;
    const text = files[uri.replace('file:///', '')];
    return text === undefined ? { failure: 'It does not exist.' } : { uri, tree: parse(text) };
  };

export const compile = (source: string, files?: Record<string, string>, phase?: string) =>
  compileSchematron({ uri: 'file:///r.sch', tree: parse(source) }, loaderOf(files), phase);

export function running(source: string, document: string, files?: Record<string, string>, phase?: string) {
  const { rules, faults } = compile(source, files, phase);
  if (rules === undefined) throw faults[0];
  return runRules(rules, fromSyntaxTree(parse(document), 'file:///d.xml'), { load: loaderOf(files) });
}

export function messages(...args: Parameters<typeof running>) {
  const { findings, faults } = finish(running(...args));
  return [...findings, ...faults].map(({ message }) => message);
}
