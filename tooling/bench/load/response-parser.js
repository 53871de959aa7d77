/**
 * @typedef {object} Listener
 * @property {(status: number, head: string) => void} head
 * @property {(bytes: Buffer) => void} body
 * @property {() => void} end
 */

const CONTENT_LENGTH = /\r\ncontent-length: *(\d+)/i;
const CHUNKED = /\r\ntransfer-encoding: *chunked/i;
const NOTHING = Buffer.alloc(0);

/** Reads the HTTP/1.1 responses of a kept-alive connection. It knows no more of HTTP than a benchmark needs. */
export class ResponseParser {
  #listener;
  /** @type {'head' | 'body' | 'chunk-size' | 'chunk' | 'chunk-end' | 'trailer'} */
  #state = 'head';
  #remaining = 0;
  /** @type {Buffer} */
  #unread = NOTHING;

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
  }

  /** @param {Buffer} chunk */
  push(chunk) {
    const bytes = this.#unread.length > 0 ? Buffer.concat([this.#unread, chunk]) : chunk;
    let at = 0;
    while (at < bytes.length) {
      if (this.#remaining > 0) {
        const part = bytes.subarray(at, at + this.#remaining);
        at += part.length;
        this.#readContent(part);
        continue;
      }
      const delimiter = this.#state === 'head' ? '\r\n\r\n' : '\r\n';
      const end = bytes.indexOf(delimiter, at, 'latin1');
      if (end < 0) break;
      this.#readText(bytes.toString('latin1', at, end));
      at = end + delimiter.length;
    }
    this.#unread = at < bytes.length ? bytes.subarray(at) : NOTHING;
  }

  /** @param {Buffer} part */
  #readContent(part) {
    this.#remaining -= part.length;
    this.#listener.body(part);
    if (this.#remaining > 0) return;
    if (this.#state === 'chunk') this.#state = 'chunk-end';
    else this.#finish();
  }

  /** @param {string} text */
  #readText(text) {
    if (this.#state === 'head') this.#readHead(text);
    else if (this.#state === 'chunk-end') this.#state = 'chunk-size';
    else if (this.#state === 'chunk-size') {
      this.#remaining = Number.parseInt(text, 16);
      if (Number.isNaN(this.#remaining)) throw new Error(`This is not a chunk's size: ${text.slice(0, 80)}`);
      this.#state = this.#remaining > 0 ? 'chunk' : 'trailer';
    } else if (text === '') this.#finish();
  }

  /** @param {string} head */
  #readHead(head) {
    if (!head.startsWith('HTTP/1.1 ')) throw new Error(`This is not an HTTP response: ${head.slice(0, 80)}`);
    this.#listener.head(Number(head.slice(9, 12)), head);
    this.#remaining = Number(CONTENT_LENGTH.exec(head)?.[1] ?? 0);
    if (this.#remaining > 0) this.#state = 'body';
    else if (CHUNKED.test(head)) this.#state = 'chunk-size';
    else this.#finish();
  }

  #finish() {
    this.#state = 'head';
    this.#listener.end();
  }
}
