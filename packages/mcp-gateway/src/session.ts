import type { Channel } from '@toolyard/jsonrpc';
import { HANDSHAKE_REVISIONS, negotiate } from '@toolyard/mcp-protocol';
import type { Backend, Notify } from './backend.js';
import { type Client, clientName, readLogLevel, wants } from './client.js';
import { describe } from './methods/describe.js';
import { watchResource } from './methods/resources.js';
import { type Method, type Request, stringParam } from './request.js';

/** What a client of a handshake revision has set up on its connection. */
export class Session {
  client: Client = {
    revision: HANDSHAKE_REVISIONS[0],
    name: 'unknown',
    capabilities: {},
    logLevel: undefined,
  };
  /** The methods that only the handshake revisions have. */
  readonly methods = new Map<string, Method>([
    ['initialize', (request) => this.#initialize(request)],
    ['ping', () => ({})],
    ['logging/setLevel', (request) => this.#setLevel(request)],
    ['resources/subscribe', (request) => this.#subscribe(request)],
    ['resources/unsubscribe', (request) => this.#unsubscribe(request)],
  ]);
  readonly #backend: Backend;
  readonly #channel: Channel;
  readonly #subscriptions = new Map<string, AbortController>();
  #watching: AbortController | undefined;

  /** `channel` takes what belongs to no request. */
  constructor(backend: Backend, channel: Channel) {
    this.#backend = backend;
    this.#channel = channel;
  }

  /** Begins to tell the client of changes, once it has finished its handshake. */
  start(): void {
    if (this.#watching) return;
    this.#watching = new AbortController();
    this.#backend.watch(
      {
        changed: (topic) => void this.#channel.notify(`notifications/${topic}/list_changed`),
        notify: this.#notify,
        answerer: {
          capabilities: this.client.capabilities,
          ask: (method, params, signal) => this.#channel.request(method, params, { signal }),
        },
      },
      this.#watching.signal,
    );
  }

  close(): void {
    for (const controller of [this.#watching, ...this.#subscriptions.values()]) controller?.abort();
  }

  #notify: Notify = (method, params) => {
    if (wants(this.client, method, params)) void this.#channel.notify(method, params);
  };

  async #initialize({ params }: Request): Promise<object> {
    const revision = negotiate(params.protocolVersion);
    this.client = {
      revision,
      name: clientName(params.clientInfo),
      capabilities: Object(params.capabilities),
      logLevel: undefined,
    };
    const {
      capabilities: { extensions, ...capabilities },
      ...description
    } = await describe(this.#backend);
    return { protocolVersion: revision, capabilities, ...description };
  }

  #setLevel({ params }: Request): object {
    this.client.logLevel = readLogLevel(params.level);
    return {};
  }

  async #subscribe(request: Request): Promise<object> {
    const uri = stringParam(request, 'uri');
    if (this.#subscriptions.has(uri)) return {};
    const controller = new AbortController();
    this.#subscriptions.set(uri, controller);
    await watchResource(this.#backend, uri, this.#notify, controller.signal).catch((error) => {
      this.#unsubscribe(request);
      throw error;
    });
    return {};
  }

  #unsubscribe(request: Request): object {
    const uri = stringParam(request, 'uri');
    this.#subscriptions.get(uri)?.abort();
    this.#subscriptions.delete(uri);
    return {};
  }
}
