import { type LogLevel, type ServerDescription, TOPICS } from '@toolyard/mcp-protocol';
import type { Connection, Send } from '../connection.js';
import { hasCode, McpError } from '../error.js';
import { initialize } from '../greetings.js';
import type { RequestOptions } from '../options.js';
import { Renewal } from './renewal.js';
import type { Session } from './session.js';

/** A session of the handshake revisions. The server keeps its state, and we keep a copy to restore it from. */
export class HandshakeSession implements Session {
  server: ServerDescription;
  readonly request: Send;
  readonly #connection: Connection;
  readonly #renewal: Renewal;
  readonly #subscribed = new Set<string>();
  #logLevel: LogLevel | undefined;

  constructor(connection: Connection, server: ServerDescription) {
    this.server = server;
    this.#connection = connection;
    this.#renewal = new Renewal(connection, () => this.#restore());
    this.request = this.#renewal.request;
  }

  async start(): Promise<void> {
    const connection = this.#connection;
    connection.agree(this.server.revision);
    await connection.notify('notifications/initialized').catch(this.#tolerate);
    this.#renewal.arm();
    await connection.link.carrier?.listen?.();
  }

  notify(method: string, params?: object): Promise<void> {
    return this.#renewal.notify(method, params);
  }

  async subscribe(uri: string, options?: RequestOptions): Promise<void> {
    await this.request('resources/subscribe', { uri }, options);
    this.#subscribed.add(uri);
  }

  async unsubscribe(uri: string, options?: RequestOptions): Promise<void> {
    await this.request('resources/unsubscribe', { uri }, options);
    this.#subscribed.delete(uri);
  }

  async setLogLevel(level: LogLevel, options?: RequestOptions): Promise<void> {
    await this.request('logging/setLevel', { level }, options);
    this.#logLevel = level;
  }

  ping(options?: RequestOptions): Promise<unknown> {
    return this.request('ping', {}, options);
  }

  async watchTasks(): Promise<void> {
    throw new McpError('unsupported_revision', `revision ${this.server.revision} has no tasks to watch`, {
      hint: 'Only a stateless server has the tasks extension.',
    });
  }

  async #restore(): Promise<void> {
    const { request, inbox } = this.#connection;
    this.server = await initialize(this.#connection);
    await this.start();
    const restored = [...this.#subscribed].map((uri) => request('resources/subscribe', { uri }));
    if (this.#logLevel) restored.push(request('logging/setLevel', { level: this.#logLevel }));
    await Promise.all(restored.map((one) => one.catch(this.#tolerate)));
    // What forgot us may be a new version of the server.
    for (const topic of TOPICS) if (this.server.capabilities[topic]) void inbox.listChanged(topic);
  }

  /** A server that refuses one of these steps can still be called. */
  readonly #tolerate = (error: unknown): void => {
    if (!hasCode(error, 'server_error', 'http_error')) throw error;
    this.#connection.settings.log?.add('warning', `While setting up the session: ${error.message}`);
  };
}
