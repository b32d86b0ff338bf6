import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { normalizeHost } from '@xylem/schema/core';
import type { AllowedHosts } from '../host';
import { storeAtomically } from './regular-file';

/** A text file, with a host a line. */
export class AllowedHostsFile implements AllowedHosts {
  readonly path: string;
  private known: readonly string[] | undefined;

  constructor(configFolder: string) {
    this.path = join(configFolder, 'allowed-hosts');
  }

  get hosts(): readonly string[] {
    return (this.known ??= this.text()
      .split('\n')
      .flatMap((line) => normalizeHost(line.replace(/#.*/, '')) ?? []));
  }

  add(written: string): void {
    const host = normalizeHost(written);
    if (host === undefined) throw new Error(`${JSON.stringify(written)} is not a host name, such as example.org.`);
    this.forget();
    if (this.hosts.includes(host)) return;
    const before = this.text().trimEnd() || '# Xylem may download schemas from these hosts, one a line.';
    storeAtomically(this.path, `${before}\n${host}\n`);
    this.forget();
  }

  forget(): void {
    this.known = undefined;
  }

  private text(): string {
    try {
      return readFileSync(this.path, 'utf8');
    } catch {
      return '';
    }
  }
}
