import type { Id } from './decode.js';
import { encodeError, encodeResult } from './encode.js';
import { ErrorCode, RpcError } from './error.js';
import { InFlight } from './in-flight.js';
import { LightSignal, realSignal, type SignalLike } from './light-signal.js';
import type { RequestOptions } from './outgoing.js';

/** The way back to whoever sent a message. */
export interface Channel {
  notify(method: string, params?: unknown): Promise<void>;
  request(method: string, params?: unknown, options?: RequestOptions): Promise<unknown>;
}

/** What a request handler is given besides the params. */
export interface RequestContext {
  readonly id: Id;
  readonly method: string;
  /** Aborts when the request is cancelled or the connection closes. */
  readonly signal: AbortSignal;
  /** The same, at a fraction of the cost, for whatever takes a `SignalLike`. */
  readonly lightSignal: SignalLike;
  /** For messages that belong to this request, such as its progress. */
  readonly channel: Channel;
}

/** Its return value is the result, and what it throws is the error. */
export type RequestHandler = (params: unknown, context: RequestContext) => unknown;

class Running implements RequestContext {
  readonly id: Id;
  readonly method: string;
  readonly channel: Channel;
  readonly lightSignal = new LightSignal();
  #signal: AbortSignal | undefined;

  constructor(id: Id, method: string, channel: Channel) {
    this.id = id;
    this.method = method;
    this.channel = channel;
  }

  get signal(): AbortSignal {
    this.#signal ??= realSignal(this.lightSignal);
    return this.#signal;
  }
}

/** The requests that are being handled. */
export class Incoming {
  readonly #handlers: Readonly<Record<string, RequestHandler>>;
  readonly #answersCancelled: boolean;
  readonly #running = new InFlight<Running>();
  #count = 0;

  constructor(handlers: Readonly<Record<string, RequestHandler>>, answersCancelled: boolean) {
    this.#handlers = handlers;
    this.#answersCancelled = answersCancelled;
  }

  /** Runs a request's handler and gives the text of the response, if one is due. It never rejects. */
  async run(id: Id, method: string, params: unknown, channel: Channel): Promise<string | undefined> {
    const handler = findHandler(this.#handlers, method);
    if (!handler)
      return encodeError(id, new RpcError(ErrorCode.MethodNotFound, `Method not found: ${method}`));
    const request = new Running(id, method, channel);
    let response: string;
    const key = ++this.#count;
    this.#running.set(key, request);
    try {
      response = encodeResult(id, await handler(params, request));
    } catch (error) {
      response = encodeError(id, error);
    }
    this.#running.delete(key);
    return request.lightSignal.aborted && !this.#answersCancelled ? undefined : response;
  }

  /** Aborts the request with this id, or else all of them. */
  abort(reason: unknown, id?: Id): void {
    for (const request of this.#running.values()) {
      if (id === undefined || request.id === id) request.lightSignal.abort(reason);
    }
  }
}

export function findHandler<T>(handlers: Readonly<Record<string, T>>, method: string): T | undefined {
  return Object.hasOwn(handlers, method) ? handlers[method] : handlers['*'];
}
