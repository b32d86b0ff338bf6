import { join } from 'node:path';
export { version as VERSION } from '../../../../package.json';

/** The build puts the manual beside the bundle, so that a link from a diagnostic works offline and fits the version. */
export const DIAGNOSTICS_MANUAL = join(__dirname, 'diagnostics.md');
