import { LightSignal, type SignalLike } from '@toolyard/jsonrpc';
import { adaptQuestion } from '@toolyard/mcp-protocol';
import type { Exchange } from './backend.js';
import type { Method, Request, Result } from './request.js';

interface Question {
  request: { method: string; params: unknown };
  resolve(answer: unknown): void;
}

/**
 * A call from a stateless client that outlives its request. A handshake server asks in the middle of a call;
 * the client is told `input_required`, and its retry carries the answers back to the call that still waits.
 */
export class ParkedCall {
  readonly #signal = new LightSignal();
  readonly #questions = new Map<string, Question>();
  readonly #result: Promise<Result>;
  /** The request that is open, if one is. */
  #round: Request | undefined;
  #onQuestion: (() => void) | undefined;
  #lastKey = 0;

  constructor(method: Method, first: Request) {
    this.#round = first;
    const exchange: Exchange = {
      ...first.exchange,
      ask: (name, params, signal) =>
        this.#ask(name, adaptQuestion(name, params, first.client.revision), signal),
      notify: (name, params) => this.#round?.exchange.notify(name, params),
    };
    const onProgress: Request['onProgress'] = (progress) => this.#round?.onProgress?.(progress);
    this.#result = (async () => method({ ...first, exchange, onProgress, signal: this.#signal }))();
  }

  /** Hands over the request's answers, then waits for the call's result or for its next questions. */
  async resume(round: Request): Promise<{ result: Result } | { inputRequests: Record<string, object> }> {
    for (const [key, answer] of Object.entries(round.params.inputResponses ?? {})) {
      this.#questions.get(key)?.resolve(answer);
      this.#questions.delete(key);
    }
    const onAbort = () => this.abort(round.signal.reason);
    const asked = new Promise<undefined>((resolve) => {
      this.#onQuestion = () => resolve(undefined);
      if (this.#questions.size > 0) resolve(undefined);
    });
    this.#round = round;
    round.signal.addEventListener('abort', onAbort);
    try {
      const result = await Promise.race([this.#result, asked]);
      if (result) return { result };
      return {
        inputRequests: Object.fromEntries([...this.#questions].map(([key, { request }]) => [key, request])),
      };
    } finally {
      this.#round = undefined;
      round.signal.removeEventListener('abort', onAbort);
    }
  }

  abort(reason: unknown): void {
    this.#signal.abort(reason);
  }

  #ask(method: string, params: unknown, signal: SignalLike): Promise<unknown> {
    const key = `q${++this.#lastKey}`;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => {
        this.#questions.delete(key);
        reject(signal.reason);
      });
      this.#questions.set(key, { request: { method, params }, resolve });
      this.#onQuestion?.();
    });
  }
}
