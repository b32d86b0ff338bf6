// A space in a path makes two words of it, and so shifts the pairs of `xsi:schemaLocation`.
import { excerpt, problem, type Problem, replacing, span, type Span } from '@xylem/parser/diagnostics';
import type { Attribute, SyntaxTree } from '@xylem/parser/syntax';
import { locationHints } from './location-hints';
import { type Word, wordsOf } from './references';

const LONGEST_ADDRESS = 200;

const isSchemaFile = ({ text }: Word): boolean => /\.xsd$/i.test(text);

/** The first location that has spaces. None of its words may be a namespace: one that is declared, or has a scheme. */
function spacedLocation(attribute: Attribute): Span | undefined {
  const words = wordsOf(attribute);
  const declared = new Set(
    attribute.tag.tree
      .elementOf(attribute.tag)
      ?.bindings()
      .map(({ uri }) => uri),
  );
  const isNamespace = ({ text }: Word): boolean => text.includes(':') || declared.has(text);
  for (let first = 1; first < words.length; first += 2) {
    let last = first;
    while (!isSchemaFile(words[last]) && last + 1 < words.length && !isNamespace(words[last + 1])) last++;
    if (last > first && isSchemaFile(words[last])) return span(words[first].start, words[last].end);
  }
  return undefined;
}

/** Puts the cause in place of its effects: a word without a partner, or halves of a path that lead nowhere. */
export function withSpacesExplained(tree: SyntaxTree, problems: readonly Problem[]): readonly Problem[] {
  for (const attribute of problems.length === 0 ? [] : locationHints(tree)) {
    const at = attribute.localName === 'schemaLocation' ? spacedLocation(attribute) : undefined;
    if (at === undefined) continue;
    const effects = problems.filter(({ code, start }) =>
      code === 'unpaired-schema-location'
        ? start === attribute.valueSpan.start
        : code === 'unreadable-schema' && at.start <= start && start < at.end,
    );
    if (effects.length === 0) continue;
    const meant = tree.textOf(at).replace(/\s*[\r\n]\s*|\s/g, '%20');
    const message = `A space ends a location in ${excerpt(attribute.name)}. Write each space in the path as %20: ${excerpt(meant, LONGEST_ADDRESS)}.`;
    const cause = problem('unpaired-schema-location', at, message, replacing('Write the spaces as %20', at, meant));
    problems = [...problems.filter((found) => !effects.includes(found)), { ...cause, severity: effects[0].severity }];
  }
  return problems;
}
