import { excerpt } from '@xylem/parser/diagnostics';
import { isNCName } from '@xylem/parser/syntax';
import { Refusal } from '../document';

/** The local part of what a user typed for a name that has `prefix`. Each file may have its own prefix, so that stays. */
export function newLocalName(typed: string, prefix: string): string {
  const local = prefix !== '' && typed.startsWith(`${prefix}:`) ? typed.slice(prefix.length + 1) : typed;
  if (isNCName(local)) return local;
  throw new Refusal(
    local.includes(':')
      ? 'Rename keeps the namespace. Give the name without a prefix.'
      : `"${excerpt(typed)}" is not a valid name.`,
  );
}
