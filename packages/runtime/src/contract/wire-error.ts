import { ErrorCode, RpcError } from '@toolyard/jsonrpc';
import { type ErrorInfo, errorInfo, ToolError } from '@toolyard/toolkit';

/** A failure as the daemon sends it: a JSON-RPC error whose data is Toolyard's own error. */
export function toWireError(info: ErrorInfo): RpcError {
  return new RpcError(ErrorCode.InternalError, info.message, { data: info });
}

/** The reverse, where a connection that broke is an error like any other. */
export function fromWireError(error: unknown): ToolError {
  if (!(error instanceof RpcError)) return ToolError.from(errorInfo(error));
  if (error.remote) return ToolError.from(errorInfo(error.data ?? error));
  return new ToolError('daemon_unreachable', `The daemon did not answer: ${error.message}`, {
    hint: 'A call may have had an effect. `toolyard status` shows whether the daemon runs.',
    cause: error,
  });
}
