// What a host needs in order to show results to people.
export { adaptive } from '../functions/serialize';
export { PREDECLARED } from '../names';
export { serializeNode } from '../nodes/serialize';
