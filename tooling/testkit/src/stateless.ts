import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import type { Launch } from './servers.js';

/** The server of `fixtures/stateless-server.js`, which speaks no handshake revision. */
export function statelessServer(settings: Record<string, unknown> = {}): Launch {
  const script = fileURLToPath(new URL('../fixtures/stateless-server.js', import.meta.url));
  return { command: process.execPath, args: [script, JSON.stringify(settings)] };
}

/** The same server over HTTP on loopback, until the current test ends. `extend` can add to its tools. */
export async function statelessHttpServer(extend: (server: unknown) => void = () => {}) {
  const { createMcpHandler } = await import('@modelcontextprotocol/server');
  const { statelessTools } = await import('../fixtures/stateless-tools.js');
  const create = statelessTools();
  const factory = () => {
    const server = create();
    extend(server);
    return server;
  };
  const handler = createMcpHandler(factory, { legacy: 'reject' });
  const server = createServer(listenerOf(handler.fetch)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(async () => {
    await handler.close();
    server.close().closeAllConnections();
  });
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}/mcp`, notify: handler.notify, server };
}

function listenerOf(fetch: (request: Request) => Promise<Response>): RequestListener {
  return async (incoming, outgoing) => {
    const hangUp = new AbortController();
    outgoing.once('close', () => outgoing.writableFinished || hangUp.abort());
    try {
      const request = new Request(`http://${incoming.headers.host}${incoming.url}`, {
        method: incoming.method,
        headers: incoming.headers as Record<string, string>,
        body: incoming.method === 'POST' ? Buffer.concat(await incoming.toArray()) : undefined,
        signal: hangUp.signal,
      });
      const response = await fetch(request);
      outgoing.writeHead(response.status, Object.fromEntries(response.headers)).flushHeaders();
      await pipeline(response.body ? Readable.fromWeb(response.body) : [], outgoing);
      // A request that is collected no longer passes on the abort.
      void request.signal;
    } catch {
      outgoing.destroy();
    }
  };
}
