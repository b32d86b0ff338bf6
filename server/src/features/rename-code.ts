// Renames a variable, parameter, template, function, key or mode in all the modules that share it.
import { excerpt, span, type Span, type TextChange } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { checkLegible, checkWritable, mightMiss, nameOfFile } from '../semantics/assemblies';
import { nounOf } from '../semantics/code/describe';
import { type Mention, portsMeet } from '../semantics/code/model';
import type { Module } from '../semantics/code/module';
import { type Found, isGlobal, mentionsOf, type Program, spanOf } from '../semantics/code/program';
import { isRuleSet } from '../semantics/code/recognize';
import { type Place, Refusal } from '../semantics/document';
import { newLocalName } from '../semantics/names/new-name';
import { touches } from '../semantics/words';

interface Renamable {
  readonly found: Found;
  readonly all: readonly Found[];
  readonly searched: readonly Module[];
}

const localPartOf = ({ unit, mention }: Found): Span => span(unit.start + mention.localStart, unit.start + mention.end);

function* renamableAt(program: Program, offset: number): Task<Renamable | undefined> {
  const found = program.at(offset);
  if (found === undefined) return undefined;
  const { mention } = found;
  const { all, searched } = yield* program.occurrences(found);
  const gap = program.gaps.find(({ module }) => searched.includes(module));
  if (gap)
    throw mightMiss(gap.module, gap.offset, `${nameOfFile(gap.failure)} is not read, since ${gap.failure.reason}.`);
  const shortfall = searched.length > 0 ? program.neighbours.shortfall() : undefined;
  if (shortfall) throw new Refusal(shortfall);
  if (!all.some((each) => each.mention.isDeclaration))
    throw new Refusal(
      `The ${nounOf(mention)} ${excerpt(mention.local)} is not declared in any module that is known, so it cannot be renamed.`,
    );
  for (const module of searched.length > 0 ? searched : [program.own]) {
    checkLegible(module, mention.local);
    for (const unit of searched.length > 0 ? module.units : [found.unit]) {
      const hiding = unit.reading.unread.find(({ text }) => text?.includes(mention.local) ?? true);
      if (hiding) throw mightMiss(module, unit.start + hiding.start, 'this is not read as code.');
    }
    yield;
  }
  for (const each of all) {
    checkWritable(each.module);
    if (each.mention.isInEntity)
      throw new Refusal(
        `The name is also in the text of ${excerpt(each.module.tree.textOf(spanOf(each)))}, which rename does not change.`,
      );
  }
  if (!isGlobal(mention) && isRuleSet(program.own.tree)) yield* checkUnshared(program, found);
  return { found, all, searched };
}

/** A diagnostic or an abstract rule sees the variables of every rule that uses it. */
function* checkUnshared(program: Program, { mention }: Found): Task<void> {
  const free = mentionsOf(yield* program.visibleModules(), (each) => program.sameName(each, mention) && isGlobal(each));
  if (free.length > 0 && !free.some((each) => each.mention.isDeclaration))
    throw mightMiss(free[0].module, spanOf(free[0]).start, 'this may be the variable of any rule.');
}

/** Whether one would hide the other, or take its place, if they had one name. */
function clash(ours: Found, theirs: Found): boolean {
  const [a, b] = [ours.mention, theirs.mention];
  const covers = ({ visible }: Mention, { start }: Mention): boolean =>
    visible !== undefined && touches(visible, start);
  if ((isGlobal(a) && isGlobal(b)) || (a.isDeclaration !== b.isDeclaration && portsMeet(a.ports, b.ports))) return true;
  return ours.unit === theirs.unit && (covers(a, b) || covers(b, a));
}

/** Undefined when no such name is at the cursor. */
export function* prepareCodeRename(program: Program, offset: number): Task<Span | undefined> {
  const renamable = yield* renamableAt(program, offset);
  return renamable && localPartOf(renamable.found);
}

/** All of it or, with a `Refusal`, nothing. */
export function* codeRename(
  program: Program,
  offset: number,
  newName: string,
): Task<(Place & TextChange)[] | undefined> {
  const renamable = yield* renamableAt(program, offset);
  if (renamable === undefined) return undefined;
  const { found, all, searched } = renamable;
  const { mention } = found;
  const local = newLocalName(mention.kind === 'variable' ? newName.replace(/^\$/, '') : newName, mention.prefix);
  if (local === mention.local) return [];
  const renamed = { ...mention, local };
  for (const other of mentionsOf([program.own, ...searched], (each) => program.sameName(each, renamed))) {
    if (all.some((each) => clash(each, other))) {
      const line = other.module.tree.lineAt(spanOf(other).start) + 1;
      throw new Refusal(
        `The name ${excerpt(local)} is taken by the ${nounOf(other.mention)} on line ${line} of ${nameOfFile(other.module)}.`,
      );
    }
    yield;
  }
  return all.map((each) => ({ ...program.placeOf(each), ...localPartOf(each), text: local }));
}
