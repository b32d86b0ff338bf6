// Where white space shows in well-known vocabularies, even in an element that has no text, and where it never does.
import { detached } from '../stream/reader/names';
import { doctypeToken } from '../syntax/doctype';
import type { SyntaxTree } from '../syntax/tree';
import { VOCABULARIES } from '../vocabularies';
import { type Roles, wordsOf } from '../vocabularies/vocabulary';

export const enum Role {
  Unknown,
  /** White space between its children means nothing. */
  Structure,
  /** Its content is text, so nothing in it changes. */
  Text,
  /** It is also a part of a line: a space beside it shows, though the amount does not. */
  Inline,
}

type Table = ReadonlyMap<string, Role>;

const tables = new Map<Roles, Table>();

function tableOf(roles: Roles): Table {
  const known = tables.get(roles);
  if (known !== undefined) return known;
  const table = new Map<string, Role>();
  for (const name of wordsOf(roles.structure)) table.set(name, Role.Structure);
  for (const name of wordsOf(roles.text)) table.set(name, Role.Text);
  for (const name of wordsOf(roles.inline)) table.set(name, Role.Inline);
  tables.set(roles, table);
  return table;
}

/** As much of a DOCTYPE as holds its identifiers. */
const DOCTYPE_HEAD = 200;

const MOST_REMEMBERED = 100;
/** By namespace or, without one, by root and DOCTYPE. A project has few kinds of file. */
const remembered = new Map<string, Table[]>();

function tablesFor(namespaceUri: string, tree: SyntaxTree): Table[] {
  const isBare = namespaceUri === '';
  const root = isBare ? ` ${tree.root?.name ?? ''} ` : undefined;
  const head = isBare ? (doctypeToken(tree)?.text.slice(0, DOCTYPE_HEAD) ?? '') : '';
  const key = isBare ? `${root}${head}` : `{${namespaceUri}`;
  let applying = remembered.get(key);
  if (applying !== undefined) return applying;
  if (remembered.size === MOST_REMEMBERED) remembered.clear();
  remembered.set(detached(key), (applying = []));
  for (const { elementNamespace, roots, doctype, roles, certainRoles } of VOCABULARIES) {
    const isCertain = isBare ? doctype?.test(head) : elementNamespace?.test(namespaceUri);
    if (roles && (isCertain || (root && roots && ` ${roots} `.includes(root)))) applying.push(tableOf(roles));
    if (certainRoles && isCertain) applying.push(tableOf(certainRoles));
  }
  return applying;
}

/** The roles that the elements of one namespace have in a document, by local name. */
export function rolesIn(namespaceUri: string, tree: SyntaxTree): (localName: string) => Role {
  const applying = tablesFor(namespaceUri, tree);
  return (localName) => {
    let role = Role.Unknown;
    for (const roles of applying) role = Math.max(role, roles.get(localName) ?? roles.get('*') ?? role);
    return role;
  };
}
