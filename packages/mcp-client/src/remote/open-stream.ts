import type { Occasion } from './credentials.js';
import { notMcp, sessionExpired, statusFailure } from './failures.js';
import { readRejection } from './rejection.js';
import type { Remote } from './remote.js';
import type { Reply } from './reply.js';

/** Asks for a stream of events with a GET, and rejects if anything else comes. */
export async function openStream(
  remote: Remote,
  headers: Record<string, string>,
  occasion: Occasion,
): Promise<Reply> {
  const reply = await remote.send({ method: 'GET', headers, signal: occasion.signal, hold: occasion.hold });
  if (reply.isEventStream) return reply;
  if (reply.isOk) {
    reply.discard();
    throw notMcp(reply.url, reply.kind);
  }
  const { isUnknownSession } = await readRejection(reply);
  if (isUnknownSession && 'mcp-session-id' in headers) throw sessionExpired(reply.url);
  throw statusFailure(reply.status, reply.url);
}
