// Finds `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` anywhere in a document, at the cost of what changed.
import { type Attribute, Branch, type Rope, type SyntaxTree, type Task, XSI_NAMESPACE } from '@xylem/parser/syntax';

/** What both names end with. A search is quickest from a rare letter, so it is for the second part. */
const [MARK_START, MARK] = ['chema', 'Location'];
const CHARACTERS_PER_STEP = 1 << 17;
/** A document that names more different sets of schemas than this has the rest ignored. */
const MOST_HINTS = 100;

/** For each different attribute text, the offset of its first occurrence, counted from the start of the rope. */
type Hints = ReadonlyMap<string, number>;

const NONE: Hints = new Map();
/** Edits share most of the rope, and so most of these. */
const known = new WeakMap<Rope, Hints>();

/** In document order, without repetitions. */
export function locationHints(tree: SyntaxTree): Attribute[] {
  if (!tree.options.namespaces) return [];
  return [...hintsIn(tree, tree.rope, 0).values()].flatMap((offset) => {
    const attribute = tree.tokenAt(offset)?.attributeAt(offset);
    return attribute && tree.elementOf(attribute.tag)?.scope.uriOf(attribute.prefix) === XSI_NAMESPACE ? attribute : [];
  });
}

/** Reads what `locationHints` would have to, with pauses. After that it answers at once. */
export function* readLocationHints(tree: SyntaxTree, rope = tree.rope, start = 0): Task<void> {
  if (known.has(rope)) return;
  if (rope instanceof Branch && rope.length > CHARACTERS_PER_STEP) {
    yield* readLocationHints(tree, rope.left, start);
    yield* readLocationHints(tree, rope.right, start + rope.left.length);
  }
  hintsIn(tree, rope, start);
  yield;
}

function hintsIn(tree: SyntaxTree, rope: Rope, start: number): Hints {
  let hints = known.get(rope);
  if (hints !== undefined) return hints;
  if (rope instanceof Branch) {
    const { left, right } = rope;
    hints = join(hintsIn(tree, left, start), hintsIn(tree, right, start + left.length), left.length);
  } else hints = hintsInBlock(tree, rope.text, start);
  known.set(rope, hints);
  return hints;
}

function join(left: Hints, right: Hints, shift: number): Hints {
  if (right.size === 0) return left;
  const added = [...right].filter(([text]) => !left.has(text)).slice(0, MOST_HINTS - left.size);
  return added.length === 0 ? left : new Map([...left, ...added.map(([text, at]) => [text, at + shift] as const)]);
}

function hintsInBlock(tree: SyntaxTree, text: string, start: number): Hints {
  const hints = new Map<string, number>();
  let last: string | undefined;
  for (let at = text.indexOf(MARK); at >= 0 && hints.size < MOST_HINTS; at = text.indexOf(MARK, at + 1)) {
    if (!text.endsWith(MARK_START, at)) continue;
    // Every record of a large export may repeat the same one.
    if (last !== undefined && text.startsWith(last, at)) continue;
    const token = tree.tokenAt(start + at);
    if (token === undefined) break;
    for (const attribute of token.attributes.filter(isHint).slice(0, MOST_HINTS - hints.size)) {
      const whole = tree.textOf(attribute);
      last = whole.slice(whole.indexOf(MARK_START + MARK) + MARK_START.length);
      if (!hints.has(whole)) hints.set(whole, attribute.start - start);
    }
    at = token.end - start - 1;
  }
  return hints.size === 0 ? NONE : hints;
}

const isHint = ({ prefix, localName }: Attribute): boolean =>
  prefix !== '' && (localName === 'schemaLocation' || localName === 'noNamespaceSchemaLocation');
