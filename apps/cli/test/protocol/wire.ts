import type { Served } from '@toolyard/testkit';

type Fields = Record<string, unknown>;

export const TASKS = { extensions: { 'io.modelcontextprotocol/tasks': {} } };

/** Makes a request of the daemon with no client library in between. */
export function send(
  served: Served,
  path: string,
  init: { method?: string; headers?: object; body?: object },
) {
  const { method = 'POST', headers, body } = init;
  return fetch(served.url + path, {
    method,
    headers: {
      authorization: `Bearer ${served.token}`,
      accept: 'application/json, text/event-stream',
      'content-type': 'application/json',
      ...headers,
    },
    body: body && JSON.stringify({ jsonrpc: '2.0', ...body }),
  });
}

/** Begins a session of a handshake revision, and gives its header. */
export async function beginSession(served: Served, path = '/mcp', protocolVersion = '2025-11-25') {
  const params = { protocolVersion, capabilities: {}, clientInfo: { name: 'bare', version: '1' } };
  const response = await send(served, path, { body: { id: 0, method: 'initialize', params } });
  const headers = { 'mcp-session-id': response.headers.get('mcp-session-id') };
  const [{ result }] = await messagesOf(response);
  await send(served, path, { headers, body: { method: 'notifications/initialized' } });
  return { headers, result };
}

/** Makes one request of the stateless revision, and gives its response. */
export async function statelessRequest(served: Served, method: string, params: Fields, capabilities = {}) {
  const _meta = {
    'io.modelcontextprotocol/protocolVersion': '2026-07-28',
    'io.modelcontextprotocol/clientCapabilities': capabilities,
  };
  const name = params.name ?? params.taskId ?? params.uri;
  const headers = {
    'mcp-protocol-version': '2026-07-28',
    'mcp-method': method,
    ...(name ? { 'mcp-name': name } : {}),
  };
  const response = await send(served, '/mcp', {
    headers,
    body: { id: 1, method, params: { ...params, _meta } },
  });
  return (await messagesOf(response)).at(-1);
}

/** The messages of a whole response, whether it is JSON or an event stream. */
export async function messagesOf(response: Response) {
  const lines = (await response.text()).match(/(?<=^(data: )?)\{.*$/gm) ?? [];
  return lines.map((line) => JSON.parse(line));
}
