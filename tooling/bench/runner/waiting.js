import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 5;
const PATIENCE_MS = 90_000;

/**
 * Repeats `attempt` until it succeeds, for as long as `child` may still be starting.
 * @template T
 * @param {import('./scratch.js').Child} child
 * @param {() => Promise<T>} attempt
 */
export async function whenReady(child, attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (child.exitCode !== null || child.signalCode !== null || Date.now() > deadline) throw error;
    }
    await sleep(POLL_MS);
  }
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  /** @type {{ port: number }} */
  const { port } = Object(server.address());
  await once(server.close(), 'close');
  return port;
}
