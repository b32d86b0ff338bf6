import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { FolderEntry, Host } from '../host';
import { AllowedHostsFile } from './allowed-hosts';
import { diskFiles, listAtOnce } from './disk-files';
import type * as Network from './download';
import { DiskCache } from './download-cache';
import { nodeEngine } from './engine';
import { nodeEnvironment } from './environment';
import { userCacheFolder, userConfigFolder } from './user-folders';

export interface UserFolders {
  readonly cacheFolder?: string;
  readonly configFolder?: string;
}

/** The build puts them beside the bundle. */
const GRAMMARS = __filename.endsWith('.ts') ? '../../../../shared-schema/grammars' : 'grammars';

export function nodeHost({ cacheFolder, configFolder }: UserFolders = {}): Host {
  return {
    environment: nodeEnvironment(),
    files: diskFiles,
    cache: new DiskCache(cacheFolder ?? userCacheFolder()),
    allowedHosts: new AllowedHostsFile(configFolder ?? userConfigFolder()),
    engine: nodeEngine,
    grammarFolder: pathToFileURL(join(__dirname, GRAMMARS)).href,
    // The build puts the manual beside the bundle, so that a link from a diagnostic works offline and fits the version.
    manualUri: pathToFileURL(join(__dirname, 'diagnostics.md')).href,
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never download
    download: (url, options) => (require('./download') as typeof Network).download(url, options),
  };
}

/** For the command line. Listing a folder at once takes half as long as through the thread pool. */
export function batchHost(onUnlisted?: (folderUri: string, error: unknown) => void): Host {
  const list = (folderUri: string): Promise<FolderEntry[]> => {
    try {
      return Promise.resolve(listAtOnce(folderUri));
    } catch (error) {
      onUnlisted?.(folderUri, error);
      return Promise.resolve([]);
    }
  };
  return { ...nodeHost(), files: { ...diskFiles, list } };
}
