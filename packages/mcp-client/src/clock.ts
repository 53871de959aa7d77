import type { SignalLike } from '@toolyard/jsonrpc';
import { abortable, following } from './signals.js';

const MAX_TIMER_MS = 2 ** 31 - 1;
const FIRST_BACKOFF_MS = 250;
const MAX_BACKOFF_MS = 30_000;

interface Alarm {
  leftMs: number;
  ring(): void;
  stop?: () => void;
}

/** How long some work may take, and what else may end it. */
export interface Limit {
  ms: number;
  error(): unknown;
  signal?: SignalLike | undefined;
}

/** Time that is counted against a server. It stands still while a person signs in. */
export class Clock {
  readonly #alarms = new Set<Alarm>();
  #pauses = 0;

  /** Runs `work`, whose signal aborts at the limit. It is for the work to end then. */
  limit<T>(limit: Limit, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    return following([limit.signal], (controller) => {
      const cancel = this.#after(limit.ms, () => controller.abort(limit.error()));
      return work(controller.signal).finally(cancel);
    });
  }

  /** The outcome of `work`, or `undefined` if it has none in time. The work goes on. */
  waitFor<T>(work: Promise<T>, ms: number): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      work.then(resolve, reject).finally(this.#after(ms, () => resolve(undefined)));
    });
  }

  /** Stands still until `work` is done. */
  async pausedFor<T>(work: () => Promise<T>): Promise<T> {
    if (this.#pauses++ === 0) for (const alarm of this.#alarms) alarm.stop?.();
    try {
      return await work();
    } finally {
      if (--this.#pauses === 0) for (const alarm of this.#alarms) this.#start(alarm);
    }
  }

  #after(ms: number, callback: () => void): () => void {
    const cancel = () => this.#alarms.delete(alarm) && alarm.stop?.();
    const alarm: Alarm = {
      leftMs: Math.min(ms, MAX_TIMER_MS),
      ring() {
        cancel();
        callback();
      },
    };
    this.#alarms.add(alarm);
    if (this.#pauses === 0) this.#start(alarm);
    return cancel;
  }

  #start(alarm: Alarm): void {
    const startedAt = performance.now();
    const timer = setTimeout(alarm.ring, Math.max(alarm.leftMs, 0));
    alarm.stop = () => {
      clearTimeout(timer);
      alarm.leftMs -= performance.now() - startedAt;
    };
  }
}

/** Waits, or rejects with the signal's reason. */
export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout;
  const elapsed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, Math.min(ms, MAX_TIMER_MS));
  });
  return abortable(elapsed, signal).finally(() => clearTimeout(timer));
}

/** How long to wait before trying again, after this many failures in a row. */
export function backoffMs(failures: number): number {
  return Math.min(FIRST_BACKOFF_MS * 2 ** failures, MAX_BACKOFF_MS);
}
