import type { CallOptions, CallRecord, ErrorInfo, Observation } from '@toolyard/toolkit';
import type { Logger } from './logger.js';
import type { Metrics } from './metrics.js';
import type { Tracing } from './tracing.js';

export const STOPPING: ErrorInfo = {
  code: 'daemon_stopping',
  message: 'Toolyard is stopping, and takes no new work.',
  hint: 'Nothing was run. Try again in a few seconds.',
};

/** Sees every tool call of the daemon: it counts, logs and traces them, and turns them away once it is stopping. */
export class Calls {
  inFlight = 0;
  tracing: Tracing | undefined;
  /** Shared by all calls, so that one that is not traced allocates nothing here. */
  #observation: Observation;

  constructor(metrics: Metrics, log: Logger) {
    const logsCalls = log.takes('debug');
    const end = (record: CallRecord) => {
      this.inFlight--;
      metrics.countCall(record);
      if (!logsCalls) return;
      const { tool, caller, status: outcome, decision, durationMs, error } = record;
      log.write('debug', 'Call', { tool, caller, outcome, decision, durationMs, code: error?.code });
    };
    this.#observation = { end };
  }

  begin(options: CallOptions): Observation {
    this.inFlight++;
    return this.tracing ? this.tracing.around(this.#observation, options) : this.#observation;
  }

  refuseNew(): void {
    this.#observation = { ...this.#observation, refusal: STOPPING };
  }
}
