import { ErrorCode, RpcError } from '@toolyard/jsonrpc';
import { isStateless, McpErrorCode } from '@toolyard/mcp-protocol';
import type { ErrorInfo } from '@toolyard/toolkit';

/** The codes that a stateless client must not be sent, with those that stand in for them. */
const RETIRED_CODES = new Map<number, number>([
  [McpErrorCode.ResourceNotFound, ErrorCode.InvalidParams],
  [McpErrorCode.VisitRequired, ErrorCode.InvalidRequest],
]);

/** A failure as a model should read it. */
export function errorText({ message, hint, details }: ErrorInfo): string {
  return [message, details?.stderr, hint].filter(Boolean).join('\n');
}

/** Whether a failed call is an error of the protocol, rather than a result that the model can act on. */
export function isProtocolError({ code }: ErrorInfo): boolean {
  return ['server_error', 'unknown_tool', 'unknown_source'].includes(code);
}

/** The JSON-RPC error for a client of `revision`. An upstream's own error keeps its code and data. */
export function toRpcError(info: ErrorInfo, revision: string): RpcError {
  const { code, data, message = info.message } = info.details ?? {};
  if (info.code === 'server_error' && typeof code === 'number') {
    const successor = isStateless(revision) ? RETIRED_CODES.get(code) : undefined;
    return new RpcError(successor ?? code, String(message), { data });
  }
  const rpcCode = info.code.startsWith('unknown_') ? ErrorCode.InvalidParams : ErrorCode.InternalError;
  return new RpcError(rpcCode, errorText(info), { data: info });
}

export function methodNotFound(method: string): RpcError {
  return new RpcError(ErrorCode.MethodNotFound, `Method not found: ${method}`);
}
