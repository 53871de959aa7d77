import type { IncomingMessage, ServerResponse } from 'node:http';
import { ToolError } from '@toolyard/toolkit';

const METHODS = 'GET, POST, PUT, PATCH, DELETE';
const EXPOSED = [
  'Mcp-Session-Id',
  'MCP-Protocol-Version',
  'WWW-Authenticate',
  'Retry-After',
  'X-RateLimit-Limit',
  'X-RateLimit-Remaining',
  'X-RateLimit-Reset',
].join(', ');
const PREFLIGHT_SECONDS = '600';

/** Lets the pages of some other origins use the server. They still need the token. */
export class Cors {
  readonly #origins: Set<string>;

  constructor(origins: readonly string[], auth: boolean) {
    if (!auth && origins.includes('*')) {
      throw new ToolError(
        'invalid_option',
        'With no token, the CORS origin * would let every site call your tools.',
        {
          hint: 'List the origins, or leave out --no-auth.',
        },
      );
    }
    this.#origins = new Set(origins.map((origin) => (origin === '*' ? origin : asBrowsersSendIt(origin))));
  }

  allows(origin: string): boolean {
    return this.#origins.has(origin) || this.#origins.has('*');
  }

  /** Adds its headers. Returns whether the request was a preflight, which carries no token and is answered here. */
  handle({ method, headers }: IncomingMessage, response: ServerResponse): boolean {
    response.setHeader('vary', 'Origin');
    if (headers.origin === undefined || !this.allows(headers.origin)) return false;
    response.setHeader('access-control-allow-origin', headers.origin);
    if (method !== 'OPTIONS' || !headers['access-control-request-method']) {
      response.setHeader('access-control-expose-headers', EXPOSED);
      return false;
    }
    response.writeHead(204, {
      vary: 'Origin, Access-Control-Request-Headers',
      'access-control-allow-methods': METHODS,
      // No fixed list would do: a tool's schema names headers of its own.
      'access-control-allow-headers':
        headers['access-control-request-headers'] ?? 'authorization, content-type',
      'access-control-max-age': PREFLIGHT_SECONDS,
    });
    response.end();
    return true;
  }
}

function asBrowsersSendIt(text: string): string {
  const url = URL.parse(text);
  const origin = url?.host && !url.host.includes('*') && `${url.protocol}//${url.host}`;
  if (origin && [origin, `${origin}/`].includes(url.href)) return origin;
  throw new ToolError('invalid_option', `"${text}" is not an origin.`, {
    hint: 'Give a scheme, a host and perhaps a port, such as http://localhost:5173.',
  });
}
