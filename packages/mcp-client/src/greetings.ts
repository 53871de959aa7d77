import { ErrorCode } from '@toolyard/jsonrpc';
import {
  HANDSHAKE_REVISIONS,
  isHandshake,
  isStateless,
  McpErrorCode,
  readDescription,
  type ServerDescription,
  STATELESS_REVISIONS,
} from '@toolyard/mcp-protocol';
import type { Connection } from './connection.js';
import { invalidResponse, McpError, serverCode } from './error.js';
import { statelessMeta } from './sessions/stateless-meta.js';
import { REVISIONS } from './settings.js';

// Neither greeting may be cancelled, so giving up on one closes the connection instead.
const NO_TIMEOUT = Number.POSITIVE_INFINITY;

/** The first half of a handshake: agrees on a revision, and learns what the server offers. */
export async function initialize(connection: Connection): Promise<ServerDescription> {
  const { revision: pinned, capabilities, clientInfo } = connection.settings;
  const params = { protocolVersion: pinned ?? HANDSHAKE_REVISIONS[0], capabilities, clientInfo };
  const { value } = await connection
    .request('initialize', params, { timeoutMs: NO_TIMEOUT })
    .catch((error) => {
      const offered = offeredBy(error);
      throw offered ? unsupportedRevision(offered, pinned) : error;
    });
  const { protocolVersion: revision } = Object(value);
  if (isHandshake(revision) && revision === (pinned ?? revision)) return readDescription(revision, value);
  throw unsupportedRevision([revision], pinned);
}

/** Asks a stateless server what it offers. If it refuses our revision and names one we speak, asks again. */
export async function discover(connection: Connection): Promise<ServerDescription> {
  const { revision: pinned, capabilities, clientInfo } = connection.settings;
  const choose = (offered: unknown[]): string => {
    const revision = offered.filter(isStateless).find((one) => one === (pinned ?? one));
    if (revision === undefined) throw unsupportedRevision(offered, pinned);
    return revision;
  };
  const ask = (revision: string) => {
    const meta = statelessMeta(revision, clientInfo, capabilities);
    return connection.request('server/discover', {}, { meta, timeoutMs: NO_TIMEOUT });
  };

  const { value } = await ask(pinned ?? STATELESS_REVISIONS[0]).catch((error) => {
    const offered = offeredBy(error);
    if (offered) return ask(choose(offered));
    throw pinned && serverCode(error) === ErrorCode.MethodNotFound ? unsupportedRevision([], pinned) : error;
  });
  const { supportedVersions } = Object(value);
  if (!Array.isArray(supportedVersions)) throw invalidResponse('server/discover', 'names no revisions');
  return readDescription(choose(supportedVersions), value);
}

function offeredBy(error: unknown): unknown[] | undefined {
  if (serverCode(error) !== McpErrorCode.UnsupportedRevision) return undefined;
  const supported: unknown = Object(error).details.data?.supported;
  return Array.isArray(supported) ? supported : undefined;
}

function unsupportedRevision(offered: unknown[], pinned: string | undefined): McpError {
  const named = offered.slice(0, 10).map((revision) => JSON.stringify(revision));
  const spoken = named.length > 0 ? `revision ${named.join(', ')}` : 'some other revision';
  return new McpError('unsupported_revision', `the server speaks ${spoken}`, {
    hint: pinned
      ? `The revision is pinned to ${pinned}; leave that option out.`
      : `Use a version of it that speaks one of ${REVISIONS.join(', ')}.`,
    details: { offered },
  });
}
