// Where white space shows in well-known vocabularies, even in an element that has no text, and where it never does.
import { doctypeToken } from '../syntax/doctype';
import type { SyntaxTree } from '../syntax/tree';

export const enum Role {
  Unknown,
  /** White space between its children means nothing. */
  Structure,
  /** Its content is text, so nothing in it changes. */
  Text,
  /** It is also a part of a line: a space beside it shows, though the amount does not. */
  Inline,
}

interface Vocabulary {
  readonly namespace?: RegExp;
  /** For documents in no namespace: the names of their roots, and words from their DOCTYPEs. */
  readonly roots?: string;
  readonly doctype?: RegExp;
  /** `*` stands for all the elements that have no other role. */
  readonly structure?: string;
  readonly text?: string;
  readonly inline?: string;
}

// Documents of other kinds have roots such as `book` and `task` too, so names that often hold data are left out.
const DOCBOOK = {
  structure: `book part chapter appendix section refentry refsection info authorgroup author editor othercredit
    affiliation itemizedlist orderedlist listitem variablelist varlistentry glossdiv glossentry glossdef figure
    mediaobject imageobject table informaltable tgroup thead tbody row`,
  text: `para simpara title subtitle titleabbrev term member programlisting screen literallayout synopsis refpurpose
    bridgehead glossterm primary secondary attribution bibliomixed funcdef paramdef`,
  inline: `emphasis literal phrase xref ulink olink quote subscript superscript replaceable guilabel guimenu guibutton
    guimenuitem keycap userinput computeroutput citetitle firstterm inlinemediaobject inlineequation`,
};

const VOCABULARIES: readonly Vocabulary[] = [
  {
    namespace: /^http:\/\/www\.w3\.org\/1999\/xhtml$/,
    roots: 'html',
    doctype: /XHTML/,
    structure: 'html head body ul ol dl table thead tbody tfoot tr colgroup',
    text: 'p h1 h2 h3 h4 h5 h6 pre title caption legend dt figcaption summary option script style',
    inline: `a abbr acronym audio b bdi bdo big br button canvas cite code data del dfn em font i iframe img input ins kbd
      label mark meter object output picture progress q ruby s samp select small span strike strong sub sup textarea
      time tt u var video wbr`,
  },
  {
    namespace: /^http:\/\/www\.w3\.org\/2000\/svg$/,
    roots: 'svg',
    structure: '*',
    text: 'text tspan textPath flowPara title desc',
  },
  {
    namespace:
      /^http:\/\/schemas\.microsoft\.com\/.*(?:presentation|client\/2007)$|^https:\/\/github\.com\/avaloniaui$/,
    structure: '*',
    text: 'Paragraph',
    inline: 'Run Span Bold Italic Underline Hyperlink LineBreak InlineUIContainer',
  },
  { namespace: /^http:\/\/www\.w3\.org\/1999\/XSL\/Transform$/, structure: '*', text: 'text' },
  {
    namespace: /^http:\/\/www\.w3\.org\/1999\/XSL\/Format$/,
    inline: 'inline basic-link page-number character',
  },
  {
    namespace: /^http:\/\/docbook\.org\/ns\/docbook$/,
    doctype: /DocBook/i,
    structure: DOCBOOK.structure,
    text: `${DOCBOOK.text} address`,
    inline: `${DOCBOOK.inline} link code command filename option`,
  },
  {
    roots: 'set book part article chapter appendix preface section sect1 sect2 sect3 refentry glossary',
    ...DOCBOOK,
  },
  {
    roots: 'dita topic concept task reference glossentry troubleshooting map bookmap',
    doctype: /DITA/,
    structure: 'map topicref body conbody taskbody refbody steps step ul ol dl dlentry tgroup thead tbody row',
    text: 'p title shortdesc cmd pre codeblock lines msgblock screen dt sli navtitle linktext glossterm',
    inline: 'ph b i u tt sub sup q keyword term xref codeph uicontrol filepath varname cmdname apiname userinput',
  },
  {
    namespace: /^http:\/\/www\.tei-c\.org\/ns\/1\.0$/,
    roots: 'TEI TEI.2 teiCorpus',
    text: 'p ab l s head label title speaker byline dateline salute signed trailer bibl',
    inline: `hi emph w c pc g seg phr foreign choice app subst add del supplied unclear abbr expan rs name persName
      placeName orgName ref num`,
  },
  {
    namespace: /^https?:\/\/(?:jats\.nlm\.nih\.gov|dtd\.nlm\.nih\.gov)/,
    roots: 'article book book-part-wrapper standard',
    doctype: /JATS|NLM|BITS/,
    structure: `front body back sec abstract article-meta journal-meta title-group contrib-group pub-date list list-item
      def-list def-item fig caption table-wrap table ref-list ref fn-group fn supplementary-material`,
    text: `p title label article-title subtitle alt-title trans-title source aff kwd mixed-citation string-name preformat
      license-p verse-line`,
    inline: `italic bold sub sup sc underline monospace xref ext-link named-content styled-content inline-formula
      inline-graphic`,
  },
  { namespace: /^urn:oasis:names:tc:xliff:document:/, roots: 'xliff', text: 'source target seg-source note data' },
  { namespace: /^urn:oasis:names:tc:opendocument:xmlns:text:/, text: 'p h span a' },
  { roots: 'resources', structure: 'resources style plurals string-array', text: 'string item' },
  { roots: 'tmx', text: 'seg' },
  { namespace: /^http:\/\/www\.w3\.org\/ns\/ttml$/, text: 'p span' },
  // Maven, MSBuild, Ant, Spring, Android manifests and property lists hold only data.
  {
    namespace:
      /^http:\/\/(?:maven\.apache\.org\/|schemas\.microsoft\.com\/developer\/msbuild\/|www\.springframework\.org\/schema\/)/,
    structure: '*',
  },
  { roots: 'Project', structure: 'Project PropertyGroup ItemGroup ItemDefinitionGroup Target PackageReference' },
  { roots: 'project', structure: 'project target properties dependencies dependency plugins plugin build' },
  { roots: 'manifest', structure: 'manifest application activity service receiver intent-filter' },
  { roots: 'plist', structure: 'plist dict array' },
  { namespace: /^http:\/\/www\.w3\.org\/2001\/XMLSchema$/, structure: '*', text: 'documentation' },
];

