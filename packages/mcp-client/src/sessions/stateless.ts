import { type LogLevel, META, type ServerDescription } from '@toolyard/mcp-protocol';
import type { Connection, Send } from '../connection.js';
import type { RequestOptions } from '../options.js';
import { followResult, isFinal } from './follow.js';
import { keepListening } from './listen.js';
import { mirroringArguments } from './mirror.js';
import { Renewal } from './renewal.js';
import type { Session } from './session.js';
import { statelessMeta, withTasks } from './stateless-meta.js';
import { Subscriptions } from './subscriptions.js';

/** The stateless revisions' stand-in for a session: we keep the state, and every request carries it. */
export class StatelessSession implements Session {
  readonly server: ServerDescription;
  readonly #connection: Connection;
  readonly #renewal: Renewal;
  readonly #subscriptions: Subscriptions;
  readonly #ownMeta: Record<string, unknown>;
  readonly #send: Send;
  #logLevel: LogLevel | undefined;

  constructor(connection: Connection, server: ServerDescription) {
    const { clientInfo, capabilities, log } = connection.settings;
    this.server = server;
    this.#connection = connection;
    this.#renewal = new Renewal(connection);
    this.#ownMeta = statelessMeta(server.revision, clientInfo, withTasks(capabilities));
    const send: Send = (method, params, options) =>
      this.#renewal.request(method, params, { ...options, meta: this.#metaOf(options) });
    this.#send = connection.link.name === 'http' ? mirroringArguments(send, log) : send;
    this.#subscriptions = new Subscriptions(connection, send, server.capabilities);
  }

  readonly request: Send = async (method, params, options = {}) => {
    const result = await this.#send(method, params, options);
    if (isFinal(result) || options.relay?.verbatim) return result;
    return followResult(result, { connection: this.#connection, send: this.#send, method, params, options });
  };

  async start(): Promise<void> {
    this.#connection.agree(this.server.revision);
    this.#renewal.arm();
    await this.#subscriptions.start();
  }

  notify(method: string, params?: object): Promise<void> {
    return this.#renewal.notify(method, { ...params, _meta: { ...Object(params)._meta, ...this.#ownMeta } });
  }

  subscribe(uri: string, options?: RequestOptions): Promise<void> {
    return this.#subscriptions.set(uri, true, options);
  }

  unsubscribe(uri: string, options?: RequestOptions): Promise<void> {
    return this.#subscriptions.set(uri, false, options);
  }

  async setLogLevel(level: LogLevel): Promise<void> {
    this.#logLevel = level;
  }

  /** These revisions have no ping, but every server must answer this. */
  ping(options?: RequestOptions): Promise<unknown> {
    return this.#send('server/discover', {}, options);
  }

  watchTasks(taskIds: string[], signal: AbortSignal): Promise<void> {
    return keepListening({ connection: this.#connection, send: this.#send, filter: { taskIds }, signal });
  }

  #metaOf({ meta, relay }: RequestOptions = {}): Record<string, unknown> {
    const all = { ...meta, ...this.#ownMeta };
    if (relay)
      all[META.clientCapabilities] = relay.verbatim ? relay.capabilities : withTasks(relay.capabilities);
    const logLevel = relay?.logLevel ?? this.#logLevel;
    if (logLevel) all[META.logLevel] = logLevel;
    return all;
  }
}
