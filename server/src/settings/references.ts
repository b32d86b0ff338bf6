// The setting `references`, and Red Hat's form of it, as rules for one document.
import type { Shape } from './shapes';

type Globs = string | readonly string[];

/** Red Hat's ways to choose documents by what they hold. Each is a list of texts with `*` and `?`. */
export const CRITERIA = ['rootElement', 'namespaceURI', 'publicId', 'systemId', 'grammarURI'] as const;
export type Criteria = Partial<Record<(typeof CRITERIA)[number], readonly string[]>>;

export interface ReferenceEntry {
  readonly from: string;
  readonly to: string;
  readonly files?: Globs;
  readonly toFiles?: Globs;
  readonly prefix?: string;
  readonly multiple?: boolean;
  readonly criteria?: Criteria;
}

export interface ReferenceRule extends Omit<ReferenceEntry, 'files' | 'toFiles'> {
  /** The same for all files that an entry applies to. */
  readonly id: string;
  readonly spansFiles: boolean;
  /** Whether `from` is sought in this document, and whether `to` is. */
  readonly hasUses: boolean;
  readonly hasTargets: boolean;
}

export function rulesOf(
  entries: readonly ReferenceEntry[],
  base: string | undefined,
  matches: (globs: Globs) => boolean,
): ReferenceRule[] {
  return entries.flatMap((entry) => {
    const { files, toFiles, ...rest } = entry;
    const hasUses = files === undefined || matches(files);
    const hasTargets = toFiles === undefined ? hasUses : matches(toFiles);
    if (!hasUses && !hasTargets) return [];
    return { ...rest, id: JSON.stringify([base, entry]), spansFiles: toFiles !== undefined, hasUses, hasTargets };
  });
}

const TEXT: Shape = { type: 'string', minLength: 1 };
const OPTIONS: Record<string, Shape> = { prefix: { type: 'string' }, multiple: { type: 'boolean' } };

export const RED_HAT_REFERENCES: Shape = {
  type: 'object',
  properties: {
    pattern: TEXT,
    ...OPTIONS,
    ...Object.fromEntries(CRITERIA.map((name) => [name, { type: 'array', items: TEXT }])),
    expressions: {
      type: 'array',
      items: { type: 'object', properties: { from: TEXT, to: TEXT, ...OPTIONS }, required: ['from', 'to'] },
    },
  },
  required: ['expressions'],
};

type Options = Pick<ReferenceEntry, 'prefix' | 'multiple'>;

export interface RedHatReferences extends Options, Criteria {
  readonly pattern?: string;
  readonly expressions: readonly (Options & Pick<ReferenceEntry, 'from' | 'to'>)[];
}

/** `files` is its `pattern` as a glob of ours. An entry that chooses documents in no way applies to none. */
export function fromRedHat(entry: RedHatReferences, files: string | undefined): ReferenceEntry[] {
  const given = CRITERIA.filter((name) => entry[name]?.length);
  const criteria = given.length > 0 ? Object.fromEntries(given.map((name) => [name, entry[name]])) : undefined;
  if (files === undefined && criteria === undefined) return [];
  return entry.expressions.map(({ from, to, prefix = entry.prefix, multiple = entry.multiple }) => ({
    from,
    to,
    files,
    prefix,
    multiple,
    criteria,
  }));
}
