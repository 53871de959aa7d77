import { randomUUID } from 'node:crypto';
import { ErrorCode } from '@toolyard/jsonrpc';

/** @import { Fields } from './call.js' */
/** @import { Question } from './questions.js' */

/** Work that goes on after its call has been answered. It is kept for the life of the process. */
export class Task {
  id = randomUUID();
  #cancellation = new AbortController();
  /** @type {AbortSignal} */
  signal = this.#cancellation.signal;
  #createdAt = new Date().toISOString();
  #lastUpdatedAt = this.#createdAt;
  /** @type {Map<string, { question: Question, resolve: (answer: unknown) => void }>} */
  #open = new Map();
  /** @type {Fields | undefined} */
  #outcome;

  /** @param {(task: Task) => Promise<Fields>} work */
  async run(work) {
    try {
      this.#end({ status: 'completed', result: { resultType: 'complete', ...(await work(this)) } });
    } catch (error) {
      this.#end({ status: 'failed', error: { code: ErrorCode.InternalError, message: String(error) } });
    }
  }

  /** @type {(question: Question) => Promise<unknown>} */
  ask(question) {
    this.#touch();
    return new Promise((resolve) => this.#open.set(randomUUID(), { question, resolve }));
  }

  /** @param {Fields} responses */
  answer(responses) {
    for (const [key, response] of Object.entries(responses)) {
      this.#open.get(key)?.resolve(response);
      if (this.#open.delete(key)) this.#touch();
    }
  }

  cancel() {
    this.#end({ status: 'cancelled' });
    this.#cancellation.abort();
  }

  describe() {
    const inputRequests = Object.fromEntries([...this.#open].map(([key, { question }]) => [key, question]));
    const progress =
      this.#open.size > 0 ? { status: 'input_required', inputRequests } : { status: 'working' };
    return {
      taskId: this.id,
      createdAt: this.#createdAt,
      lastUpdatedAt: this.#lastUpdatedAt,
      ttlMs: null,
      pollIntervalMs: 100,
      ...(this.#outcome ?? progress),
    };
  }

  /** @param {Fields} outcome */
  #end(outcome) {
    if (this.#outcome) return;
    this.#outcome = outcome;
    this.#open.clear();
    this.#touch();
  }

  #touch() {
    this.#lastUpdatedAt = new Date().toISOString();
  }
}
