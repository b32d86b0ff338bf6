// Makes the names that the setting `references` pairs behave as ids do. It is loaded only where that setting applies.
import { excerpt, quoted, type Span } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { fileNameOf } from '@xylem/schema/core';
import { collapse } from '@xylem/xpath/datatypes';
import { type Member, Members, mentionsIn } from '../project/references/members';
import type { Mention, Mentions } from '../project/references/mentions';
import type { SchemaService } from '../project/schema-service';
import { type Place, Refusal, type XmlDocument } from '../semantics/document';
import { idAt } from '../semantics/names/id';
import { done, type Named, type Occurrence } from '../semantics/names/named';
import type { IdFinder } from '../semantics/names/named-at';
import { whole } from '../semantics/search/sieve';
import { touches } from '../semantics/words';
import type { ReferenceRule } from '../settings/references';

type Found = Occurrence & Place;

const allOf = ({ uses, targets }: Mentions): Mention[] => [...targets, ...uses];

/** All that must keep one name: what a rule pairs, and what further rules pair with any of that. */
class Web {
  readonly found = new Map<string, Found>();
  /** The names of all targets that the rules can see. */
  readonly taken: ReadonlySet<string>[] = [];
  isListed = false;
  /** Why it cannot be renamed. */
  obstacle: string | undefined;
  private readonly followed = new Set<string>();

  constructor(
    private readonly members: Members,
    private readonly name: string,
  ) {}

  /** `starts` are places of the name in the document at hand. */
  *follow(starts: readonly number[]): Task<void> {
    const waiting: [Member, ReadonlySet<number>][] = [[this.members.own, new Set(starts)]];
    for (const [member, places] of waiting) {
      for (const rule of member.rules) {
        const key = `${rule.spansFiles || this.members.isInWhole(member) ? '' : member.uri} ${rule.id}`;
        if (this.followed.has(key)) continue;
        const mentions = allOf(yield* mentionsIn(member, rule));
        if (!mentions.some(({ start, name }) => name === this.name && places.has(start))) continue;
        this.followed.add(key);
        for (const next of yield* this.gather(member, rule)) waiting.push(next);
      }
    }
  }

  add(place: Found): void {
    const key = `${place.uri ?? ''} ${place.start}`;
    if (!this.found.get(key)?.isDeclaration) this.found.set(key, place);
  }

  private *gather(home: Member, homeRule: ReferenceRule): Task<[Member, Set<number>][]> {
    const { members, gap } = this.members.groupOf(home, homeRule, 'all');
    if (gap !== undefined) this.obstacle ??= gap === true ? 'The files of the project are still being read.' : gap;
    this.isListed ||= homeRule.multiple === true;
    const reached: [Member, Set<number>][] = [];
    for (const { member, rule } of members) {
      const { uri } = member;
      const mentions = yield* mentionsIn(member, rule);
      const same = allOf(mentions).filter(({ name }) => name === this.name);
      this.obstacle ??= mentions.failure;
      this.taken.push(mentions.names);
      for (const { start, end, isDeclaration } of same) this.add({ uri, start, end, isDeclaration });
      if (same.some(({ isLiteral }) => !isLiteral))
        this.obstacle ??= `In ${uri ? excerpt(fileNameOf(uri)) : 'this file'} it is written with a reference or markup, or comes from the DTD.`;
      if (same.length > 0) reached.push([member, new Set(same.map(({ start }) => start))]);
      yield;
    }
    return reached;
  }
}

function namedOf(web: Web, { start, end, name }: Span & { name: string }, id: Named | undefined): Named {
  const found = [...web.found.values()];
  const own = found.filter(({ uri }) => uri === undefined).sort((a, b) => a.start - b.start);
  return {
    start,
    end,
    name,
    definitions: () => done(found.filter(({ isDeclaration }) => isDeclaration)),
    occurrences: (within) => done(own.filter((each) => each.end >= within.start && each.start <= within.end)),
    elsewhere: () => done(found.filter(({ uri }) => uri !== undefined)),
    *checkRenamable(): Task<void> {
      if (web.obstacle !== undefined) throw new Refusal(`${quoted(name)} cannot be renamed. ${web.obstacle}`);
      if (id) yield* id.checkRenamable();
    },
    *checkNewName(newName, occurrences): Task<void> {
      if (newName === '' || newName !== collapse(newName) || /[<&"']|]]>/.test(newName))
        throw new Refusal('The name cannot be empty, have spare white space, or hold <, & or quotes.');
      if (web.isListed && newName.includes(' '))
        throw new Refusal('The name cannot hold a space, since it is used in lists.');
      if (web.taken.some((names) => names.has(newName))) throw new Refusal(`${quoted(newName)} is in use already.`);
      if (id) yield* id.checkNewName(newName, occurrences);
    },
  };
}

/** A target may be an id as well. Its uses of both kinds then go together, from whichever the cursor is on. */
export function ownReferenceFinder(document: XmlDocument, schemas: SchemaService, findId?: IdFinder): IdFinder {
  return function* (tree, offset): Task<Named | undefined> {
    const idOf = function* (at: number): Task<Named | undefined> {
      return (findId && (yield* findId(tree, at))) ?? idAt(tree, at);
    };
    const members = yield* Members.of(document, schemas);
    let mention: Mention | undefined;
    for (const rule of members.own.rules)
      mention ??= allOf(yield* mentionsIn(members.own, rule)).find((each) => touches(each, offset));
    let id = mention ? undefined : yield* idOf(offset);
    const at = mention ?? id;
    if (at === undefined) return undefined;

    const web = new Web(members, at.name);
    if (mention) yield* web.follow([mention.start]);
    const target = [...web.found.values()].find(({ uri, isDeclaration }) => isDeclaration && uri === undefined);
    id ??= target && (yield* idOf(target.start));
    if (id?.name !== at.name) return namedOf(web, at, undefined);
    const occurrences = yield* id.occurrences(whole(tree), Infinity);
    yield* web.follow(occurrences.map(({ start }) => start));
    if (web.found.size === 0) return id;
    for (const each of [...occurrences, ...(id.elsewhere ? yield* id.elsewhere() : [])]) web.add(each);
    return namedOf(web, at, id);
  };
}
