// Documents that are hard on a parser, each at a scale `n`. At the full scale of 200,000 the largest is some megabytes.
const times = (n, make) => Array.from({ length: n }, (_, i) => make(i)).join('');

export const HOSTILE_DOCUMENTS = {
  'nested elements': (n) => '<a>'.repeat(n) + '</a>'.repeat(n),
  'unclosed tags, then stray end tags': (n) => `<r>${'<a>'.repeat(n)}${'</b>'.repeat(n)}</r>`,
  'the same with distinct names, a line each': (n) =>
    `<r>\n${times(n, (i) => `<a${i}>\n`)}${times(n, (i) => `</other${i}>\n`)}</r>`,
  'unclosed tags': (n) => `<r>\n${'  <a b="1">x\n'.repeat(n)}</r>`,
  'stray end tags': (n) => `<r>\n${'  x</a>\n'.repeat(n)}</r>`,
  roots: (n) => '<a>x</a>\n'.repeat(n),
  attributes: (n) => `<r${times(n, (i) => ` a${i}="1"`)}/>`,
  'prefixed attributes': (n) => `<r xmlns:p="u"${times(n, (i) => ` p:a${i}="1"`)}/>`,
  'repeated attributes': (n) => `<r${' a="1"'.repeat(n)}/>`,
  'unquoted attributes': (n) => `<r${times(n, (i) => ` a${i}=1`)}/>`,
  'prefixes on one tag': (n) =>
    `<r${times(n / 40, (i) => ` xmlns:p${i}="u${i}"`)}>${times(n, (i) => `<p${i % (n / 40)}:a/>`)}</r>`,
  'prefixes on nested tags': (n) =>
    times(n / 40, (i) => `<a xmlns:p${i}="u${i}">`) + times(n, (i) => `<p${i % (n / 40)}:b/>`) + '</a>'.repeat(n / 40),
  'unbound prefixes, nested': (n) => times(n, (i) => `<p${i % 50}:a>`) + times(n, (i) => `</p${(n - 1 - i) % 50}:a>`),
  '<': (n) => '<'.repeat(20 * n),
  '<a': (n) => '<a'.repeat(10 * n),
  '</': (n) => '</'.repeat(10 * n),
  '&': (n) => `<r>${'& '.repeat(10 * n)}</r>`,
  'unclosed comments': (n) => `<r>${'<!-- '.repeat(4 * n)}</r>`,
  'comments in tags': (n) =>
    `<r>${'<a <!-- '.repeat(n)}<a${' <!--c--> b="1"'.repeat(n / 2)}${'<!--c-->'.repeat(n)}</r>`,
  'mistyped pairs': (n) => `<r>${'<a b>x</a b><c xmnls:p="u:">y<\\c>'.repeat(n / 2)}</r>`,
  'unclosed CDATA sections': (n) => `<r>${'<![CDATA[ '.repeat(2 * n)}</r>`,
  'unclosed instructions': (n) => `<r>${'<?a '.repeat(5 * n)}</r>`,
  'unclosed quotes': (n) => `<r>${'<a b="'.repeat(3 * n)}</r>`,
  'one unclosed quote': (n) => `<r a="${'word '.repeat(4 * n)}`,
  'unclosed DOCTYPEs': (n) => '<!DOCTYPE a [<!-- '.repeat(n),
  'conflict markers': (n) => `<r>\n${'<<<<<<< a\n'.repeat(2 * n)}</r>`,
  'white space in a tag': (n) => `<r a${' '.repeat(20 * n)}b/>`,
  'undeclared entities': (n) => `<r>${times(n, (i) => `<a>&e${i};</a>`)}</r>`,
  'nested entities': () =>
    `<!DOCTYPE r [<!ENTITY e0 "ha">${times(30, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}]><r a="&e30;">&e30;</r>`,
  'a chain of entities': (n) =>
    `<!DOCTYPE r [<!ENTITY e0 "ha">${times(n / 10, (i) => `<!ENTITY e${i + 1} "&e${i};">`)}]><r>&e${n / 10};</r>`,
};
