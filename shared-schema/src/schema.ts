// What every schema language offers: a state that steps through events, goes on after an error, and says what may come
// next. Validation feeds it a whole document, and completion only the way to the cursor.
import type { SkimListener } from '@xylem/parser/skim';
import type { Problem, Span } from '@xylem/parser/diagnostics';
import type { Element, ExpandedName, Scope, SyntaxTree } from '@xylem/parser/syntax';
import type { Documented } from '@xylem/xpath/datatypes';
import type { Table } from './tables';

/** A state at a checkpoint. Arrays are compared by their items, an `Alike` by its key, and all else by identity. */
export type Saved = readonly unknown[];

/** Never changes once it is made, so that all documents can share it. */
export interface Schema {
  /** When false, names come whole as `localName`, in no namespace, and `xmlns` attributes come like any other. */
  readonly usesNamespaces: boolean;
  /** A state before the root element. */
  start(context: ValidationContext): SchemaState;
  /** A quicker way than `start` to show that a skimmed document is valid. */
  prove?(context: ProofContext): Proof;
  /** True if some element of the name holds text between its children; or else false if one takes only elements. */
  isMixed?(name: ExpandedName): boolean | undefined;
}

export interface ValidationContext {
  readonly tree: SyntaxTree;
  /** Leaves out what only follows from a syntax error, so a state need not look out for those. */
  report(problem: Problem): void;
  /** Tells that much work has been done, so that whoever feeds the events should let other work in soon. */
  pause?(): void;
  /** Present when ids and their uses are wanted. A state tells it of each, in any order. */
  readonly mention?: (mention: Mention) => void;
  /** Present when tables must outlast an edit. States call it through `openTable`. */
  openTable?(kind: string | object): Table;
}

/** An id or a key where it is given or used. The span is the whole value, which may be a list. */
export interface Mention extends Span {
  readonly name: string;
  readonly isDeclaration: boolean;
  /**
   * An id goes by its name throughout the document, and has none. A key holds only in its scope and compares by type,
   * so this is the start of the value that first gives it, or of a use that refers to nothing.
   */
  readonly key?: number;
  /** For a key that is given, the `field` of its `KeyField`. */
  readonly field?: object;
  /** Whether a default supplies it, so that it is not written at the span. */
  readonly isImplied?: boolean;
}

/** One field of a key, in one scope. */
export interface KeyField {
  readonly field: object;
  /** How far above the open element the one is within which the key holds. */
  readonly levelsUp: number;
}

/** Events are reused: an `ElementEvent` holds until its element has ended, and the others during the call. */
export interface SchemaState {
  startElement(element: ElementEvent, attributes: readonly AttributeEvent[]): void;
  /** One run of character data. Comments, CDATA sections and entities may cut a value into several. */
  text(text: TextEvent): void;
  /** When true, `text` would do nothing just now. `isBlank` is false where that is not known. */
  ignoresText?(isBlank: boolean): boolean;
  /** A comment, an instruction, or a reference to an entity, whose content then follows. */
  markup?(kind: 'comment' | 'instruction' | 'entity', at: Span, name: string): void;
  /** Some content of the open element is not told, so that anything that it may hold at all may come next. */
  skipContent(): void;
  endElement(element: ElementEvent): void;
  endDocument(): void;

  /**
   * All that the rest of the document depends on, after the end of an element. Undefined where that would need an offset
   * or much memory. What grows with the document belongs in a `Table`.
   */
  save?(): Saved | undefined;
  /** Puts a new state where a saved one was. `open` are the open elements, outermost first. */
  restore?(saved: Saved, open: readonly ElementEvent[]): void;

  /** What governs the open element. Undefined outside the root, and where the schema says nothing. */
  readonly element: ElementInfo | undefined;
  /** What may come next, and still leaves room for the siblings that are `following`. */
  allowedElements(following?: readonly Name[]): AllowedElement[];
  /** Whether a wildcard takes such an element next, without a declaration. */
  takesUndeclared?(name: ExpandedName): boolean;
  /** The keys to which the text of the open element refers, or an attribute of it. */
  keysReferredTo?(attribute?: ExpandedName): KeyField[];
}

