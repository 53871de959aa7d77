import { randomUUID } from 'node:crypto';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import { SSEServerTransport } from '@modelcontextprotocol/sdk/server/sse.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { onTestFinished } from 'vitest';
import { type WebSocket, WebSocketServer } from 'ws';
import { handshakeTwin } from '../../fixtures/twins/handshake.js';
import { listen } from './network.js';

type Sessions = Map<unknown, unknown>;
type Serve = (transport: Transport) => Promise<void>;

export interface RemoteServerOptions {
  /** Makes the SDK 1 server of each session. The default is the handshake twin. */
  factory?: () => { connect: Serve };
  /** Whoever it turns down gets a 401 that names no issuer. */
  admits?: (request: IncomingMessage) => boolean;
  create?: (listener: RequestListener) => Server;
}

const LISTENERS: Record<'http' | 'sse' | 'ws', (sessions: Sessions, serve: Serve) => RequestListener> = {
  http: (sessions, serve) => async (request, response) => {
    const id = request.headers['mcp-session-id'];
    const known = sessions.get(id);
    if (known instanceof StreamableHTTPServerTransport) return known.handleRequest(request, response);
    if (id || request.url !== '/mcp') return response.writeHead(404).end();
    const transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id) => void sessions.set(id, transport),
      onsessionclosed: (id) => void sessions.delete(id),
    });
    await serve(transport);
    return transport.handleRequest(request, response);
  },
  sse: (sessions, serve) => (request, response) => {
    if (request.method === 'POST') {
      const known = sessions.get(request.url?.split('sessionId=')[1]);
      return known instanceof SSEServerTransport
        ? known.handlePostMessage(request, response)
        : response.writeHead(404).end();
    }
    const transport = new SSEServerTransport('/messages', response);
    sessions.set(transport.sessionId, transport);
    response.on('close', () => sessions.delete(transport.sessionId));
    return serve(transport);
  },
  ws: () => (_request, response) => response.writeHead(426).end(),
};

/** A server on the official SDK 1, over one remote transport on loopback, until the test ends. */
export async function remoteServer(
  transport: keyof typeof LISTENERS,
  { factory = handshakeTwin, admits = () => true, create = createServer }: RemoteServerOptions = {},
) {
  const sessions: Sessions = new Map();
  const requests: IncomingMessage[] = [];
  const serve: Serve = (one) => factory().connect(one);
  const listener = LISTENERS[transport](sessions, serve);
  const letsIn = (request: IncomingMessage) => requests.push(request) > 0 && admits(request);
  const challenge = { 'www-authenticate': 'Bearer realm="test"' };
  const server = create((request, response) =>
    letsIn(request) ? listener(request, response) : response.writeHead(401, challenge).end(),
  );
  if (transport === 'ws') {
    new WebSocketServer({
      server,
      verifyClient: ({ req }, done) => done(letsIn(req), 401, 'Unauthorized', challenge),
    }).on('connection', (socket) => {
      sessions.set(socket, socket);
      socket.on('close', () => sessions.delete(socket));
      onTestFinished(() => socket.terminate());
      if (socket.protocol === 'mcp') void serve(socketTransport(socket));
    });
  }
  const port = await listen(server);
  return { url: `http://127.0.0.1:${port}/mcp`, port, sessions, requests, server };
}

/** The SDK has no server side for WebSockets. */
function socketTransport(socket: WebSocket): Transport {
  const transport: Transport = {
    start: async () => void socket.on('message', (data) => transport.onmessage?.(JSON.parse(String(data)))),
    send: async (message) => socket.send(JSON.stringify(message)),
    close: async () => socket.close(),
  };
  return transport;
}
