import { invalidOption, type McpError } from '../error.js';
import type { RemoteServer, TransportName } from '../options.js';
import type { Settings } from '../settings.js';
import type { Link, Route } from '../transports/link.js';
import { parseServerUrl } from './address.js';
import { Remote } from './remote.js';
import { SseLink } from './sse.js';
import { StreamableLink } from './streamable.js';
import { loadTrust } from './trust.js';
import { openWebSocket } from './web-socket.js';

const TRANSPORTS = ['http', 'sse', 'ws'] as const;
const UPGRADE_REQUIRED = 426;

/** The ways to a remote server. This is the one door to the HTTP code, which a stdio client never loads. */
export async function remoteRoute(server: RemoteServer, settings: Settings): Promise<Route> {
  const { url, isWebSocket } = parseServerUrl(server.url);
  const chosen = server.transport ?? (isWebSocket ? 'ws' : undefined);
  if (chosen !== undefined && !TRANSPORTS.includes(chosen)) {
    throw invalidOption(`transport is ${JSON.stringify(chosen)}`, 'Use http, sse or ws, or leave it out.');
  }
  const trust = await loadTrust(server.ca, settings.baseEnv ?? process.env, settings.log);

  async function link(remote: Remote, transport: TransportName, signal: AbortSignal): Promise<Link> {
    if (transport === 'http') return new StreamableLink(remote);
    if (transport === 'ws') return openWebSocket(remote, signal);
    const sse = new SseLink(remote, chosen ? Number.POSITIVE_INFINITY : settings.probeTimeoutMs);
    await sse.open(signal);
    return sse;
  }

  return {
    transports: chosen ? [chosen] : TRANSPORTS,
    fallback: (error) => (chosen ? undefined : afterStreamable(error)),
    open(transport, signal) {
      const remote = new Remote(url, server, settings, trust);
      return link(remote, transport, signal).catch(async (error) => {
        await remote.network.close();
        throw error;
      });
    },
  };
}

function afterStreamable({ code, details }: McpError): TransportName | undefined {
  if (code === 'unsupported_revision') return undefined;
  return details?.status === UPGRADE_REQUIRED ? 'ws' : 'sse';
}
