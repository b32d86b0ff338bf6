// All of XML Schema that needs the XPath engine. Others reach it through `load.ts`.
export { XPathError } from '@xylem/xpath/engine';
export { Alternatives, type SavedInheritance } from './alternatives';
export { Assertions } from './assertions';
export { Test } from './test';
