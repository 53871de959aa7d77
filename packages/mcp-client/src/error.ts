import { ErrorCode, RpcError } from '@toolyard/jsonrpc';

/** A failure to reach a server, or an error that it answered with. */
export class McpError extends Error {
  override readonly name = 'McpError';
  /** Stable snake_case. For `server_error`, `details` holds the JSON-RPC `code` and `data`. */
  readonly code: string;
  readonly hint: string;
  readonly details: Record<string, unknown> | undefined;

  constructor(
    code: string,
    message: string,
    options: { hint: string; details?: Record<string, unknown>; cause?: unknown },
  ) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.hint = options.hint;
    this.details = options.details;
  }
}

/** The `McpError` for a failed request. Anything else, such as an abort's reason, is left as it is. */
export function fromRpcError(cause: unknown): unknown {
  if (!(cause instanceof RpcError)) return cause;
  const { code, message, data, remote } = cause;
  if (remote) return new McpError('server_error', message, { hint: '', details: { code, data }, cause });
  if (code === ErrorCode.Timeout) {
    return new McpError('timeout', message, { hint: 'Raise the timeout if the server needs longer.', cause });
  }
  if (code === ErrorCode.MessageTooLarge) {
    const hint = 'Ask for less, or raise maxMessageBytes.';
    return new McpError('message_too_large', message, { hint, details: Object(data), cause });
  }
  return new McpError('connection_closed', message, { hint: 'Connect again.', cause });
}

export function invalidResponse(method: string, problem: string): McpError {
  return new McpError('invalid_response', `the answer to ${method} ${problem}`, {
    hint: 'The server does not follow the protocol; report this to its authors.',
  });
}

export function invalidOption(problem: string, hint: string): McpError {
  return new McpError('invalid_option', problem, { hint });
}

export function timedOut(method: string, timeoutMs: number): unknown {
  return fromRpcError(new RpcError(ErrorCode.Timeout, `${method} got no answer within ${timeoutMs} ms`));
}

export function startTimedOut(timeoutMs: number): McpError {
  return new McpError('start_timeout', `the server did not answer within ${timeoutMs} ms of its start`, {
    hint: 'Check that it is an MCP server, or raise startTimeoutMs.',
    details: { timeoutMs },
  });
}

/** Whether `error` is an `McpError` with one of these codes. */
export function hasCode(error: unknown, ...codes: string[]): error is McpError {
  return error instanceof McpError && codes.includes(error.code);
}

/** The JSON-RPC code, if `error` is one that a server answered with. */
export function serverCode(error: unknown): unknown {
  return hasCode(error, 'server_error') ? error.details?.code : undefined;
}

/** Whether the same request might succeed in a moment. It says nothing of whether repeating it is safe. */
export function isTransient(error: unknown): boolean {
  if (hasCode(error, 'connection_lost', 'connection_refused', 'connection_failed', 'dns_failed')) return true;
  const status = hasCode(error, 'http_error') ? Number(error.details?.status) : 0;
  return status >= 500 || [408, 409, 429].includes(status);
}

/** The text of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
