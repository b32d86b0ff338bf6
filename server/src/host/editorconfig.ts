// EditorConfig for files that are not on a disk. The editorconfig package, which reads those that are, needs Node.
import picomatch from 'picomatch/posix';
import { type Files, folderOf } from './host';

const MAX_BYTES = 1_000_000;
/** The specification lets a longer section name be ignored. */
const LONGEST_GLOB = 4096;
const MOST_NUMBERS = 10_000;

type Properties = Record<string, unknown>;

interface Section {
  /** Undefined for the preamble. */
  readonly glob?: string;
  readonly properties: Properties;
}

export async function editorconfigOf(files: Files, uri: string): Promise<Properties> {
  let found: Properties = {};
  for (let folder = folderOf(uri); folder !== undefined; folder = folderOf(folder)) {
    const [preamble, ...sections] = sectionsOf(await textOf(files, `${folder}/.editorconfig`));
    const path = decodeURIComponent(uri.slice(folder.length + 1));
    for (const { glob = '', properties } of sections.toReversed())
      if (matches(glob, path)) found = { ...properties, ...found };
    if (preamble.properties.root === true) break;
  }
  return found;
}

async function textOf(files: Files, uri: string): Promise<string> {
  try {
    return new TextDecoder().decode(await files.read(uri, MAX_BYTES));
  } catch {
    return '';
  }
}

function sectionsOf(text: string): Section[] {
  const sections: Section[] = [{ properties: {} }];
  for (const line of text.split('\n').map((each) => each.trim())) {
    const equals = line.indexOf('=');
    if (line.startsWith('[') && line.endsWith(']')) sections.push({ glob: line.slice(1, -1), properties: {} });
    else if (equals > 0 && !/^[#;]/.test(line)) {
      const [key, value] = [line.slice(0, equals), line.slice(equals + 1)].map((part) => part.trim().toLowerCase());
      sections[sections.length - 1].properties[key] = typed(value);
    }
  }
  return sections;
}

const typed = (value: string): unknown =>
  /^\d+$/.test(value) ? Number(value) : value === 'true' || value === 'false' ? value === 'true' : value;

function matches(glob: string, path: string): boolean {
  if (glob === '' || glob.length > LONGEST_GLOB) return false;
  // Here `**` crosses folders wherever it stands, also within a name.
  const crossing = glob.replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, '{*,*/**/*}');
  const pattern = glob.includes('/') ? crossing.replace(/^\//, '') : `**/${crossing}`;
  const options = { dot: true, noextglob: true, nonegate: true, posix: true, expandRange };
  return pattern !== '' && picomatch(pattern, options)(path);
}

function expandRange(first: string, last: string): string {
  const length = Math.min(Number(last) - Number(first) + 1 || 0, MOST_NUMBERS);
  return length > 0 ? `(?:${Array.from({ length }, (_, i) => Number(first) + i).join('|')})` : '(?!)';
}
