// The server behind the gateway in the server scenarios. The suite fixes the names of all that it offers.
import { Peer, streamTransport } from '@toolyard/jsonrpc';
import { CANCELLATION } from '@toolyard/mcp-protocol';
import { handshakeServer } from './handshake.js';
import { statelessServer } from './stateless.js';

const servers = new Map([
  ['handshake', handshakeServer],
  ['stateless', statelessServer],
]);

const server = servers.get(process.argv[2] ?? '');
if (!server) {
  console.error(`Usage: node main.js ${[...servers.keys()].join('|')}`);
  process.exit(2);
}

new Peer(streamTransport(process.stdin, process.stdout), { requests: server(), cancellation: CANCELLATION });

// Open subscriptions and running tasks would keep the process alive.
process.stdin.on('end', () => process.exit());
