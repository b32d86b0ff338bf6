// Asks once for each host whether schemas may be downloaded from it.
import { commands, type Memento, window } from 'vscode';
import { asPlainText, fileName } from './labels';
import type { Commands, HostOffer } from './protocol';

const ALLOW_HOST: keyof Commands = 'xylem.allowHost';
const REFUSED = 'refusedHosts';

export class HostOffers {
  /** One that was only closed comes again in the next window. */
  private readonly asked = new Set<string>();

  constructor(private readonly state: Memento) {}

  async make({ host, uri }: HostOffer): Promise<void> {
    if (this.asked.has(host) || this.refused.includes(host)) return;
    this.asked.add(host);
    const message = `${fileName(uri)} would check and complete this file. Allow Xylem to download schemas from ${host}?`;
    const answer = await window.showInformationMessage(asPlainText(message), 'Allow', 'Never');
    if (answer === 'Allow') await commands.executeCommand(ALLOW_HOST, host);
    else if (answer === 'Never') await this.state.update(REFUSED, [...this.refused, host]);
  }

  private get refused(): readonly string[] {
    return this.state.get<string[]>(REFUSED, []);
  }
}
