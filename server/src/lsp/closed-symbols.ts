// The workspace symbols of the files that are not open. A file is read when it is first searched.
import { mapping, type Task } from '@xylem/parser/syntax';
import type { CancellationToken, Range } from 'vscode-languageserver';
import { matcherFor, workspaceSymbols } from '../features/workspace-symbols';
import { INDEX_LIMITS, type IndexedFile, type ProjectIndex } from '../project/index/project-index';
import { parseInSteps, readText } from '../project/index/read';
import { languageOf } from '../semantics/document';
import type { FlatSymbol } from '../semantics/symbols';
import { DEFAULT_SETTINGS } from '../settings/settings';
import { toRange } from './convert';
import { Cancelled, Priority } from './scheduler';
import type { Session } from './session';

/** The symbols of further files are read again for each search. */
const MOST_KEPT = 300_000;
const MOST_FOUND = 2000;

export interface PlacedSymbol extends Pick<FlatSymbol, 'name' | 'kind' | 'containerName'> {
  readonly range: Range;
}

export class ClosedSymbols {
  private readonly known = new Map<IndexedFile, readonly PlacedSymbol[]>();
  private kept = 0;

  constructor(
    private readonly session: Session,
    private readonly index: ProjectIndex,
  ) {}

  async search(query: string, token: CancellationToken): Promise<{ uri: string; symbol: PlacedSymbol }[]> {
    const { session, index, known } = this;
    const run = <Result>(task: Task<Result>): Promise<Result> =>
      session.scheduler.run(task, Priority.View, () => token.isCancellationRequested);
    for (const [file, symbols] of known)
      if (index.get(file.uri) !== file && known.delete(file)) this.kept -= symbols.length;
    const open = new Set([...session.documents.values()].map(({ canonicalUri }) => canonicalUri));
    const files = [...index.all()].filter(({ uri, isXml }) => isXml && !open.has(uri));
    const matches = matcherFor(query);
    const wanted = query.trim().toLowerCase();
    // A short query fits a great many loosely, and those must not crowd out the names that hold it as it is.
    const [close, loose]: { uri: string; symbol: PlacedSymbol }[][] = [[], []];
    const sift = (uri: string, symbols: readonly PlacedSymbol[]): void => {
      for (const symbol of symbols) {
        const found = symbol.name.toLowerCase().includes(wanted) ? close : matches(symbol.name) ? loose : undefined;
        if (found && found.length < MOST_FOUND) found.push({ uri, symbol });
      }
    };
    const unread = files.filter((file) => !known.has(file));
    await run(mapping(files, (file) => sift(file.uri, known.get(file) ?? [])));
    for (const file of unread) {
      if (close.length >= MOST_FOUND) break;
      if (token.isCancellationRequested) throw new Cancelled();
      const text = await readText(session.host.files, file.uri, INDEX_LIMITS.fileBytes);
      const symbols = await run(symbolsIn(file.uri, text ?? ''));
      if (!known.has(file) && this.kept + symbols.length <= MOST_KEPT) {
        known.set(file, symbols);
        this.kept += symbols.length;
      }
      sift(file.uri, symbols);
    }
    return [...close, ...loose].slice(0, MOST_FOUND);
  }
}

function* symbolsIn(uri: string, text: string): Task<PlacedSymbol[]> {
  if (languageOf(uri, text) !== 'xml') return [];
  const tree = yield* parseInSteps(text);
  const symbols = yield* workspaceSymbols({ uri, language: 'xml', tree, settings: DEFAULT_SETTINGS }, '');
  // A copy, since a slice of the text would keep all of it in memory.
  return yield* mapping(symbols, ({ name, kind, containerName, ...at }) => ({
    ...structuredClone({ name, containerName }),
    kind,
    range: toRange(tree, at),
  }));
}
