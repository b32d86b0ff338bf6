// Completion within the expressions of a stylesheet or of Schematron, and in the attributes that hold their names.
import { span, type Span } from '@xylem/parser/diagnostics';
import { type Scope, skipNmtoken, type Task } from '@xylem/parser/syntax';
import { ATOMIC_TYPES, AXES, FN, KIND_TESTS, PREDECLARED, XS } from '@xylem/xpath/syntax';
import { nameOfFile } from '../../semantics/assemblies';
import { commentOn, nounOf, signatureOf, writtenName } from '../../semantics/code/describe';
import { builtInsOf, type Callable } from '../../semantics/code/functions';
import { type Mention, type NameKind, portsMeet, type Slot } from '../../semantics/code/model';
import { type Module, type Unit, unitAt } from '../../semantics/code/module';
import { type Found, globalsOf, mentionsOf, type Program, spanOf } from '../../semantics/code/program';
import { isRuleSet } from '../../semantics/code/recognize';
import { NAMING_ARGUMENTS } from '../../semantics/code/roles';
import { declaresVariable, endsInOperand, openCalls, type Site, siteAt } from '../../semantics/code/site';
import { LONGEST_WORD, skipNmtokenBack, touches } from '../../semantics/words';
import type { Completion } from '../types';

const OPERATORS_1 = ['and', 'or', 'div', 'mod'];
const OPERATORS_2 = 'eq ne lt le gt ge is to idiv union intersect except then else in return satisfies'
  .split(' ')
  .concat('instance of', 'cast as', 'castable as', 'treat as');
const TESTS_1 = ['node', 'text', 'comment', 'processing-instruction'];
/** Names of elements and attributes are gathered from this many top-level elements on each side. */
const NEARBY_UNITS = 200;

