/** The revisions that begin with an `initialize` handshake, newest first. */
export const HANDSHAKE_REVISIONS = ['2025-11-25', '2025-06-18', '2025-03-26', '2024-11-05'] as const;

/** The revisions in which every request describes its own client, newest first. */
export const STATELESS_REVISIONS = ['2026-07-28'] as const;

/** Whether `revision` is a handshake revision that we speak. */
export function isHandshake(revision: unknown): revision is (typeof HANDSHAKE_REVISIONS)[number] {
  return HANDSHAKE_REVISIONS.some((known) => known === revision);
}

/** Whether `revision` is a stateless revision that we speak. */
export function isStateless(revision: unknown): revision is (typeof STATELESS_REVISIONS)[number] {
  return STATELESS_REVISIONS.some((known) => known === revision);
}

/** The revision with which a server answers `initialize`: the client's own if we speak it, else our newest. */
export function negotiate(requested: unknown): string {
  return isHandshake(requested) ? requested : HANDSHAKE_REVISIONS[0];
}

/** How MCP cancels a request, in the form that a JSON-RPC peer takes. */
export const CANCELLATION = {
  method: 'notifications/cancelled',
  idParam: 'requestId',
  answers: false,
} as const;

/** The keys of `_meta` that the stateless revisions reserve. */
export const META = {
  revision: 'io.modelcontextprotocol/protocolVersion',
  clientInfo: 'io.modelcontextprotocol/clientInfo',
  clientCapabilities: 'io.modelcontextprotocol/clientCapabilities',
  serverInfo: 'io.modelcontextprotocol/serverInfo',
  logLevel: 'io.modelcontextprotocol/logLevel',
  subscriptionId: 'io.modelcontextprotocol/subscriptionId',
} as const;

/** The key of the tasks extension among a client's or server's `extensions`. */
export const TASKS_EXTENSION = 'io.modelcontextprotocol/tasks';

/** The error codes that MCP adds to those of JSON-RPC. */
export const McpErrorCode = {
  /** Handshake revisions only; the stateless ones use "invalid params". */
  ResourceNotFound: -32002,
  /** 2025-11-25 only; the stateless revisions answer `input_required`. */
  VisitRequired: -32042,
  HeaderMismatch: -32020,
  MissingClientCapability: -32021,
  UnsupportedRevision: -32022,
} as const;
