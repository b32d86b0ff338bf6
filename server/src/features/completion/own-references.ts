// The targets that the setting `references` gives the value at the cursor.
import { escapeXml } from '@xylem/parser/format';
import type { Task } from '@xylem/parser/syntax';
import { fileNameOf } from '@xylem/schema/core';
import { Members, mentionsIn } from '../../project/references/members';
import { findMentions } from '../../project/references/mentions';
import type { SchemaService } from '../../project/schema-service';
import { escaped } from '../../semantics/attributes';
import { cursorContext } from '../../semantics/cursor-context';
import type { XmlDocument } from '../../semantics/document';
import type { Completion } from '../types';

const MOST_OFFERED = 5000;
/** Each request reads the whole document. */
const LONGEST_DOCUMENT = 10_000_000;

export function* ownReferenceCompletions(
  document: XmlDocument,
  offset: number,
  schemas: SchemaService,
): Task<Completion[]> {
  const { tree } = document;
  const context = tree.length > LONGEST_DOCUMENT ? undefined : cursorContext(tree, offset);
  if (context?.kind !== 'attribute-value' && context?.kind !== 'text') return [];
  const { quote, isClosed } = context.kind === 'attribute-value' ? context : { quote: undefined, isClosed: true };
  const [opening, closing] = quote === '' ? ['"', '"'] : ['', isClosed ? '' : (quote ?? '')];
  if (quote === '' && context.start < context.end) return [];
  // An empty element has no text for a pattern to match, so the patterns are tried with a letter at the cursor.
  const closed = tree.edit(context.end, context.end, closing);
  const trial = closed.edit(offset, offset, `${opening}x`);
  const letter = offset + opening.length;

  const members = yield* Members.of(document, schemas);
  const completions = new Map<string, Completion>();
  for (const rule of members.own.rules.filter(({ hasUses }) => hasUses)) {
    const { uses } = yield* findMentions(trial, { ...rule, prefix: '', hasTargets: false });
    const use = uses.find(({ start, end }) => start <= letter && letter < end);
    if (use === undefined) continue;
    const word = use.isLiteral && opening === '' ? { start: use.start, end: use.end - 1 } : context;
    const { start, end } = tree.lineAt(word.start) === tree.lineAt(word.end) ? word : context;
    for (const { member, rule: there } of members.groupOf(members.own, rule, 'targets').members) {
      for (const { name, owner } of (yield* mentionsIn(member, there)).targets) {
        const label = (rule.prefix ?? '') + name;
        if (completions.size >= MOST_OFFERED) return [...completions.values()];
        if (completions.has(label) || (rule.multiple && name.includes(' '))) continue;
        const text = quote === undefined ? escapeXml(label) : escaped(label, quote || '"');
        const detail = `<${owner}>${member.uri === undefined ? '' : ` in ${fileNameOf(member.uri)}`}`;
        const snippet = [opening + text + (end === context.end ? closing : '')];
        completions.set(label, { label, kind: 'id', detail, start, end, snippet });
      }
    }
  }
  return [...completions.values()];
}
