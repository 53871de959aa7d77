import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { DEFAULT_MAX_MESSAGE_BYTES, webSocketTransport } from '@toolyard/jsonrpc';
import { WebSocketServer } from 'ws';
import type { Context } from '../context.js';
import { type Admit, serveConnection } from '../rpc/connection.js';
import type { Visitor } from './guard.js';

const server = new WebSocketServer({
  noServer: true,
  clientTracking: false,
  maxPayload: DEFAULT_MAX_MESSAGE_BYTES,
});

/** Serves the SDK on a WebSocket. Only the owner may choose a folder or a default, and nobody the environment. */
export function upgrade(
  context: Context,
  { isOwner }: Visitor,
  request: IncomingMessage,
  socket: Duplex,
  head: Buffer,
): void {
  const admit: Admit = ({ name, cwd = context.cwd, write, servers }) =>
    isOwner
      ? { name, cwd, write, servers, role: 'owner' }
      : { name: 'anonymous', cwd: context.cwd, servers, role: 'anonymous' };
  server.handleUpgrade(request, socket, head, (webSocket) =>
    serveConnection(context, webSocketTransport(webSocket), admit, false),
  );
}
