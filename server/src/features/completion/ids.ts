import type { Dtd } from '@xylem/parser/dtd';
import type { SyntaxTree } from '@xylem/parser/syntax';
import { fileNameOf, type Source } from '@xylem/schema/core';
import { idsInAttribute } from '../../semantics/names/id-attributes';
import { BlockIndex } from '../../semantics/search/block-index';
import { attributesOf, nameOf } from '../../semantics/search/sieve';

type Id = readonly [id: string, elementName: string];
type IdElsewhere = readonly [id: string, elementName: string, fileName: string];

/** Gives the ids in the other files of an assembled document. */
export type OtherIds = () => IdElsewhere[];

const ENOUGH_IDS = 500;
const MOST_IDS_OF_PARTS = 5000;
/** Links go far, so the search widens until it has enough ids. */
const REACHES = [14, 15, 16, 17, 18, 19, 20].map((power) => 2 ** power);

/** What counts as an id depends on the DTD alone, so there is an index for each, and one for documents without. */
const indexes = new WeakMap<object, BlockIndex<Id>>();
const NO_DTD = {};

function indexFor(dtd: Dtd | undefined): BlockIndex<Id> {
  const known = indexes.get(dtd ?? NO_DTD);
  if (known) return known;
  const index = new BlockIndex<Id>(
    (text) => dtd !== undefined || /id\s*=/i.test(text),
    function* (scanner) {
      for (const attribute of attributesOf(scanner, 0)) {
        if (dtd === undefined && !/id$/i.test(attribute.name)) continue;
        for (const { id, isDeclaration } of idsInAttribute(dtd, nameOf(scanner), attribute))
          if (isDeclaration) yield [id, nameOf(scanner)];
      }
    },
  );
  indexes.set(dtd ?? NO_DTD, index);
  return index;
}

/** The ids nearest to `offset`, in document order. */
export function idsAround(tree: SyntaxTree, offset: number): Id[] {
  const index = indexFor(tree.doctype.dtd);
  let ids: Id[] = [];
  for (const reach of REACHES) {
    ids = [...index.around(tree, offset, reach)];
    if (ids.length >= ENOUGH_IDS || reach >= tree.length) break;
  }
  return [...new Map(ids)];
}

export function idsOfParts(parts: readonly Pick<Source, 'uri' | 'tree'>[]): IdElsewhere[] {
  const ids: IdElsewhere[] = [];
  for (const { uri, tree } of parts) {
    if (ids.length >= MOST_IDS_OF_PARTS) break;
    const fileName = fileNameOf(uri);
    for (const [id, owner] of idsAround(tree, 0)) ids.push([id, owner, fileName]);
  }
  return ids.slice(0, MOST_IDS_OF_PARTS);
}
