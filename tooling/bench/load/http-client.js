import { Connection } from './connection.js';

/** Node's servers hang up after five idle seconds, and a request must not cross that. */
const MAX_IDLE_MS = 3000;

/** @typedef {{ port: number, path: string, token?: string }} Address */

/** HTTP requests to one loopback port, over as many connections as there are requests in flight. */
export class HttpClient {
  #port;
  #headers = '';
  #isReading = true;
  /** @type {Set<Connection>} */
  #connections = new Set();
  /** @type {Connection[]} */
  #idle = [];

  /** @param {Address} address */
  constructor({ port, token }) {
    this.#port = port;
    this.addHeader('host', `127.0.0.1:${port}`);
    this.addHeader('accept', 'application/json, text/event-stream');
    if (token) this.addHeader('authorization', `Bearer ${token}`);
  }

  /** @type {(name: string, value: string) => void} */
  addHeader(name, value) {
    this.#headers += `${name}: ${value}\r\n`;
  }

  /**
   * Sends a POST with `body`, or a GET without. It rejects unless the status is 2xx.
   * @param {string} path
   * @param {string} [body]
   * @param {import('./connection.js').Watcher} [watcher]
   */
  async send(path, body, watcher = {}) {
    const request =
      body === undefined
        ? `GET ${path} HTTP/1.1\r\n${this.#headers}\r\n`
        : `POST ${path} HTTP/1.1\r\n${this.#headers}content-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
    const connection = this.#take();
    const response = await connection.send(request, watcher);
    this.#idle.push(connection);
    if (response.status >= 300) throw new Error(`HTTP ${response.status}: ${response.body.slice(0, 300)}`);
    return response;
  }

  /** @param {boolean} isReading */
  setReading(isReading) {
    this.#isReading = isReading;
    for (const { socket } of this.#connections) socket[isReading ? 'resume' : 'pause']();
  }

  close() {
    for (const { socket } of this.#connections) socket.destroy();
  }

  #take() {
    for (let idle = this.#idle.pop(); idle; idle = this.#idle.pop()) {
      if (idle.socket.writable && Date.now() - idle.idleSince < MAX_IDLE_MS) return idle;
      idle.socket.destroy();
    }
    const connection = new Connection(this.#port);
    this.#connections.add(connection);
    connection.socket.once('close', () => this.#connections.delete(connection));
    if (!this.#isReading) connection.socket.pause();
    return connection;
  }
}
