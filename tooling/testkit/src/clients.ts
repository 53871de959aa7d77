import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { onTestFinished } from 'vitest';
import type { Served, Yard } from './yard.js';

/** The official SDK's client, with the notifications that it has had and its server's stderr. */
export type OfficialClient = Client & { notifications: string[]; stderr: string };

/** The official client on `toolyard mcp serve`. */
export function officialOverStdio(yard: Yard, ...flags: string[]): Promise<OfficialClient> {
  const transport = new StdioClientTransport({ ...yard.launch('mcp', 'serve', ...flags), stderr: 'pipe' });
  const client = newClient();
  transport.stderr?.on('data', (chunk) => {
    client.stderr += chunk;
  });
  return client.connect(transport).then(() => client);
}

/** The official client on the daemon's Streamable HTTP. */
export function officialOverHttp({ url, token }: Served, path = '/mcp'): Promise<OfficialClient> {
  const requestInit = { headers: { authorization: `Bearer ${token}` } };
  const client = newClient();
  return client
    .connect(new StreamableHTTPClientTransport(new URL(url + path), { requestInit }))
    .then(() => client);
}

function newClient(): OfficialClient {
  const client: OfficialClient = Object.assign(new Client({ name: 'official', version: '1' }), {
    notifications: [],
    stderr: '',
  });
  client.fallbackNotificationHandler = async ({ method }) => void client.notifications.push(method);
  onTestFinished(() => client.close());
  return client;
}
