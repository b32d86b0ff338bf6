// Chooses the proxy for an address, from the editor's settings and the usual variables.
import type { ProxySettings } from '../host';

type Environment = Readonly<Record<string, string | undefined>>;

/** Undefined for a direct connection. */
export function proxyFor(url: URL, settings: ProxySettings, environment: Environment): string | undefined {
  const first = (...names: string[]): string | undefined =>
    names.map((name) => environment[name] || environment[name.toUpperCase()]).find(Boolean);
  const own = `${url.protocol.slice(0, -1)}_proxy`;
  const exceptions = [...(settings.noProxy ?? [])];
  if (!settings.proxy) exceptions.push(first('npm_config_no_proxy', 'no_proxy') ?? '');
  if (exceptions.flatMap((list) => list.split(/[\s,]+/)).some((entry) => covers(entry, url))) return undefined;
  const proxy = (settings.proxy || first(`npm_config_${own}`, own, 'npm_config_proxy', 'all_proxy'))?.trim();
  // A proxy speaks plain HTTP unless it is said not to, also for HTTPS addresses.
  return !proxy ? undefined : proxy.includes('://') ? proxy : `http://${proxy}`;
}

/** An entry is `*`, or a host with its subdomains, with or without a port. */
function covers(entry: string, { hostname, port, protocol }: URL): boolean {
  const bracketed = /^[\da-f]*:[\da-f]*:[\da-f:]*$/i.test(entry) ? `[${entry}]` : entry;
  const [, name = '', onlyPort] = /^(.*?)(?::(\d+))?$/.exec(bracketed.toLowerCase()) ?? [];
  if (onlyPort !== undefined && onlyPort !== (port || (protocol === 'https:' ? '443' : '80'))) return false;
  const domain = name.replace(/^\*?\.?/, '');
  return name === '*' || (domain !== '' && (hostname === domain || hostname.endsWith(`.${domain}`)));
}
