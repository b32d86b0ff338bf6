// Finds namespace declarations that can go. When in doubt, a declaration counts as used.
import { excerpt, type Fix, problem, type Problem, relatedTo, span } from '@xylem/parser/diagnostics';
import {
  type Attribute,
  type Element,
  opensElement,
  type Scanner,
  Scope,
  type SyntaxTree,
  type Task,
  TokenFlag,
  TokenKind,
  XML_NAMESPACE,
} from '@xylem/parser/syntax';
import { removingAttribute } from '../../semantics/attributes';
import type { XmlDocument } from '../../semantics/document';
import { isCertain } from '../../semantics/doubt';
import { dtdMayUse } from '../../semantics/names/prefix';
import { isPrefixList, mayHoldPrefixList, prefixStart } from '../../semantics/names/value-prefixes';
import { attributesOf, Sieve, textOf, visitBlock } from '../../semantics/search/sieve';
import { wordsIn } from '../../semantics/words';
import type { NAMESPACE_HINT_CODES } from '../../settings/codes';

type Hint = Problem<(typeof NAMESPACE_HINT_CODES)[number]>;

/** Up to `limits.maxDiagnostics`, in document order. Editors should show them faded. */
export function* namespaceHints({ tree, settings }: XmlDocument): Task<Problem[]> {
  if (!tree.options.namespaces) return [];
  const { maxDiagnostics } = settings.limits;
  const ledger = new Ledger(tree);
  const scanner = tree.newScanner();
  for (let from = 0; from < tree.length && ledger.candidates.length < maxDiagnostics; yield) {
    // The end of a scope may bring an unused declaration back in force, so the sieve only holds until then.
    const until = Math.min(ledger.nextEnd, tree.length);
    const found = yield* sieveFor(ledger.awaited).first(tree.rope, span(from, until));
    const rest = span(from, tree.length);
    from = found ? visitBlock(found, scanner, rest, (_, base) => void ledger.read(scanner, base)) : until;
    ledger.leaveUntil(from);
  }
  const hints: Hint[] = [];
  for (const candidate of ledger.candidates.slice(0, maxDiagnostics)) {
    const hint = candidate.repeats ? redundant(candidate) : unused(candidate);
    if (hint) hints.push({ ...hint, severity: 'hint' });
    yield;
  }
  return hints.sort((a, b) => a.start - b.start);
}

const MOST_AWAITED = 32;
const MOST_SIEVES = 16;
const EVERYTHING = new Sieve(() => true);
const DECLARATIONS = Sieve.containing('xmlns');
const sieves = new Map<string, Sieve>();

/** Passes the blocks that may declare a prefix or use an awaited one. It is kept for the run after the next edit. */
function sieveFor(awaited: ReadonlySet<string>): Sieve {
  if (awaited.size === 0) return DECLARATIONS;
  if (awaited.size > MOST_AWAITED || awaited.has('')) return EVERYTHING;
  // Joined and split, the needles are copies that do not keep a closed document's text alive.
  const key = ['xmlns', ...[...awaited].map((prefix) => `${prefix}:`)].join(' ');
  const needles = key.split(' ');
  const sieve =
    sieves.get(key) ?? new Sieve((text) => needles.some((needle) => text.includes(needle)) || mayHoldPrefixList(text));
  sieves.delete(key);
  sieves.set(key, sieve);
  for (const oldest of sieves.keys()) if (sieves.size > MOST_SIEVES) sieves.delete(oldest);
  return sieve;
}

interface Declaration {
  readonly element: Element;
  readonly attribute: Attribute;
  readonly prefix: string;
  readonly uri: string;
  /** Whether it says what is in force already. */
  readonly repeats: boolean;
  readonly hides: Declaration | undefined;
  isUsed: boolean;
}

/** Follows the declarations in force along a walk that may skip any stretch that cannot change its findings. */
class Ledger {
  readonly candidates: Declaration[] = [];
  /** The prefixes whose declaration in force has not been used yet. */
  readonly awaited = new Set<string>();
  /** Where the innermost declaration goes out of scope. */
  nextEnd = Infinity;
  private readonly inForce = new Map<string, Declaration | undefined>();
  private readonly open: Declaration[] = [];

  constructor(private readonly tree: SyntaxTree) {}

