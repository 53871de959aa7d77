import { InFlight, type Transport } from '@toolyard/jsonrpc';
import type { Backend } from '../backend.js';
import { Gateway } from '../gateway.js';
import type { Reply } from './reply.js';
import { Unread } from './unread.js';

const MAX_QUEUED = 100;

/** The way to a client over HTTP: its standing stream. Until that opens, the newest messages wait. */
export class StandingStream implements Transport {
  #reply: Reply | undefined;
  #queued: string[] = [];

  start(): void {}

  /** Makes `reply` the stream, in place of an earlier one. */
  attach(reply: Reply): void {
    this.close();
    this.#reply = reply;
    for (const text of this.#queued.splice(0)) reply.send(text);
  }

  send(text: string): void {
    if (this.#reply?.isOpen) this.#reply.send(text);
    else if (this.#queued.push(text) > MAX_QUEUED) this.#queued.shift();
  }

  close(): void {
    if (this.#reply?.isOpen) this.#reply.end();
  }
}

/** What is kept between the HTTP requests of a client: a session, or the backend of stateless requests. */
export class Visit {
  readonly stream = new StandingStream();
  readonly backend: Backend;
  readonly gateway: Gateway;
  /** The responses that are still open. */
  readonly replies = new InFlight<Reply>();
  readonly #unread = new Unread();
  lastUsed = Date.now();

  constructor(backend: Backend, anonymous: boolean) {
    this.backend = backend;
    this.gateway = new Gateway(backend, this.stream, { anonymous });
  }

  hold(reply: Reply): void {
    reply.unread = this.#unread;
    this.replies.set(reply.id, reply);
  }

  release(reply: Reply): void {
    this.replies.delete(reply.id);
    this.lastUsed = Date.now();
  }
}
