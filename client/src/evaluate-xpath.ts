// "Evaluate XPath": a picker whose input is the expression, and whose items are the results.
import {
  CancellationTokenSource,
  env,
  OverviewRulerLane,
  type QuickPickItem,
  Range,
  Selection,
  type TextEditor,
  TextEditorRevealType,
  ThemeColor,
  ThemeIcon,
  Uri,
  window,
} from 'vscode';
import { asPlainText, fileName } from './labels';
import type { Requests } from './protocol';
import { positionParams, type Server } from './server';

type QueryAnswer = NonNullable<Requests['xylem/query'][1]>;
type Result = QueryAnswer['items'][number];

interface Entry extends QuickPickItem {
  readonly result?: Result;
  /** Choosing it evaluates the expression again, with `PATIENT_MS`. */
  readonly retries?: boolean;
}

const TITLE = 'Evaluate XPath';
const PATIENT_MS = 5000;
const LONGEST_LABEL = 200;
const STATUS_MESSAGE_MS = 4000;

let lastExpression = '';

const rangeOf = ({ start, end }: NonNullable<Result['location']>['range']): Range =>
  new Range(start.line, start.character, end.line, end.character);

function entryOf(result: Result, ownUri: string): Entry {
  const { type, value, location } = result;
  const file = location && location.uri !== ownUri ? `${fileName(location.uri)}, ` : '';
  const text = value.replace(/\s+/g, ' ').trim().slice(0, LONGEST_LABEL);
  return {
    label: asPlainText(text || (value === '' ? '(empty)' : '(white space)')),
    description: location ? asPlainText(`${file}line ${location.range.start.line + 1}`) : type,
    result,
  };
}

function entriesOf({ items, count, error }: QueryAnswer, expression: string, ownUri: string): Entry[] {
  if (error === undefined) return count === 0 ? [{ label: 'No results' }] : items.map((item) => entryOf(item, ownUri));
  const { code, message, span } = error;
  if (code === 'timeout') return [{ label: message, iconPath: new ThemeIcon('watch') }];
  const culprit = span && expression.slice(span.start, span.end);
  const place = span
    ? `, at ${culprit ? `"${culprit}"` : span.start < expression.length ? `character ${span.start + 1}` : 'the end'}`
    : '';
  return [{ label: asPlainText(message), detail: asPlainText(code + place), iconPath: new ThemeIcon('error') }];
}

function titleOf({ items, count, error }: QueryAnswer): string {
  if (error !== undefined) return TITLE;
  const total = `${count.toLocaleString('en')} result${count === 1 ? '' : 's'}`;
  return `${TITLE}: ${items.length < count ? `the first ${items.length.toLocaleString('en')} of ` : ''}${total}`;
}

async function choose({ value, isCut, location }: Result, editor: TextEditor): Promise<void> {
  if (location === undefined) {
    await env.clipboard.writeText(value);
    const message = isCut ? `Copied only the first ${value.length} characters` : 'Copied the value';
    return void window.setStatusBarMessage(message, STATUS_MESSAGE_MS);
  }
  const { start, end } = rangeOf(location.range);
  const shown = await window.showTextDocument(Uri.parse(location.uri), { viewColumn: editor.viewColumn });
  // The cursor goes to the start, where the name is, however long the element.
  shown.selection = new Selection(end, start);
  shown.revealRange(new Range(start, start), TextEditorRevealType.InCenterIfOutsideViewport);
}

export function evaluateXPath(server: Server, editor: TextEditor): void {
  const { document, visibleRanges } = editor;
  const where = positionParams(document, editor.selection.active);
  const ownUri = where.textDocument.uri;
  const found = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
    overviewRulerColor: new ThemeColor('editorOverviewRuler.findMatchForeground'),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  const active = window.createTextEditorDecorationType({
    outline: '1px solid',
    outlineColor: new ThemeColor('focusBorder'),
  });
  const picker = window.createQuickPick<Entry>();
  let pending: CancellationTokenSource | undefined;
  let acceptsWhenAnswered = false;
  let hasJumped = false;

  const rangesOf = (entries: readonly Entry[]): Range[] =>
    entries.flatMap(({ result }) => (result?.location?.uri === ownUri ? rangeOf(result.location.range) : []));

  function show(entries: readonly Entry[], title = TITLE): void {
    // The input is no filter.
    picker.items = entries.map((entry) => ({ ...entry, alwaysShow: true }));
    picker.title = title;
    editor.setDecorations(found, rangesOf(entries));
    preview(entries.slice(0, 1));
  }

  function preview(entries: readonly Entry[]): void {
    const ranges = rangesOf(entries);
    editor.setDecorations(active, ranges);
    for (const { start } of ranges) editor.revealRange(new Range(start, start), TextEditorRevealType.InCenter);
  }

  async function evaluate(timeLimit?: number): Promise<void> {
    const expression = (lastExpression = picker.value);
    pending?.cancel();
    acceptsWhenAnswered = false;
    const request = (pending = expression.trim() === '' ? undefined : new CancellationTokenSource());
    picker.busy = request !== undefined;
    if (request === undefined) return show([]);
    const answer = await server
      .request('xylem/query', { ...where, expression, timeLimit }, request.token)
      .catch((error: unknown) => (error instanceof Error ? error.message : String(error)));
    if (request.token.isCancellationRequested) return;
    pending = undefined;
    picker.busy = false;
    if (answer === null || typeof answer === 'string')
      return show([{ label: asPlainText(answer ?? 'The document is not open.'), iconPath: new ThemeIcon('error') }]);
    const entries = entriesOf(answer, expression, ownUri);
    if (answer.error?.code === 'timeout') {
      const [stopped] = entries;
      entries[0] = timeLimit
        ? { ...stopped, detail: 'On the command line, xylem query has no time limit.' }
        : { ...stopped, detail: `Press Enter to give it ${PATIENT_MS / 1000} seconds.`, retries: true };
    }
    show(entries, titleOf(answer));
    if (acceptsWhenAnswered) accept(entries[0]);
  }

  function accept(entry: Entry | undefined): void {
    if (entry?.retries) void evaluate(PATIENT_MS);
    if (entry?.result === undefined) return;
    hasJumped = entry.result.location?.uri === ownUri;
    picker.hide();
    choose(entry.result, editor).catch((error: unknown) => server.logFailure('Going to a result', error));
  }

  picker.title = TITLE;
  picker.placeholder = 'Such as //item[@id]. A relative path starts from the element at the cursor.';
  // The editor would put the results that resemble the expression first. The property is not in the published API.
  Object.assign(picker, { sortByLabel: false });
  picker.value = lastExpression;
  picker.onDidChangeValue(() => void evaluate());
  picker.onDidChangeActive(preview);
  // The key may come before the answer, or before the editor has told which of the new items is active.
  picker.onDidAccept(() => {
    if (pending) acceptsWhenAnswered = true;
    else accept(picker.activeItems.find((entry) => picker.items.includes(entry)) ?? picker.items.at(0));
  });
  picker.onDidHide(() => {
    pending?.cancel();
    for (const each of [found, active, picker]) each.dispose();
    if (!hasJumped && visibleRanges.length > 0 && !editor.visibleRanges.at(0)?.isEqual(visibleRanges[0]))
      editor.revealRange(visibleRanges[0], TextEditorRevealType.AtTop);
  });
  picker.show();
  void evaluate();
}
