import { invalidOption, McpError } from '../error.js';

const LOOPBACK = /^(localhost\.?|127(\.\d+){3}|\[::1\]|\[::ffff:7f[\da-f]{2}:[\da-f]{1,4}\])$/;

/** Whether an address is on this machine. Parsing has already put its host in the one canonical form. */
export function isLoopback(url: URL): boolean {
  return LOOPBACK.test(url.hostname);
}

/** An address as a message may show it: its credentials and its query can hold secrets. */
export function show(url: URL): string {
  return url.host ? `${url.protocol}//${url.host}${url.pathname}` : `a ${url.protocol} address`;
}

/** Reads the `url` option. A WebSocket's address becomes that of the HTTP request which opens it. */
export function parseServerUrl(text: string): { url: URL; isWebSocket: boolean } {
  const url = URL.parse(text);
  if (!url || !/^(http|ws)s?:$/.test(url.protocol)) {
    throw invalidOption(
      'url is not an http(s) or ws(s) address',
      'Give one such as https://example.com/mcp.',
    );
  }
  const isWebSocket = url.protocol.startsWith('ws');
  url.protocol = url.protocol.replace('ws', 'http');
  url.hash = '';
  return { url, isWebSocket };
}

/** Throws unless we may open this address. */
export function checkAddress(url: URL, allowHttp: boolean | undefined): void {
  if (url.protocol === 'https:') return;
  if (url.protocol !== 'http:')
    throw unsafeAddress(`the server pointed to ${show(url)}, which is not http(s)`);
  if (allowHttp || isLoopback(url)) return;
  throw new McpError('insecure_url', `${show(url)} is not encrypted, and not on this machine`, {
    hint: 'Use https or wss, or set allowHttp if you trust the network in between.',
  });
}

/** The error for an address that a server gave and that we will not open. */
export function unsafeAddress(problem: string): McpError {
  return new McpError('unsafe_address', problem, {
    hint: 'Nothing was sent there. If you trust that address, connect to it directly.',
  });
}
