import { text } from 'node:stream/consumers';
import { type Transport, webSocketTransport } from '@toolyard/jsonrpc';
import { SOCKET_LIMITS } from '@toolyard/runtime/contract';
import { errorInfo, ToolError } from '@toolyard/toolkit';
import { WebSocket } from 'ws';

/** Connects to a daemon's `/v1/rpc`. A refusal rejects with the daemon's own error. */
export function dialUrl(url: string, token: string | undefined): Promise<Transport> {
  return new Promise((resolve, reject) => {
    const unreachable = (reason: string) =>
      new ToolError('daemon_unreachable', `No daemon answers at ${url}: ${reason}`, {
        hint: 'Check the address, and that `toolyard serve` runs.',
      });
    if (!/^https?:\/\//.test(url)) throw unreachable('it is not an http or https address');
    const headers = token ? { authorization: `Bearer ${token.trim()}` } : {};
    const socket = new WebSocket(`${url.replace(/\/$/, '')}/v1/rpc`, {
      headers,
      maxPayload: SOCKET_LIMITS.maxMessageBytes,
      handshakeTimeout: 30_000,
    });
    socket.on('error', (error) => reject(unreachable(error.message)));
    socket.once('open', () => resolve(webSocketTransport(socket, SOCKET_LIMITS)));
    socket.once('unexpected-response', async (_request, response) => {
      const body = await text(response)
        .then(JSON.parse)
        .catch(() => undefined);
      reject(body?.code ? ToolError.from(errorInfo(body)) : unreachable(`HTTP ${response.statusCode}`));
      socket.terminate();
    });
  });
}
