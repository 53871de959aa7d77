import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { generateRandomState } from 'oauth4webapi';
import { McpError } from '../../error.js';

const PATH = '/callback';

/** A loopback listener for the answer to one authorization request. */
export interface Callback {
  redirectUri: string;
  state: string;
  /** The query of the first request that carries `state`. */
  answer: Promise<URLSearchParams>;
}

/** Listens on the first free one of `ports`, where 0 is any port, until `signal` is aborted. */
export async function listen(host: string, ports: number[], signal: AbortSignal): Promise<Callback> {
  const state = generateRandomState();
  const server = createServer();
  const answer = new Promise<URLSearchParams>((resolve) => {
    server.on('request', ({ method, url = '' }, response) => {
      const query = new URLSearchParams(url.startsWith(`${PATH}?`) ? url.slice(PATH.length) : '');
      if (method !== 'GET' || query.get('state') !== state) {
        return reply(response, 404, 'This is not the sign-in that is being waited for.');
      }
      // The sign-in ends by dropping all connections, so the page goes out first.
      response.once('close', () => resolve(query));
      const outcome = query.has('code') ? 'Your answer was received.' : 'The sign-in did not succeed.';
      reply(response, 200, `${outcome} You can close this page and return to the terminal.`);
    });
  });

  const port = await bind(server, host, ports);
  const close = () => server.close().closeAllConnections();
  if (signal.aborted) close();
  signal.throwIfAborted();
  signal.addEventListener('abort', close, { once: true });
  return { redirectUri: `http://${isIPv6(host) ? `[${host}]` : host}:${port}${PATH}`, state, answer };
}

async function bind(server: Server, host: string, ports: number[]): Promise<number> {
  // A name is never looked up, so no resolver can move the listener off loopback.
  const ip = host === 'localhost' ? '127.0.0.1' : host.replace(/[[\]]/g, '');
  let cause: unknown;
  for (const port of ports) {
    try {
      await once(server.listen(port, ip), 'listening');
      // A server that listens on TCP has a structured address.
      return (server.address() as AddressInfo).port;
    } catch (error) {
      cause = error;
    }
  }
  throw new McpError('callback_unavailable', `could not listen for the sign-in on ${host}:${ports[0]}`, {
    hint: 'Free that port, or set callbackPort to another that the client is registered with.',
    cause,
  });
}

/** The page is plain text and repeats nothing from the request, so there is nothing to inject into. */
function reply(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, {
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
    connection: 'close',
  });
  response.end(`${text}\n`);
}
