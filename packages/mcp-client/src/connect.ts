import { isHandshake, isStateless, type ServerDescription } from '@toolyard/mcp-protocol';
import { McpClient } from './client.js';
import { Connection } from './connection.js';
import { hasCode, type McpError, startTimedOut } from './error.js';
import { discover, initialize } from './greetings.js';
import type { ConnectOptions, TransportName } from './options.js';
import { isMisunderstanding, probe } from './probe.js';
import { HandshakeSession } from './sessions/handshake.js';
import { StatelessSession } from './sessions/stateless.js';
import { type Settings, settingsOf } from './settings.js';
import { abortable } from './signals.js';
import type { Route } from './transports/link.js';
import { stdioRoute } from './transports/stdio.js';

type Greeting = (connection: Connection) => Promise<ServerDescription>;
type Attempt = (transport: TransportName, greet: Greeting) => Promise<McpClient>;

/** Starts a server, or reaches a remote one, and connects to it. If that fails, nothing is left open. */
export async function connect(options: ConnectOptions): Promise<McpClient> {
  options.signal?.throwIfAborted();
  const settings = settingsOf(options);
  const route =
    'url' in options && options.url !== undefined
      ? await (await import('./remote/route.js')).remoteRoute(options, settings)
      : stdioRoute(options as Exclude<ConnectOptions, { url: string }>); // It has no address.
  const { clock, startTimeoutMs: ms } = settings;

  return clock.limit({ ms, signal: options.signal, error: () => startTimedOut(ms) }, async (signal) => {
    const attempt: Attempt = async (transport, greet) => {
      signal.throwIfAborted();
      const connection = new Connection(await route.open(transport, signal), settings);
      try {
        return await abortable(begin(connection, greet), signal);
      } catch (error) {
        await connection.close();
        throw error;
      }
    };
    return (await asRemembered(route, attempt, settings)) ?? detect(route, attempt, settings);
  });
}

async function begin(connection: Connection, greet: Greeting): Promise<McpClient> {
  const server = await greet(connection);
  const session = new (isStateless(server.revision) ? StatelessSession : HandshakeSession)(
    connection,
    server,
  );
  await session.start();
  return new McpClient(connection, session);
}

async function asRemembered(
  route: Route,
  attempt: Attempt,
  settings: Settings,
): Promise<McpClient | undefined> {
  const { remembered, startTimeoutMs } = settings;
  if (!remembered || !route.transports.includes(remembered.transport)) return undefined;
  const { transport, revision } = remembered;
  // A stateless server still has to say what it offers, but its silence is now taken for a slow start.
  const patiently: Greeting = (connection) => probe(connection, startTimeoutMs / 2);
  const greet = pinnedGreeting(settings) ?? (isHandshake(revision) ? initialize : patiently);
  return attempt(transport, greet).catch((error) => {
    if (isMisunderstanding(error) || isHangUp(error)) return undefined;
    throw error;
  });
}

async function detect(route: Route, attempt: Attempt, settings: Settings): Promise<McpClient> {
  const pinned = pinnedGreeting(settings);
  const over = (transport: TransportName) =>
    attempt(transport, pinned ?? probe).catch((error) => {
      // Some servers do not survive a method that they have never heard of.
      if (!pinned && isHangUp(error)) return attempt(transport, initialize);
      throw error;
    });

  return over(route.transports[0]).catch((error) => {
    const other = isMisunderstanding(error) && route.fallback?.(error);
    if (!other) throw error;
    // If neither is understood, the failure of the likelier transport says more.
    return over(other).catch((second) => Promise.reject(isMisunderstanding(second) ? error : second));
  });
}

function pinnedGreeting({ revision }: Settings): Greeting | undefined {
  if (revision === undefined) return undefined;
  return isStateless(revision) ? discover : initialize;
}

function isHangUp(error: unknown): error is McpError {
  return hasCode(error, 'server_exited', 'connection_closed', 'session_expired');
}
