// Guesses one of the grammars that come with Xylem.
import { span } from '@xylem/parser/diagnostics';
import { type BuiltInGrammar, VOCABULARIES, wordsOf } from '@xylem/parser/vocabularies';
import type { Guess, Guesser, Subject } from '@xylem/schema/binding';
import { fileNameOf } from '@xylem/schema/core';
import { isExcused } from './excuses';
import { showsSigns } from './signs';

interface Match {
  readonly grammar: BuiltInGrammar;
  readonly namespace: string;
  readonly isSilent: boolean;
}

/**
 * `folder` is the URI of the grammars. Those that report, those that only help and those that suit any document rank
 * differently, and a check need not load the last two.
 */
export function builtInGuesser(folder: string, role: NonNullable<BuiltInGrammar['role']>): Guesser {
  const all = VOCABULARIES.flatMap(({ grammars = [] }) => grammars);
  const grammars = all.filter((grammar) => (grammar.role ?? 'check') === role);

  function match(subject: Subject): Match | undefined {
    const { root } = subject.tree;
    const grammar = root && grammars.find(({ when }) => when.some((signs) => showsSigns(subject, root, signs)));
    if (grammar !== undefined) return { grammar, namespace: root?.namespaceUri ?? '', isSilent: role !== 'check' };
    // Until the root has been written, only the name of the file tells.
    const isNew =
      role === 'help' && (root === undefined || (root.endTag === undefined && root.attributes.length === 0));
    const named = isNew ? all.find(({ newFile }) => newFile?.test(fileNameOf(subject.uri))) : undefined;
    return named && { grammar: named, namespace: wordsOf(named.when[0].namespaces).at(0) ?? '', isSilent: true };
  }

  return {
    isSilent: role !== 'check',
    concerns: (subject) => subject.settings.namespaces && match(subject) !== undefined,
    guess({ subject }): Guess | undefined {
      const found = match(subject);
      if (found === undefined) return undefined;
      const { grammar, namespace, isSilent } = found;
      const at = subject.tree.root?.startTag.nameSpan ?? span(0, 0);
      return {
        kind: 'built-in',
        reason: isSilent ? 'built in, for completion and hover only' : 'built in, so what it finds is a warning',
        references: [{ ...at, language: 'relaxng', location: `${folder}/${grammar.file}`, namespace }],
        isSilent,
        excuses: isExcused,
      };
    },
  };
}
