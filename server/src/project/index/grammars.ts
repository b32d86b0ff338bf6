// The way to RELAX NG's readers, which load only with this file.
import { readGrammar } from '@xylem/schema/relaxng';

export { readGrammar };
