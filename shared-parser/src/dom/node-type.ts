export const enum NodeType {
  Element = 1,
  Attribute,
  Text,
  CData,
  EntityReference,
  Entity,
  Instruction,
  Comment,
  Document,
  DocumentType,
  Fragment,
  Notation,
}
