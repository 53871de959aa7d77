import { WrongAnswer } from './answers.js';
import { Channel } from './channel.js';
import { ConnectionLost } from './connection.js';
import { HttpClient } from './http-client.js';
import { greet, REVISION } from './session.js';

const SESSION = /\r\nmcp-session-id: *([^\r]+)/i;

/**
 * Opens a session of Streamable HTTP. With `listens` it also holds the standing stream open, as agents do.
 * @param {import('./http-client.js').Address} address
 */
export async function openStreamable(address, { listens = false } = {}) {
  const http = new HttpClient(address);
  let isGreeted = false;
  /** @type {Channel} */
  const channel = new Channel({
    async send(text, id) {
      const { head, body } = await http.send(address.path, text, watcher);
      if (!isGreeted) {
        isGreeted = true;
        http.addHeader('mcp-protocol-version', REVISION);
        const session = SESSION.exec(head)?.[1];
        if (session) http.addHeader('mcp-session-id', session);
        for (const event of early) channel.receive(event);
      }
      if (id !== undefined && body) channel.receive(body);
      if (channel.isWaitingFor(id)) throw new WrongAnswer(`the answer to request ${id}`, body);
    },
    setReading: (isReading) => http.setReading(isReading),
    close: () => http.close(),
  });
  /** @type {string[]} The greeting's answer waits until its headers have been taken. */
  const early = [];
  /** @type {import('./connection.js').Watcher} */
  const watcher = { onEvent: (data) => (isGreeted ? channel.receive(data) : early.push(data)) };

  await greet(channel);
  if (listens) {
    await new Promise((resolve, reject) => {
      const onHead = (/** @type {number} */ status) => status === 200 && resolve(undefined);
      holdStream(http.send(address.path, undefined, { ...watcher, onHead }), channel).catch(reject);
    });
  }
  return channel;
}

/**
 * Opens a session of HTTP+SSE, where requests are posted and every answer comes on one stream.
 * @param {import('./http-client.js').Address} address
 */
export async function openSse(address) {
  const [stream, posts] = [new HttpClient(address), new HttpClient(address)];
  const channel = new Channel({
    send: (text) => posts.send(endpoint, text),
    setReading: (isReading) => stream.setReading(isReading),
    close() {
      stream.close();
      posts.close();
    },
  });
  /** @type {string} */
  const endpoint = await new Promise((resolve, reject) => {
    /** @type {import('./connection.js').Watcher} */
    const watcher = { onEvent: (data, event) => (event === 'endpoint' ? resolve : channel.receive)(data) };
    holdStream(stream.send(address.path, undefined, watcher), channel).catch(reject);
  });
  return greet(channel);
}

/**
 * A stream is meant to last: however it ends, that fails the channel.
 * @param {Promise<unknown>} response
 * @param {Channel} channel
 */
async function holdStream(response, channel) {
  const error = await response.then(
    () => new ConnectionLost('The event stream ended.'),
    (reason) => reason,
  );
  channel.fail(error);
  channel.close();
  throw error;
}