/** A name in a document. */
export interface Name extends ExpandedName {
  readonly qualifiedName: string;
  /** What `keyOf` gives. It keeps no document text alive, so a schema may cache under it. */
  readonly key: string;
}

/** The span is the name in the start tag. For all that comes out of an entity, spans are those of the reference. */
export interface ElementEvent extends Span {
  readonly name: Name;
  readonly parent: ElementEvent | undefined;
  /** 0 for the root. */
  readonly depth: number;
  readonly scope: Scope;
  /** The element in the tree, for making fixes. It is slow, and undefined inside an entity. */
  source(): Element | undefined;
  /** The names of the next few sibling elements, and whether those are all. It is slow. */
  following(): Siblings;
}

export interface Siblings {
  readonly names: readonly Name[];
  readonly complete: boolean;
}

/** The span is the name. A default that the DTD supplies has the spans of the element's name. */
export interface AttributeEvent extends Span {
  readonly name: Name;
  /** Normalised as the document's DTD says, with references replaced. */
  readonly value: string;
  /** As written between the quotes. */
  readonly rawValue: string;
  readonly valueStart: number;
  readonly valueEnd: number;
  readonly isDefault: boolean;
}

export interface TextEvent extends Span {
  /** With line ends normalised and references replaced. */
  readonly value: string;
  /** Whether the value is nothing but white space, however it is written. */
  readonly isBlank: boolean;
  /** Whether it is a CDATA section or has a character reference, so that it is not the white space of production S. */
  readonly isEscaped: boolean;
}

export interface ElementInfo extends Documented {
  readonly name: ExpandedName;
  readonly typeName?: string;
  readonly content: 'empty' | 'text' | 'elements' | 'mixed';
  readonly attributes: readonly AttributeInfo[];
  /** What its text must be, when `content` is `text`. */
  readonly value?: ValueInfo;
  /** The children that every such element has, in order, as far as there is no choice. */
  readonly requiredChildren: readonly ElementInfo[];
  /** Whether its content model names such a child anywhere. */
  declaresChild?(name: Name): boolean;
  /** Whether it may hold elements that the schema does not name. */
  readonly hasWildcard?: boolean;
  /** What it may have beside its `attributes`: `xsi:type`, `xsi:nil`, and the declared ones that a wildcard admits. */
  readonly admittedAttributes?: readonly AttributeInfo[];
  /** Whether a wildcard takes such an attribute without a declaration. */
  takesUndeclaredAttribute?(name: ExpandedName): boolean;
  /** The types that `xsi:type` may name on it. */
  readonly typeChoices?: readonly ValueChoice[];
}

export interface AttributeInfo extends Documented {
  readonly name: ExpandedName;
  readonly required: boolean;
  readonly value: ValueInfo;
}

export interface ValueInfo {
  readonly typeName?: string;
  /** The values that are listed, if any are. */
  readonly choices: readonly ValueChoice[];
  /** Whether they are only suggestions, since other values are taken too. */
  readonly isOpen?: boolean;
  /** Whether the value may be several of them, with white space between. */
  readonly isList?: boolean;
  readonly default?: string;
  readonly fixed?: string;
  readonly identity?: 'id' | 'idref';
  /** Whether white space around the value counts as a part of it. */
  readonly keepsSpace?: boolean;
}

export interface ValueChoice extends Documented {
  readonly value: string;
  /** Set when the value is the local part of a QName, which needs a prefix for this namespace. */
  readonly namespace?: string;
}

export interface AllowedElement {
  readonly element: ElementInfo;
  /** Whether something is missing here, and this is a shortest way to supply it. */
  readonly required: boolean;
}

/** Is told of the elements of a skimmed document. */
export interface Observer {
  startElement(name: Name, attributes: readonly AttributeEvent[]): void;
  endElement(): void;
}

/** Its `report` gives up too. */
export interface ProofContext extends ValidationContext {
  /** Throws. */
  readonly giveUp: () => never;
  readonly observer: Observer | undefined;
}

export interface Proof extends SkimListener {
  endDocument(): void;
}
