// Says which files of the project stand in for a schema, and what would bind them.
import { excerpt, type Span } from '@xylem/parser/diagnostics';
import { fileNameOf } from '@xylem/schema/core';
import type { Association, Note } from './choices';
import type { Finding } from './finding-sources';

const LONGEST_PATH = 200;
const MOST_NAMED = 3;
const MOST_OFFERED = 10;

function pathOf(uri: string, folders: readonly string[]): string {
  const folder = folders.map((each) => each.replace(/\/?$/, '/')).find((each) => uri.startsWith(each)) ?? '';
  return excerpt(uri.slice(folder.length).split('/').map(fileNameOf).join('/'), LONGEST_PATH);
}

function listed(uris: readonly string[], folders: readonly string[]): string {
  const names = uris.slice(0, MOST_NAMED).map((uri) => pathOf(uri, folders));
  if (uris.length > MOST_NAMED) names.push(`${uris.length - MOST_NAMED} more`);
  return names.length === 1 ? names[0] : `${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}`;
}

/** None for what a schema or DTD includes, which no association can reach. */
function associationOf({ sought, isModule }: Finding, schema: string, document: string): Association[] {
  if (sought.namespace) return [{ namespace: sought.namespace, schema }];
  const isOwn = sought.isDtd ? !isModule : sought.near === document;
  return isOwn ? [{ schema }] : [];
}

const remedyOf = (isBindable: boolean, what: string): string =>
  isBindable ? `Bind ${what} in xylem.json` : `Map the address to ${what} in a catalog`;

export function foundSchema(at: Span, used: readonly Finding[], document: string, folders: readonly string[]): Note {
  const findings = [...new Map(used.toReversed().map((finding) => [finding.files[0].uri, finding])).values()].reverse();
  const uris = [...new Set(used.map(({ files }) => files[0].uri))];
  const associations = findings.flatMap((finding) => associationOf(finding, finding.files[0].uri, document));
  const [verb, them, by] = uris.length === 1 ? ['was', 'it', ` by its ${used[0].by}`] : ['were', 'them', ''];
  const remedy = remedyOf(associations.length === uris.length, them);
  const message = `${listed(uris, folders)} ${verb} found in the project${by}, and ${verb === 'was' ? 'is' : 'are'} used. As this is a guess, mistakes are warnings. ${remedy} to make them errors.`;
  const title = `Bind ${listed(
    associations.map(({ schema }) => schema),
    folders,
  )} in xylem.json`;
  const choices = associations.length > 0 ? [{ title, associations }] : [];
  return { start: at.start, end: at.end, code: 'found-schema', severity: 'information', message, choices };
}

export function ambiguousSchema(at: Span, finding: Finding, document: string, folders: readonly string[]): Note {
  const { sought, by, files } = finding;
  const uris = files.map(({ uri }) => uri);
  const choices = uris.slice(0, MOST_OFFERED).flatMap((uri) => {
    const associations = associationOf(finding, uri, document);
    return associations.length > 0 ? { title: `Bind ${pathOf(uri, folders)} in xylem.json`, associations } : [];
  });
  const what = {
    namespace: sought.namespace,
    name: fileNameOf(uris[0]),
    'public identifier': sought.publicId,
  }[by];
  const message = `${uris.length} different schemas in the project fit the ${by} ${excerpt(what ?? '', LONGEST_PATH)}, so none is used: ${listed(uris.toSorted(), folders)}. ${remedyOf(choices.length > 0, 'one')}.`;
  return { start: at.start, end: at.end, code: 'ambiguous-schema', severity: 'information', message, choices };
}
