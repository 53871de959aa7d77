import { HANDSHAKE_REVISIONS, isHandshake, type ServerDescription } from '@toolyard/mcp-protocol';
import manifest from '../package.json' with { type: 'json' };
import type { Connection } from './connection.js';
import { McpError } from './error.js';
import { capabilitiesOf } from './handlers.js';
import type { ClientOptions } from './options.js';

/** Agrees on a revision, and learns what the server offers. */
export async function handshake(connection: Connection, options: ClientOptions): Promise<ServerDescription> {
  const {
    signal,
    startTimeoutMs = 30_000,
    clientInfo = { name: 'toolyard', version: manifest.version },
  } = options;
  const params = {
    protocolVersion: HANDSHAKE_REVISIONS[0],
    capabilities: capabilitiesOf(options),
    clientInfo,
  };

  // `initialize` must not be cancelled, so giving up on it closes the connection instead.
  let reason: unknown;
  const giveUp = (why: unknown) => {
    reason = why;
    void connection.close();
  };
  const onAbort = () => giveUp(signal?.reason);
  const timer = setTimeout(() => giveUp(startTimeout(startTimeoutMs)), startTimeoutMs);
  if (signal?.aborted) onAbort();
  signal?.addEventListener('abort', onAbort);
  try {
    const description = describe(await connection.peer.request('initialize', params));
    void connection.peer.notify('notifications/initialized');
    return description;
  } catch (cause) {
    throw reason ?? (await connection.explain(cause));
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
  }
}

function describe(result: unknown): ServerDescription {
  const { protocolVersion, serverInfo, capabilities, instructions } = Object(result);
  if (!isHandshake(protocolVersion)) {
    throw new McpError(
      'unsupported_revision',
      `the server speaks revision ${JSON.stringify(protocolVersion)}`,
      {
        hint: `Use a version of it that speaks one of ${HANDSHAKE_REVISIONS.join(', ')}.`,
      },
    );
  }
  return {
    revision: protocolVersion,
    info: { name: 'unknown', version: 'unknown', ...serverInfo },
    capabilities: { ...capabilities },
    instructions: typeof instructions === 'string' ? instructions : undefined,
  };
}

function startTimeout(timeoutMs: number): McpError {
  return new McpError('start_timeout', `the server did not answer within ${timeoutMs} ms of its start`, {
    hint: 'Check that it is an MCP server on stdio, or raise startTimeoutMs.',
    details: { timeoutMs },
  });
}
