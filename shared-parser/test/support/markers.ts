/** Takes the cursor `‸` and the ranges `«…»` out of a test's source. */
export function unmark(source: string) {
  const ranges: { start: number; end: number }[] = [];
  const open: { start: number; end: number }[] = [];
  let text = '';
  let cursor = -1;
  for (const character of source) {
    if (character === '‸') cursor = text.length;
    else if (character === '«') ranges.push((open[open.length] = { start: text.length, end: -1 }));
    else if (character === '»') open.pop()!.end = text.length;
    else text += character;
  }
  return { text, cursor, ranges };
}
