import { WrongAnswer } from './answers.js';

/** JSON-RPC requests and their answers. A transport carries the text. */
export class Channel {
  #lastId = 0;
  /** @type {Map<unknown, { resolve(result: unknown): void, reject(error: Error): void }>} */
  #waiting = new Map();
  /** @type {Error | undefined} */
  #failure;
  #transport;

  /**
   * @param {object} transport
   * @param {(text: string, id?: number) => Promise<unknown> | void} transport.send
   * @param {(isReading: boolean) => void} transport.setReading
   * @param {() => void} transport.close
   */
  constructor(transport) {
    this.#transport = transport;
    this.setReading = transport.setReading;
    this.close = transport.close;
  }

  /** @type {(method: string, params: object) => Promise<unknown>} */
  request(method, params) {
    if (this.#failure) return Promise.reject(this.#failure);
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, { resolve, reject });
      this.#transport.send(JSON.stringify({ jsonrpc: '2.0', id, method, params }), id)?.catch(reject);
    });
  }

  /** @param {string} method */
  async notify(method) {
    await this.#transport.send(JSON.stringify({ jsonrpc: '2.0', method }));
  }

  /** @param {number | undefined} id */
  isWaitingFor(id) {
    return this.#waiting.has(id);
  }

  /** Takes a message from the other side. */
  receive = (/** @type {string} */ text) => {
    const { id, method, result, error } = JSON.parse(text);
    if (method !== undefined) return;
    const waiter = this.#waiting.get(id);
    this.#waiting.delete(id);
    if (!waiter) this.fail(new WrongAnswer('an answer to a request in flight', text));
    else if (error) waiter.reject(new WrongAnswer('a result', error));
    else waiter.resolve(result);
  };

  /** Rejects every request, from now on too. */
  fail = (/** @type {Error} */ error) => {
    this.#failure ??= error;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  };
}
