import { type ServerCapabilities, TOPICS, type Topic } from '@toolyard/mcp-protocol';
import type { Connection, Send } from '../connection.js';
import { messageOf, timedOut } from '../error.js';
import type { RequestOptions } from '../options.js';
import { abortable } from '../signals.js';
import { keepListening } from './listen.js';

/** The two standing streams from a stateless server: changes to its lists, and to subscribed resources. */
export class Subscriptions {
  readonly #connection: Connection;
  readonly #send: Send;
  readonly #topics: Topic[];
  #uris: ReadonlySet<string> = new Set();
  #stream: AbortController | undefined;
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(connection: Connection, send: Send, capabilities: ServerCapabilities) {
    this.#connection = connection;
    this.#send = send;
    this.#topics = TOPICS.filter((topic) => capabilities[topic]?.listChanged);
  }

  /** Listens for changes to lists, if anyone cares. A server that is slow to agree, or refuses, is still usable. */
  async start(): Promise<void> {
    const { settings, inbox, lifetime } = this.#connection;
    if (!settings.onListChanged || this.#topics.length === 0) return;
    const listening = keepListening({
      connection: this.#connection,
      send: this.#send,
      filter: Object.fromEntries(this.#topics.map((topic) => [`${topic}ListChanged`, true])),
      signal: lifetime,
      isPatient: true,
      onRestored: () => {
        for (const topic of this.#topics) void inbox.listChanged(topic);
      },
    }).catch((error) => {
      if (!lifetime.aborted)
        settings.log?.add('warning', `Changes to lists will be missed: ${messageOf(error)}`);
    });
    await settings.clock.waitFor(listening, settings.probeTimeoutMs);
  }

  /** Adds or removes a resource. Changes take turns, so that one which fails leaves the others standing. */
  set(uri: string, isWanted: boolean, options: RequestOptions = {}): Promise<void> {
    const { clock, timeoutMs } = this.#connection.settings;
    const ms = options.timeoutMs ?? timeoutMs;
    const limit = { ms, signal: options.signal, error: () => timedOut('subscriptions/listen', ms) };
    return clock.limit(limit, (signal) => {
      const change = this.#lastChange.then(() => this.#change(uri, isWanted, signal));
      this.#lastChange = change.catch(() => {});
      return abortable(change, signal);
    });
  }

  /** A filter cannot be edited, so a new stream replaces the old one, which stays until the new one is open. */
  async #change(uri: string, isWanted: boolean, signal: AbortSignal): Promise<void> {
    if (signal.aborted || this.#uris.has(uri) === isWanted) return;
    const uris = new Set(this.#uris);
    if (isWanted) uris.add(uri);
    else uris.delete(uri);

    const stream = new AbortController();
    if (uris.size > 0) {
      const listening = keepListening({
        connection: this.#connection,
        send: this.#send,
        filter: { resourceSubscriptions: [...uris] },
        signal: stream.signal,
      });
      await abortable(listening, signal).catch((error) => {
        stream.abort(error);
        throw error;
      });
    }
    this.#stream?.abort();
    this.#stream = stream;
    this.#uris = uris;
  }
}
