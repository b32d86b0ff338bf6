// All that Xylem knows of one vocabulary. After adding or changing a file in this folder, run `npm run generate`.

/** Names with white space between them. */
export type Words = string;

export interface Vocabulary {
  readonly title: string;
  /** Whether documents of all kinds use it, so that its namespaces are offered first. */
  readonly isGeneral?: boolean;
  /** Its own, and those that go with it. */
  readonly namespaces?: readonly Namespace[];
  /** Matches the namespaces of the elements that have `roles`, in every version. */
  readonly elementNamespace?: RegExp;
  /** For documents in no namespace: the names of their roots, and words from their DOCTYPEs. */
  readonly roots?: Words;
  readonly doctype?: RegExp;
  /** Matches the roots of other vocabularies under which its prefixes are usual, so that they are offered first. */
  readonly prefixedUnder?: RegExp;
  /**
   * By local name, how an element is usually written where its schema leaves that open: the attributes that completion
   * adds, and `/` for an empty tag.
   */
  readonly usualTags?: Readonly<Record<string, Words>>;
  /** The skeleton of a new file whose URI matches. `«…»` is a placeholder, and `‸` is where the cursor ends up. */
  readonly starter?: { readonly files: RegExp; readonly lines: readonly string[] };

  /** Files that are XML, for the command line and for VS Code. */
  readonly extensions?: Words;
  /** The same for the command line alone: VS Code knows these already, or has other languages for them. */
  readonly searchedExtensions?: Words;
  /** Other formats use these too, so in a search of folders the content decides. */
  readonly sharedExtensions?: Words;
  /** Besides `roots`, those that show such a file to be XML when it has no XML declaration. */
  readonly sharedRoots?: Words;

  /** The first that fits a document serves it where the user has bound no schema. */
  readonly grammars?: readonly BuiltInGrammar[];
  /** The same for the schemas that the format's owner publishes. They rank lower, and need a download. */
  readonly official?: readonly OfficialSchema[];

  readonly roles?: Roles;
  /** Further roles, for which the name of the root is not evidence enough. */
  readonly certainRoles?: Roles;
  /** A root whose children are not indented, by custom. */
  readonly flushRoot?: string;

  /** Attributes that give an id. These three hold in any document, since a fragment does not tell its vocabulary. */
  readonly ids?: Words;
  /** Attributes that hold ids, each as `attribute` or `element/attribute`. */
  readonly references?: Words;
  /** Elements whose text is an id. */
  readonly referenceElements?: Words;
  readonly keys?: Keys;
  /** For an element in the first of `namespaces`, the attribute that names a file. */
  readonly links?: Readonly<Record<string, string>>;
  /** It holds under one of `roots`, and under a root that declares a namespace that matches `declared`. */
  readonly colors?: { readonly notation: ColorNotation; readonly declared?: RegExp };
}

export interface Namespace {
  readonly uri: string;
  /** The vocabulary's own by default. */
  readonly title?: string;
  /** By convention, the most usual first. */
  readonly prefixes?: Words;
}

/** What tells a document's format. All that are given must hold. */
export interface Signs {
  /** Those that the root may be in, or `*` for any. Without it, the root is in none. */
  readonly namespaces?: Words;
  readonly roots?: Words;
  /** Matches the document's URI. */
  readonly path?: RegExp;
  /** A namespace that the root declares. */
  readonly declares?: string;
  /** The local names of an attribute and of a child of the root. */
  readonly attribute?: string;
  readonly child?: string;
  readonly publicId?: RegExp;
}

export interface BuiltInGrammar {
  /** In `shared-schema/grammars`. If it states no default namespace, it takes that of the document's root. */
  readonly file: string;
  /** One of them is enough. */
  readonly when: readonly Signs[];
  /** By default it checks. Otherwise it serves only completion and hover, as a last resort after `official`. */
  readonly role?: 'check' | 'help' | 'last-resort';
  /** Matches the name of a file for which it offers the root, in the first namespace of `when`. */
  readonly newFile?: RegExp;
}

export interface OfficialSchema extends Signs {
  /** `{1.0}` stands for the root's `version`, and `{1_0}` for the same with underscores. */
  readonly address: string;
  /** Those that the root's `version` may be. */
  readonly versions?: Words;
  /** Whether it also joins the official XSD of any root that declares its namespace. */
  readonly isCompanion?: boolean;
}

/** What white space means in each element, by local name. */
export interface Roles {
  /** Between their children it means nothing. `*` stands for all the elements that have no other role. */
  readonly structure?: Words;
  /** Their content is text, so nothing in it changes. */
  readonly text?: Words;
  /** They are also parts of a line: a space beside them shows, though the amount does not. */
  readonly inline?: Words;
}

/** What labels an element in the outline, in any document. Names are local and in lower case, the best first. */
export interface Keys {
  /** Attributes that give it a name of its own. */
  readonly names?: Words;
  /** Attributes that only describe it. */
  readonly descriptions?: Words;
  readonly namingChildren?: Words;
  readonly headingChildren?: Words;
}

export type ColorNotation = 'android' | 'xaml' | 'css';

export const wordsOf = (list: Words = ''): string[] => list.match(/\S+/g) ?? [];
