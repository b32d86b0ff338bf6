// Compares the encoding that a document declares with the one that VS Code reads and writes it in.

/** VS Code's ids, for the names that are not simply the id with punctuation. */
const IDS: readonly (readonly [RegExp, string])[] = [
  [/^utf8bom$/, 'utf8'],
  [/^(?:utf16[lb]e|(?:iso10646)?ucs2|unicode)$/, 'utf16'],
  [/^(?:latin1|l1|isoir100|(?:cp|ibm)819)$/, 'iso88591'],
  [/^latin2$/, 'iso88592'],
  [/^latin9$/, 'iso885915'],
  [/^cp(125\d|874)$/, 'windows$1'],
  [/^ibm(\d+)$/, 'cp$1'],
  [/^(?:sjis|windows31j|cp932|mskanji)$/, 'shiftjis'],
  [/^(?:gb2312|cp936)$/, 'gbk'],
  [/^big5$/, 'cp950'],
  [/^macintosh$/, 'macroman'],
];
const KNOWN =
  /^(?:utf8|utf16|iso8859\d+|windows(?:125\d|874)|cp(?:437|85[027]|86[56]|950)|koi8[rut]|shiftjis|euc(?:jp|kr)|gbk|gb18030|big5hkscs|macroman)$/;

function idOf(name: string): string {
  const plain = name.toLowerCase().replace(/[-_.]/g, '');
  return IDS.reduce((id, [pattern, other]) => id.replace(pattern, other), plain);
}

/** The encoding that the start of a document names, and where. */
export function declaredEncoding(head: string): { name: string; start: number } | undefined {
  const found = /^(<\?xml\s[^<>]*?encoding\s*=\s*["'])([A-Za-z][\w.-]*)["']/.exec(head);
  return found ? { name: found[2], start: found[1].length } : undefined;
}

/** Whether saving the text in the editor's encoding gives other bytes than the declared one calls for. */
export function isMismatch(declared: string, inEditor: string, text: () => string): boolean {
  const [wanted, used] = [idOf(declared), idOf(inEditor)];
  if (wanted === used || !KNOWN.test(wanted)) return false;
  if (wanted === 'utf16' || used === 'utf16' || inEditor === 'utf8bom') return true;
  // Of the characters that both have, these two write none differently.
  const areLatin1 = [wanted, used].every((id) => id === 'iso88591' || id === 'windows1252');
  return (areLatin1 ? /[\u0080-\u009f\u0100-\uffff]/ : /[\u0080-\uffff]/).test(text());
}
