// The user's own folders, by the conventions of each system. The XDG variables win everywhere.
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

function userFolder(variable: string, windowsVariable: string, macFolder: string, otherFolder: string): string {
  const chosen = process.env[variable] ?? (process.platform === 'win32' ? process.env[windowsVariable] : undefined);
  if (chosen !== undefined && isAbsolute(chosen)) return join(chosen, 'xylem');
  return join(homedir(), process.platform === 'darwin' ? macFolder : otherFolder, 'xylem');
}

export const userCacheFolder = (): string => userFolder('XDG_CACHE_HOME', 'LOCALAPPDATA', 'Library/Caches', '.cache');

export const userConfigFolder = (): string =>
  userFolder('XDG_CONFIG_HOME', 'APPDATA', 'Library/Application Support', '.config');
