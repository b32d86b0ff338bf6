// Turns syntax into closures, once.
import { excerpt } from '@xylem/parser/diagnostics';
import { cast } from '../model/cast';
import { sameKey } from '../model/compare';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import {
  append,
  ArrayItem,
  atomize,
  describe,
  describeAll,
  effectiveBoolean,
  EMPTY,
  type Entry,
  FALSE,
  flatMap,
  FunctionItem,
  type Item,
  MapItem,
  type Sequence,
  stringOf,
  TRUE,
} from '../model/items';
import { XNode } from '../model/node';
import { callItem, coerce, matches } from '../model/sequence-type';
import { DECIMAL, DOUBLE, INTEGER } from '../model/types';
import { type Expr, type ExprOf, nameText } from '../syntax/ast';
import { compileCall, compileCallTest, compileDynamicCall, compileReference } from './calls';
import { type Code, located, Uses } from './code';
import { compileComparison, isComparison } from './comparisons';
import { compileBinary, compileCast, compileUnary } from './operators';
import { compileFilter, compilePath, compileStepTest, contextNode } from './paths';
import { Resolver } from './resolve';

const WORTH_REMEMBERING = new Set<Expr['kind']>([
  'path',
  'sequence',
  'filter',
  'call',
  'binary',
  'map',
  'for',
  'some',
  'every',
]);

/** They allocate nothing, or only through their parts. */
const ALLOCATES_NOTHING = new Set<Expr['kind']>(['string', 'number', 'variable', 'context-item', 'root', 'if']);

export class Compiler extends Resolver {
  /** What the part that is being compiled uses so far. */
  uses: number = Uses.Nothing;
  /** The names in scope, by slot. */
  private readonly variables: string[] = [];
  private lowestSlotRead = Infinity;

  /** Compiles a part, and says what it uses. With `hasOwnFocus`, its use of the focus is not that of the whole. */
  track<T>(compile: () => T, hasOwnFocus = false): [T, number] {
    const { uses, lowestSlotRead } = this;
    this.uses = Uses.Nothing;
    this.lowestSlotRead = Infinity;
    const code = compile();
    const used = this.uses | (this.lowestSlotRead < this.variables.length ? Uses.More : Uses.Nothing);
    this.uses = uses | (hasOwnFocus ? this.uses & ~Uses.Focus : this.uses);
    this.lowestSlotRead = Math.min(lowestSlotRead, this.lowestSlotRead);
    return [code, used];
  }

  /** What depends on the document alone is worked out once in a session, so a rule on every line stays linear. */
  value(expr: Expr): Code {
    const [bare, uses] = this.track(() => this.compile(expr));
    const code = ALLOCATES_NOTHING.has(expr.kind) ? bare : measured(bare);
    return uses <= Uses.Root && WORTH_REMEMBERING.has(expr.kind) ? remembered(code, uses) : code;
  }

  /** The effective boolean value, without making a sequence where that can be avoided. */
  test(expr: Expr): Code<boolean> {
    const [condition, uses] = this.track(() => this.condition(expr));
    if (condition === undefined) {
      const code = this.value(expr);
      return releasing(located(expr, (context) => effectiveBoolean(code(context))));
    }
    const test = releasing(condition);
    if (uses > Uses.Root) return test;
    const code = remembered((context) => (test(context) ? TRUE : FALSE), uses);
    return (context) => code(context) === TRUE;
  }

  private condition(expr: Expr): Code<boolean> | undefined {
    switch (expr.kind) {
      case 'sequence':
        return expr.items.length === 1 ? this.test(expr.items[0]) : undefined;
      case 'step':
        return compileStepTest(this, expr);
      case 'call':
        return compileCallTest(this, expr);
      case 'some':
      case 'every':
        return this.quantified(expr);
      case 'binary': {
        if (isComparison(expr.operator)) return compileComparison(this, expr);
        if (expr.operator !== 'and' && expr.operator !== 'or') return undefined;
        // A long chain is a loop, not a recursion.
        const operands: Expr[] = [];
        let left: Expr = expr;
        for (; left.kind === 'binary' && left.operator === expr.operator; left = left.left) operands.push(left.right);
        const tests = [left, ...operands.reverse()].map((operand) => this.test(operand));
        const decisive = expr.operator === 'or';
        return (context) => {
          for (const test of tests) if (test(context) === decisive) return decisive;
          return !decisive;
        };
      }
      default:
        return undefined;
    }
  }

