import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
  STATUS_CODES,
} from 'node:http';
import type { Duplex } from 'node:stream';
import { type Endpoint, HttpGateway } from '@toolyard/mcp-gateway';
import type { Session } from '@toolyard/runtime';
import { VERSION } from '@toolyard/runtime/contract';
import { errorInfo, ToolError } from '@toolyard/toolkit';
import type { Context } from '../context.js';
import { sendError, sendJson, statusOf } from './errors.js';
import type { Guard, Visitor } from './guard.js';

const MCP_PATH = /^\/(mcp|sse)(?:\/([^/?]+))?\/?(?:\?(.*))?$/;

/** The HTTP server. `/mcp` is answered here, ahead of Express, which is loaded when `/v1` is first asked for. */
export class Front {
  readonly server: Server;
  readonly gateway: HttpGateway;
  readonly #context: Context;
  readonly #guard: Guard;
  readonly #sessions = new Map<string, Session>();
  readonly #upgraded = new Set<Duplex>();
  #api: Promise<RequestListener> | undefined;

  constructor(context: Context, guard: Guard) {
    const { sessionTimeoutMs, mcp } = context.runtime.configIfReadable() ?? {};
    this.#context = context;
    this.#guard = guard;
    this.gateway = new HttpGateway({ sessionTimeoutMs, maxMessageBytes: mcp?.maxMessageBytes });
    this.server = createServer({ keepAliveTimeout: 65_000 }, (request, response) => {
      this.#serve(request, response).catch((error) => sendError(response, errorInfo(error)));
    });
    this.server.on('upgrade', (request, socket, head) => {
      this.#upgraded.add(socket.on('error', () => {}).once('close', () => this.#upgraded.delete(socket)));
      this.#upgrade(request, socket, head).catch((error) => refuse(socket, error));
    });
  }

  async close(): Promise<void> {
    this.server.close();
    await this.gateway.close();
    this.server.closeAllConnections();
    for (const socket of this.#upgraded) socket.destroy();
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    this.#context.runtime.pool.refuseOwn(request.headers);
    this.#guard.checkSite(request);
    const url = request.url ?? '/';
    if (/^\/v1\/health\/?(\?|$)/.test(url))
      return sendJson(response, 200, { status: 'ok', version: VERSION });

    const visitor = this.#guard.identify(request);
    const [, transport, only, query] = MCP_PATH.exec(url) ?? [];
    if (transport === 'mcp')
      return this.gateway.handle(request, response, this.#endpoint(visitor, only, query));
    if (transport === 'sse')
      return this.gateway.handleSse(request, response, this.#endpoint(visitor, only, query));

    this.#api ??= import('./api.js').then(({ createApi }) =>
      createApi(this.#context, (one) => this.#session(this.#guard.identify(one))),
    );
    (await this.#api)(request, response);
  }

  async #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    this.#guard.checkSite(request);
    const visitor = this.#guard.identify(request);
    if (request.url !== '/v1/rpc')
      throw new ToolError('unknown_route', 'The WebSocket is at /v1/rpc.', { hint: 'Use @toolyard/sdk.' });
    (await import('./web-socket.js')).upgrade(this.#context, visitor, request, socket, head);
  }

  #endpoint({ isOwner, project }: Visitor, only: string | undefined, query: string | undefined): Endpoint {
    const { runtime, write, cwd } = this.#context;
    return {
      key: `${isOwner} ${only ?? ''} ${project ?? ''}`,
      client: (query && new URLSearchParams(query).get('client')) || undefined,
      open: () => runtime.openBackend({ name: 'agent', cwd: project ?? cwd, write, only }),
    };
  }

  #session({ isOwner, project = this.#context.cwd }: Visitor): Session {
    const key = `${isOwner} ${project}`;
    const caller = isOwner
      ? ({ name: 'http', role: 'owner' } as const)
      : ({ name: 'anonymous', role: 'anonymous' } as const);
    const session =
      this.#sessions.get(key) ?? this.#context.runtime.open({ ...caller, cwd: project, transient: true });
    this.#sessions.set(key, session);
    return session;
  }
}

function refuse(socket: Duplex, cause: unknown): void {
  const error = errorInfo(cause);
  const [status, body] = [statusOf(error), JSON.stringify(error)];
  const headers = `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\nConnection: close`;
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`);
}