/** Undefined outside code. */
export function* codeCompletions(program: Program, offset: number): Task<Completion[] | undefined> {
  const { own } = program;
  const unit = unitAt(own, offset);
  const slot = unit?.reading.slots.find((each) => touches(each, offset - unit.start));
  const site = siteAt(own, offset);
  const namespaces = site?.piece.namespaces ?? slot?.namespaces;
  if (unit === undefined || namespaces === undefined) return undefined;
  const offers = new Offers(program, unit, namespaces, offset);
  // An entity reference is being typed.
  if (/&#?$/.test(own.tree.slice(offers.word.start - 2, offers.word.start))) return undefined;
  const all = site ? yield* offers.inExpression(site) : slot ? yield* offers.inSlot(slot) : [];
  const labels = new Set<string>();
  return all.filter(
    ({ label, kind, detail }) => labels.size < labels.add(kind === 'function' ? `${label} ${detail}` : label).size,
  );
}

class Offers {
  /** The name at the cursor, without an axis before it. */
  word: Span;

  constructor(
    private readonly program: Program,
    private readonly unit: Unit,
    private readonly namespaces: Scope,
    private readonly offset: number,
  ) {
    const { tree } = program.own;
    const before = tree.slice(Math.max(0, offset - LONGEST_WORD), offset);
    const typed = before.slice(skipNmtokenBack(before, before.length)).replace(/^.*::|^[\d.-]+/, '');
    const after = tree.slice(offset, offset + LONGEST_WORD);
    this.word = span(offset - typed.length, offset + after.slice(0, skipNmtoken(after, 0)).replace(/::.*/, '').length);
  }

  *inSlot({ kind, keywords, ports }: Slot): Task<Completion[]> {
    const { tree } = this.program.own;
    if (tree.slice(this.word.start - 1, this.word.start) === '#') this.word = span(this.word.start - 1, this.word.end);
    if (kind !== 'variable') {
      const isLater = (tree.root?.attribute('version')?.value ?? '') !== '1.0';
      return [...(yield* this.names(kind)), ...(isLater ? keywords : []).map((word) => this.plain(word, 'keyword'))];
    }
    const given = [...(tree.elementAt(this.offset)?.parent?.childElements() ?? [])]
      .filter((each) => !touches(each, this.offset))
      .map((each) => each.attribute('name')?.value);
    const parameters = ports
      ? mentionsOf(
          yield* this.program.visibleModules(),
          (each) => each.isDeclaration === true && portsMeet(each.ports, ports),
        )
      : this.locals().filter(({ mention }) => mention.isParameter);
    return parameters.flatMap((each) => this.declared(each)).filter(({ label }) => !given.includes(label));
  }

  *inExpression({ piece, tokens: all, index, region }: Site): Task<Completion[]> {
    const { version, syntax, value } = piece;
    const last = all.at(-1);
    if (last?.kind === 'string' && (index < last.end || last.fault !== undefined)) {
      const call = openCalls(all).at(0);
      const naming = call && NAMING_ARGUMENTS.get(call.name.local);
      return naming && naming[0] === call.argument && naming[1] !== 'function' ? yield* this.names(naming[1]) : [];
    }
    // Only a comment can lie between a token and the cursor.
    const gap = value.text.slice(last?.end ?? region.start, index);
    if ((last?.kind === 'number' && index <= last.end) || gap.split('(:').length > gap.split(':)').length) return [];
    const wordStart = index - (this.offset - this.word.start);
    const tokens = all.filter(({ start }) => start < wordStart);
    const previous = tokens.at(-1)?.text;
    const followsType = ['as', 'of'].includes(previous ?? '') && !endsInOperand(tokens);
    if (syntax === 'type' || followsType)
      return previous === undefined || followsType || '(,'.includes(previous) ? this.types() : [];
    if (previous === '$')
      return declaresVariable(tokens) ? [] : yield* this.variables(span(this.word.start - 1, this.word.end));
    if (endsInOperand(tokens)) {
      const operators = /\s/.test(value.text[wordStart - 1])
        ? [...OPERATORS_1, ...(version < 2 ? [] : OPERATORS_2)]
        : [];
      return operators.map((word) => this.plain(word, 'keyword'));
    }
    if (previous === '@' || (previous === '::' && tokens.at(-2)?.text === 'attribute'))
      return this.usedNames('attribute');
    if (previous === '=>') return yield* this.functions(version);
    const tests = (version < 2 ? TESTS_1 : KIND_TESTS).map((test) => this.plain(`${test}()`, 'keyword'));
    if (previous === '::') return [...this.usedNames('element'), ...tests];
    const isPattern =
      syntax === 'pattern' &&
      tokens.filter(({ text }) => text === '[').length <= tokens.filter(({ text }) => text === ']').length;
    const isStep = previous === '/' || previous === '//';
    const attributes = this.usedNames('attribute').map(({ label }) => ({
      ...this.plain(`@${label}`, 'attribute'),
      filterText: label,
    }));
    return [
      ...(isStep || isPattern ? [] : yield* this.variables(this.word)),
      ...this.usedNames('element'),
      ...attributes,
      ...(isPattern || (isStep && version < 2) ? [] : yield* this.functions(version)),
      ...tests,
      ...(isPattern ? ['child', 'attribute'] : AXES).map((axis) => this.plain(`${axis}::`, 'keyword')),
    ];
  }

  private plain(label: string, kind: Completion['kind']): Completion {
    return { ...this.word, label, kind, snippet: [label] };
  }

  /** As it is written here. Undefined when its namespace has no prefix here. */
  private spelt(name: Pick<Mention, 'prefix' | 'uri' | 'local'>): string | undefined {
    const { program, namespaces } = this;
    const uri = program.uriOf(name);
    if (uri === '' || uri === undefined) return writtenName(name);
    const uriOf = (prefix: string): string | undefined =>
      namespaces.uriOf(prefix) ??
      program.prefixes.get(prefix) ??
      (isRuleSet(program.own.tree) && prefix === 'xs' ? PREDECLARED.get(prefix) : undefined);
    const candidates = [
      name.prefix,
      ...[...namespaces.bindings()].map(({ prefix }) => prefix),
      ...program.prefixes.keys(),
      'xs',
    ];
    const prefix = candidates.find((each) => each !== '' && uriOf(each) === uri);
    return prefix && `${prefix}:${name.local}`;
  }

  private declared(found: Found): Completion[] {
    const { mention, module } = found;
    const label = this.spelt(mention);
    if (label === undefined || (module === this.program.own && touches(spanOf(found), this.offset))) return [];
    const kind = mention.kind === 'variable' ? 'variable' : 'id';
    const detail = module === this.program.own ? nounOf(mention) : `${nounOf(mention)} in ${nameOfFile(module)}`;
    return [{ ...this.plain(label, kind), detail }];
  }

  private *names(kind: NameKind): Task<Completion[]> {
    const modules = yield* this.program.visibleModules();
    // A mode may be applied before any template has it.
    const found = kind === 'mode' ? mentionsOf(modules, (each) => each.kind === kind) : [...globalsOf(modules)];
    return found.flatMap((each) => (each.mention.kind === kind ? this.declared(each) : []));
  }

  /** The innermost first. */
  private locals(): Found[] {
    const { unit, program, offset } = this;
    return unit.reading.mentions
      .filter(({ visible }) => visible !== undefined && touches(visible, offset - unit.start))
      .sort((a, b) => b.start - a.start)
      .map((mention) => ({ module: program.own, unit, mention }));
  }

  private *variables(at: Span): Task<Completion[]> {
    const { own } = this.program;
    // In XSLT, a global variable cannot see itself.
    const isVisible = ({ mention, unit }: Found): boolean =>
      mention.kind === 'variable' && (unit !== this.unit || isRuleSet(own.tree));
    const globals = [...globalsOf(yield* this.program.visibleModules())].filter(isVisible);
    return [...this.locals(), ...globals]
      .flatMap((each) => this.declared(each))
      .map((each) => ({
        ...each,
        ...at,
        label: `$${each.label}`,
        snippet: [`$${each.label}`],
        filterText: at === this.word ? each.label : undefined,
      }));
  }

  private *functions(version: number): Task<Completion[]> {
    const hasArguments = this.program.own.tree.slice(this.word.end, this.word.end + 1) === '(';
    const call = (label: string | undefined, { signature, summary }: Callable): Completion[] => {
      if (label === undefined) return [];
      const snippet = hasArguments
        ? [label]
        : /^[^(]*\(\)/.test(signature)
          ? [`${label}()`]
          : [`${label}(`, { stop: 0 }, ')'];
      return [
        {
          ...this.word,
          label,
          kind: 'function',
          snippet,
          detail: signature,
          documentation: summary ? [[summary]] : undefined,
        },
      ];
    };
    const all: Completion[] = [];
    for (const each of globalsOf(yield* this.program.visibleModules())) {
      if (each.mention.kind !== 'function') continue;
      all.push(...call(this.spelt(each.mention), { signature: signatureOf(each), summary: commentOn(each) }));
      yield;
    }
    const builtIns = builtInsOf(version).sort((a, b) => a.local.length - b.local.length);
    return [
      ...all,
      ...builtIns.flatMap((each) => call(each.uri === FN ? each.local : this.spelt({ ...each, prefix: '' }), each)),
    ];
  }

  private types(): Completion[] {
    const atomic = [...ATOMIC_TYPES.keys()].flatMap((local) => this.spelt({ prefix: 'xs', uri: XS, local }) ?? []);
    const others = [
      'item()',
      ...KIND_TESTS.filter((test) => !test.startsWith('schema-')).map((test) => `${test}()`),
      'map(*)',
      'array(*)',
      'function(*)',
      'empty-sequence()',
    ];
    return [...atomic, ...others].map((label) => this.plain(label, 'type'));
  }

  /** The source document is not known, so these are the names that other paths have. */
  private usedNames(kind: 'element' | 'attribute'): Completion[] {
    const { own } = this.program;
    const at = own.units.indexOf(this.unit);
    const nearby: Module = { ...own, units: own.units.slice(Math.max(0, at - NEARBY_UNITS), at + NEARBY_UNITS) };
    const others = mentionsOf([nearby], (each) => each.kind === kind && each.prefix !== '*').filter(
      (each) => !touches(spanOf(each), this.offset),
    );
    return [...new Set(others.map(({ mention }) => writtenName(mention)))].map((name) => this.plain(name, kind));
  }
}
