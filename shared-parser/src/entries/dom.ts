// The DOM, with what the public API leaves out.
export { Attr } from '../dom/attr';
export { Element } from '../dom/element';
export { NodeType } from '../dom/node-type';
export { Node } from '../dom/node';
export { parseDocument } from '../dom/parse-document';
