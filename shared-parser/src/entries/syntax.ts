// The tree and what it is made of: tokens, characters and names. Also its check, and the tasks that read it.
export { capped, check, DEFAULT_MAX_DEPTH, DEFAULT_MAX_DIAGNOSTICS } from '../check/check';
export { referencesTo } from '../check/entities';
export { afterLastWord, beforeNextWord, newLineLike, removalOf } from '../check/layout';
export { removingEarly } from '../check/strays';
export {
  type ExpandedName,
  keyOf,
  localNameOf,
  prefixOf,
  sameName,
  VERSIONING_NAMESPACE,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
  XSLT_NAMESPACE,
} from '../namespaces/names';
export { checkBinding, NAMESPACE_CODES } from '../namespaces/rules';
export { type Binding, Scope } from '../namespaces/scope';
export {
  Ch,
  characterTable,
  Class,
  isBlank,
  isChar,
  isHighSurrogate,
  isLineBreak,
  isLowSurrogate,
  isName,
  isNCName,
  isNmtoken,
  isQName,
  isQuote,
  isSpace,
  skipName,
  skipNmtoken,
  skipSpace,
  skipSpaceBack,
  startsName,
} from '../scanner/characters';
export type { Delimiters } from '../scanner/placeholders';
export {
  attributeValue,
  predefinedEntity,
  type Reference,
  referencesIn,
  resolveReferences,
} from '../scanner/references';
export { Scanner } from '../scanner/scanner';
export { standsAt } from '../scanner/shortcuts';
export { Attr, isTag, opensElement, Terminator, TokenFlag, TokenKind } from '../scanner/token';
export { Block } from '../syntax/block';
export { Doctype, type DoctypeOptions, doctypeToken } from '../syntax/doctype';
export { Element } from '../syntax/element';
export type { PlacedTag } from '../syntax/explanation';
export { holdsPlaceholder } from '../syntax/placeholders';
export { blockAt, Branch, type PlacedBlock, type Rope } from '../syntax/rope';
export type { RepairedElement } from '../syntax/structure';
export { Attribute, Token } from '../syntax/token';
export { parse, type Position, SyntaxTree } from '../syntax/tree';
export { TreeWalker } from '../syntax/walker';
export { finish, mapping, type Task, TOKENS_PER_STEP } from '../task';
export { merged } from '../merged';
