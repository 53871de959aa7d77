import { isHandshake, type ServerDescription } from '@toolyard/mcp-protocol';
import type { Connection } from './connection.js';
import { hasCode, type McpError } from './error.js';
import { discover, initialize } from './greetings.js';

/** Every HTTP request gets some response, so silence there is far likelier to be slowness than a refusal. */
const HTTP_PATIENCE = 5;

type Outcome = { server: ServerDescription; error?: never } | { server?: never; error: unknown };

/** Whether a server that failed in this way might answer another greeting, or on another transport. */
export function isMisunderstanding(error: unknown): error is McpError {
  const codes = ['server_error', 'invalid_response', 'unsupported_revision', 'http_error', 'not_mcp'];
  return hasCode(error, ...codes, 'connection_lost');
}

/** Finds out whether a server is stateless, and falls back on a handshake after a refusal or a silence. */
export async function probe(
  connection: Connection,
  patienceMs = patienceOf(connection),
): Promise<ServerDescription> {
  const discovery = outcomeOf(discover(connection));
  const outcome = await connection.settings.clock.waitFor(discovery, patienceMs);
  if (!outcome) return afterSilence(connection, discovery);
  if (outcome.server) return outcome.server;
  if (mayShakeHands(outcome.error)) return initialize(connection);
  throw outcome.error;
}

/**
 * A silent server either ignores what it does not know, or is still starting and will read both greetings.
 * One that speaks both ways is bound by the handshake once it has read it, so that answer has the last word.
 */
async function afterSilence(connection: Connection, discovery: Promise<Outcome>): Promise<ServerDescription> {
  const { clock, probeTimeoutMs } = connection.settings;
  const handshake = outcomeOf(initialize(connection));
  const first = await Promise.race([handshake, discovery]);
  const greeted = await (first.server ? clock.waitFor(handshake, probeTimeoutMs) : handshake);
  if (greeted?.server) return greeted.server;
  if (greeted && !isMisunderstanding(greeted.error)) throw greeted.error;
  const discovered = await clock.waitFor(discovery, probeTimeoutMs);
  if (discovered?.server) return discovered.server;
  throw greeted?.error;
}

function patienceOf({ link, settings }: Connection): number {
  const { probeTimeoutMs, startTimeoutMs } = settings;
  return Math.min(probeTimeoutMs * (link.name === 'http' ? HTTP_PATIENCE : 1), startTimeoutMs / 2);
}

function mayShakeHands(error: unknown): boolean {
  if (!hasCode(error, 'unsupported_revision')) return isMisunderstanding(error);
  return [error.details?.offered].flat().some(isHandshake);
}

function outcomeOf(greeting: Promise<ServerDescription>): Promise<Outcome> {
  return greeting.then(
    (server) => ({ server }),
    (error) => ({ error }),
  );
}
