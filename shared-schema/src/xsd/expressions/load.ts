import type * as Expressions from './index';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- A schema without expressions must not load XPath.
export const expressions = (): typeof Expressions => require('./index') as typeof Expressions;
