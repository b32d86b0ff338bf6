// Validates a document of which there is no tree. It can only prove it valid: the first problem ends it with a throw.
import { detached, type SkimListener, Skimmer } from '@xylem/parser/skim';
import { DEFAULT_MAX_DEPTH, type SyntaxTree } from '@xylem/parser/syntax';
import type { Skeleton } from '@xylem/xpath/skeleton';
import type { ProofContext, Schema } from '../schema';
import type { Reference, Table } from '../tables';
import { PlainFeeder } from './plain-feeder';
import type * as Skeletons from './skeleton';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only rules need XPath
const skeletons = (): typeof Skeletons => require('./skeleton') as typeof Skeletons;

class NeedsTree extends Error {}

function giveUp(): never {
  throw new NeedsTree('Only the tree can tell what is wrong.');
}

/**
 * It keeps no places, since only a mistake needs them. It copies keys: a long one is a slice, which would keep its
 * window of the text alive, and so in the end all of the text.
 */
class KeySet implements Table {
  total = 0;
  private readonly declared = new Set<string>();
  private readonly forward = new Set<string>();

  declare(key: string): undefined {
    const { size } = this.declared;
    return this.declared.add(detached(key)).size === size ? giveUp() : undefined;
  }

  note(key: string): void {
    this.declared.add(detached(key));
  }

  has(key: string): boolean {
    return this.declared.has(key);
  }

  keys(): Iterable<string> {
    return this.declared;
  }

  refer({ key }: Reference): void {
    if (!this.declared.has(key)) this.forward.add(detached(key));
  }

  unresolved(): Reference[] {
    for (const key of this.forward) if (!this.declared.has(key)) giveUp();
    return [];
  }

  count(): void {
    this.total++;
  }

  close(): void {
    this.forward.clear();
  }
}

export interface SkimValidation {
  readonly listener: SkimListener;
  endDocument(): void;
  /** After the end: whether the checks are sure to have nothing to say either. */
  areChecksQuiet(): boolean;
}

/** `head` has the prolog of the document. A state that looks for more in it is about to explain a mistake. */
export function validateSkimmed(
  head: SyntaxTree,
  validators: readonly Schema[],
  checks: readonly { isQuietOn(skeleton: Skeleton): boolean }[] = [],
  bytes = 0,
): SkimValidation {
  const { doctype, structure } = head;
  const tree = Object.create(head, {
    doctype: { value: doctype },
    structure: { value: structure },
    tokenAt: { value: giveUp },
    slice: { value: giveUp },
  }) as SyntaxTree;
  const recorder = checks.length > 0 ? new (skeletons().SkeletonRecorder)(bytes) : undefined;
  const isHost = ({ usesNamespaces }: Schema): boolean => usesNamespaces;
  const schemas = recorder && !validators.some(isHost) ? [...validators, skeletons().NO_GRAMMAR] : validators;
  const host = schemas.findIndex(isHost);
  const feeders = schemas.map((schema, i) => {
    const observer = i === host ? recorder : undefined;
    const context: ProofContext = { tree, report: giveUp, openTable: () => new KeySet(), giveUp, observer };
    return schema.prove?.(context) ?? new PlainFeeder(schema, context);
  });
  return {
    listener: feeders.length === 1 ? feeders[0] : toAll(feeders),
    endDocument: () => feeders.forEach((each) => each.endDocument()),
    areChecksQuiet() {
      const skeleton = recorder?.finish();
      return skeleton === undefined || checks.every((check) => check.isQuietOn(skeleton));
    },
  };
}

/** Whether a whole text is sure to be well-formed and valid. `head` is what `plainHeadOf` gives for it. */
export function isValidAsSkimmed(text: string, head: SyntaxTree, schema: Schema): boolean {
  const validation = validateSkimmed(head, [schema]);
  const options = { namespaces: true, maxDepth: DEFAULT_MAX_DEPTH, unsureAttributes: [], unsureWords: [] };
  const skimmer = new Skimmer(options, false, validation.listener);
  try {
    if (!skimmer.readDocument(text)) return false;
    validation.endDocument();
    return true;
  } catch (error) {
    if (error instanceof NeedsTree) return false;
    throw error;
  }
}

const toAll = (listeners: readonly SkimListener[]): SkimListener => ({
  startElement: (...event) => listeners.forEach((each) => each.startElement(...event)),
  endElement: () => listeners.forEach((each) => each.endElement()),
  text: (...event) => listeners.forEach((each) => each.text(...event)),
  token: (...event) => listeners.forEach((each) => each.token(...event)),
});
