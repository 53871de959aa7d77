import type { IncomingMessage, ServerResponse } from 'node:http';

import type { Unread } from './unread.js';

const MAX_BACKLOG_BYTES = 2 ** 25;
/** The system's own buffer takes an answer of up to this size, whether or not the client reads. */
const SMALL_LENGTH = 64 * 1024;

let count = 0;

/** A response that is plain JSON, unless something has to be sent before its end: then it is an event stream. */
export class Reply {
  readonly id = ++count;
  /** Where a large last message is accounted for until it has been read. */
  unread: Unread | undefined;
  readonly #response: ServerResponse;
  readonly #mayStream: boolean;

  constructor(request: IncomingMessage, response: ServerResponse) {
    this.#response = response;
    this.#mayStream = /text\/event-stream/i.test(request.headers.accept ?? '');
  }

  /** Whether an event can be sent now. */
  get isOpen(): boolean {
    return this.#mayStream && !this.#response.writableEnded && !this.#response.destroyed;
  }

  /** Sends an event. A client that has stopped reading is cut off. */
  send(data: string, event = 'message'): void {
    this.#write(`event: ${event}\ndata: ${data}\n\n`);
  }

  /** Sends a comment, which keeps a quiet connection from being timed out. */
  heartbeat(): void {
    this.#write(':\n\n');
  }

  /** Ends with the last message, or with 202 if there is none. */
  end(text?: string, status = 200): void {
    const response = this.#response;
    const isLarge = text !== undefined && text.length > SMALL_LENGTH;
    if (isLarge) this.unread?.add(response, text.length);
    if (response.headersSent) {
      if (text !== undefined) this.send(text);
      response.end();
    } else if (text === undefined) {
      response.writeHead(202, { 'content-length': 0 }).end();
    } else {
      // As text it would be measured, joined to the headers and encoded, each time in full.
      const body = isLarge ? Buffer.from(text) : text;
      response.writeHead(status, [
        'content-type',
        'application/json',
        'content-length',
        Buffer.byteLength(body),
      ]);
      response.end(body);
    }
  }

  #write(text: string): void {
    const response = this.#response;
    if (!this.isOpen) return;
    if (response.writableLength > MAX_BACKLOG_BYTES) return void response.destroy();
    if (!response.headersSent) {
      response.writeHead(200, {
        'content-type': 'text/event-stream',
        'cache-control': 'no-cache',
        'x-accel-buffering': 'no',
      });
    }
    response.write(text);
  }
}
