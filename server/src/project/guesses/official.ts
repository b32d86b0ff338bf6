// Guesses the address at which a format publishes its schema. It is read like any other: from a catalog, the cache,
// or a host that the user has allowed.
import type { Element } from '@xylem/parser/syntax';
import { type OfficialSchema, VOCABULARIES, wordsOf } from '@xylem/parser/vocabularies';
import { type Guess, type Guesser, languageOf, type Subject } from '@xylem/schema/binding';
import { isHttp } from '@xylem/schema/core';
import { showsSigns } from './signs';

const MOST_DECLARED_NAMESPACES = 100;

/** Only a listed version enters an address, so that a document cannot choose one. */
function addressFor({ address, versions }: OfficialSchema, root: Element): string | undefined {
  if (versions === undefined) return address;
  const version = root.attribute('version')?.value.trim() ?? '';
  return wordsOf(versions).includes(version)
    ? address.replaceAll('{1.0}', version).replaceAll('{1_0}', version.replaceAll('.', '_'))
    : undefined;
}

export function officialGuesser(): Guesser {
  const schemas = VOCABULARIES.flatMap(({ official = [] }) => official);

  function addressOf(subject: Subject): string | undefined {
    const { root } = subject.tree;
    const schema = root && schemas.find((each) => showsSigns(subject, root, each) && addressFor(each, root));
    return root && schema && addressFor(schema, root);
  }

  /** A format such as Spring's has a schema for each of the namespaces that one file mixes. */
  const companionsOf = (root: Element): { namespace: string; location: string }[] =>
    root
      .bindings()
      .slice(0, MOST_DECLARED_NAMESPACES)
      .flatMap(({ uri }) => {
        const found = schemas.find(({ isCompanion, namespaces }) => isCompanion && namespaces === uri);
        return found && uri !== root.namespaceUri ? { namespace: uri, location: found.address } : [];
      });

  return {
    concerns: (subject) => addressOf(subject) !== undefined,
    guess({ subject, schemas: named }): Guess | undefined {
      const { root } = subject.tree;
      const location = addressOf(subject);
      // A document that names an address knows better which version it follows.
      if (root === undefined || location === undefined || named.some(({ uri }) => isHttp(uri))) return undefined;
      const language = languageOf(location);
      const wanted = [{ location }, ...(language === 'xsd' ? companionsOf(root) : [])];
      return {
        kind: 'official',
        reason: 'the official schema of this format',
        references: wanted.map((each) => ({ ...root.startTag.nameSpan, language, ...each })),
      };
    },
  };
}
