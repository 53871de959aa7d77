import { webSocketTransport } from '@toolyard/jsonrpc';
import { type Dispatcher, WebSocket } from 'undici';
import { McpError } from '../error.js';
import { abortable } from '../signals.js';
import type { Link } from '../transports/link.js';
import { show } from './address.js';
import { isRefusal, type Tried } from './credentials.js';
import { notMcp, statusFailure } from './failures.js';
import type { Remote } from './remote.js';

/** What a WebSocket does not tell of its own handshake. */
interface Witness {
  status?: number;
  wwwAuthenticate?: string | undefined;
  error?: Error;
  socket?: { destroy(): unknown };
}

const CLOSE_MS = 1000;

/** Opens a WebSocket with the subprotocol `mcp`. */
export async function openWebSocket(remote: Remote, signal: AbortSignal): Promise<Link> {
  const { url, network, settings } = remote;
  const { maxMessageBytes, clock, log } = settings;
  const { socket, witness } = await remote.credentials.use({ signal }, (headers) =>
    dial(remote, headers, signal),
  );
  if (!socket) {
    if (witness.status)
      throw witness.status < 300 ? notMcp(url, 'plain HTTP') : statusFailure(witness.status, url);
    throw witness.error
      ? network.explain(witness.error, url)
      : notMcp(url, 'a WebSocket of another protocol');
  }

  const closed = new Promise<number>((resolve) =>
    socket.addEventListener('close', ({ code }) => resolve(code)),
  );
  return {
    name: 'ws',
    transport: webSocketTransport(socket, { maxMessageBytes }),
    noise: (text) => log?.add('warning', `The server sent something that is not MCP: ${text.slice(0, 300)}`),
    async close() {
      const code = await clock.waitFor(closed, CLOSE_MS);
      // The agent gave up the socket at the upgrade, and a server need not answer a close.
      witness.socket?.destroy();
      await network.close();
      const message = `the WebSocket to ${show(url)} closed${code ? ` with code ${code}` : ''}`;
      const hint = 'Connect again. If a very large message was due, raise maxMessageBytes.';
      return new McpError('connection_closed', message, { hint, details: { closeCode: code } });
    },
  };
}

async function dial(
  remote: Remote,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Tried<{ socket: WebSocket | undefined; witness: Witness }>> {
  const witness: Witness = {};
  const dispatcher = remote.network.agent.compose(witnessing(witness));
  const socket = new WebSocket(remote.url, { protocols: ['mcp'], headers, dispatcher });
  const opening = new Promise<boolean>((resolve) => {
    socket.addEventListener('open', () => resolve(true));
    socket.addEventListener('close', () => resolve(false));
  });
  const isOpen = await abortable(opening, signal).catch((error) => {
    socket.close();
    witness.socket?.destroy();
    throw error;
  });
  if (!isOpen) witness.socket?.destroy();
  const { status, wwwAuthenticate } = witness;
  return {
    value: { socket: isOpen ? socket : undefined, witness },
    refusal: isRefusal(status) ? { status, wwwAuthenticate } : undefined,
  };
}

function witnessing(witness: Witness): Dispatcher.DispatcherComposeInterceptor {
  return (dispatch) => (options, handler) =>
    dispatch(options, {
      onRequestStart: (...args) => handler.onRequestStart?.(...args),
      onResponseData: (...args) => handler.onResponseData?.(...args),
      onResponseEnd: (...args) => handler.onResponseEnd?.(...args),
      onRequestUpgrade(controller, status, headers, socket) {
        witness.socket = socket;
        handler.onRequestUpgrade?.(controller, status, headers, socket);
      },
      onResponseStart(controller, status, headers, message) {
        witness.status = status;
        witness.wwwAuthenticate = [headers['www-authenticate'] ?? []].flat().join(', ') || undefined;
        handler.onResponseStart?.(controller, status, headers, message);
      },
      onResponseError(controller, error) {
        witness.error = error;
        handler.onResponseError?.(controller, error);
      },
    });
}
