import { BlockList, isIP } from 'node:net';
import { invalidOption } from '../error.js';
import { isLoopback } from './address.js';

/** Environment variables. */
export type Env = Record<string, string | undefined>;

/** The proxy through which to reach an address, if any. `chosen` takes the place of the variables that name one. */
export function proxyFor(url: URL, env: Env, chosen?: string): URL | undefined {
  const read = (name: string) => env[name] || env[name.toUpperCase()];
  const variable = url.protocol === 'https:' ? 'https_proxy' : 'http_proxy';
  const text = chosen || read(variable);
  const exemptions = (read('no_proxy') ?? '').toLowerCase().split(/[\s,]+/);
  if (!text || isLoopback(url) || exemptions.some((entry) => exempts(entry, url))) return undefined;

  const proxy = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (proxy && /^https?:$/.test(proxy.protocol)) return proxy;
  const source = chosen ? 'proxy' : variable.toUpperCase();
  throw invalidOption(
    `${source} is not an http(s) address`,
    'Give one such as http://proxy.example.com:3128.',
  );
}

/** An entry is `*`, a range of addresses, or a host, which covers its subdomains and may name a port. */
function exempts(entry: string, url: URL): boolean {
  const host = url.hostname.replace(/^\[|\]$|\.$/g, '');
  if (entry === '*') return true;
  if (entry.includes('/')) return isInRange(host, entry);
  const [, name = entry, port] = (isIP(entry) ? null : /^\[?(.*?)\]?(?::(\d+))?$/.exec(entry)) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const domain = name.replace(/^\*?\./, '');
  return domain !== '' && (host === domain || host.endsWith(`.${domain}`));
}

function isInRange(host: string, range: string): boolean {
  const [network = '', bits = ''] = range.split('/');
  const version = isIP(network);
  if (!version || version !== isIP(host) || !/^\d+$/.test(bits)) return false;
  if (Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(host, family);
}