const words = (list = ''): string[] => list.split(/\s+/).filter((word) => word !== '');

interface Table extends Pick<Vocabulary, 'namespace' | 'doctype'> {
  readonly roots: readonly string[];
  readonly roles: ReadonlyMap<string, Role>;
}

let tables: readonly Table[] | undefined;

function tableOf({ namespace, roots, doctype, structure, text, inline }: Vocabulary): Table {
  const roles = new Map<string, Role>();
  for (const name of words(structure)) roles.set(name, Role.Structure);
  for (const name of words(text)) roles.set(name, Role.Text);
  for (const name of words(inline)) roles.set(name, Role.Inline);
  return { namespace, doctype, roots: words(roots), roles };
}

/** As much of a DOCTYPE as holds its identifiers. */
const DOCTYPE_HEAD = 200;

function tablesFor(namespaceUri: string, tree: SyntaxTree): Table[] {
  tables ??= VOCABULARIES.map(tableOf);
  if (namespaceUri !== '') return tables.filter(({ namespace }) => namespace?.test(namespaceUri));
  const root = tree.root?.name ?? '';
  const head = doctypeToken(tree)?.text.slice(0, DOCTYPE_HEAD) ?? '';
  return tables.filter(({ roots, doctype }) => roots.includes(root) || doctype?.test(head));
}

/** The roles that the elements of one namespace have in a document, by local name. */
export function rolesIn(namespaceUri: string, tree: SyntaxTree): (localName: string) => Role {
  const applying = tablesFor(namespaceUri, tree);
  return (localName) => {
    let role = Role.Unknown;
    for (const { roles } of applying) role = Math.max(role, roles.get(localName) ?? roles.get('*') ?? role);
    return role;
  };
}
