import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A program may listen on either alone. */
const LOOPBACKS = ['127.0.0.1', '::1'];
const CONNECT_MS = 1000;

/** The loopback address on which something accepts connections to `port`, if any. */
export async function listeningHost(port: number): Promise<string | undefined> {
  const accepted = await Promise.all(LOOPBACKS.map((host) => accepts(host, port)));
  return LOOPBACKS[accepted.indexOf(true)];
}

/** Whether a program could listen on `port`, on both loopback addresses. */
export async function isPortFree(port: number): Promise<boolean> {
  for (const host of LOOPBACKS) {
    const error = await bind(host, port).then(() => undefined, Object);
    if (error?.code === 'EADDRINUSE') return false;
  }
  // Some systems let one address be bound while another program listens on all.
  return process.platform === 'linux' || !(await listeningHost(port));
}

/**
 * A free port that `isReserved` does not object to. The range is below the one from which systems give
 * ports to outgoing connections, so the port is likely to be free next time too.
 */
export async function findFreePort(isReserved: (port: number) => boolean = () => false): Promise<number> {
  for (let attempt = 0; attempt < 1000; attempt++) {
    const port = 20_000 + Math.floor(Math.random() * 12_000);
    if ((await isPortFree(port)) && !isReserved(port)) return port;
  }
  return bind('127.0.0.1', 0);
}

async function accepts(host: string, port: number): Promise<boolean> {
  const socket = connect({ host, port });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_MS) });
    // With no listener, the system may by chance connect a socket to itself.
    return socket.localPort !== port;
  } catch {
    return false;
  } finally {
    socket.on('error', () => {}).destroy();
  }
}

async function bind(host: string, port: number): Promise<number> {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(port, host), 'listening');
  const bound: number = Object(server.address()).port;
  await once(server.close(), 'close');
  return bound;
}
