import { connect } from 'node:net';
import { eventParser } from './event-parser.js';
import { ResponseParser } from './response-parser.js';

const EVENT_STREAM = /\r\ncontent-type: *text\/event-stream/i;

/**
 * @typedef {{ status: number, head: string, body: string }} Response `body` is empty for an event stream.
 * @typedef {{ onHead?: (status: number) => void, onEvent?: (data: string, event: string) => void }} Watcher
 */

/** The other side hung up before it had answered. */
export class ConnectionLost extends Error {}

/** A kept-alive socket to a loopback port, which carries one request at a time. */
export class Connection {
  socket;
  /** When its last response ended. */
  idleSince = 0;
  /** @type {{ resolve(response: Response): void, reject(error: Error): void, watcher: Watcher } | undefined} */
  #turn;

  /** @param {number} port */
  constructor(port) {
    const parser = new ResponseParser(this.#listener());
    /** @type {Error | undefined} */
    let cause;
    this.socket = connect({ host: '127.0.0.1', port, noDelay: true })
      .on('data', (chunk) => parser.push(chunk))
      .on('error', (error) => {
        cause = error;
      })
      .on('close', () => this.#turn?.reject(new ConnectionLost('The connection closed.', { cause })));
  }

  /**
   * @param {string} request Its head and its body.
   * @param {Watcher} watcher
   * @returns {Promise<Response>}
   */
  send(request, watcher) {
    return new Promise((resolve, reject) => {
      this.#turn = { resolve, reject, watcher };
      this.socket.write(request);
    });
  }

  /** @returns {import('./response-parser.js').Listener} */
  #listener() {
    let response = { status: 0, head: '', body: '' };
    /** @type {Buffer[]} */
    const parts = [];
    /** @type {((bytes: Buffer) => void) | undefined} */
    let readEvents;
    return {
      head: (status, head) => {
        const { onHead, onEvent } = this.#turn?.watcher ?? {};
        response = { status, head, body: '' };
        readEvents = onEvent && EVENT_STREAM.test(head) ? eventParser(onEvent) : undefined;
        onHead?.(status);
      },
      body: (bytes) => (readEvents ? readEvents(bytes) : parts.push(bytes)),
      end: () => {
        response.body = String(parts.length === 1 ? parts[0] : Buffer.concat(parts));
        parts.length = 0;
        this.idleSince = Date.now();
        this.#turn?.resolve(response);
        this.#turn = undefined;
      },
    };
  }
}
