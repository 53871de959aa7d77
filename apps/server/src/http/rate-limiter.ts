const WINDOW_MS = 60_000;
const MAX_KEYS = 10_000;

/** What a key has used of its minute. */
export interface Usage {
  count: number;
  /** When the count starts again, in milliseconds since 1970. */
  resetAt: number;
}

/** Counts events by key, a minute at a time. When it is full it forgets the oldest key. */
export class RateLimiter {
  readonly limit: number;
  readonly #usage = new Map<string, Usage>();

  constructor(limit: number) {
    this.limit = limit;
  }

  get size(): number {
    return this.#usage.size;
  }

  peek(key: string): Usage | undefined {
    const usage = this.#usage.get(key);
    const left = usage ? usage.resetAt - Date.now() : 0;
    // More than a window is left only if the clock was set back.
    if (left > 0 && left <= WINDOW_MS) return usage;
    this.#usage.delete(key);
    return undefined;
  }

  count(key: string): Usage {
    const usage = this.peek(key) ?? this.#begin(key);
    usage.count++;
    return usage;
  }

  #begin(key: string): Usage {
    if (this.#usage.size >= MAX_KEYS) this.#usage.delete(this.#usage.keys().next().value ?? '');
    const usage = { count: 0, resetAt: Date.now() + WINDOW_MS };
    this.#usage.set(key, usage);
    return usage;
  }
}
