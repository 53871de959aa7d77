import { ErrorCode, RpcError } from '@toolyard/jsonrpc';
import type { Answerer, Exchange } from '@toolyard/mcp-gateway';
import { missingCapability } from '@toolyard/mcp-protocol';
import type { ToolContext } from '@toolyard/toolkit';

let count = 0;

/** One request that a server is working on, and the way to whoever made it. */
export class Turn {
  readonly id = ++count;
  readonly exchange: Exchange | undefined;
  /** Equal for the turns of one caller. */
  readonly party: object;
  /** The tool, or else the method. */
  readonly subject: string;
  readonly canAnswer: boolean;
  startedAt = 0;
  isCancelled = false;
  /** The question that the caller could not be put, if there was one. */
  unanswered: { method: string; params: unknown } | undefined;
  readonly #untimed: ToolContext['untimed'] | undefined;

  constructor(subject: string, exchange: Exchange | undefined, untimed: ToolContext['untimed'] | undefined) {
    this.subject = subject;
    this.exchange = exchange;
    this.party = exchange?.party ?? this;
    this.canAnswer = Boolean(exchange?.capabilities.elicitation || exchange?.capabilities.sampling);
    this.#untimed = untimed;
  }

  async ask(method: string, params: unknown, signal: AbortSignal): Promise<unknown> {
    if (this.isCancelled) throw refusal('The call that this belongs to was cancelled.');
    if (missingCapability(this.exchange?.capabilities ?? {}, method, params))
      this.unanswered = { method, params };
    const answer = put(this.exchange, method, params, signal);
    return this.#untimed?.(answer) ?? answer;
  }
}

/** Puts a question to a caller, if it has said that it can answer. */
export async function put(
  answerer: Answerer | undefined,
  method: string,
  params: unknown,
  signal: AbortSignal,
): Promise<unknown> {
  if (answerer && !missingCapability(answerer.capabilities, method, params))
    return answerer.ask(method, params, signal);
  throw new RpcError(ErrorCode.MethodNotFound, `The caller cannot answer ${method}.`);
}

export function refusal(message: string): RpcError {
  return new RpcError(ErrorCode.InvalidRequest, message);
}
