// Answers `xylem/inferSchema`. It is loaded on first use.
import { excerpt } from '@xylem/parser/diagnostics';
import { fileNameOf } from '@xylem/schema/core';
import { Inexpressible, Inference } from '@xylem/schema/infer';
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { addExample } from '../../features/infer-schema';
import { Refusal } from '../../semantics/document';
import type { InferAnswer, InferParams } from '../protocol';
import type { Request, Session } from '../session';

export async function inferSchema(session: Session, request: Request, params: InferParams): Promise<InferAnswer> {
  const { fileName } = params;
  const others = params.others ?? [];
  const extension = typeof fileName === 'string' ? /^[^\\/]+\.(\w+)$/.exec(fileName)?.[1].toLowerCase() : undefined;
  if (extension !== 'xsd' && extension !== 'rnc' && extension !== 'dtd')
    throw new Refusal('The schema needs a file name that ends in .xsd, .rnc or .dtd.');
  if (!Array.isArray(others) || others.some((uri) => typeof uri !== 'string'))
    throw new ResponseError(ErrorCodes.InvalidParams, 'The other documents must be a list of URIs.');
  const inference = new Inference(extension);
  try {
    for (const uri of new Set<string>([request.open.uri, ...(others as string[])])) {
      const name = excerpt(fileNameOf(uri));
      const open = session.openAt(uri);
      await open?.configured;
      if (open?.current.language !== 'xml') throw new Refusal(`${name} is not an open XML document.`);
      const document = open.current;
      const error = await request.run(addExample(inference, document, session.schemas));
      if (error !== undefined)
        throw new Refusal(`Mend line ${document.tree.lineAt(error.start) + 1} of ${name} first: ${error.message}`);
    }
    if (inference.isEmpty) throw new Refusal('The document has no elements to infer a schema from.');
    const { files, notes } = inference.write(fileName);
    return { files, notes };
  } catch (error) {
    throw error instanceof Inexpressible ? new Refusal(error.message) : error;
  }
}
