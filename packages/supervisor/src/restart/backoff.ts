import { atLeast } from '../options.js';

/** How delays grow. */
export interface BackoffOptions {
  /** The first delay. Default 100. */
  initialMs?: number;
  /** The longest delay. Default 30 000. */
  maxMs?: number;
  /** Default 2. */
  factor?: number;
}

/** Delays that grow with each failure in a row. */
export class Backoff {
  readonly #initialMs: number;
  readonly #maxMs: number;
  readonly #factor: number;
  #failures = 0;

  constructor({ initialMs = 100, maxMs = 30_000, factor = 2 }: BackoffOptions = {}) {
    this.#initialMs = atLeast(0, 'initialMs', initialMs);
    this.#maxMs = atLeast(0, 'maxMs', maxMs);
    this.#factor = atLeast(1, 'factor', factor);
  }

  /** The number of failures since the last reset. */
  get failures(): number {
    return this.#failures;
  }

  /** Counts one more failure, and returns how many milliseconds to wait after it. */
  next(): number {
    // The growth reaches Infinity in the end, and zero times that is not a number.
    const growth = Math.min(this.#factor ** this.#failures++, Number.MAX_VALUE);
    return Math.min(this.#initialMs * growth, this.#maxMs);
  }

  reset(): void {
    this.#failures = 0;
  }
}
