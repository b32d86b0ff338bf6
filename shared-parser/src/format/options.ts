import { excerpt } from '../diagnostics/wording';
import { merged } from '../merged';
import type { ReplayStyle } from '../stream/writer/replay';
import type { TagStyle } from '../stream/writer/tag-style';

/** How to lay a document out. The defaults change as little as they can. */
export interface FormatStyle extends TagStyle {
  /** Spaces for each level, or tabs. 2 by default. */
  readonly indent: number | 'tab';
  /** 2 by default. */
  readonly maxBlankLines: number;
  readonly finalNewline: 'keep' | 'insert' | 'remove';
  /** `'auto'` splits children that share a line only on evidence that their parent is structure. */
  readonly splitSiblings: 'auto' | 'always';
  /** Qualified or local names of elements inside which nothing may change. */
  readonly preserve: readonly string[];
}

export const DEFAULT_STYLE: FormatStyle = {
  indent: 2,
  attributes: 'keep',
  lineWidth: 100,
  closingBracket: 'keep',
  emptyElements: 'keep',
  spaceBeforeSlash: 'keep',
  quotes: 'keep',
  maxBlankLines: 2,
  finalNewline: 'keep',
  splitSiblings: 'auto',
  preserve: [],
};

export const WIDEST_INDENT = 16;

type Rule = readonly [accepts: (value: unknown) => boolean, expected: string];

const isWhole = (value: unknown, least: number, most = Infinity): boolean =>
  typeof value === 'number' && Math.floor(value) === value && value >= least && value <= most;

const oneOf = (...choices: string[]): Rule => [
  (value): boolean => choices.some((choice) => choice === value),
  `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`,
];

const RULES: Readonly<Record<keyof FormatStyle, Rule>> = {
  indent: [
    (value) => value === 'tab' || isWhole(value, 0, WIDEST_INDENT),
    `"auto", "tab" or a number up to ${WIDEST_INDENT}`,
  ],
  attributes: oneOf('keep', 'one-per-line', 'wrap'),
  lineWidth: [(value) => isWhole(value, 1), 'a whole number above 0'],
  closingBracket: oneOf('keep', 'same-line', 'own-line'),
  emptyElements: oneOf('keep', 'collapse', 'expand'),
  spaceBeforeSlash: oneOf('keep', 'always', 'never'),
  quotes: oneOf('keep', 'double', 'single'),
  maxBlankLines: [(value) => isWhole(value, 0), 'a whole number, 0 or more'],
  finalNewline: oneOf('keep', 'insert', 'remove'),
  splitSiblings: oneOf('auto', 'always'),
  preserve: [(value) => Array.isArray(value) && value.every((name) => typeof name === 'string'), 'an array of names'],
};

const isStyleName = (name: string): name is keyof FormatStyle => Object.hasOwn(RULES, name);

/** Fills in the defaults, and throws a `RangeError` that names an option which is unknown or wrong. */
export function resolveStyle(options: Partial<FormatStyle>): FormatStyle {
  const given = Object.entries<unknown>(options).filter(([, value]) => value !== undefined && value !== null);
  for (const [name, value] of given) {
    if (!isStyleName(name)) {
      throw new RangeError(`There is no format option ${excerpt(name)}. Use ${Object.keys(RULES).join(', ')}.`);
    }
    const [accepts, expected] = RULES[name];
    if (!accepts(value)) throw new RangeError(`The format option ${name} must be ${expected}.`);
  }
  return { ...DEFAULT_STYLE, ...Object.fromEntries(given) };
}

/** The style in the writer's terms. Minifying takes white space out and respells nothing. */
export function replayStyle(style: FormatStyle, lineEnd: string, minify = false): ReplayStyle {
  return merged(minify ? { ...DEFAULT_STYLE, maxBlankLines: 0, finalNewline: style.finalNewline } : style, {
    autoFormatting: !minify,
    autoFormattingIndent: style.indent === 'tab' ? -1 : style.indent,
    lineEnd: lineEnd === '\r\n' || lineEnd === '\r' ? lineEnd : '\n',
  } as const);
}
