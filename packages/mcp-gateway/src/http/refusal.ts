import { ErrorCode, RpcError } from '@toolyard/jsonrpc';

/** A request that is turned away with an HTTP status. */
export class Refusal extends RpcError {
  readonly status: number;

  constructor(status: number, message: string, code: number = ErrorCode.InvalidRequest) {
    super(code, message);
    this.status = status;
  }
}
