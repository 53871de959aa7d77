import { once } from 'node:events';
import { chmodSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { streamTransport } from '@toolyard/jsonrpc';
import { SOCKET_LIMITS, socketPath } from '@toolyard/runtime/contract';
import type { Context } from '../context.js';
import { serveConnection } from './connection.js';

/** The socket on which the daemon serves its own user. */
export interface LocalSocket {
  readonly path: string;
  readonly connections: ReadonlySet<Socket>;
  stopListening(): void;
}

/** Call it under the daemon's lock, once no daemon is seen to listen: it removes a dead one's socket. */
export async function listenLocally(context: Context): Promise<LocalSocket> {
  const path = socketPath(context.runtime.home, { create: true });
  const connections = new Set<Socket>();
  const server = createServer((socket) => {
    connections.add(socket.once('close', () => connections.delete(socket)));
    serveConnection(
      context,
      streamTransport(socket, socket, SOCKET_LIMITS),
      (greeting) => ({ ...greeting, role: 'owner' }),
      true,
    );
  });
  const isFile = process.platform !== 'win32';
  if (isFile) rmSync(path, { force: true });
  await once(server.listen(path), 'listening');
  if (isFile) chmodSync(path, 0o600);
  server.on('error', (error) => context.warn(`The local socket failed: ${error.message}`));
  return { path, connections, stopListening: () => void server.close() };
}
