import type { Socket } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Calls } from './calls.js';

const POLL_MS = 10;

/** Takes no new calls, and waits until those in flight have ended and their answers are sent, or `isOver`. */
export async function drain(calls: Calls, sockets: () => Socket[], isOver: () => boolean): Promise<void> {
  const until = async (isDone: () => boolean) => {
    while (!isDone() && !isOver()) await sleep(POLL_MS);
  };
  calls.refuseNew();
  await until(() => calls.inFlight === 0);
  // An answer reaches its socket a turn after its call has ended.
  await nextTurn();
  await until(() => sockets().every((socket) => socket.writableLength === 0));
}
