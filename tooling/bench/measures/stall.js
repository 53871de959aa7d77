import { setTimeout as sleep } from 'node:timers/promises';
import { firstSession, startToolyard } from '../contenders/gateways.js';
import { blobCaller, echoCaller } from '../load/answers.js';
import { ConnectionLost } from '../load/connection.js';
import { openSse, openStreamable } from '../load/http-channels.js';
import { greet, useTools } from '../load/session.js';
import { stdioChannel } from '../load/stdio-channel.js';
import { memoryOf } from '../runner/memory.js';

const SAMPLE_MS = 250;

/**
 * @typedef {Awaited<ReturnType<typeof startToolyard>>} Daemon
 * @typedef {(daemon: Daemon, scratch: import('./measure.js').Scratch) =>
 *   Promise<{ channel: import('../load/channel.js').Channel, relay?: number }>} Connect
 */

/** @type {Record<string, Connect>} */
const WAYS = {
  'Streamable HTTP': async ({ address }) => ({ channel: await openStreamable(address()) }),
  'HTTP+SSE': async ({ address }) => ({ channel: await openSse({ ...address(), path: '/sse' }) }),
  async stdio({ toolyard }, scratch) {
    const child = scratch.start(toolyard.command('mcp', 'serve', '--write', 'allow'));
    return { channel: await greet(stdioChannel(child)), relay: child.pid };
  },
};

/** @type {import('./measure.js').Measure} */
export const stall = {
  name: 'stall',
  title: ({ stall: { results, bytes, waitMs } }) =>
    `A client that reads nothing for ${waitMs / 1000} s while ${results} results of ${bytes / 1e6} MB come`,
  rounds: 1,
  isConcurrent: true,
  rows: [
    { name: 'stall-cut-off', title: 'Cut off', unit: 'yes/no', moreIsBetter: true, limit: 1 },
    { name: 'stall-before', title: "The daemon's memory before", unit: 'MB' },
    { name: 'stall-peak', title: "The daemon's peak memory", unit: 'MB' },
    { name: 'stall-after', title: "The daemon's memory at the end", unit: 'MB' },
    { name: 'stall-relay-peak', title: 'Peak memory of `toolyard mcp serve`', unit: 'MB' },
  ],
  contenders: (setting) =>
    Object.entries(WAYS).map(([name, connect]) => ({
      name,
      role: 'subject',
      trial: (scratch) => trial(scratch, connect, setting),
    })),
};

/**
 * @param {import('./measure.js').Scratch} scratch
 * @param {Connect} connect
 * @param {import('../runner/options.js').Setting} setting
 */
async function trial(scratch, connect, setting) {
  const { results, bytes, everyMs, waitMs } = setting.sizes.stall;
  const daemon = await startToolyard(scratch, setting);
  const bystander = echoCaller((await firstSession(daemon)).call);
  const { channel, relay } = await connect(daemon, scratch);
  const { call } = useTools(channel, 'mcp__echo__');
  await echoCaller(call)();
  const before = memoryOf('rss', [daemon.child.pid]);

  channel.setReading(false);
  // All are asked for at once and answered one by one, so they keep coming whatever the gateway stops reading.
  const blob = blobCaller(call, bytes);
  const outcomes = Promise.allSettled(
    Array.from({ length: results }, (_, index) => blob((index + 1) * everyMs)),
  );
  let relayPeak;
  for (const end = Date.now() + waitMs; Date.now() < end; await sleep(SAMPLE_MS)) {
    // Its figure goes with it when it exits.
    if (relay) relayPeak = memoryOf('peak', [relay]) ?? relayPeak;
  }
  const sample = {
    'stall-before': before,
    'stall-peak': memoryOf('peak', [daemon.child.pid]),
    'stall-after': memoryOf('rss', [daemon.child.pid]),
    'stall-relay-peak': relayPeak,
  };
  await bystander();

  // A hang-up waits behind the unread bytes, so only reading again shows it.
  channel.setReading(true);
  const failures = (await outcomes).flatMap((outcome) =>
    outcome.status === 'rejected' ? outcome.reason : [],
  );
  const wrong = failures.find((error) => !(error instanceof ConnectionLost));
  if (wrong) throw wrong;
  return { ...sample, 'stall-cut-off': Number(failures.length > 0) };
}
