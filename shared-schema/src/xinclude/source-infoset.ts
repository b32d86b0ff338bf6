// Prepares one file for inclusion. The result lasts as long as its tree, so an edit elsewhere costs it nothing.
import { isError, type Problem } from '@xylem/parser/diagnostics';
import { check, type SyntaxTree, type Task } from '@xylem/parser/syntax';
import { flatten } from './flatten';
import { directivesIn, Infoset } from './infoset';
import { MappedText, type Part } from './mapped-text';
import { unreadEntity } from './problems';

export interface SourceInfoset {
  /** Undefined when its mistakes would spill over into the document that includes it. */
  readonly infoset: Infoset | undefined;
  readonly problems: readonly Problem[];
}

const known = new WeakMap<SyntaxTree, SourceInfoset>();

export function* includedInfoset(part: Part): Task<SourceInfoset> {
  const { tree } = part;
  let result = known.get(tree);
  if (result !== undefined && (result.infoset?.part ?? part).uri === part.uri) return result;
  const problems = check(tree).filter(isError);
  const isContained = tree.doctype.dtd === undefined && tree.structure.isRegular && tree.root?.isSound === true;
  if (problems.length > 0 && !isContained) result = { infoset: undefined, problems };
  else {
    const { text, unknown } = yield* flatten(part, false);
    const unread = unknown.slice(0, 1).map((reference) => unreadEntity(reference, reference.name));
    result = { infoset: new Infoset(part, text, yield* directivesIn(text.tree)), problems: [...problems, ...unread] };
  }
  known.set(tree, result);
  return result;
}

/** The outermost document keeps its DOCTYPE, and its references too unless an entity holds an include. */
export function* outermostInfoset(part: Part): Task<Infoset> {
  const { tree } = part;
  const hidesInclude = [...tree.rope.uses.entitiesInText].some((name) =>
    /[<:]include\b|&(?!lt;|gt;|amp;|quot;|apos;|#)/.test(tree.doctype.replacementText(name) ?? ''),
  );
  if (hidesInclude && !check(tree).some(isError)) {
    const { text, unknown } = yield* flatten(part, true);
    const directives = yield* directivesIn(text.tree);
    const isFromEntity = directives.some((element) => text.originOf(element).kind !== 'copied');
    if (isFromEntity && unknown.length === 0) return new Infoset(part, text, directives);
  }
  return new Infoset(part, MappedText.of(part), yield* directivesIn(tree));
}
