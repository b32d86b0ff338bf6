export const enum TokenKind {
  /** Character data with its references, up to the next markup. */
  Text,
  StartTag,
  EndTag,
  EmptyTag,
  Comment,
  CData,
  Instruction,
  Declaration,
  /** The whole DOCTYPE, internal subset included. */
  Doctype,
  ByteOrderMark,
  /** Markup that is none of the above, such as `<!x>` or the first side of a merge conflict. */
  Garbage,
}

export const enum TokenFlag {
  /** Text that is only white space. */
  Blank = 1,
  /** The text, or an attribute value, has a character or entity reference. */
  Reference = 2,
  /** One of those references names an entity other than the five predefined ones. */
  Entity = 4,
  /** Normalising changes the raw text: it has a CR (or an XML 1.1 line end), or in a value any tab or line end. */
  Unnormalized = 8,
  /** The attribute is `xmlns` or `xmlns:…`; on a tag, one of its attributes is. */
  Declares = 16,
  /** The attribute has a prefix other than `xmlns`; on a tag, one of its attributes has. */
  PrefixedAttribute = 32,
  /** The markup is mistyped, so that its extent or name is a guess. */
  Damaged = 64,
  /** Damaged by the lack of its closing delimiter. */
  Unterminated = 128,
  /** So damaged that it may not be meant as a tag, or not yet: it needs no partner. */
  Doubtful = 256,
  /** A value follows the name of the tag, so that name has run into an attribute's. */
  Glued = 512,
  /** The token, or the value of the attribute, has a placeholder. */
  Placeholder = 1024,
  /** Text of nothing but placeholders and white space, or a tag with a placeholder outside its quotes. */
  Opaque = 2048,
  /** A placeholder is in the name of the tag, or touches it. */
  OpaqueName = 4096,
}

/** The layout of one attribute in `Scanner.attributes`. */
export const enum Attr {
  NameStart,
  /** The offset of the colon after the prefix, or -1. */
  Colon,
  NameEnd,
  /** Inside the quotes. Without a value, both ends are `End`. */
  ValueStart,
  ValueEnd,
  End,
  Flags,
  Size,
}

/** What closes a construct that may be of any length. The values are bits. */
export const enum Terminator {
  Comment = 1,
  CData = 2,
  Instruction = 4,
}

/** What to search for. The first `--` decides a comment, because none may stand inside one. */
export const TERMINATOR_TEXT: Readonly<Record<Terminator, string>> = {
  [Terminator.Comment]: '--',
  [Terminator.CData]: ']]>',
  [Terminator.Instruction]: '?>',
};

export const isTag = (kind: TokenKind): boolean => kind >= TokenKind.StartTag && kind <= TokenKind.EmptyTag;
export const opensElement = (kind: TokenKind): boolean => kind === TokenKind.StartTag || kind === TokenKind.EmptyTag;
