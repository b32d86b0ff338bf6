// The formatter, for trees and DTDs.
export { ElementTypes, type IsMixed } from '../format/element-types';
export { formatDtd } from '../format/format-dtd';
export { type FormatRequest, formatTree } from '../format/format-tree';
export { indentOf } from '../format/indent';
export { DEFAULT_STYLE, type FormatStyle, WIDEST_INDENT } from '../format/options';
export { FORMAT_CODES, type FormatOutcome } from '../format/outcome';
export { preservesSpace, switchesFormatting } from '../format/tokens';
export { characterReference, type Context, entityFor, escapeXml, replaceUnusual } from '../stream/writer/escape';
export { DEEPEST_INDENTED } from '../stream/writer/layout';