  read(scanner: Scanner, base: number): void {
    const { kind, flags } = scanner;
    if (base + scanner.start >= this.nextEnd) this.leaveUntil(base + scanner.start);
    const declares = opensElement(kind) && (flags & TokenFlag.Declares) !== 0;
    const element = declares ? this.tree.elementAt(base + scanner.start) : undefined;
    if (element) for (const attribute of element.attributes) this.declare(element, attribute);
    if (this.awaited.size > 0 && kind !== TokenKind.Comment && (flags & TokenFlag.Blank) === 0) this.readUses(scanner);
  }

  leaveUntil(offset: number): void {
    for (let last = this.open.at(-1); last && last.element.end <= offset; last = this.open.at(-1)) {
      this.open.pop();
      if (!last.isUsed) this.candidates.push(last);
      this.enforce(last.prefix, last.hides);
    }
    this.nextEnd = this.open.at(-1)?.element.end ?? Infinity;
  }

  private declare(element: Element, attribute: Attribute): void {
    const prefix = attribute.declaredPrefix;
    if (prefix === undefined) return;
    const [uri, hides] = [attribute.value, this.inForce.get(prefix)];
    const repeats = uri === (hides?.uri ?? (prefix === 'xml' ? XML_NAMESPACE : prefix === '' ? '' : undefined));
    // A declaration that is wrong has its error already, and one that undeclares has no uses.
    const isUsed = uri === '' || prefix === 'xml' || prefix === 'xmlns';
    const declaration = { element, attribute, prefix, uri, repeats, hides, isUsed };
    // The uses under a repetition count for the original, which must stay when the repetition goes.
    if (repeats) this.candidates.push(declaration);
    else {
      this.open.push(declaration);
      this.nextEnd = element.end;
      this.enforce(prefix, declaration);
    }
  }

  private enforce(prefix: string, declaration: Declaration | undefined): void {
    this.inForce.set(prefix, declaration);
    if (declaration && !declaration.isUsed) this.awaited.add(prefix);
    else this.awaited.delete(prefix);
  }

  private use(prefix: string): void {
    const declaration = this.awaited.delete(prefix) ? this.inForce.get(prefix) : undefined;
    if (declaration) declaration.isUsed = true;
  }

  /** Any word before a colon counts, be it in a name, a value or text. */
  private readUses(scanner: Scanner): void {
    const text = textOf(scanner);
    for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      const start = text.startsWith('//', colon + 1) ? colon : prefixStart(text, colon);
      if (start < colon) this.use(text.slice(start, colon));
    }
    const attributes = attributesOf(scanner, 0).filter(({ flags }) => (flags & TokenFlag.Declares) === 0);
    for (const { name, rawValue } of attributes) {
      if (isPrefixList(name)) for (const word of wordsIn(rawValue)) this.use(word.text);
    }
    // Any value or text may be a name in the default namespace.
    const isTag = opensElement(scanner.kind) || scanner.kind === TokenKind.EndTag;
    if (!isTag || scanner.colon < 0 || attributes.length > 0) this.use('');
  }
}

const removing = (attribute: Attribute): Fix => ({
  title: `Remove ${excerpt(attribute.name)}`,
  changes: [removingAttribute(attribute)],
});

const canGo = ({ element, attribute }: Declaration): boolean =>
  isCertain(element) &&
  !element.startTag.has(TokenFlag.Damaged) &&
  !element.tree.doctype.dtd?.attributes.get(element.name)?.has(attribute.name);

function unused(declaration: Declaration): Hint | undefined {
  const { element, attribute, prefix } = declaration;
  if (!canGo(declaration) || (prefix !== '' && dtdMayUse(element.tree, prefix))) return undefined;
  const subject = prefix === '' ? 'This default namespace' : `The prefix ${excerpt(prefix)}`;
  return problem(
    'unused-namespace',
    attribute,
    `${subject} is never used. Remove its declaration.`,
    removing(attribute),
  );
}

function redundant(declaration: Declaration): Hint | undefined {
  const { element, attribute, prefix, uri, hides } = declaration;
  // The ledger does not see the bindings that the DTD supplies.
  if (!canGo(declaration) || (element.parent?.scope ?? new Scope()).uriOf(prefix) !== uri) return undefined;
  if (hides?.element.start === element.start) return undefined;
  const why = hides
    ? `<${excerpt(hides.element.name)}> already declares the same`
    : 'that holds without being declared';
  const message = `${excerpt(attribute.name)} changes nothing, because ${why}. Remove it.`;
  const hint = problem('redundant-namespace', attribute, message, removing(attribute));
  return hides ? relatedTo(hint, hides.attribute, 'It is first declared here.') : hint;
}
