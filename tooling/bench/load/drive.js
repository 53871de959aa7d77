import { median } from '../runner/statistics.js';

export const IN_FLIGHT = 32;

/** @typedef {{ warmUpMs: number, loadMs: number }} Spans */

/**
 * The rate of `call` with 32 in flight, after a warm-up.
 * @param {() => Promise<unknown>} call
 * @param {Spans} spans
 */
export async function callsPerSecond(call, { warmUpMs, loadMs }) {
  await keepBusy(call, warmUpMs);
  return keepBusy(call, loadMs);
}

/**
 * Keeps 32 calls in flight for `ms`, and gives their rate.
 * @param {() => Promise<unknown>} call
 * @param {number} ms
 */
export async function keepBusy(call, ms) {
  const start = performance.now();
  let calls = 0;
  await inParallel(async () => {
    do {
      await call();
      calls++;
    } while (performance.now() - start < ms);
  });
  return (calls * 1000) / (performance.now() - start);
}

/**
 * Runs 32 copies of `work`.
 * @param {() => Promise<void>} work
 */
export async function inParallel(work) {
  await Promise.all(Array.from({ length: IN_FLIGHT }, work));
}

/**
 * The median milliseconds of `call`, made one at a time for `ms`.
 * @param {() => Promise<unknown>} call
 * @param {number} ms
 */
export async function medianCall(call, ms) {
  const end = performance.now() + ms;
  const times = [];
  do times.push(await timed(call));
  while (performance.now() < end);
  return median(times);
}

/**
 * The median of `count` samples, after one that is thrown away.
 * @param {number} count
 * @param {() => Promise<number>} sample
 */
export async function medianOf(count, sample) {
  await sample();
  const samples = [];
  while (samples.length < count) samples.push(await sample());
  return median(samples);
}

/** @param {() => Promise<unknown>} work */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
