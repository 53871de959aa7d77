import { SupervisorError } from '../error.js';
import { atLeast, oneOf } from '../options.js';
import { describeExit, type Exit } from '../process/exit.js';
import { Backoff, type BackoffOptions } from './backoff.js';
import type { FinalState, SupervisedState } from './state.js';

/** When to start a program again. */
export interface RestartOptions {
  /** Default `on-failure`: after anything but exit code 0. */
  restart?: 'on-failure' | 'always' | 'never';
  backoff?: BackoffOptions;
  /** How many restarts in a row may fail before giving up. Default 5. */
  maxRestarts?: number;
  /** A run that lasts this long resets the count and the delay. Default 10 000. */
  stableAfterMs?: number;
}

/** What follows a run: a wait before the next one, or the end. */
export type Verdict = FinalState | Extract<SupervisedState, { status: 'waiting' }>;

/** Decides what follows each run. It holds no process and no timer. */
export class RestartPolicy {
  readonly #restart: RestartOptions['restart'];
  readonly #backoff: Backoff;
  readonly #maxRestarts: number;
  readonly #stableAfterMs: number;

  constructor({ restart = 'on-failure', backoff, maxRestarts = 5, stableAfterMs = 10_000 }: RestartOptions) {
    this.#restart = oneOf(['on-failure', 'always', 'never'] as const, 'restart', restart);
    this.#backoff = new Backoff(backoff);
    this.#maxRestarts = atLeast(0, 'maxRestarts', maxRestarts);
    this.#stableAfterMs = atLeast(0, 'stableAfterMs', stableAfterMs);
  }

  afterExit(exit: Exit, ranMs: number): Verdict {
    const isDone = this.#restart === 'never' || (this.#restart === 'on-failure' && exit.code === 0);
    if (isDone) return { status: 'exited', exit };
    if (ranMs >= this.#stableAfterMs) this.#backoff.reset();

    const reason = describeExit(exit);
    const restarts = this.#backoff.failures;
    if (restarts < this.#maxRestarts) return this.#wait(reason);
    const message = `gave up after ${restarts} ${restarts === 1 ? 'restart' : 'restarts'}: the process ${reason}`;
    return {
      status: 'failed',
      error: new SupervisorError('gave_up', message, { hint: 'Its log may say why.' }),
    };
  }

  /** A program that has never started is misconfigured. One that has may only be in the middle of a rebuild. */
  afterFailedStart(error: SupervisorError): Verdict {
    const restarts = this.#backoff.failures;
    return restarts > 0 && restarts < this.#maxRestarts
      ? this.#wait(error.message)
      : { status: 'failed', error };
  }

  #wait(reason: string): Verdict {
    return { status: 'waiting', delayMs: this.#backoff.next(), reason };
  }
}
