import {
  decode,
  ErrorCode,
  encodeCall,
  encodeError,
  type Id,
  type Message,
  RpcError,
  type Transport,
} from '@toolyard/jsonrpc';
import { CANCELLATION, META, TOPICS } from '@toolyard/mcp-protocol';
import { REPLAY_ID, Replay } from './replay.js';

const RETRY_MS = 1000;
/** How our own gateway begins a response. Recognising it saves parsing a large result. */
const RESPONSE = /^\{"jsonrpc":"2\.0","id":(-?\d+|"[^"\\]*"),"(?:result|error)":/;

/** Connects to the gateway. With `start` it may start the process that serves it, and else it rejects. */
export type Dial = (options: { start: boolean }) => Promise<Transport>;

/**
 * Carries a client's messages to a gateway in another process, and outlives that process. A request that was
 * on its way fails, since it may have run; the next one goes to a new connection with the same set-up.
 */
export class Relay {
  /** Resolves when the client has gone. */
  readonly closed: Promise<void>;
  readonly #client: Transport;
  readonly #dial: Dial;
  readonly #replay = new Replay();
  /** The client's requests, and the gateway's, that await an answer. */
  readonly #requests = new Set<Id>();
  readonly #questions = new Set<Id>();
  /** The subscriptions that were repeated, and whose second acknowledgement the client must not see. */
  readonly #resumed = new Set<unknown>();
  #gateway: Transport | undefined;
  #queue: { text: string; messages: Message[] }[] = [];
  #isDialling = false;
  #state: 'open' | 'draining' | 'closed' = 'open';
  #retry: NodeJS.Timeout | undefined;

  constructor(client: Transport, gateway: Transport, dial: Dial) {
    this.#client = client;
    this.#dial = dial;
    this.#attach(gateway);
    this.closed = new Promise((resolve) => {
      client.start({
        message: (text) => this.#fromClient(text),
        dropped: ({ id = null, error }) => client.send(encodeError(id, error)),
        ended: () => {
          if (this.#state === 'open') this.#state = 'draining';
          this.#closeIfDrained();
        },
        closed: () => {
          this.#state = 'closed';
          clearTimeout(this.#retry);
          this.#gateway?.close();
          resolve();
        },
      });
    });
  }

  #fromClient(text: string): void {
    const messages = [decode(text)].flat();
    if (this.#gateway) this.#send(this.#gateway, text, messages);
    else {
      this.#queue.push({ text, messages });
      if (messages.some(({ kind }) => kind === 'request')) void this.#reconnect(true);
    }
  }

  #send(gateway: Transport, text: string, messages: Message[]): void {
    for (const message of messages) {
      if (message.kind === 'request' || message.kind === 'notification') this.#replay.note(message);
      if (message.kind === 'notification') {
        if (message.method === CANCELLATION.method) this.#requests.delete(Object(message.params).requestId);
      } else if (message.id !== null) {
        if (message.kind === 'request' || message.kind === 'invalid') this.#requests.add(message.id);
        else this.#questions.delete(message.id);
      }
    }
    gateway.send(text);
  }

  #fromGateway(text: string): void {
    const id = RESPONSE.exec(text)?.[1];
    const messages: Message[] = id
      ? [{ kind: 'result', id: JSON.parse(id), result: null }]
      : [decode(text)].flat();
    for (const message of messages) {
      if (message.kind === 'request') this.#questions.add(message.id);
      else if (message.kind === 'notification') {
        const subscription = Object(message.params)._meta?.[META.subscriptionId];
        if (!this.#resumed.delete(subscription)) continue;
        this.#announce(Object(message.params).notifications, subscription);
        return;
      } else if (message.id === REPLAY_ID) return;
      else if (message.id !== null) {
        this.#requests.delete(message.id);
        this.#replay.answered(message.id);
      }
    }
    this.#client.send(text);
    this.#closeIfDrained();
  }

  /** Tells the client that its lists may have changed while the gateway was away. */
  #announce(filter?: Record<string, unknown>, subscription?: unknown): void {
    const params = filter && { _meta: { [META.subscriptionId]: subscription } };
    for (const topic of TOPICS) {
      if (!filter || filter[`${topic}ListChanged`])
        this.#client.send(encodeCall(`notifications/${topic}/list_changed`, params));
    }
  }

  #attach(gateway: Transport): void {
    this.#gateway = gateway;
    gateway.start({
      message: (text) => this.#fromGateway(text),
      dropped: ({ id, error }) => id !== undefined && this.#fail([id], error),
      ended: () => gateway.close(),
      closed: () => this.#lost(),
    });
  }

  #lost(): void {
    this.#gateway = undefined;
    if (this.#state === 'closed') return;
    for (const requestId of this.#questions)
      this.#client.send(encodeCall(CANCELLATION.method, { requestId }));
    this.#questions.clear();
    const message =
      'Toolyard stopped, or its answers went unread for too long. The call may have had an effect; it was not repeated.';
    this.#fail(
      [...this.#requests].filter((id) => !this.#replay.listens.has(id)),
      new RpcError(ErrorCode.InternalError, message),
    );
    this.#retryLater();
  }

  async #reconnect(start: boolean): Promise<void> {
    if (this.#isDialling) return;
    this.#isDialling = true;
    clearTimeout(this.#retry);
    try {
      const gateway = await this.#dial({ start });
      this.#attach(gateway);
      if (this.#state === 'closed') return gateway.close();
      for (const id of this.#replay.listens.keys()) this.#resumed.add(id);
      for (const text of this.#replay.messages()) gateway.send(text);
      if (this.#replay.hasSession) this.#announce();
      for (const { text, messages } of this.#queue.splice(0)) this.#send(gateway, text, messages);
    } catch (error) {
      if (start)
        this.#fail(
          this.#queue.splice(0).flatMap(({ messages }) => requestIds(messages)),
          error,
        );
      this.#retryLater();
    } finally {
      this.#isDialling = false;
    }
  }

  /** Only a request starts the daemon: one that the user has stopped stays stopped until it is needed. */
  #retryLater(): void {
    if (this.#state === 'closed') return;
    const isNeeded = this.#queue.some(({ messages }) => requestIds(messages).length > 0);
    this.#retry = setTimeout(() => this.#reconnect(isNeeded), isNeeded ? 0 : RETRY_MS);
  }

  #fail(ids: Id[], error: unknown): void {
    for (const id of ids) {
      this.#requests.delete(id);
      this.#client.send(encodeError(id, error));
    }
    this.#closeIfDrained();
  }

  /** A client that has closed its end still gets the answers that it is owed. */
  #closeIfDrained(): void {
    if (this.#state !== 'draining' || this.#queue.some(({ messages }) => requestIds(messages).length > 0))
      return;
    if (this.#requests.size <= this.#replay.listens.size || this.#questions.size > 0) this.#client.close();
  }
}

function requestIds(messages: Message[]): Id[] {
  return messages.flatMap((message) => (message.kind === 'request' ? message.id : []));
}
