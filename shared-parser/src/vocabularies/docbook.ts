import type { Vocabulary } from './vocabulary';

// Documents of other kinds have roots such as `book` too, so names that often hold data need more than the root.
export default {
  title: 'DocBook',
  namespaces: [{ uri: 'http://docbook.org/ns/docbook', title: 'DocBook 5', prefixes: 'db' }],
  elementNamespace: /^http:\/\/docbook\.org\/ns\/docbook$/,
  roots: 'set book part article chapter appendix preface section sect1 sect2 sect3 refentry glossary',
  doctype: /DocBook/i,
  extensions: 'dbk',
  roles: {
    structure: `book part chapter appendix section refentry refsection info authorgroup author editor othercredit
      affiliation itemizedlist orderedlist listitem variablelist varlistentry glossdiv glossentry glossdef
      figure mediaobject imageobject table informaltable tgroup thead tbody row`,
    text: `para simpara title subtitle titleabbrev term member programlisting screen literallayout synopsis
      refpurpose bridgehead glossterm primary secondary attribution bibliomixed funcdef paramdef`,
    inline: `emphasis literal phrase xref ulink olink quote subscript superscript replaceable guilabel guimenu
      guibutton guimenuitem keycap userinput computeroutput citetitle firstterm inlinemediaobject
      inlineequation`,
  },
  certainRoles: { text: 'address', inline: 'link code command filename option' },
  references: 'linkend linkends endterm startref otherterm arearefs zone',
  official: [
    {
      namespaces: 'http://docbook.org/ns/docbook',
      versions: '5.0 5.2',
      address: 'https://cdn.docbook.org/schema/{1.0}/rng/docbook.rng',
    },
    { namespaces: 'http://docbook.org/ns/docbook', address: 'https://cdn.docbook.org/schema/5.2/rng/docbook.rng' },
    {
      publicId: /^-\/\/OASIS\/\/DTD DocBook XML V4\.4\/\//,
      address: 'https://www.oasis-open.org/docbook/xml/4.4/docbookx.dtd',
    },
    {
      publicId: /^-\/\/OASIS\/\/DTD DocBook XML V4\.5\/\//,
      address: 'https://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd',
    },
  ],
} satisfies Vocabulary;
