import { firstSession, GATEWAYS } from '../contenders/gateways.js';
import { blobCaller, echoCaller } from '../load/answers.js';
import { callsPerSecond, IN_FLIGHT, medianCall, medianOf } from '../load/drive.js';
import { gatewayMemory } from '../runner/memory.js';

/** @type {import('./measure.js').Measure} */
export const gateway = {
  name: 'gateway',
  title: ({ largeBytes }) => `Gateways over HTTP (the large result is ${largeBytes / 1e6} MB)`,
  rounds: 5,
  hasPeers: true,
  rows: [
    { name: 'throughput', title: `Calls/s, ${IN_FLIGHT} in flight`, moreIsBetter: true, factor: 3 },
    { name: 'latency', title: 'Median call, one at a time', unit: 'ms', factor: 0.6 },
    { name: 'large', title: 'A large result', unit: 'ms', factor: 0.75 },
    { name: 'start', title: 'Start to first tool list', unit: 'ms', factor: 0.9 },
    { name: 'memory', title: 'Resident memory after load', unit: 'MB', factor: 0.8 },
  ],
  contenders: (setting) =>
    GATEWAYS.filter(({ role }) => setting.hasPeers || role !== 'baseline')
      .filter(({ isExposed }) => setting.isIsolated || !isExposed)
      .map(({ name, role, start }) => ({
        name,
        role,
        // Brings its files into the page cache. Its own caches go with the scratch home.
        warmUp: async (scratch) => (await firstSession(await start(scratch, { nodeFlags: [] }))).close(),
        trial: (scratch) => trial(() => start(scratch, setting), setting),
      })),
};

/**
 * @param {() => Promise<import('../contenders/gateways.js').Started>} start
 * @param {Pick<import('../runner/options.js').Setting, 'sizes' | 'rows'>} setting
 */
export async function trial(start, { sizes, rows }) {
  const began = performance.now();
  const started = await start();
  const session = await firstSession(started);
  /** @type {import('./measure.js').Sample} */
  const sample = { start: performance.now() - began };

  const echo = echoCaller(session.call);
  if (['throughput', 'memory', 'latency'].some((row) => rows.includes(row))) {
    sample.throughput = await callsPerSecond(echo, sizes);
    sample.memory = gatewayMemory(started.child.pid);
  }
  if (rows.includes('latency')) sample.latency = await medianCall(echo, sizes.latencyMs);
  if (rows.includes('large')) {
    sample.large = await medianOf(sizes.repeats, blobCaller(session.call, sizes.largeBytes));
  }
  session.close();
  await started.verify?.();
  return sample;
}
