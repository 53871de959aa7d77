import { SupervisorError } from '../error.js';
import { Log } from '../log/log.js';
import type { ManagedProcess } from '../process/managed-process.js';
import { type ProcessOptions, startProcess } from '../process/start.js';
import { type StopOptions, toGrace } from '../process/stop-options.js';
import { sleep } from '../wait.js';
import { type RestartOptions, RestartPolicy, type Verdict } from './policy.js';
import type { FinalState, SupervisedState } from './state.js';

/** What to run, and when to start it again. */
export interface SuperviseOptions extends ProcessOptions, RestartOptions {
  /** Called with each state in order, from a microtask. */
  onStateChange?: (state: SupervisedState) => void;
}

/** A program that is kept running. */
export interface SupervisedProcess {
  readonly state: SupervisedState;
  /** The output of all its runs. */
  readonly log: Log;
  /** Resolves with the last state, once no process is left. A failure is a state, not a rejection. */
  readonly finished: Promise<FinalState>;
  /** Stops the current run and cancels any restart. */
  stop(options?: StopOptions): Promise<FinalState>;
}

/** Keeps a program running: it restarts with growing delays, and gives up on one that keeps failing. */
export function supervise(options: SuperviseOptions): SupervisedProcess {
  return new Supervision(options);
}

class Supervision implements SupervisedProcess {
  readonly log: Log;
  readonly finished: Promise<FinalState>;
  readonly #options: SuperviseOptions;
  readonly #policy: RestartPolicy;
  readonly #stopRequest = new AbortController();
  #state: SupervisedState = { status: 'starting' };
  /** The latest start. If it fails, there is no process to stop. */
  #starting: Promise<ManagedProcess> | undefined;

  constructor(options: SuperviseOptions) {
    this.log = options.log ?? new Log();
    this.#options = { ...options, log: this.log, stop: toGrace(options.stop) };
    this.#policy = new RestartPolicy(options);
    this.finished = this.#keepRunning();
  }

  get state(): SupervisedState {
    return this.#state;
  }

  async stop(options?: StopOptions): Promise<FinalState> {
    const grace = toGrace(options, toGrace(this.#options.stop));
    if (['starting', 'running', 'waiting'].includes(this.#state.status)) {
      this.#enter({ status: 'stopping' });
      this.#stopRequest.abort();
      const child = await this.#starting?.catch(() => undefined);
      await child?.stop(grace);
    }
    return this.finished;
  }

  async #keepRunning(): Promise<FinalState> {
    const { signal } = this.#stopRequest;
    while (!signal.aborted) {
      const verdict = await this.#runOnce();
      if (signal.aborted) break;
      this.#enter(verdict);
      if (verdict.status !== 'waiting') return verdict;
      await sleep(verdict.delayMs, signal);
    }
    return this.#enter({ status: 'stopped' });
  }

  async #runOnce(): Promise<Verdict> {
    this.#enter({ status: 'starting' });
    try {
      this.#starting = startProcess(this.#options);
      const child = await this.#starting;
      const startedAt = performance.now();
      if (!this.#stopRequest.signal.aborted) this.#enter({ status: 'running', process: child });
      const exit = await child.exited;
      const ranMs = performance.now() - startedAt;
      // A descendant may hold a port that the next run needs, so the whole group goes first.
      await child.stop();
      return this.#policy.afterExit(exit, ranMs);
    } catch (error) {
      if (error instanceof SupervisorError) return this.#policy.afterFailedStart(error);
      throw error;
    }
  }

  #enter<State extends SupervisedState>(state: State): State {
    this.#state = state;
    // Deferred, so that a listener that throws or calls `stop` cannot break into a change of state.
    queueMicrotask(() => this.#options.onStateChange?.(state));
    return state;
  }
}
