import { McpClient } from './client.js';
import { Connection } from './connection.js';
import { handshake } from './handshake.js';
import type { ConnectOptions } from './options.js';
import { openStdio } from './transports/stdio.js';

/** Starts a server and connects to it. If that fails, no process is left. */
export async function connect(options: ConnectOptions): Promise<McpClient> {
  options.signal?.throwIfAborted();
  if ('url' in options) throw new TypeError('Remote servers are not supported yet.');
  const connection = new Connection(await openStdio(options), options);
  try {
    return new McpClient(connection, await handshake(connection, options));
  } catch (error) {
    await connection.close();
    throw error;
  }
}
