/** Well-formed content, and the keys that give it when auto-close does the rest. */
export const LINES: [text: string, relying: string][] = [
  ['<br/>', '<br/'],
  ['<title>Hi</title>', '<title>Hi'],
  ['<!-- a-b > c -->', '<!-- a-b > c '],
  ['<![CDATA[x[0] < 1]]>', '<![CDATA[x[0] < 1'],
  [`<a href='x'>go</a>`, `<a href='x'>go</`],
  [`<p>the '90s :( "ok {</p>`, `<p>the '90s :( "ok {`],
  ['<rect x="1" y="2" width="30"/>', '<rect x=1" y=2" width=30"/'],
  ['<p><b>bold</b>but <i>i</i></p>', '<p><b>bold</but <i>i'],
  ['<g><g><g/></g></g>', '<g><g><g/</</'],
  [`<if test="a > 'b/'" alt=""/>`, `<if test=a > 'b/'" alt=""/`],
  ['<x:v xmlns:x="urn:x">1=1</x:v>', '<x:v xmlns:x=urn:x">1=1'],
  ['<q n = "C:\\">&amp;</q >', '<q n = "C:\\">&amp;</q >'],
  ['<?pi a="b"?><id>org.demo</id>', '<?pi a="b"?><id>org.demo'],
];
