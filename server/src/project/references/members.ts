// The files that a rule of the setting `references` connects, as one document sees them.
import { excerpt } from '@xylem/parser/diagnostics';
import type { SyntaxTree, Task } from '@xylem/parser/syntax';
import { canonicalUri, Failure, fileNameOf, type Source } from '@xylem/schema/core';
import type { XmlDocument } from '../../semantics/document';
import type { ReferenceRule } from '../../settings/references';
import { Key } from '../index/keys';
import { parseInSteps } from '../index/read';
import type { SchemaService } from '../schema-service';
import { meetsCriteria } from './criteria';
import { failed, findMentions, type Mentions } from './mentions';

export interface Member {
  /** Undefined for the document at hand. */
  readonly uri: string | undefined;
  readonly rules: readonly ReferenceRule[];
  readonly content: { readonly tree: SyntaxTree } | Source | Failure;
}

export interface Group {
  /** Each with the rule as it applies there. */
  readonly members: readonly { readonly member: Member; readonly rule: ReferenceRule }[];
  /** Why some files may be missing: a sentence, or `true` while they are on their way. */
  readonly gap?: string | true;
}

/** By the version of a file. Those of another file keep neither its tree nor its nodes alive. */
const known = new WeakMap<object, Map<string, Mentions>>();

export function* mentionsIn({ content }: Member, rule: ReferenceRule): Task<Mentions> {
  if (content instanceof Failure)
    return failed(`${excerpt(fileNameOf(content.uri))} cannot be read: ${content.reason}.`);
  const version = 'text' in content ? content : content.tree;
  const byRule = known.get(version) ?? new Map<string, Mentions>();
  known.set(version, byRule);
  const key = `${rule.hasUses} ${rule.hasTargets} ${rule.id}`;
  let mentions = byRule.get(key);
  if (mentions === undefined) {
    const tree = 'text' in content ? yield* parseInSteps(content.text) : content.tree;
    byRule.set(key, (mentions = yield* findMentions(tree, rule)));
  }
  return mentions;
}

export class Members {
  readonly own: Member;
  /** The document, and the other files of what it is assembled with. Its rules hold for all of them. */
  private readonly whole: ReadonlySet<Member>;

  private constructor(
    private readonly document: XmlDocument,
    private readonly schemas: SchemaService,
    parts: readonly Pick<Source, 'uri' | 'tree'>[],
  ) {
    const rules = document.settings.references.filter(
      ({ criteria }) => criteria === undefined || meetsCriteria(criteria, document, schemas),
    );
    this.own = { uri: undefined, rules, content: document };
    const local = rules.filter(({ spansFiles }) => !spansFiles);
    this.whole = new Set([this.own, ...parts.map(({ uri, tree }) => ({ uri, rules: local, content: { tree } }))]);
  }

  static *of(document: XmlDocument, schemas: SchemaService): Task<Members> {
    const membership = schemas.includes.concern(document) ? yield* schemas.includes.wholes.of(document) : undefined;
    const parts = [...(membership?.whole.assembly.parts.values() ?? [])].filter(({ uri }) => uri !== membership?.uri);
    return new Members(document, schemas, parts);
  }

  isInWhole(member: Member): boolean {
    return this.whole.has(member);
  }

  /** The files in which a name of `member` means the same by its `rule`. They become dependencies of the document. */
  groupOf(member: Member, rule: ReferenceRule, side: 'targets' | 'all'): Group {
    if (!rule.spansFiles)
      return { members: (this.isInWhole(member) ? [...this.whole] : [member]).map((each) => ({ member: each, rule })) };
    const { project } = this.schemas;
    const uri = canonicalUri(this.document.uri);
    const sources = this.schemas.sourcesFor(this.document);
    const key = Key.references(rule.id);
    // Asking starts the index, and has the document checked again when the answer changes.
    project.lookup(uri, sources, 'all').find(key);
    const index = project.indexFor(uri);
    const withRule = (each: Member): Group['members'] =>
      each.rules.filter(({ id }) => id === rule.id).map((found) => ({ member: each, rule: found }));
    if (index === undefined)
      return { members: withRule(this.own), gap: 'The file is outside the project, so other files are not searched.' };
    if (!index.has('all')) return { members: withRule(this.own), gap: true };

    // Shared, so that a run over many files reads each of them once.
    const files = sources.shared(`${side} of ${key} in ${index.folders.join()}`, (inner) =>
      project
        .lookup(uri, inner, 'all')
        .find(key)
        .map((file) => ({ uri: file.uri, rules: file.settings?.references ?? [] }))
        .filter(({ rules }) => side === 'all' || rules.some(({ id, hasTargets }) => id === rule.id && hasTargets))
        .map((file) => ({ ...file, content: inner.schema({ location: file.uri, baseUri: file.uri, isData: true }) })),
    );
    const others = files.filter((file) => file.uri !== uri);
    const isArriving = others.some(({ content }) => content instanceof Failure && content.cause === 'downloading');
    return { members: [this.own, ...others].flatMap(withRule), gap: isArriving || index.shortfall };
  }
}
