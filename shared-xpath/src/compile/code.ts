import type { Span } from '@xylem/parser/diagnostics';
import type { Context } from '../model/context';
import { XPathError } from '../model/errors';
import type { Sequence } from '../model/items';

export type Code<Result = Sequence> = (context: Context) => Result;

/** What the value of an expression depends on. */
export const enum Uses {
  Nothing = 0,
  /** The tree of the context node, but not which of its nodes that is. */
  Root = 1,
  Item = 2,
  Position = 4,
  Focus = Root | Item | Position,
  /** A variable that is bound outside it, or anything that may differ from one time to the next. */
  More = 8,
}

/** Gives its errors a range, unless a smaller part has given one. */
export function located<Result>(span: Span, code: Code<Result>): Code<Result> {
  return (context) => {
    try {
      return code(context);
    } catch (error) {
      if (error instanceof XPathError) error.span ??= { start: span.start, end: span.end };
      throw error;
    }
  };
}
