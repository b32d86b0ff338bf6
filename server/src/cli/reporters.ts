import { isAbsolute, relative, sep } from 'node:path';
import type { Severity } from '@xylem/parser/diagnostics';
import { realPath } from '../host/node/io-error';
import type { Finding, Frame } from './findings';
import { type Paint, printable, type Style } from './terminal';

/** Gives the text to print for each file in turn, and at the end. */
export interface Reporter {
  file(file: string, findings: readonly Finding[]): string;
  /** `troubles` have been told on standard error already. */
  end(troubles?: readonly string[]): string;
}

export const REPORTER_NAMES = ['pretty', 'json', 'github', 'sarif'] as const;
export type ReporterName = (typeof REPORTER_NAMES)[number];

const COLOURS: Record<Severity, Style> = { error: 'red', warning: 'yellow', information: 'blue', hint: 'dim' };

/** Terminal columns: two for East Asian wide characters and emoji, none for marks. */
function widthOf(text: string): number {
  const visible = text.replace(/[\p{Mn}\p{Cf}]/gu, '');
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3ffff}\p{Emoji_Presentation}]/gu;
  return [...visible].length + (visible.match(wide)?.length ?? 0);
}

export function prettyReporter(paint: Paint): Reporter {
  const draw = (
    { line, before, marked, after }: Frame,
    gutter: number,
    style: Style,
    mark: string,
    label = '',
  ): string => {
    const underline = ' '.repeat(widthOf(printable(before))) + mark.repeat(Math.max(1, widthOf(printable(marked))));
    const source = `${paint('dim', `${String(line + 1).padStart(gutter)} |`)} ${printable(before + marked + after)}`;
    return `${source}\n${paint('dim', `${' '.repeat(gutter)} |`)} ${paint(style, `${underline} ${printable(label)}`.trimEnd())}\n`;
  };
  const show = (file: string, { severity, code, message, range, frame, related, footnote }: Finding): string => {
    const place = `${printable(file)}:${range.start.line + 1}:${range.start.character + 1}:`;
    const gutter = 2 + String(Math.max(frame.line, ...related.map((other) => other.frame.line)) + 1).length;
    const head = `${paint('bold', place)} ${paint(COLOURS[severity], `${severity}:`)} ${printable(message)} ${paint('dim', `[${code}]`)}`;
    const others = related.map((other) => draw(other.frame, gutter, 'blue', '-', other.message));
    const foot = footnote === undefined ? '' : `${paint('dim', `${' '.repeat(gutter)} =`)} ${printable(footnote)}\n`;
    return `${head}\n${draw(frame, gutter, COLOURS[severity], '^')}${others.join('')}${foot}\n`;
  };
  return { file: (file, findings) => findings.map((finding) => show(file, finding)).join(''), end: () => '' };
}

function jsonReporter(): Reporter {
  let count = 0;
  return {
    file(file, findings): string {
      const diagnostics = findings.map(({ severity, code, message, range }) => ({ severity, code, message, range }));
      return `${count++ === 0 ? '[' : ','}\n  ${JSON.stringify({ file, diagnostics })}`;
    },
    end: () => (count === 0 ? '[]\n' : '\n]\n'),
  };
}

/** GitHub counts paths from the top of the checkout, whatever the `working-directory` of the step. */
export function pathInCheckout(file: string): string {
  const checkout = process.env.GITHUB_WORKSPACE;
  const way = checkout && file !== '-' ? [checkout, realPath(checkout)].map((top) => relative(top, file)) : [];
  return (way.find((path) => path.split(sep)[0] !== '..' && !isAbsolute(path)) ?? file).replaceAll(sep, '/');
}

/** Workflow commands of GitHub Actions. */
function githubReporter(): Reporter {
  const escape = (text: string, special: RegExp): string => printable(text.replace(special, encodeURIComponent));
  const annotate = (file: string, { severity, code, message, range: { start, end } }: Finding): string => {
    const level = severity === 'error' || severity === 'warning' ? severity : 'notice';
    // GitHub takes columns only within one line.
    const columns = start.line === end.line ? `,col=${start.character + 1},endColumn=${end.character + 1}` : '';
    const path = pathInCheckout(file);
    // The log of a run shows only the text.
    const text = `${path}:${start.line + 1}:${start.character + 1}: ${message}`;
    const place = `file=${escape(path, /[%\r\n:,]/g)},line=${start.line + 1},endLine=${end.line + 1}${columns}`;
    return `::${level} ${place},title=${code}::${escape(text, /[%\r\n]/g)}\n`;
  };
  return { file: (file, findings) => findings.map((finding) => annotate(file, finding)).join(''), end: () => '' };
}

export function createReporter(name: Exclude<ReporterName, 'sarif'>, paint: Paint): Reporter {
  return name === 'json' ? jsonReporter() : name === 'github' ? githubReporter() : prettyReporter(paint);
}
