import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { type LogLine, probe } from '@toolyard/supervisor';
import { isProbe } from '../spec/spec.js';
import { type Launch, toProbe } from './launch.js';

/** With nothing to check, a service counts as ready once it has not failed at once. */
const SETTLE_MS = 100;
const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 200;

/** Calls `listener` with each batch of lines that a service prints, until `signal` aborts. */
export type OnLines = (listener: (lines: readonly LogLine[]) => void, signal: AbortSignal) => void;

/** Resolves when the service is ready, and never if `signal` aborts first. `onFailure` is told why it is not yet. */
export async function untilReady(
  launch: Launch,
  onLines: OnLines,
  onFailure: (reason: string) => void,
  signal: AbortSignal,
): Promise<void> {
  const { ready, cwd } = launch.spec;
  if (!ready) return pause(SETTLE_MS, signal);
  if ('exit' in ready) {
    onFailure('it has not exited');
    return new Promise(() => {});
  }
  if ('log' in ready) {
    const pattern = new RegExp(ready.log);
    const matches = ({ stream, text }: LogLine) =>
      stream === 'output' && pattern.test(stripVTControlCharacters(text));
    onFailure(`no line has matched ${pattern}`);
    return new Promise((resolve) => onLines((lines) => lines.some(matches) && resolve(), signal));
  }
  for (let ms = FIRST_PAUSE_MS; ; ms = Math.min(ms * 1.5, LONGEST_PAUSE_MS)) {
    await pause(ms, signal);
    const failure = await probe(toProbe(ready, launch), { cwd, env: launch.env, timeoutMs: 30_000, signal });
    if (failure === undefined) return;
    if (!signal.aborted) onFailure(failure);
  }
}

/** Resolves with the reason once the liveness check has failed often enough in a row. */
export async function untilDead(launch: Launch, signal: AbortSignal): Promise<string> {
  const { liveness, cwd } = launch.spec;
  if (!liveness || !isProbe(liveness.check)) return new Promise(() => {});
  const timeoutMs = Math.min(Math.max(liveness.intervalMs, 1000), 10_000);
  for (let failures = 0; ; ) {
    await pause(liveness.intervalMs, signal);
    const failure = await probe(toProbe(liveness.check, launch), { cwd, env: launch.env, timeoutMs, signal });
    failures = failure === undefined ? 0 : failures + 1;
    if (failures >= liveness.failures) return `failed its liveness check: ${failure}`;
  }
}

/** Waits for `ms`, and for ever if `signal` aborts: whoever waited has gone on by then. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => new Promise(() => {}));
}
