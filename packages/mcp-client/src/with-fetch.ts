import type { Fetch } from './authorizer.js';
import type { ClientOptions, RemoteServer } from './options.js';
import { settingsOf } from './settings.js';

/** Lends `work` a `fetch` with a remote server's proxy and CAs, for requests that belong to no connection. */
export async function withFetch<T>(
  server: RemoteServer & Pick<ClientOptions, 'baseEnv'>,
  work: (fetch: Fetch) => Promise<T>,
): Promise<T> {
  const [{ Network }, { loadTrust }] = await Promise.all([
    import('./remote/network.js'),
    import('./remote/trust.js'),
  ]);
  const trust = await loadTrust(server.ca, server.baseEnv ?? process.env, undefined);
  const network = new Network(server, settingsOf(server), trust);
  return work(network.fetch).finally(() => network.close());
}
