import { isError } from '@xylem/parser/diagnostics';
import { readGrammar } from '@xylem/schema/relaxng';

/** Why a text is not a whole grammar in RELAX NG's compact syntax, as a clause that can follow "cannot be read:". */
export function compactFault(text: string): string | undefined {
  const mistake = readGrammar({ uri: '', text }).problems.find(isError);
  if (mistake === undefined) return undefined;
  const line = text.slice(0, mistake.start).split(/\r\n?|\n/).length;
  return `the server sent other text, not a schema (as a compact grammar, it has a mistake on line ${line})`;
}
