import type { Id } from './decode.js';
import { encodeError, encodeResult } from './encode.js';
import { ErrorCode, RpcError } from './error.js';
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
  /** For messages that belong to this request, such as its progress. */
  readonly channel: Channel;
}

/** Its return value is the result, and what it throws is the error. */
export type RequestHandler = (params: unknown, context: RequestContext) => unknown;

class Running implements RequestContext {
  readonly id: Id;
  readonly method: string;
  readonly channel: Channel;
  isAborted = false;
  #controller: AbortController | undefined;

  constructor(id: Id, method: string, channel: Channel) {
    this.id = id;
    this.method = method;
    this.channel = channel;
  }

  // Made on demand: a signal costs more than all the rest of a small request.
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  abort(reason: unknown): void {
    this.isAborted = true;
    this.#controller ??= new AbortController();
    this.#controller.abort(reason);
  }
}

/** The requests that are being handled. */
export class Incoming {
  readonly #handlers: Readonly<Record<string, RequestHandler>>;
  readonly #answersCancelled: boolean;
  readonly #running = new Set<Running>();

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
    this.#running.add(request);
    try {
      response = encodeResult(id, await handler(params, request));
    } catch (error) {
      response = encodeError(id, error);
    }
    this.#running.delete(request);
    return request.isAborted && !this.#answersCancelled ? undefined : response;
  }

  /** Aborts the request with this id, or else all of them. */
  abort(reason: unknown, id?: Id): void {
    for (const request of this.#running) {
      if (id === undefined || request.id === id) request.abort(reason);
    }
  }
}

export function findHandler<T>(handlers: Readonly<Record<string, T>>, method: string): T | undefined {
  return Object.hasOwn(handlers, method) ? handlers[method] : handlers['*'];
}
