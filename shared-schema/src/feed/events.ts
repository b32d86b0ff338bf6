// The objects behind the events. They are reused, and cut their values out of the text only when asked.
import {
  Element,
  isBlank,
  resolveReferences,
  skipSpace,
  Scope,
  type SyntaxTree,
  TokenFlag,
} from '@xylem/parser/syntax';
import type { AttributeEvent, ElementEvent, Name, Siblings, TextEvent } from '../schema';
import { isInclude } from '../xinclude/detect';
import type { NameTable } from './names';

const NO_NAME: Name = { namespace: '', localName: '', qualifiedName: '', key: '' };
const NO_SCOPE = new Scope();
const MOST_SIBLINGS_AHEAD = 24;

/** The first few elements among the children of `parent` from `offset` on. */
export function siblingsFrom(parent: Element, offset: number, names: NameTable): Siblings {
  const found: Name[] = [];
  let seen = 0;
  for (const node of parent.tree.nodesBetween(offset, parent.contentEnd, parent)) {
    if (found.length === MOST_SIBLINGS_AHEAD || ++seen > 8 * MOST_SIBLINGS_AHEAD)
      return { names: found, complete: false };
    const name =
      node instanceof Element && node.isSound && !isInclude(node) ? names.of(node.name, node.scope) : undefined;
    if (name !== undefined) found.push(name);
    else if (node instanceof Element || node.has(TokenFlag.Entity)) return { names: found, complete: false };
  }
  return { names: found, complete: true };
}

export class OpenElement implements ElementEvent {
  readonly depth: number;
  name = NO_NAME;
  scope = NO_SCOPE;
  start = 0;
  end = 0;
  /** -1 inside an entity. */
  tagStart = 0;
  /** Up to this offset a syntax error leaves it unsure what belongs to the element. */
  unsureUntil = -1;
  /** The event for the next depth, which this one lends to each of its children in turn. */
  inner: OpenElement | undefined;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly names: NameTable,
    readonly parent: OpenElement | undefined,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }

  source(): Element | undefined {
    const tag = this.tree.tokenAt(this.tagStart);
    return tag && this.tree.elementOf(tag);
  }

  following(): Siblings {
    const element = this.source();
    return element?.parent ? siblingsFrom(element.parent, element.end, this.names) : { names: [], complete: false };
  }
}

export class ReadAttribute implements AttributeEvent {
  name = NO_NAME;
  start = 0;
  end = 0;
  valueStart = 0;
  valueEnd = 0;
  isDefault = false;
  /** The raw value is `text` from `from` to `to`. */
  text = '';
  from = 0;
  to = 0;
  /** Set when the value may differ from the raw one. */
  normalized: string | undefined;

  get rawValue(): string {
    return this.text.slice(this.from, this.to);
  }

  get value(): string {
    return this.normalized ?? this.text.slice(this.from, this.to);
  }
}

const LINE_ENDS = { '1.0': /\r\n?/g, '1.1': /\r[\n\x85]?|[\x85\u2028]/g };

export class ReadText implements TextEvent {
  start = 0;
  end = 0;
  text = '';
  from = 0;
  to = 0;
  /** `Blank`, `Reference` and `Unnormalized`, as the scanner gives them. */
  flags = 0;
  isCData = false;
  private readonly lineEnds: RegExp;

  constructor(tree: SyntaxTree) {
    this.lineEnds = LINE_ENDS[tree.version];
  }

  get value(): string {
    let value = this.text.slice(this.from, this.to);
    if ((this.flags & TokenFlag.Unnormalized) !== 0) value = value.replace(this.lineEnds, '\n');
    return (this.flags & TokenFlag.Reference) === 0 ? value : resolveReferences(value);
  }

  get isBlank(): boolean {
    const { flags, text, from, to } = this;
    if ((flags & TokenFlag.Blank) !== 0) return true;
    const isAsWritten = (flags & (TokenFlag.Reference | TokenFlag.Unnormalized)) === 0;
    return isAsWritten ? skipSpace(text, from) >= to : isBlank(this.value);
  }

  get isEscaped(): boolean {
    return (
      this.isCData || ((this.flags & TokenFlag.Reference) !== 0 && this.text.slice(this.from, this.to).includes('&'))
    );
  }
}
