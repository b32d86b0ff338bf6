// A module of its own, so that a run without globs does not load the library.
import picomatch from 'picomatch/posix';

export const compileGlob = (glob: string | string[]): ((path: string) => boolean) => picomatch(glob, { dot: true });

export const scanGlob = (path: string): { isGlob: boolean; base: string; glob: string } => picomatch.scan(path);