  private compile(expr: Expr): Code {
    const isLogical = expr.kind === 'binary' || expr.kind === 'some' || expr.kind === 'every';
    const test = isLogical ? this.condition(expr) : undefined;
    if (test !== undefined) return (context) => (test(context) ? TRUE : FALSE);
    switch (expr.kind) {
      case 'string':
        return constant([expr.value]);
      case 'number':
        return constant([cast(expr.text, /e/i.test(expr.text) ? DOUBLE : expr.text.includes('.') ? DECIMAL : INTEGER)]);
      case 'context-item':
        this.uses |= Uses.Item;
        return (context) => [context.contextItem()];
      case 'root':
        this.uses |= Uses.Root;
        return (context) => {
          const { root } = contextNode(context);
          return root.isDocument ? [root] : fail('XPDY0050', 'This tree has no document node for / to select.', expr);
        };
      case 'variable':
        return this.variable(expr);
      case 'sequence': {
        const parts = expr.items.map((item) => this.value(item));
        if (parts.length === 1) return parts[0];
        return (context) => flatMap(parts, context.session, (part) => part(context));
      }
      case 'for':
      case 'let':
        return this.binding(expr);
      case 'if': {
        const [condition, consequent, alternative] = [
          this.test(expr.condition),
          this.value(expr.consequent),
          this.value(expr.alternative),
        ];
        return (context) => (condition(context) ? consequent(context) : alternative(context));
      }
      case 'binary':
        return located(expr, compileBinary(this, expr));
      case 'unary':
        return located(expr, compileUnary(this, expr));
      case 'cast':
      case 'castable':
        return located(expr, compileCast(this, expr));
      case 'instance':
      case 'treat': {
        const [operand, type] = [this.value(expr.operand), this.sequenceType(expr.type)];
        if (expr.kind === 'instance') return (context) => [matches(operand(context), type, context)];
        return (context) => {
          const value = operand(context);
          return matches(value, type, context)
            ? value
            : fail('XPDY0050', `Expected ${type.text}, but got ${describeAll(value)}.`, expr);
        };
      }
      case 'path':
      case 'step':
        return compilePath(this, expr);
      case 'filter':
        return compileFilter(this, expr);
      case 'call':
        return located(expr, compileCall(this, expr));
      case 'dynamic-call':
        return located(expr, compileDynamicCall(this, expr));
      case 'function-reference':
        return compileReference(this, expr.name, expr.arity);
      case 'function':
        return this.inlineFunction(expr);
      case 'map':
        return this.map(expr);
      case 'square-array': {
        const members = expr.members.map((member) => this.value(member));
        return (context) => [new ArrayItem(members.map((member) => held(member(context), context)))];
      }
      case 'curly-array': {
        const content = this.value(expr.content);
        return (context) => [new ArrayItem(held(content(context), context).map((item) => [item]))];
      }
      case 'lookup':
        return located(expr, this.lookup(expr));
      default:
        return fail('XPST0003', 'An expression is missing.', expr);
    }
  }

  private variable({ name }: ExprOf<'variable'>): Code {
    const resolved = this.name(name);
    const slot = this.variables.lastIndexOf(resolved.key);
    if (slot >= 0) {
      this.lowestSlotRead = Math.min(this.lowestSlotRead, slot);
      return (context) => context.slots[slot];
    }
    const label = `$${excerpt(nameText(name))}`;
    if (!this.statics.hasVariable?.(resolved)) fail('XPST0008', `The variable ${label} is not declared.`, name);
    this.uses |= Uses.More;
    return (context) =>
      context.bindings.variable?.(resolved, context) ?? fail('XPDY0002', `${label} has no value.`, name);
  }

  /** Compiles with more variables in scope, and gives the slot of the first. */
  private within<T>(keys: readonly string[], compile: () => T): [T, number] {
    const slot = this.variables.length;
    this.variables.push(...keys);
    const code = compile();
    this.variables.length = slot;
    return [code, slot];
  }

  private binding(expr: ExprOf<'for' | 'let' | 'some' | 'every'>): Code {
    const value = this.value(expr.value);
    const [body, slot] = this.within([this.name(expr.name).key], () => this.value(expr.body));
    const bound = (context: Context, items: Sequence): Sequence => {
      context.slots[slot] = items;
      return body(context);
    };
    if (expr.kind === 'let') return (context) => bound(context, value(context));
    return (context) => flatMap(value(context), context.session, (item) => bound(context, [item]));
  }

