// Reads included files by the rules for external entities.
import type { Rope, SyntaxTree } from '@xylem/parser/syntax';
import { doctypeOptionsFor, type Subject } from '@xylem/schema/binding';
import { Failure } from '@xylem/schema/core';
import { decodeText, type IncludeReader, type Part } from '@xylem/schema/xinclude';
import type { IncludeAccess } from './access';

/** `trees` keeps each file with its DTD read. `atHand` is a version of one file to take in place of the stored one. */
export function projectReader(
  context: Omit<Subject, 'tree'>,
  { bytesOf }: IncludeAccess,
  trees: WeakMap<Rope, SyntaxTree>,
  atHand?: Part,
): IncludeReader {
  return {
    xml(request): Part | Failure {
      const source = context.sources.entity(request);
      if (source instanceof Failure) return source;
      const { uri } = source;
      if (uri === atHand?.uri) return atHand;
      const explicit = uri === context.uri ? context.explicit : [];
      const tree =
        trees.get(source.tree.rope) ?? source.tree.withDoctypeOptions(doctypeOptionsFor({ ...context, uri, explicit }));
      trees.set(source.tree.rope, tree);
      return { uri, tree };
    },
    text(request, encoding): { text: string } | Failure {
      const source = context.sources.entity(request);
      const isDone = source instanceof Failure ? source.cause !== 'unreadable' : encoding === undefined;
      const bytes = isDone ? undefined : bytesOf(source.uri);
      const text = bytes && decodeText(source.uri, bytes, encoding);
      return text === undefined ? source : text instanceof Failure ? text : { text };
    },
  };
}
