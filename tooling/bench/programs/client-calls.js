// Prints the calls a second that a client library makes to a stdio server.
// Usage: node client-calls.js '{"kind": …, "module": …, "server": …, "sizes": …}'
import { spawn } from 'node:child_process';
import { checkTools, echoCaller } from '../load/answers.js';
import { callsPerSecond } from '../load/drive.js';
import { greet, useTools } from '../load/session.js';
import { stdioChannel } from '../load/stdio-channel.js';

/** @typedef {import('../load/session.js').Session} Session */

/** @type {Record<string, (server: import('../contenders/launch.js').Launch, module: string) => Promise<Session>>} */
const CLIENTS = {
  async toolyard(server) {
    const { connect } = await import('@toolyard/mcp-client');
    const client = await connect(server);
    return {
      list: () => client.listTools(),
      call: (name, args) => client.callTool(name, args),
      close: () => client.close(),
    };
  },
  async sdk(server, module) {
    const { Client, StdioClientTransport } = await import(module);
    const client = new Client({ name: 'bench', version: '1.0.0' });
    await client.connect(new StdioClientTransport(server));
    return {
      list: async () => (await client.listTools()).tools,
      call: (name, args) => client.callTool({ name, arguments: args }),
      close: () => client.close(),
    };
  },
  async bare({ command, args }) {
    return useTools(await greet(stdioChannel(spawn(command, args))));
  },
};

const { kind, module, server, sizes } = JSON.parse(process.argv[2] ?? '');
const client = await CLIENTS[kind]?.(server, module);
if (!client) throw new Error(`There is no client of the kind "${kind}".`);
checkTools(await client.list(), ['echo']);
console.log(await callsPerSecond(echoCaller(client.call), sizes));
await client.close();
