import { HttpClient } from '../load/http-client.js';
import { assertLoopbackOnly } from '../runner/namespace.js';
import { freePort } from '../runner/waiting.js';
import { echoServer, node } from './launch.js';
import { peerFile } from './peers.js';

/** @param {import('../runner/scratch.js').Scratch} scratch */
export async function startHub(scratch) {
  assertLoopbackOnly();
  const port = await freePort();
  const config = scratch.write('hub.json', { mcpServers: { echo: echoServer() } });
  // With a fresh catalogue in its cache it does not try to fetch one, which would count against its start.
  scratch.write('.local/share/mcp-hub/cache/registry.json', {
    registry: { servers: [{ id: 'echo' }] },
    lastFetchedAt: Date.now(),
    serverDocumentation: {},
  });
  const launch = node(peerFile('mcp-hub', 'dist/cli.js'), '--port', String(port), '--config', config);
  return { child: scratch.serve(launch), port };
}

/**
 * The echo server through mcp-hub's own API, which spares it the work of being an MCP server.
 * @param {number} port
 * @returns {import('../load/session.js').Session}
 */
export function hubApi(port) {
  const http = new HttpClient({ port, path: '/api' });
  return {
    list: async () => JSON.parse((await http.send('/api/servers')).body).servers[0].capabilities.tools,
    async call(tool, args) {
      const body = JSON.stringify({ server_name: 'echo', tool, arguments: args });
      return JSON.parse((await http.send('/api/servers/tools', body)).body).result;
    },
    close: () => http.close(),
  };
}
