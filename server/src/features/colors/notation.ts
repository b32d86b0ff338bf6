// Reads and writes colours.

/** Each from 0 to 1. */
export interface Color {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
}

type Names = Readonly<Record<string, readonly [red: number, green: number, blue: number]>>;

// eslint-disable-next-line @typescript-eslint/no-require-imports
const names = (): Names => require('color-name') as Names;

const clamped = (value: number): number => Math.min(1, Math.max(0, value));
const byte = (value: number): number => Math.round(clamped(value) * 255);

function colorOf([red, green, blue, alpha = 1]: readonly number[]): Color {
  return { red: clamped(red), green: clamped(green), blue: clamped(blue), alpha: clamped(alpha) };
}

export function readHex(text: string, alphaFirst: boolean): Color | undefined {
  if (!/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text)) return undefined;
  const digits = text.slice(1).match(text.length > 5 ? /../g : /./g) ?? [];
  const channels = digits.map((digit) => parseInt(digit.padEnd(2, digit), 16) / 255);
  return colorOf(alphaFirst && channels.length === 4 ? [...channels.slice(1), channels[0]] : channels);
}

/** The names of CSS, which XAML shares. */
export function readName(text: string): Color | undefined {
  const name = text.toLowerCase();
  if (name === 'transparent') return colorOf([0, 0, 0, 0]);
  return Object.hasOwn(names(), name) ? colorOf(names()[name].map((channel) => channel / 255)) : undefined;
}

/** `rgb()` and `hsl()`, with commas or without. */
export function readFunction(text: string): Color | undefined {
  const call = /^(rgb|hsl)a?\(([^()]*)\)$/i.exec(text);
  const parts = call?.[2].trim().split(/[\s,/]+/) ?? [];
  if (!call || parts.length < 3 || parts.length > 4) return undefined;
  if (!parts.every((part) => /^[-+]?(?:\d+|\d*\.\d+)(?:%|deg)?$/.test(part))) return undefined;
  const scaled = (part: string, full: number): number => parseFloat(part) / (part.endsWith('%') ? 100 : full);
  const alpha = scaled(parts.at(3) ?? '1', 1);
  if (call[1].toLowerCase() === 'rgb') return colorOf([...parts.slice(0, 3).map((part) => scaled(part, 255)), alpha]);
  const [saturation, lightness] = [clamped(scaled(parts[1], 100)), clamped(scaled(parts[2], 100))];
  const channel = (shift: number): number => {
    const turn = (((shift + parseFloat(parts[0]) / 30) % 12) + 12) % 12;
    return lightness - saturation * Math.min(lightness, 1 - lightness) * Math.max(-1, Math.min(turn - 3, 9 - turn, 1));
  };
  return colorOf([channel(0), channel(8), channel(4), alpha]);
}

export function writeHex({ red, green, blue, alpha }: Color, alphaFirst: boolean, withAlpha: boolean): string {
  const channels = !withAlpha ? [red, green, blue] : alphaFirst ? [alpha, red, green, blue] : [red, green, blue, alpha];
  return `#${channels.map((channel) => byte(channel).toString(16).padStart(2, '0')).join('')}`;
}

export const isOpaque = ({ alpha }: Color): boolean => byte(alpha) === 255;

export function writeName(color: Color): string | undefined {
  const wanted = [color.red, color.green, color.blue].map(byte).join();
  return isOpaque(color) ? Object.keys(names()).find((name) => names()[name].join() === wanted) : undefined;
}

function call(name: string, parts: readonly (string | number)[], color: Color): string {
  return isOpaque(color)
    ? `${name}(${parts.join(', ')})`
    : `${name}a(${parts.join(', ')}, ${Number(color.alpha.toFixed(2))})`;
}

export const writeRgb = (color: Color): string => call('rgb', [color.red, color.green, color.blue].map(byte), color);

export function writeHsl(color: Color): string {
  const { red, green, blue } = color;
  const [most, least] = [Math.max(red, green, blue), Math.min(red, green, blue)];
  const [chroma, lightness] = [most - least, (most + least) / 2];
  const sixths =
    most === red
      ? (green - blue) / chroma + 6
      : most === green
        ? (blue - red) / chroma + 2
        : (red - green) / chroma + 4;
  const [hue, saturation] =
    chroma === 0 ? [0, 0] : [Math.round(sixths * 60) % 360, chroma / (1 - Math.abs(2 * lightness - 1))];
  return call('hsl', [hue, `${Math.round(saturation * 100)}%`, `${Math.round(lightness * 100)}%`], color);
}
