/** The codes of JSON-RPC 2.0, and those that this library gives to local failures. */
export const ErrorCode = {
  ParseError: -32700,
  InvalidRequest: -32600,
  MethodNotFound: -32601,
  InvalidParams: -32602,
  InternalError: -32603,
  ConnectionClosed: -32000,
  Timeout: -32001,
  MessageTooLarge: -32010,
  Cancelled: -32800,
} as const;

/** The `error` member of a response. */
export interface ErrorObject {
  code: number;
  message: string;
  data?: unknown;
}

/** A failed request. Throw one from a handler to choose the code and data of its response. */
export class RpcError extends Error {
  override readonly name = 'RpcError';
  readonly code: number;
  readonly data: unknown;
  /** True when the other side sent this error, false when it arose here. */
  readonly remote: boolean;

  constructor(
    code: number,
    message: string,
    options: { data?: unknown; cause?: unknown; remote?: boolean } = {},
  ) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.data = options.data;
    this.remote = options.remote ?? false;
  }
}

export function toErrorObject(error: unknown): ErrorObject {
  if (error instanceof RpcError) return { code: error.code, message: error.message, data: error.data };
  return { code: ErrorCode.InternalError, message: error instanceof Error ? error.message : String(error) };
}

export function tooLarge(maxMessageBytes: number): RpcError {
  return new RpcError(
    ErrorCode.MessageTooLarge,
    `a message is larger than the cap of ${maxMessageBytes} bytes`,
    {
      data: { maxMessageBytes },
    },
  );
}
