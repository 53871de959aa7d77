import { CANCELLATION } from '@toolyard/mcp-protocol';
import type { Connection, Send } from '../connection.js';
import { hasCode, startTimedOut, timedOut } from '../error.js';
import type { RequestOptions } from '../options.js';
import { abortable } from '../signals.js';

/** Replaces a session that the server has forgotten, once for all who wait. If it cannot, the client closes. */
export class Renewal {
  readonly request: Send;
  readonly #connection: Connection;
  readonly #restore: () => Promise<void>;
  #underWay: Promise<void> | undefined;

  /** `restore` tells the new session what the old one knew. It must go to the connection directly. */
  constructor(connection: Connection, restore: () => Promise<void> = async () => {}) {
    this.#connection = connection;
    this.#restore = restore;
    // Only a carrier has a session to lose, and the others should pay nothing for it.
    this.request = connection.link.carrier
      ? (method, params, options) =>
          this.#guard(method, options, () => connection.request(method, params, options))
      : connection.request;
  }

  /** From now on, a forgotten session is renewed. */
  arm(): void {
    this.#connection.onForgotten = () => {
      this.#underWay ??= this.#renew();
      this.#underWay.catch((error) => this.#connection.close(error));
    };
  }

  notify(method: string, params?: object): Promise<void> {
    return this.#guard(method, undefined, () => this.#connection.notify(method, params));
  }

  async #guard<T>(method: string, options: RequestOptions | undefined, send: () => Promise<T>): Promise<T> {
    if (this.#underWay) await this.#wait(this.#underWay, method, options);
    try {
      return await send();
    } catch (error) {
      // Only this failure shows that the server did nothing with the message.
      if (!hasCode(error, 'session_expired')) throw error;
      if (this.#underWay) await this.#wait(this.#underWay, method, options);
      return send();
    }
  }

  #wait(renewal: Promise<void>, method: string, options: RequestOptions | undefined): Promise<void> {
    const { clock, timeoutMs } = this.#connection.settings;
    const ms = options?.timeoutMs ?? timeoutMs;
    const limit = { ms, signal: options?.signal, error: () => timedOut(method, ms) };
    return clock.limit(limit, (signal) => abortable(renewal, signal));
  }

  async #renew(): Promise<void> {
    const { link, lifetime, settings } = this.#connection;
    const { clock, startTimeoutMs: ms } = settings;
    this.#withdrawQuestions();
    await clock.limit({ ms, signal: lifetime, error: () => startTimedOut(ms) }, async (signal) => {
      await link.carrier?.reopen(signal);
      await abortable(this.#restore(), signal);
    });
    this.#underWay = undefined;
  }

  /** The new session counts its questions afresh, and would take a late answer for that of another. */
  #withdrawQuestions(): void {
    const { inbox, peer, link } = this.#connection;
    for (const { id } of inbox.openQuestions) {
      const params = { [CANCELLATION.idParam]: id };
      void peer.answer({ kind: 'notification', method: CANCELLATION.method, params }, link.transport);
    }
  }
}
