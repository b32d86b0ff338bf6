// Messages are worded for any front end. On the command line they also name the flag that helps.
import type { Problem } from '@xylem/parser/diagnostics';
import { hostToAllow } from '@xylem/schema/binding';

export function withFlag(found: Problem): Problem {
  const host = hostToAllow(found);
  const amended = (advice: string, flag: string): Problem => ({
    ...found,
    message: found.message.replace(advice, () => `${advice} ${flag}`),
  });
  if (host !== undefined) return amended('Allow that host', `with --allow-host ${host}`);
  if (found.code === 'no-schema') return amended('associate one in the settings', 'or with --schema');
  return found.code === 'unreadable-schema' ? amended('in a catalog', '(--catalog FILE)') : found;
}

export const mistakeWithFlag = (mistake: string): string =>
  mistake.includes('allowedHosts counts only') ? `${mistake} On the command line, use --allow-host.` : mistake;
