// XML Base
import { withoutDots } from '../sources/address';

/** A program may name its documents by paths, which stay paths. */
export function resolveBase(reference: string, base: string): string {
  if (URL.canParse(reference, base)) return new URL(reference, base).href;
  if (reference === '') return base;
  const isAbsolute = URL.canParse(reference) || reference.startsWith('/');
  return withoutDots(isAbsolute ? reference : base.replace(/[^/\\]*$/, '') + reference);
}

/** The shortest reference that leads from `base` to `target`. Undefined when they are the same. */
export function relativeBase(target: string, base: string): string | undefined {
  const [to, from] = [target, base].map((uri) => resolveBase(uri, uri));
  if (to === from) return undefined;
  const [steps, baseSteps] = [to, from].map((uri) => uri.split('/'));
  let shared = 0;
  while (shared < steps.length - 1 && shared < baseSteps.length - 1 && steps[shared] === baseSteps[shared]) shared++;
  const relative = '../'.repeat(baseSteps.length - 1 - shared) + steps.slice(shared).join('/') || './';
  // The first three steps are the scheme and the host.
  return shared >= 3 && resolveBase(relative, from) === to ? relative : to;
}
