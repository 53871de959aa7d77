import { ErrorCode, RpcError } from '@toolyard/jsonrpc';
import {
  type ClientCapabilities,
  HANDSHAKE_REVISIONS,
  isStateless,
  LOG_LEVELS,
  type LogLevel,
  McpErrorCode,
  META,
  STATELESS_REVISIONS,
} from '@toolyard/mcp-protocol';
import { isObject } from '@toolyard/toolkit';

const MAX_NAME_LENGTH = 60;

/** The revisions that the gateway speaks. */
export const REVISIONS: readonly string[] = [...STATELESS_REVISIONS, ...HANDSHAKE_REVISIONS];

/** What is known of whoever sent a request: from the handshake, or from the request itself. */
export interface Client {
  revision: string;
  name: string;
  capabilities: ClientCapabilities;
  /** The least severe log that it has asked for. */
  logLevel: LogLevel | undefined;
}

export function metaOf(params: unknown): Record<string, unknown> {
  return isObject(params) && isObject(params._meta) ? params._meta : {};
}

/** The client that a stateless request describes. */
export function statelessClient(meta: Record<string, unknown>): Client {
  const { [META.revision]: revision, [META.clientCapabilities]: capabilities, [META.logLevel]: level } = meta;
  if (typeof revision !== 'string' || !isObject(capabilities)) throw missingMeta();
  if (!isStateless(revision)) {
    throw new RpcError(
      McpErrorCode.UnsupportedRevision,
      `The protocol version ${revision} is not supported.`,
      {
        data: { supported: REVISIONS, requested: revision },
      },
    );
  }
  const logLevel = level === undefined ? undefined : readLogLevel(level);
  return { revision, name: clientName(meta[META.clientInfo]), capabilities, logLevel };
}

export function missingMeta(): RpcError {
  return new RpcError(
    ErrorCode.InvalidParams,
    `_meta needs "${META.revision}" and "${META.clientCapabilities}".`,
  );
}

export function clientName(info: unknown): string {
  return isObject(info) && typeof info.name === 'string' ? info.name.slice(0, MAX_NAME_LENGTH) : 'unknown';
}

export function readLogLevel(value: unknown): LogLevel {
  const level = LOG_LEVELS.find((known) => known === value);
  if (!level)
    throw new RpcError(ErrorCode.InvalidParams, `The log level must be one of ${LOG_LEVELS.join(', ')}.`);
  return level;
}

/** Whether a notification is one that this client wants. A stateless client gets logs only on request. */
export function wants({ revision, logLevel }: Client, method: string, params: unknown): boolean {
  if (method !== 'notifications/message') return true;
  if (!logLevel) return !isStateless(revision);
  return LOG_LEVELS.indexOf(Object(params).level) >= LOG_LEVELS.indexOf(logLevel);
}