  private quantified(expr: ExprOf<'for' | 'let' | 'some' | 'every'>): Code<boolean> {
    const value = this.value(expr.value);
    const [body, slot] = this.within([this.name(expr.name).key], () => this.test(expr.body));
    const decisive = expr.kind === 'some';
    return (context) => {
      for (const item of value(context)) {
        context.session.spend(1);
        context.slots[slot] = [item];
        if (body(context) === decisive) return decisive;
      }
      return !decisive;
    };
  }

  private inlineFunction(expr: ExprOf<'function'>): Code {
    const keys = expr.parameters.map(({ name }) => this.name(name).key);
    if (new Set(keys).size < keys.length) fail('XQST0039', 'Two parameters have the same name.', expr);
    const types = expr.parameters.map(({ type }) => type && this.sequenceType(type));
    const result = expr.result && this.sequenceType(expr.result);
    const roles = keys.map((key) => `The argument $${key}`);
    const [[body, slot]] = this.track(() => this.within(keys, () => this.value(expr.body)), true);
    return (outer) => {
      const captured = outer.fork();
      captured.item = undefined;
      captured.slots.length = slot;
      outer.session.hold(slot + 4);
      const invoke: FunctionItem['invoke'] = (args, { session }) => {
        const context = captured.fork(session);
        args.forEach((arg, at) => (context.slots[slot + at] = coerce(arg, types[at], roles[at], context)));
        session.enter();
        const value = body(context);
        session.depth--;
        return coerce(value, result, 'The result of the function', context);
      };
      return [new FunctionItem(undefined, keys.length, invoke, types, result)];
    };
  }

  private map(expr: ExprOf<'map'>): Code {
    const parts = expr.entries.map(([key, value]) => [this.value(key), this.value(value), key] as const);
    return (context) => {
      const entries = new Map<unknown, Entry>();
      for (const [keyOf, valueOf, span] of parts) {
        const keys = atomize(keyOf(context), context.session);
        if (keys.length !== 1) fail('XPTY0004', `A key must be one value, but it is ${describeAll(keys)}.`, span);
        if (entries.has(sameKey(keys[0])))
          fail('XQDY0137', `The key "${excerpt(stringOf(keys[0]))}" is given twice.`, span);
        entries.set(sameKey(keys[0]), [keys[0], held(valueOf(context), context)]);
      }
      return [new MapItem(entries)];
    };
  }

  private lookup(expr: ExprOf<'lookup'>): Code {
    const base = this.value(expr.base ?? { kind: 'context-item', start: expr.start, end: expr.start });
    const key = expr.key && this.value(expr.key);
    return (context) => {
      const { session } = context;
      const out: Item[] = [];
      for (const item of base(context)) {
        if (!(item instanceof MapItem || item instanceof ArrayItem))
          fail('XPTY0004', `"?" needs a map or an array, but got ${describe(item)}.`);
        if (key !== undefined)
          for (const each of atomize(key(context), session)) append(out, callItem(item, [[each]], context), session);
        else if (item instanceof ArrayItem) for (const member of item.members) append(out, member, session);
        else for (const [, value] of item.entries.values()) append(out, value, session);
      }
      return out;
    };
  }
}

const constant =
  (value: Sequence): Code =>
  () =>
    value;

function held(items: Sequence, { session }: Context): Sequence {
  session.hold(items.length + 1);
  return items;
}

/** What an expression has allocated is let go when it ends, apart from its value. */
const measured =
  (code: Code): Code =>
  (context) => {
    const { session } = context;
    const mark = session.bytes;
    return session.keepOnly(code(context), mark);
  };

const releasing =
  (test: Code<boolean>): Code<boolean> =>
  (context) => {
    const { session } = context;
    const mark = session.bytes;
    const holds = test(context);
    session.bytes = mark;
    return holds;
  };

function remembered(code: Code, uses: number): Code {
  return (context) => {
    const { item, session } = context;
    const on = uses === Uses.Nothing ? EMPTY : item instanceof XNode ? item.tree : undefined;
    return on === undefined ? code(context) : (session.recall(code, on) ?? session.remember(code, on, code(context)));
  };
}
