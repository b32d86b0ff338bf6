import fc from 'fast-check';

// prettier-ignore
export const PIECES = ['<\\a>', '< /b>', ' <!--c--> x="1"', '<a b>t</a b>', ' xmnls:p="u:"', 
  '<a>', '</a>', '<b>', '</b>', '<a/>', '<p:c>', '</p:c>', '<b xmlns:p="u">', '<a xmlns:p="u" xmlns:q="u">', '<c p:x="1" q:x="2"/>',
  '<', '>', '</', '/>', '/', '<a', '</a', ' x="1"', " y='2'", ' x', '=', '"', "'", '“', '\u00a0', '<!--', '-->', '--', '-',
  '<![CDATA[', ']]>', ']', '[', '<?', '?>', '<?pi', '<?xml version="1.0"?>', '<?xml version="1.1"?>', '<!DOCTYPE a', '<!', '<!ENTITY e "v">',
  '&', '&amp;', '&e;', '&#', '&#x41;', ';', 'text', ':', ' ', '\n', '\n  ', '\n    ', '\r\n', '\r', '\t', '😀', '\ud83d', '\x01', '\x85', '\ufeff',
  '<<<<<<< ours\n', '\n=======\n', '\n>>>>>>> theirs\n', ' xmlns:p=""', '<\\/a>', '<ax="1 2"', ' or y = 2"', '&e', '<![CDATA]',
];

/** Any text at all, made mostly of pieces of markup. */
export const soup = (maxLength = 40) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
